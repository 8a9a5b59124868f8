// The expression that decodes a shape from `view`.
import { type Cursor, unionsOf } from "./cursor.js";
import { type ArrayShape, type BitField, type Group, propertiesOf, type Shape } from "./shape.js";
import { block, list } from "./syntax.js";

export function readExpression(shape: Shape, cursor: Cursor): string {
  switch (shape.kind) {
    case "integer":
    case "float":
      return cursor.access(shape);
    case "boolean":
      return `!!${cursor.access(shape)}`;
    case "bits":
      return readBits(shape, cursor);
    case "text":
      return `$.getText(view, ${cursor.at}, ${cursor.room(shape.length)})`;
    case "bytes":
      return `$.getBytes(view, ${cursor.at}, ${cursor.room(shape.length)})`;
    case "array":
      return readArray(shape, cursor);
    case "record":
      return `${cursor.codecOf(shape.record)}.read(view, ${cursor.at}, ${shape.tail ? "end" : 0})`;
    case "struct":
    case "union":
      return readObject(shape, cursor);
    case "unknown":
      throw new Error(`${cursor.path} has no layout to read`);
  }
}

function readBits(field: BitField, cursor: Cursor): string {
  const { type, signed, width } = field;
  const bits = `$.${type === "bigint" ? "getBigBits" : "getBits"}(${cursor.bits(field)})`;
  if (type === "boolean") return `!!${bits}`;
  if (!signed) return bits;
  return type === "bigint"
    ? `BigInt.asIntN(${width}, ${bits})`
    : `(${bits} << ${32 - width}) >> ${32 - width}`;
}

function readArray({ length, stride, element }: ArrayShape, cursor: Cursor): string {
  const item = readExpression(element, cursor.element(stride));
  const body = item.startsWith("{") ? `(${item})` : item;
  return `$.array(${cursor.room(length, stride)}, (${cursor.loop.index}) => ${body})`;
}

function readObject(group: Group, cursor: Cursor): string {
  const properties = propertiesOf(group);
  const lines = properties.map(
    (member) => `${member.key}: ${readExpression(member.shape, cursor.member(member))},`,
  );
  const unions = [...unionsOf(group, cursor)].map(
    ([union, kept]) =>
      `${kept.name}: $.getBytes(view, ${kept.cursor.at}, ${kept.cursor.unionSize(union)})`,
  );
  if (unions.length > 0) lines.push(list("[$.unionBytes]: {", unions, "},"));
  const texts = properties.flatMap((member) => textField(member.shape, cursor.member(member)));
  if (texts.length > 0) lines.push(list("...$.keepText(", ["view", ...texts], "),"));
  return block("{", lines);
}

function textField(shape: Shape, cursor: Cursor): string[] {
  const text = cursor.textRows(shape);
  if (!text) return [];
  const parts = [cursor.name, cursor.at, text.size];
  if (shape.kind === "text" && shape.length === "flexible") parts.push('"flexible"');
  else if (text.rows !== "1") parts.push(text.rows);
  return [`[${parts.join(", ")}]`];
}
