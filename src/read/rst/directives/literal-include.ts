import { directive, MarkupError, type Options } from "../directive.js";
import { readIncluded } from "../inclusions.js";
import { expandTabs } from "../lines.js";
import { anyText, flag, requiredText } from "../options.js";
import { lineNumbers, lineRanges, listingOf, listingOptions } from "./code.js";
import { tabWidth } from "./include.js";

const options = {
  ...listingOptions,
  append: requiredText,
  encoding: anyText,
  "end-at": requiredText,
  "end-before": requiredText,
  language: requiredText,
  "lineno-match": flag,
  lines: lineRanges,
  prepend: requiredText,
  "start-after": requiredText,
  "start-at": requiredText,
  "tab-width": tabWidth,
};

export const literalinclude = directive({
  arguments: { required: 1, spaces: true },
  options,
  run({ arguments: [path = ""], options, at }, parser) {
    const all = readIncluded(path, parser).text.replace(/\n$/, "").split("\n");
    const { lines, firstLine } = select(all, options);
    const code = [options.prepend ?? [], lines, options.append ?? []]
      .flat()
      .map((line) => expandTabs(line, options["tab-width"] ?? 0))
      .join("\n");
    const listing = {
      ...options,
      caption: options.caption === "" ? path : options.caption,
      "lineno-start": options["lineno-match"] ? firstLine : options["lineno-start"],
    };
    return [listingOf(code, options.language, { options: listing, at }, parser)];
  },
});

/** Unlike those of `include`, these markers pick whole lines, and `:lines:` counts after them. */
function select(
  all: readonly string[],
  chosen: Options<typeof options>,
): { lines: string[]; firstLine: number } {
  const find = (marker: string, from: number): number => {
    const index = all.findIndex((line, index) => index >= from && line.includes(marker));
    if (index < 0) throw new MarkupError(`no line of the file holds "${marker}"`);
    return index;
  };
  if ((chosen["start-at"] && chosen["start-after"]) || (chosen["end-at"] && chosen["end-before"])) {
    throw new MarkupError("it takes one option for its start, and one for its end");
  }
  let [start, end] = [0, all.length];
  if (chosen["start-at"]) start = find(chosen["start-at"], 0);
  else if (chosen["start-after"]) start = find(chosen["start-after"], 0) + 1;
  if (chosen["end-at"]) end = find(chosen["end-at"], start) + 1;
  else if (chosen["end-before"]) end = find(chosen["end-before"], start + 1);
  const numbers = lineNumbers(chosen.lines ?? [[1, Infinity]], end - start);
  if (chosen.lines && numbers.length === 0) {
    throw new MarkupError("the file has none of its :lines:");
  }
  const lines = numbers.map((number) => all[start + number - 1] ?? "");
  return { lines, firstLine: start + (numbers[0] ?? 1) };
}
