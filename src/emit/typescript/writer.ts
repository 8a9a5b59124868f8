// The statements that encode a value of some shape into `view`. They write only what the value
// gives, and check it first.
import { type Cursor, type KeptUnion, numbered, times, unionsOf } from "./cursor.js";
import {
  type ArrayShape,
  type BitField,
  type Group,
  type IntegerShape,
  isGroup,
  type Member,
  propertiesOf,
  type Shape,
  tailOf,
} from "./shape.js";
import { block, list, quoted, when } from "./syntax.js";

/** The object whose properties are being written. */
interface Owner {
  readonly value: string;
  readonly unions: ReadonlyMap<Group, KeptUnion>;
}

export function writeObject(group: Group, value: string, cursor: Cursor): string[] {
  const statements = writeGroup(group, { value, unions: unionsOf(group, cursor) }, cursor);
  if (!cursor.module.features.isPackage) return statements;
  const keys = propertiesOf(group).map(({ key }) => quoted(key));
  return [list(`$.only(${value}, ${cursor.name}, [`, keys, "]);"), ...statements];
}

function writeInteger(shape: IntegerShape, value: string, cursor: Cursor): string {
  const { name, module } = cursor;
  let integer = value;
  if (shape.pointer && module.features.calls) {
    const target = module.shapes.withCodec(shape.pointer.to);
    integer = `$.pointee(${[value, name, ...(target ? [cursor.codecOf(target)] : [])].join(", ")})`;
  }
  return `${cursor.access(shape, checkedInteger(shape, integer, name))};`;
}

/** Signed flags take their highest bit as a positive number too, which is how headers define it. */
function checkedInteger(
  { size, signed, isFlags }: IntegerShape,
  value: string,
  name: string,
): string {
  const bits = size * 8;
  if (isFlags && bits < 32)
    return `$.int(${value}, ${name}, ${-(2 ** (bits - 1))}, ${2 ** bits - 1})`;
  // The check for 32 unsigned bits takes either sign.
  const takesUnsigned = !signed || (isFlags && bits === 32);
  return `$.${takesUnsigned ? "u" : "s"}${bits}(${value}, ${name})`;
}

function write(shape: Shape, value: string, cursor: Cursor): string[] {
  const { at, name } = cursor;
  switch (shape.kind) {
    case "integer":
      return [writeInteger(shape, value, cursor)];
    // Many patterns of bits read as NaN, or as true. One that is there already must stay.
    case "float": {
      const set = cursor.access(shape, `$.f${shape.size * 8}(${value}, ${name})`);
      return [when(`!Object.is(${value}, ${cursor.access(shape)})`, [`${set};`])];
    }
    case "boolean": {
      const flag = `$.bool(${value}, ${name})`;
      const set = cursor.access(shape, shape.size === 8 ? `BigInt(${flag})` : flag);
      return [when(`${value} !== !!${cursor.access(shape)}`, [`${set};`])];
    }
    case "bits":
      return [writeBits(shape, value, cursor)];
    case "text":
      return [list("$.putText(", ["view", at, cursor.room(shape.length), value, name], ");")];
    case "bytes":
      return [list("$.putBytes(", ["view", at, cursor.room(shape.length), value, name], ");")];
    case "array":
      return [writeArray(shape, value, cursor)];
    case "record": {
      const parts = ["view", at, cursor.codecOf(shape.record), value, name];
      return [list("$.putRecord(", shape.tail ? [...parts, "end"] : parts, ");")];
    }
    case "struct":
    case "union":
      return [`$.object(${value}, ${name});`, ...writeObject(shape, value, cursor)];
    case "unknown":
      throw new Error(`${cursor.path} has no layout to write`);
  }
}

function writeBits(field: BitField, value: string, cursor: Cursor): string {
  const { type, width, signed } = field;
  const values = 2 ** (signed ? width - 1 : width);
  const checked = {
    number: `$.int(${value}, ${cursor.name}, ${signed ? -values : 0}, ${values - 1})`,
    bigint: `$.big(${value}, ${cursor.name}, ${width}, ${signed})`,
    boolean: `$.bool(${value}, ${cursor.name})`,
  }[type];
  return list(
    type === "bigint" ? "$.putBigBits(" : "$.putBits(",
    [cursor.bits(field), checked],
    ");",
  );
}

