import type { ListItem } from "../../../tree/nodes.js";
import { type SourceLine, skipSpaces, startsWithMarker } from "../lines.js";
import { type Body, readItems } from "./flow.js";

export function readBulletList(first: SourceLine, body: Body): boolean {
  const bullet = first.text.charAt(0);
  const children = readItems("a bullet list", body, (line) =>
    startsWithMarker(line, bullet) ? readListItem(line, 1, body) : undefined,
  );
  if (children.length > 0) body.flow.add({ type: "list", children, at: first.at });
  return children.length > 0;
}

export function readListItem(line: SourceLine, markerLength: number, body: Body): ListItem {
  const lines = body.cursor.takeItem(line, skipSpaces(line.text, markerLength));
  return { type: "listItem", children: body.parser.blocks(lines), at: line.at };
}
