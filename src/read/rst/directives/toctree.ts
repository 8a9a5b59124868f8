import type { Toctree, ToctreeEntry } from "../../../tree/nodes.js";
import { resolvePage } from "../../files.js";
import type { ReadContext } from "../../reader.js";
import { directive } from "../directive.js";
import { splitTitle } from "../inline/interpreted.js";
import type { SourceLine } from "../lines.js";
import {
  applyCommonOptions,
  commonOptions,
  flag,
  integer,
  nonNegativeInteger,
  requiredText,
} from "../options.js";

/** What Sphinx takes `:numbered:` without a depth to mean. */
const EVERY_LEVEL = 999;

export const toctree = directive({
  options: {
    ...commonOptions,
    caption: requiredText,
    glob: flag,
    hidden: flag,
    includehidden: flag,
    maxdepth: integer,
    numbered: (text: string) => (text === "" ? EVERY_LEVEL : nonNegativeInteger(text)),
    reversed: flag,
    titlesonly: flag,
  },
  content: "optional",
  run(call, parser) {
    const { options, content, at } = call;
    const node: Toctree = {
      type: "toctree",
      entries: content
        .filter(({ text }) => text !== "")
        .map((line) => entryOf(line, options.glob === true, parser.context)),
      caption: options.caption,
      maxDepth: (options.maxdepth ?? 0) > 0 ? options.maxdepth : undefined,
      numbered: options.numbered || undefined,
      hidden: options.hidden,
      includeHidden: options.includehidden,
      titlesOnly: options.titlesonly,
      reversed: options.reversed,
      at,
    };
    reportRepeats(node.entries, parser.context);
    return [applyCommonOptions(node, call, parser)];
  },
});

function reportRepeats(entries: readonly ToctreeEntry[], { report }: ReadContext): void {
  const listed = new Set<string>();
  for (const { target, at } of entries.filter(({ kind }) => kind === "page")) {
    if (listed.has(target)) {
      report("bad-markup", at, `this table of contents already lists "${target}"`);
    }
    listed.add(target);
  }
}

function entryOf({ text, at }: SourceLine, glob: boolean, context: ReadContext): ToctreeEntry {
  const { title, target } = splitTitle(text.trimStart());
  if (target.includes("://")) return { kind: "url", target, title, at };
  if (target === "self") return { kind: "self", target: context.name, title, at };
  const kind = glob && title === undefined && /[*?[]/.test(target) ? "glob" : "page";
  return { kind, target: resolvePage(target.replace(/\.(rst|md)$/, ""), context), title, at };
}
