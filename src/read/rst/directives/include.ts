// `include` and `raw`, which take in text from outside the page.
import { limits, pastLimit } from "../../../diagnostics/limits.js";
import type { Block } from "../../../tree/nodes.js";
import { readText, resolveFile } from "../../files.js";
import {
  type DirectiveCall,
  directive,
  MarkupError,
  type Options,
  type Parser,
} from "../directive.js";
import { expandTabs, joinLines, splitLines } from "../lines.js";
import { anyText, classNames, commonOptions, flag, integer, requiredText } from "../options.js";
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
    checkInclusions(parser);
    const file = resolveFile(path.replace(/\n */g, ""), parser.context);
    return includeText(readText(file, parser.context), file, call, parser);
  },
});

/** Clips the text of `file` as the options say, then reads it in place or makes a listing of it. */
export function includeText(
  whole: string,
  file: string,
  call: Pick<DirectiveCall<typeof includeOptions>, "options" | "at">,
  parser: Parser,
): Block[] {
  const { options, at } = call;
  countInclusion(whole, parser);
  const [start, end] = clip(whole, options);
  const text = whole.slice(start, end);
  const width = options["tab-width"] ?? 8;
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

function createInclusions(): { count: number; size: number } {
  return { count: 0, size: 0 };
}

export function countInclusion(text: string, parser: Parser): void {
  const inclusions = parser.state(createInclusions);
  inclusions.count++;
  inclusions.size += text.length;
  checkInclusions(parser);
}

/** Called before a file is read too, so that past a limit no more of them are. */
function checkInclusions(parser: Parser): void {
  const inclusions = parser.state(createInclusions);
  if (inclusions.count > limits.includeCount) {
    throw new MarkupError(pastLimit("includeCount", "this page"), "markup-limit");
  }
  if (inclusions.size > limits.entityExpansion) {
    throw new MarkupError(pastLimit("entityExpansion", "the included text"), "markup-limit");
  }
}

/** The text of a file that a directive names, counted against the limits on includes. */
export function readIncluded(path: string, parser: Parser): { file: string; text: string } {
  checkInclusions(parser);
  const file = resolveFile(path, parser.context);
  const text = readText(file, parser.context);
  countInclusion(text, parser);
  return { file, text };
}

export const externalContentOptions = { encoding: anyText, file: requiredText, url: requiredText };

/** A directive's content, or that of its `:file:`. */
export function contentOrFile(
  { options, content }: DirectiveCall<typeof externalContentOptions>,
  parser: Parser,
): string {
  if (options.url) throw new MarkupError("kerndoc fetches nothing, so :url: cannot be used");
  if ((options.file === undefined) === (content.length === 0)) {
    throw new MarkupError("it needs either content or a :file:");
  }
  return options.file ? readIncluded(options.file, parser).text : joinLines(content);
}

export function isForHtml(formats: string): boolean {
  return formats.toLowerCase().split(/\s+/).includes("html");
}

export const raw = directive({
  arguments: { required: 1, spaces: true },
  options: { ...externalContentOptions, class: classNames },
  content: "optional",
  run(call, parser) {
    const value = contentOrFile(call, parser);
    if (!isForHtml(call.arguments[0] ?? "")) return [];
    return [{ type: "rawHtml", value, classes: call.options.class, at: call.at }];
  },
});
