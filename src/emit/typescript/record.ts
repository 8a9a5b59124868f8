import { spellMember } from "../../model/declaration.js";
import type { ApiRecord, Field } from "../../model/model.js";
import { Cursor } from "./cursor.js";
import type { Module } from "./module.js";
import { readExpression } from "./reader.js";
import { type Group, type NamedMember, propertiesOf, type Shape, tailOf } from "./shape.js";
import { block, docComment, lineComment, list, quoted } from "./syntax.js";
import { extents, writeObject } from "./writer.js";

/** A record's interface, and its codec if its layout is known. */
export function declareRecord(record: ApiRecord, module: Module): string {
  const name = module.nameOf(record);
  const { group, gap } = module.shapes.ofRecord(record);
  const spelling = `\`${record.untagged ? "" : `${record.kind} `}${record.name}\``;
  const paragraphs = [record.description, gap ? spelling : `${spelling}, ${record.size} bytes`];
  const since = module.since("record", record);
  const members = typeExpression(group, module, { record, path: "" });
  const declared = `export interface ${name} extends $.Named<${quoted(record.name)}> ${members}`;
  const type = docComment(paragraphs, since, declared);
  if (gap) return `${type}\n${lineComment(`${name} has no codec: ${gap}.`)}`;
  const make = module.features.isPackage && countOf(group) ? "countedCodec" : "codec";
  const open = `export const ${name}: $.Codec<${name}> = /* @__PURE__ */ $.${make}<${name}>({`;
  const codec = block(open, layoutOf(record, group, module), "});");
  // An editor shows the comments of both, so the description is not repeated.
  return `${type}\n\n${docComment([`Encodes and decodes ${spelling}.`], since, codec)}`;
}

/** The record that a member is in, and the path to the member's object: "" or `fmt.`. */
interface Within {
  readonly record: ApiRecord;
  readonly path: string;
}

export function typeExpression(shape: Shape, module: Module, within?: Within): string {
  switch (shape.kind) {
    case "integer": {
      const width = shape.size === 8 ? "bigint" : "number";
      if (!shape.pointer || !within || !module.features.calls) return width;
      const target = module.shapes.withCodec(shape.pointer.to);
      return `$.Pointer<${target ? `${width}, ${module.typeOf(target)}` : width}>`;
    }
    case "float":
      return "number";
    case "bits":
      return shape.type;
    case "boolean":
    case "unknown":
      return shape.kind;
    case "text":
      return "string";
    case "bytes":
      return "Uint8Array";
    case "array":
      return `${typeExpression(shape.element, module, within)}[]`;
    case "record":
      return module.typeOf(shape.record);
    case "struct":
    case "union":
      if (!within) return "unknown";
      return block(
        "{",
        propertiesOf(shape).map((member) => declareMember(member, module, within)),
      );
  }
}

function declareMember({ key, field, shape }: NamedMember, module: Module, within: Within): string {
  const { record } = within;
  const path = `${within.path}${field.name}`;
  // Headers declare many a pointer so. In a call it takes a buffer, as any 64-bit member does.
  const isLong = field.type === "unsigned long" && shape.kind === "integer" && shape.size === 4;
  const type =
    isLong && module.features.calls
      ? "$.Pointer<number>"
      : typeExpression(shape, module, { record, path: `${path}.` });
  const since = module.since("record", record, path);
  return docComment([field.description, describeField(field)], since, `${key}: ${type};`);
}

/** "`__u32 reserved[7]`, offset 36" */
function describeField(field: Field): string {
  const { offset, bitWidth, bitOffset = 0 } = field;
  const spelling = `\`${spellMember(field)}\``;
  if (offset === null) return spelling;
  return `${spelling}, offset ${offset}${bitWidth === undefined ? "" : `, bit ${bitOffset}`}`;
}

function layoutOf(record: ApiRecord, group: Group, module: Module): string[] {
  const name = module.nameOf(record);
  const cursor = new Cursor(name, module);
  const tail = tailOf(group);
  const end = tail ? ", end" : "";
  const lines = [
    `name: ${quoted(name)},`,
    `size: ${record.size},`,
    `align: ${record.align},`,
    list("members: {", propertiesOf(group).map(placeOf), "},"),
  ];
  if (tail) {
    const ends = extents(group, "value", cursor);
    const extent = `extent: (value) => ${ends.length > 1 ? list("Math.max(", ends, ")") : ends[0]}`;
    const count = countOf(group);
    const place = [`offset: ${tail.offset}`, `stride: ${tail.stride}`];
    const counted = count ? [`countedBy: ${quoted(count.key)}`] : [];
    lines.push(list("flexible: {", [...place, ...counted, extent], "},"));
  }
  const statements = writeObject(group, "value", cursor);
  if (group.members.length === 0) {
    const parameters = statements.length > 0 ? "view, at, value" : "";
    return [...lines, "read: () => ({}),", block(`write(${parameters}) {`, statements, "},")];
  }
  return [
    ...lines,
    `read: (view, at${end}) => (${readExpression(group, cursor)}),`,
    block(`write(view, at, value${end}) {`, statements, "},"),
  ];
}

/** The member that the flexible array's `__counted_by` names. */
function countOf(group: Group): NamedMember | undefined {
  const properties = propertiesOf(group);
  const countedBy = properties.find(({ shape }) => tailOf(shape))?.field.countedBy;
  return properties.find(({ field }) => field.name === countedBy);
}

function placeOf({ key, offset, shape, field }: NamedMember): string {
  if (shape.kind !== "bits") return `${key}: [${offset}, ${field.size ?? 0}]`;
  const size = Math.ceil(((shape.bit % 8) + shape.width) / 8);
  return `${key}: [${offset + Math.floor(shape.bit / 8)}, ${size}]`;
}
