import type { Block } from "../../../tree/nodes.js";
import { codeBlockOf } from "../blocks/paragraph.js";
import {
  type Directive,
  type DirectiveCall,
  directive,
  MarkupError,
  type Parser,
} from "../directive.js";
import { checkLanguage } from "../languages.js";
import { joinLines } from "../lines.js";
import {
  anyText,
  applyCommonOptions,
  commonOptions,
  flag,
  integer,
  nonNegativeInteger,
} from "../options.js";
import { reportBadMarkup } from "../problems.js";

/** Such as `1,4-6,9-`: ranges that count from 1 and include their ends. */
export function lineRanges(text: string): (readonly [first: number, last: number])[] {
  return text.split(",").map((part) => {
    const [written, first, dash, last] = /^(\d*)(-?)(\d*)$/.exec(part.replaceAll(" ", "")) ?? [];
    if (!written || written === "-") {
      throw new MarkupError(`"${part}" is no line or range of lines`);
    }
    const range = [Number(first || 1), Number(dash ? last || Infinity : first)] as const;
    if (range[0] > range[1]) throw new MarkupError(`the range "${part}" runs backwards`);
    return range;
  });
}

/** The numbers that `ranges` hold, each once and in order, up to `count`. */
export function lineNumbers(ranges: ReturnType<typeof lineRanges>, count: number): number[] {
  const numbers: number[] = [];
  for (const [first, last] of ranges.toSorted(([a], [b]) => a - b)) {
    const end = Math.min(last, count);
    for (let line = Math.max(first, (numbers.at(-1) ?? 0) + 1); line <= end; line++) {
      numbers.push(line);
    }
  }
  return numbers;
}

/** The `:number-lines:` of docutils, which may say where to start. */
export function firstLineNumber(text: string): number {
  return text === "" ? 1 : integer(text);
}

export const listingOptions = {
  ...commonOptions,
  caption: anyText,
  /** Without a number, all the indentation that the lines share. */
  dedent: (text: string) => (text === "" ? "all" : nonNegativeInteger(text)),
  "emphasize-lines": lineRanges,
  force: flag,
  linenos: flag,
  "lineno-start": integer,
  "number-lines": firstLineNumber,
};

/** A code block with its options applied; with a caption, in a figure. */
export function listingOf(
  code: string,
  language: string | undefined,
  call: Pick<DirectiveCall<typeof listingOptions>, "options" | "at">,
  parser: Parser,
): Block {
  const { options, at } = call;
  checkLanguage(language, at, parser);
  const value = options.dedent === undefined ? code : dedentCode(code, options.dedent);
  const block = codeBlockOf(value, language ?? parser.settings.highlightLanguage, at);
  const firstLine = options["lineno-start"] ?? options["number-lines"] ?? (options.linenos && 1);
  if (firstLine !== undefined) block.firstLine = firstLine;
  const emphasized = options["emphasize-lines"];
  if (emphasized) {
    const count = value.split("\n").length;
    block.emphasizedLines = lineNumbers(emphasized, count);
    if (emphasized.flat().some((line) => line > count && line !== Infinity)) {
      const message = `:emphasize-lines: goes past the last line, which is ${count}`;
      reportBadMarkup(message, at, parser);
    }
  }
  if (options.dedent !== undefined && value.replace(/\s/g, "") !== code.replace(/\s/g, "")) {
    reportBadMarkup(":dedent: cuts off more than white space", at, parser);
  }
  if (!options.caption) return applyCommonOptions(block, call, parser);
  const caption: Block = { type: "caption", children: parser.inlines(options.caption, at), at };
  return applyCommonOptions({ type: "figure", children: [caption, block], at }, call, parser);
}

function dedentCode(code: string, amount: number | "all"): string {
  const lines = code.split("\n");
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  const cut = amount === "all" ? indents.reduce((a, b) => Math.min(a, b), Infinity) : amount;
  return lines.map((line) => line.slice(cut)).join("\n");
}

const sharedOptions = new Set(["class", "name", "force"]);

/** `code` is docutils' directive and the others are Sphinx's, each with options of its own. */
function checkListingOptions({ name, options, at }: DirectiveCall, parser: Parser): void {
  const used = name === "code" ? "code" : "code-block";
  for (const option of Object.keys(options)) {
    const owner = option === "number-lines" ? "code" : "code-block";
    if (owner !== used && !sharedOptions.has(option)) {
      reportBadMarkup(`:${option}: is an option of "${owner}", not of "${name}"`, at, parser);
    }
  }
}

const codeBlock = directive({
  arguments: { optional: 1 },
  options: listingOptions,
  content: "optional",
  run(call, parser) {
    const { name, content, at } = call;
    checkListingOptions(call, parser);
    if (name === "code" && content.length === 0) {
      reportBadMarkup('"code" needs content, indented below it', at, parser);
    }
    return [listingOf(joinLines(content), call.arguments[0], call, parser)];
  },
});

const highlight = directive({
  arguments: { required: 1 },
  options: { force: flag, linenothreshold: nonNegativeInteger },
  run({ arguments: [language], at }, parser) {
    checkLanguage(language, at, parser);
    parser.settings.highlightLanguage = language;
    return [];
  },
});

/** A grammar, shown as it is written. */
const productionList = directive({
  arguments: { required: 1, spaces: true },
  run: ({ arguments: [rules = ""], at }) => [codeBlockOf(rules, undefined, at)],
});

export const codeDirectives: Record<string, Directive> = {
  code: codeBlock,
  "code-block": codeBlock,
  highlight,
  productionlist: productionList,
  sourcecode: codeBlock,
};
