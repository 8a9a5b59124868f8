// The declarations of everything but records.
import type { CompletedIoctl } from "../../model/completed-ioctls.js";
import type {
  ApiRecord,
  Constant,
  Enum,
  IntegerValue,
  Ioctl,
  StatedArgument,
  Typedef,
} from "../../model/model.js";
import { requestFunction } from "./functions.js";
import type { Module, Tag } from "./module.js";
import { typeExpression } from "./record.js";
import { scalarRecordFor } from "./scalars.js";
import { isNative } from "./statements.js";
import { docComment, lineComment, list, quoted } from "./syntax.js";

export function declareIoctl(ioctl: CompletedIoctl, module: Module): string {
  const name = module.nameOf(ioctl);
  const { number, argument, direction, parameters, aliasOf } = ioctl;
  const facts = [
    argument && `Argument: \`${argument}\`.`,
    ioctl.statedArgument && describeStated(ioctl.statedArgument),
    direction && `Direction: ${direction}.`,
    aliasOf && `Another name for ${aliasOf}.`,
  ];
  const paragraphs = [ioctl.summary, ioctl.description, facts.filter(Boolean).join(" ")];
  const errors = ioctl.errors.map(
    ({ code, description }): Tag => ["throws", `\`${code}\` ${description}`],
  );
  const tags = [...errors, ...module.since("ioctl", ioctl)];
  const type = ioctlType(ioctl, module);
  // kerndoc 0.1.0 declared an ioctl without a number as a type, and programs may still name that.
  const alias = `export type ${name} = ${ioctl.argumentElsewhere ? requestType(ioctl) : type};`;
  if (number !== null) {
    const value = withCodec(hexadecimal(number), ioctl, module);
    const code = `export const ${name} = ${value} as ${type};`;
    return docComment(paragraphs, tags, ioctl.unknown ? `${code}\n${alias}` : code);
  }
  const compute = parameters && requestFunction(ioctl);
  if (compute) {
    const body = `(${compute.parameters}): ${type} => ${withCodec(compute.number, ioctl, module)}`;
    const code = `export const ${name} = ${body};`;
    return docComment(paragraphs, tags, ioctl.formula ? code : `${code}\n${alias}`);
  }
  const reason = parameters
    ? `it depends on ${parameters.join(" and ")}`
    : (ioctl.unknown?.reason ?? "no header that was read gives it");
  const declared = docComment(paragraphs, tags, alias);
  return `${declared}\n${lineComment(`${name} has no number: ${reason}.`)}`;
}

function argumentRecord(ioctl: Ioctl, module: Module): ApiRecord | undefined {
  const { argumentStorage, statedArgument: stated } = ioctl;
  // A program for kerndoc 0.1.0 may pass another record than the page states, and must compile.
  const followsPage =
    module.features.calls && (stated?.storage?.kind === "record" || stated?.passing === "pointer");
  const storage = argumentStorage ?? (followsPage ? stated?.storage : undefined);
  if (!storage) return undefined;
  return storage.kind === "record" ? module.shapes.find(storage) : scalarRecordFor(storage);
}

function describeStated({ type, passing }: StatedArgument): string {
  const how = passing ? `, by ${passing}` : "";
  return `Argument, as its page states: \`${type}\`${how}.`;
}

/** The expression `number`, made to tell `calls.ts` its name and which codec goes with it. */
function withCodec(number: string, ioctl: Ioctl, module: Module): string {
  if (!module.features.calls) return number;
  const record = module.shapes.withCodec(argumentRecord(ioctl, module));
  const codec = record ? `() => ${module.codecOf(record)}` : "null";
  return noted("ioctl", [number, quoted(ioctl.name), codec], module);
}

/** A call of the runtime that gives a number, and notes it for `calls.ts` on its own machine. */
export function noted(kind: "ioctl" | "systemCall", parts: string[], { features }: Module): string {
  const all = features.isPackage ? [...parts, isNative] : parts;
  return `/* @__PURE__ */ $.${kind}(${all.join(", ")})`;
}

function ioctlType(ioctl: Ioctl, module: Module): string {
  const record = argumentRecord(ioctl, module);
  if (!record) return requestType(ioctl);
  const direction = ioctl.direction ? `, ${quoted(ioctl.direction)}` : "";
  return `$.Ioctl<${module.typeOf(record)}${direction}>`;
}

function requestType({ direction }: Ioctl): string {
  return direction ? `$.Request<${quoted(direction)}>` : "$.Request";
}

export function declareEnum(entry: Enum, module: Module): string {
  const name = module.nameOf(entry);
  const members = entry.members.map((member) => {
    const since = module.since("enum", entry, member.name);
    return declareValue(
      module.nameOf(member),
      integerLiteral(member.value),
      [member.description],
      since,
    );
  });
  const known = entry.members.filter(({ value }) => integerLiteral(value) !== undefined);
  const paragraphs = [entry.description, `\`${entry.untagged ? "" : "enum "}${entry.name}\``];
  const document = (code: string) => docComment(paragraphs, module.since("enum", entry), code);
  if (known.length === 0) return [...members, document(`export type ${name} = number;`)].join("\n");
  const isComplete = known.length === entry.members.length;
  const values = known.map((member) => `${module.nameOf(member)}: ${integerLiteral(member.value)}`);
  return [
    ...members,
    document(list(`export const ${name} = {`, values, "} as const;")),
    `export type ${name} = ${isComplete ? `(typeof ${name})[keyof typeof ${name}]` : "number"};`,
  ].join("\n");
}

export function declareConstant(constant: Constant, module: Module): string {
  const { value, text, expression = "", description } = constant;
  const literal =
    text === undefined ? integerLiteral(value, /0x|<<|\||~|BIT/i.test(expression)) : quoted(text);
  const isPlain = text !== undefined || /^\(?-?(?:\d\w*)?\)?$/.test(expression);
  const paragraphs = [description, isPlain ? "" : `\`${expression}\``];
  return declareValue(
    module.nameOf(constant),
    literal,
    paragraphs,
    module.since("constant", constant),
  );
}

function declareValue(
  name: string,
  literal: string | undefined,
  paragraphs: string[],
  tags: Tag[],
): string {
  if (literal === undefined)
    return lineComment(`${name} has no known value. ${paragraphs.join(" ")}`);
  return docComment(paragraphs, tags, `export const ${name} = ${literal};`);
}

export function declareTypedef(typedef: Typedef, module: Module): string {
  const name = module.nameOf(typedef);
  const shape = module.shapes.ofType(typedef.name, typedef.header, typedef.storage);
  const hasCodec = shape.kind === "record" && !module.shapes.ofRecord(shape.record).gap;
  const code = hasCodec
    ? `export { ${module.codecOf(shape.record)} as ${name} };`
    : `export type ${name} = ${typeExpression(shape, module)};`;
  const paragraphs = [typedef.description, `A typedef of \`${typedef.type}\`.`];
  return docComment(paragraphs, module.since("typedef", typedef), code);
}

/** A call and not `1n`, which TypeScript 5 refuses under its default target. */
export function integerLiteral(value: IntegerValue | null, isMask = false): string | undefined {
  if (value === null || !/^-?\d+$/.test(String(value))) return undefined;
  const integer = BigInt(value);
  const digits = isMask && integer >= 0n ? hexadecimal(integer) : String(integer);
  return typeof value === "number" ? digits : `/* @__PURE__ */ BigInt("${digits}") as bigint`;
}

function hexadecimal(value: number | bigint): string {
  return `0x${value.toString(16)}`;
}
