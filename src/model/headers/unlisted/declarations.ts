// What the entry of a declaration leaves out: its traits, and the members of a struct or union
// that has no name and is only pointed to, passed or made an array of. Some have no entry at all.
import { spellCompactly, type Token } from "../../../c/tokenizer.js";
import {
  type CType,
  extentOf,
  isNamelessRecord,
  isRecord,
  ownName,
  type RecordType,
  type TaggedType,
  Unknown,
} from "../../../c/types.js";
import { compareText, groupBy } from "../../../collections/order.js";
import type { Unlisted } from "../../model.js";
import type { HeaderContext } from "../context.js";
import { normalType } from "../normal-form.js";
import { unknownDeclaration } from "../unknown.js";

export function declarationDetails(
  context: HeaderContext,
  types: Iterable<TaggedType>,
): Unlisted[] {
  const { scope } = context.unit.parser;
  const details = new Details(context);
  // A function may be declared several times, and has the traits of all.
  const own = scope.traits.filter(({ name }) => context.owns(name));
  for (const [name, all] of groupBy(own, ({ name }) => name.text)) {
    const traits = all.flatMap((one) => one.traits);
    if (all[0]) details.addTraits(name, all[0].name, traits);
  }
  let hasNameless = context.argumentTypes.length > 0;
  for (const type of types) {
    const name = ownName(type);
    if (name === undefined) hasNameless ||= type.kind !== "enum";
    else if (type.definition) {
      details.addTraits(name, type.definition.first, type.traits);
      if (type.kind !== "enum") details.addMembers(name, type);
    }
  }
  for (const { name, type } of hasNameless ? usersOfNameless(context) : []) {
    details.addUntagged(name, type);
  }
  return details.list;
}

/** A tag that goes on to be defined has an entry, and is left out. */
export function bareDeclarations(context: HeaderContext): Unlisted[] {
  const { bareDeclarations: all, tags } = context.unit.parser.scope;
  const distinct = new Map<string, Unlisted>();
  for (const { name, at, tokens } of all) {
    const [, tag] = name.split(" ");
    if (!context.owns(at) || (tag !== undefined && tags.get(tag)?.definition)) continue;
    const code = spellCompactly(tokens);
    const key = tag === undefined ? `${name} ${code}` : name;
    if (distinct.get(key)?.code) continue;
    distinct.set(key, { kind: "declaration", name, code, file: at.file, line: at.line });
  }
  return [...distinct.values()];
}

/** The typedefs, variables, functions and ioctls whose type is made from a nameless record. */
function usersOfNameless(context: HeaderContext): { name: string; type: CType }[] {
  const { typedefDeclarations, objects } = context.unit.parser.scope;
  const declared = [
    ...typedefDeclarations.map(({ type }) => ({ name: type.name, type: type.target })),
    ...Array.from(objects.all(), ([name, type]) => ({ name, type })),
  ].filter(({ type }) => {
    const first = namelessIn(type)?.definition?.first;
    return first && context.owns(first);
  });
  const passed = context.argumentTypes.map(({ name, type }) => ({ name: name.text, type }));
  return [...declared, ...passed].sort((a, b) => compareText(a.name, b.name));
}

class Details {
  readonly list: Unlisted[] = [];
  /** `struct { … } a, b;` nested in itself would double the work at each level. */
  private readonly seen = new Set<RecordType>();

  constructor(private readonly context: HeaderContext) {}

  addTraits(name: string, { file, line }: Token, traits: readonly string[]): void {
    if (traits.length === 0) return;
    const code = [...new Set(traits)].sort().join(" ");
    this.list.push({ kind: "traits", name, code, file, line });
  }

  /** For a record whose members are the fields of an entry. */
  addMembers(path: string, record: RecordType): void {
    for (const { name, type, attributes, first } of record.members) {
      const inner = namelessIn(type);
      if (!inner && attributes.traits.length === 0) continue;
      const below = name === undefined ? path : `${path}.${name}`;
      this.addTraits(below, first, [...attributes.traits, ...(inner?.traits ?? [])]);
      if (!inner) continue;
      if (!holdsByValue(type)) this.addUntagged(below, type);
      else if (this.isNew(inner)) this.addMembers(below, inner);
    }
  }

  addUntagged(name: string, type: CType): void {
    const record = namelessIn(type);
    if (!record?.definition || this.seen.has(record)) return;
    const { file, line } = record.definition.first;
    // Without a layout, the members' offsets do not show a change to a width or an attribute.
    const { unknown } = unknownDeclaration(this.context, record.extent, record.definition);
    const code = this.spell(record) + (unknown ? `, from ${unknown.tokens}` : "");
    this.list.push({ kind: "untagged", name, code, file, line });
  }

  /** `struct { int32 a at 0; uint8 b:3 at 4; } of 8 bytes, aligned to 4` */
  private spell(record: RecordType): string {
    if (!this.isNew(record)) return "the same";
    const members = record.members.map(({ name = "", type, bitWidth, attributes }, index) => {
      const inner = namelessIn(type);
      const bits = record.bitOffsets[index];
      const words = [
        ...attributes.traits,
        normalType(type),
        inner ? `(${this.spell(inner)})` : "",
        typeof bitWidth === "number" ? `${name}:${bitWidth}` : name,
        bits === undefined ? "" : `at ${bits / 8}`,
      ];
      return `${words.filter((word) => word !== "").join(" ")}; `;
    });
    const extent = extentOf(record);
    const size =
      extent instanceof Unknown ? "" : ` of ${extent.size} bytes, aligned to ${extent.align}`;
    return `${[...record.traits, record.kind].join(" ")} { ${members.join("")}}${size}`;
  }

  private isNew(record: RecordType): boolean {
    if (this.seen.has(record)) return false;
    this.seen.add(record);
    return true;
  }
}

/** It stops at a typedef, which has an entry of its own. */
function namelessIn(type: CType): RecordType | undefined {
  let inner = type;
  while ("target" in inner && inner.kind !== "typedef") inner = inner.target;
  return isNamelessRecord(inner) ? inner : undefined;
}

function holdsByValue(type: CType): boolean {
  return type.kind === "array" || type.kind === "qualified"
    ? holdsByValue(type.target)
    : isRecord(type);
}
