import type { Block } from "../../../tree/nodes.js";
import { resolveFile } from "../../files.js";
import {
  type DirectiveCall,
  directive,
  MarkupError,
  type Options,
  type Parser,
} from "../directive.js";
import { readCounted } from "../inclusions.js";
import { expandTabs, splitLines, TAB_WIDTH } from "../lines.js";
import { anyText, commonOptions, flag, integer, requiredText } from "../options.js";
import { createSubstitutions } from "../substitutions.js";
import { firstLineNumber, listingOf } from "./code.js";

/** A tab stop wider than this would only serve to blow a small file up. */
const WIDEST_TAB = 64;

export function tabWidth(text: string): number {
  const width = integer(text);
  if (width > WIDEST_TAB) throw new MarkupError(`it can be at most ${WIDEST_TAB}`);
  return width;
}

export const includeOptions = {
  ...commonOptions,
  code: anyText,
  encoding: anyText,
  "end-before": requiredText,
  "end-line": integer,
  literal: flag,
  "number-lines": firstLineNumber,
  "start-after": requiredText,
  "start-line": integer,
  "tab-width": tabWidth,
};

/** docutils' own files of substitutions for the ISO and XHTML character entities. */
const entitySet = /^<(?:iso|mml|xhtml1-)[\w-]+\.txt>$/;

export const include = directive({
  arguments: { required: 1, spaces: true },
  options: includeOptions,
  run(call, parser) {
    const [path = ""] = call.arguments;
    if (entitySet.test(path)) {
      parser.state(createSubstitutions).characterEntities = true;
      return [];
    }
    return includeFile(resolveFile(path.replace(/\n */g, ""), parser.context), call, parser);
  },
});

/** Clips the text of `file` as the options say, then reads it in place or makes a listing of it. */
export function includeFile(
  file: string,
  call: Pick<DirectiveCall<typeof includeOptions>, "options" | "at">,
  parser: Parser,
): Block[] {
  const { options, at } = call;
  const whole = readCounted(file, parser);
  const [start, end] = clip(whole, options);
  const text = whole.slice(start, end);
  const width = options["tab-width"] ?? TAB_WIDTH;
  if (options.literal || options.code !== undefined) {
    const lines = text.replace(/\n$/, "").split("\n");
    const code = lines.map((line) => expandTabs(line, width)).join("\n");
    return [listingOf(code, options.code || undefined, { options, at }, parser)];
  }
  const line = start === 0 ? 1 : whole.slice(0, start).split("\n").length;
  const origin = text === whole ? file : `${file} (from line ${line})`;
  parser.splice(splitLines(text, { file, line }, Math.max(width, 1)), origin);
  return [];
}

function clip(text: string, options: Options<typeof includeOptions>): [start: number, end: number] {
  let [start, end] = [0, text.length];
  const { "start-line": firstLine, "end-line": endLine } = options;
  if (firstLine !== undefined || endLine !== undefined) {
    const lines = text.split(/(?<=\n)/);
    start = lines.slice(0, firstLine ?? 0).join("").length;
    end = lines.slice(0, endLine).join("").length;
  }
  const find = (option: "start-after" | "end-before", marker: string): number => {
    const index = text.slice(0, end).indexOf(marker, start);
    if (index < 0) throw new MarkupError(`the text of :${option}: is not in the file`);
    return index;
  };
  const { "start-after": after, "end-before": before } = options;
  if (after) start = find("start-after", after) + after.length;
  if (before) end = find("end-before", before);
  return [start, end];
}