function writeArray(
  { length, stride, element }: ArrayShape,
  value: string,
  cursor: Cursor,
): string {
  const { index, item } = cursor.loop;
  const count = `$.count(${value}, ${cursor.name}, ${cursor.room(length, stride)})`;
  return block(`for (let ${index} = ${count}; ${index}--; ) {`, [
    `const ${item} = ${value}[${index}];`,
    when(`${item} !== undefined`, write(element, item, cursor.element(stride))),
  ]);
}

function writeGroup(group: Group, owner: Owner, cursor: Cursor): string[] {
  const kept = owner.unions.get(group);
  if (!kept) return group.members.flatMap((member) => writeMember(member, owner, cursor, []));
  const union = numbered("union", cursor.unionDepth);
  const inside = cursor.inUnion();
  const members = group.members.flatMap((member) => {
    const [first] = propertiesOf({ ...group, members: [member] });
    const name = cursor.member(first ?? member).name;
    const size = "size" in member.shape && !isGroup(member.shape) ? `, ${member.shape.size}` : "";
    return writeMember(member, owner, inside, [`${union}.wrote(${name}${size});`]);
  });
  // Looked up here and not in the runtime, where V8 would see objects of every shape.
  const original = `(${owner.value} as $.Kept)[$.unionBytes]?.[${kept.name}]`;
  const parts = ["view", cursor.at, cursor.unionSize(group), original];
  const statements = [
    list(`const ${union} = new $.Union(`, parts, ");"),
    block("do {", members, `} while (${union}.again());`),
  ];
  // Anonymous unions may be neighbours, and each needs its own variable.
  return owner.unions.size > 1 ? [block("{", statements)] : statements;
}

/** Writes `member` if the value gives it, and then runs `after`. */
function writeMember(member: Member, owner: Owner, outer: Cursor, after: string[]): string[] {
  const { key, shape } = member;
  const cursor = outer.member(member);
  if (key === null && isGroup(shape)) {
    const statements = writeGroup(shape, owner, cursor);
    if (after.length === 0) return statements;
    const given = propertiesOf(shape).map((one) => `${owner.value}.${one.key}`);
    return [when(list("$.some(", given, ")"), [...statements, ...after])];
  }
  const value = `${owner.value}.${key}`;
  const statements = [
    ...restoreText(shape, owner, cursor),
    ...write(shape, value, cursor),
    ...after,
  ];
  return [when(`${value} !== undefined`, statements)];
}

function restoreText(shape: Shape, owner: Owner, cursor: Cursor): string[] {
  const text = cursor.textRows(shape);
  if (!text) return [];
  const parts = ["view", cursor.at, times(text.size, text.rows), owner.value, cursor.name];
  return [list("$.restoreText(", parts, ");")];
}

/** Expressions for where each flexible array of `value` ends, from the start of the record. */
export function extents(group: Group, value: string, cursor: Cursor, start = 0): string[] {
  return propertiesOf(group).flatMap((member) => {
    const { key, shape } = member;
    const tail = tailOf(shape);
    if (!tail) return [];
    const inner = `${value}${value === "value" ? "." : "?."}${key}`;
    const offset = start + member.offset;
    if (isGroup(shape)) return extents(shape, inner, cursor.member(member), offset);
    if (shape.kind === "record") {
      return [
        `${offset} + (${cursor.codecOf(shape.record)}.flexible?.extent(${inner} ?? {}) ?? 0)`,
      ];
    }
    if (shape.kind === "text") {
      return [`${offset} + $.textSize(${inner}, ${value}, ${cursor.member(member).name})`];
    }
    return [`${offset} + ${times(`(${inner}?.length ?? 0)`, tail.stride)}`];
  });
}
