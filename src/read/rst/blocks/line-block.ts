import { limits } from "../../../diagnostics/limits.js";
import type { Place } from "../../../diagnostics/place.js";
import type { LineBlock } from "../../../tree/nodes.js";
import type { Parser } from "../directive.js";
import { dedent, fromColumn, joinLines, type SourceLine, startsWithMarker } from "../lines.js";
import { type Body, expectBlankLine } from "./flow.js";

export function readLineBlock(first: SourceLine, body: Body): boolean {
  const { cursor } = body;
  const lines: SourceLine[] = [];
  for (let line = cursor.peek(); line && startsWithMarker(line, "|"); line = cursor.peek()) {
    const start = fromColumn(line, 2);
    const continuation = cursor.take(cursor.count(1, ({ indent }) => indent > 0)).slice(1);
    lines.push({ ...start, text: joinLines([start, ...dedent(continuation)]) });
  }
  if (lines.length === 0) return false;
  body.flow.add(lineBlockOf(lines, first.at, body.parser));
  expectBlankLine("a line block", body);
  return true;
}

export function lineBlockOf(lines: readonly SourceLine[], at: Place, parser: Parser): LineBlock {
  // An empty line goes with the one before it.
  let previous = 0;
  const indented = lines.map((line) => {
    if (line.text !== "") previous = line.indent;
    return { ...line, indent: previous };
  });
  return nest(indented, at, parser, 0);
}

/** Each run of lines that are indented beyond the least becomes a block within the block. */
function nest(lines: readonly SourceLine[], at: Place, parser: Parser, depth: number): LineBlock {
  const least = lines.reduce((least, { indent }) => Math.min(least, indent), Infinity);
  const block: LineBlock = { type: "lineBlock", children: [], at };
  let run: SourceLine[] = [];
  const closeRun = (): void => {
    if (run[0]) block.children.push(nest(run, run[0].at, parser, depth + 1));
    run = [];
  };
  for (const line of lines) {
    if (line.indent > least && depth < limits.nestingDepth) {
      run.push(line);
      continue;
    }
    closeRun();
    const children = parser.inlines(line.text.trimStart(), line.at);
    block.children.push({ type: "line", children, at: line.at });
  }
  closeRun();
  return block;
}
