import { definitionItem } from "../../../tree/blocks.js";
import { type SourceLine, skipSpaces } from "../lines.js";
import type { Cursor } from "./cursor.js";
import { type Body, readItems } from "./flow.js";

export function readFieldList(first: SourceLine, body: Body): boolean {
  const { cursor, parser } = body;
  const children = readItems("a field list", body, (line) => {
    const field = takeField(line, cursor);
    if (!field) return undefined;
    return definitionItem(parser.inlines(field.name, line.at), parser.blocks(field.lines), line.at);
  });
  if (children.length === 0) return false;
  body.flow.add({ type: "definitionList", kind: "field", children, at: first.at });
  return true;
}

export function takeField(
  line: SourceLine,
  cursor: Cursor,
): { name: string; lines: SourceLine[] } | undefined {
  const end = fieldMarkerEnd(line.text);
  if (end === 0) return undefined;
  const lines = cursor.takeHanging(line, skipSpaces(line.text, end));
  return { name: line.text.slice(1, end - 1), lines };
}

/** Where the `:name:` that starts `text` ends; 0 if none does. A role is no field. */
export function fieldMarkerEnd(text: string): number {
  if (text[0] !== ":" || text[1] === ":" || text[1] === " ") return 0;
  for (let index = 1; index < text.length; index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === ":") {
      const next = text[index + 1];
      if (next === "`") return 0;
      if (next === " " || next === undefined) return text[index - 1] === " " ? 0 : index + 1;
    }
  }
  return 0;
}
