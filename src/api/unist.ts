// Our trees as other people's utilities expect them. A build has no use for this, so only the
// readers of `kerndoc/unified` pay for it.
import type { Point, Position } from "unist";
import type { Node, Root } from "../tree/nodes.js";

/** Makes a tree plain JSON, and gives a `position` to the nodes that were written in `file`. */
export function asUnist(root: Root, file: string, text: string): Root {
  makePlain(root);
  const lines = text.split(/\r\n?|\n/);
  const offsets = [
    0,
    ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
  ];
  const point = (line: number, index: number): Point => ({
    line,
    column: index + 1,
    offset: (offsets[line - 1] ?? 0) + index,
  });

  /** Readers know lines and not columns, so a position is whole lines, without blank ones after. */
  function positionOf(first: number, limit: number): Position {
    let last = Math.max(first, limit);
    while (last > first && !lines[last - 1]?.trim()) last--;
    const length = lines[last - 1]?.trimEnd().length ?? 0;
    return { start: point(first, 0), end: point(last, length) };
  }

  /** A block ends before the next one starts, and a node that has no line shares its parent's. */
  function place(nodes: readonly Node[], parent: Position | undefined): void {
    let limit = parent?.end.line ?? 0;
    for (const node of nodes.toReversed()) {
      const { at } = node;
      if (!at && parent) node.position = parent;
      else if (at?.file === file && at.line > 0 && at.line <= lines.length) {
        node.position = positionOf(at.line, limit);
        limit = Math.min(limit, at.line - 1);
      }
      if ("children" in node) place(node.children, node.position);
    }
  }

  root.position = { start: point(1, 0), end: point(lines.length, lines.at(-1)?.length ?? 0) };
  place(root.children, root.position);
  return root;
}

/** JSON has no `undefined`, and no objects without a prototype. */
export function makePlain(value: unknown): void {
  if (typeof value !== "object" || value === null) return;
  if (Array.isArray(value)) return void value.forEach(makePlain);
  if (!(value instanceof Object)) Object.setPrototypeOf(value, Object.prototype);
  const fields = value as Record<string, unknown>;
  for (const key in fields) {
    if (fields[key] === undefined) delete fields[key];
    else makePlain(fields[key]);
  }
}
