import { definitionItem } from "../../../tree/blocks.js";
import type { Inline } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { type SourceLine, skipSpaces } from "../lines.js";
import { type Body, readItems } from "./flow.js";

const ARGUMENT = String.raw`([a-zA-Z][\w-]*|<[^<>]+>)`;
const SHORT = `([-+][a-zA-Z0-9])(?:( ?)${ARGUMENT})?`;
const LONG = String.raw`((?:--|/)[a-zA-Z0-9][\w-]*)(?:([ =])${ARGUMENT})?`;
const option = new RegExp(`(?:${SHORT}|${LONG})(?=, |  |$)`, "y");

export function readOptionList(first: SourceLine, body: Body): boolean {
  const { cursor, parser } = body;
  const children = readItems("an option list", body, (line) => {
    const options: Inline[] = [];
    const end = optionMarkerEnd(line.text, options);
    if (end === 0) return undefined;
    const start = cursor.index;
    const description = cursor.takeHanging(line, skipSpaces(line.text, end));
    if (description.every((line) => line.text === "")) {
      cursor.index = start;
      return undefined;
    }
    const term: Inline = { type: "span", tag: "kbd", children: options };
    return definitionItem([term], parser.blocks(description), line.at);
  });
  if (children.length === 0) return false;
  body.flow.add({ type: "definitionList", kind: "option", children, at: first.at });
  return true;
}

/** Where the `-a, --all=WHAT` that starts `line` ends; 0 if none does. Its nodes go in `nodes`. */
export function optionMarkerEnd(line: string, nodes: Inline[] = []): number {
  for (let index = 0; ; index += 2) {
    option.lastIndex = index;
    const match = option.exec(line);
    if (!match) return 0;
    const [name = "", delimiter = "", argument] = match.slice(match[1] ? 1 : 4);
    nodes.push(text(`${index > 0 ? ", " : ""}${name}${delimiter}`));
    if (argument) nodes.push({ type: "span", tag: "var", children: [text(argument)] });
    index = option.lastIndex;
    if (line[index] !== ",") return index;
  }
}
