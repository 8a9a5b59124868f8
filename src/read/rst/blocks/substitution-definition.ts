// `.. |name| directive:: …`, and the directives that are valid only there.

import type { Place } from "../../../diagnostics/place.js";
import { collapseWhitespace } from "../../../text/whitespace.js";
import type { Block, Inline, Problem } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { dateIn } from "../date.js";
import { type Directive, directive, type Parser } from "../directive.js";
import { dedent, fromColumn, joinLines, type SourceLine, trimBlankLines } from "../lines.js";
import { characterOf, flag } from "../options.js";
import { problem, reportBadMarkup } from "../problems.js";
import { createSubstitutions } from "../substitutions.js";
import { createTargets } from "../targets.js";
import { directiveMarker, runDirective } from "./directive-call.js";
import type { Body } from "./flow.js";

/** The classes by which `unicode` tells its definition to swallow the whitespace around a use. */
const TRIM_LEFT = "ltrim";
const TRIM_RIGHT = "rtrim";

/** `` _`target` ``, `anonymous__` without a URL of its own, `[#]_` and `[*]_`. */
const UNREPEATABLE = /(?<!\S)_`|(?:[a-z\d]|[^>]`)__(?!\w)|\[[#*][\w-]*\]_/i;

const replace = directive({
  content: "required",
  run: ({ content }, parser) => parser.blocks(content),
});

const unicode = directive({
  arguments: { required: 1, spaces: true },
  options: { trim: flag, ltrim: flag, rtrim: flag },
  run({ arguments: [codes = ""], options, at }) {
    const [beforeComment = ""] = codes.split(/(?:^|\s)\.\. /);
    const classes = [TRIM_LEFT, TRIM_RIGHT].filter((side) => options.trim || side in options);
    return [{ ...paragraph(beforeComment.split(/\s+/).map(characterOf).join(""), at), classes }];
  },
});

const date = directive({
  content: "optional",
  run: ({ content, at }, { context }) => [
    paragraph(dateIn(context, joinLines(content) || "%Y-%m-%d"), at),
  ],
});

const ownDirectives = new Map<string, Directive>(Object.entries({ replace, unicode, date }));

function paragraph(words: string, at: Place): Block {
  return { type: "paragraph", children: [text(words)], at };
}

/** `start` is where the name begins. */
export function readSubstitutionDefinition(line: SourceLine, start: number, body: Body): void {
  const { cursor, flow, parser } = body;
  const first = cursor.index;
  const lines = cursor.takeHanging(line, start);
  const { taken } = parser.state(createTargets);
  const takenBefore = taken.length;
  const source = joinLines(cursor.lines.slice(first, cursor.index));
  const refusal = define(lines, source, line.at, parser);

  // A substitution may be used twice or never, so any anchors in it stand where it is defined.
  const block: Block = refusal ?? { type: "target", at: line.at };
  if (taken.length > takenBefore) block.ids = taken.slice(takenBefore);
  if (refusal || block.ids) flow.add(block);
}

function define(
  lines: readonly SourceLine[],
  source: string,
  at: Place,
  parser: Parser,
): Problem | undefined {
  const refuse = (message: string): Problem =>
    problem({ code: "bad-markup", message }, source, at, parser);
  const parts = splitDefinition(lines);
  if (!parts) return refuse('a substitution is defined as in ".. |name| replace:: text"');
  const own = ownDirectives.get(parts.directive.toLowerCase());
  const found = own ? ([parts.directive, own] as const) : parser.findDirective(parts.directive);
  const written = { name: parts.directive, lines: parts.lines, source: () => source, at };
  const definitions = parser.state(createSubstitutions);
  definitions.isDefining = true;
  const [block, ...others] = runDirective(found, written, parser);
  definitions.isDefining = false;
  if (block?.type === "problem") return block;
  const content = others.length === 0 ? inlineContent(block) : undefined;
  if (!content) return refuse("a substitution can hold one paragraph or one image");
  if (block?.type === "image") block.alt ??= parts.name;
  if (
    parts.directive === "replace" &&
    UNREPEATABLE.test(joinLines(parts.lines).replace(/``.*?``/gs, ""))
  ) {
    const what = "a target, an anonymous reference or an automatic footnote";
    reportBadMarkup(`a substitution may be used twice, so it cannot hold ${what}`, at, parser);
  }
  const classes = block?.classes ?? [];
  const trim = { left: classes.includes(TRIM_LEFT), right: classes.includes(TRIM_RIGHT) };
  definitions.define(parts.name, { content, trim }, at);
  return undefined;
}

function splitDefinition(
  lines: readonly SourceLine[],
): { name: string; directive: string; lines: SourceLine[] } | undefined {
  const nameEnd = /[^\s\\]\|(?: +|$)/;
  const last = lines.findIndex((line) => nameEnd.test(line.text));
  const match = nameEnd.exec(lines[last]?.text ?? "");
  const closing = lines[last];
  if (!match || !closing) return undefined;
  const name = `${joinLines(lines.slice(0, last))} ${closing.text.slice(0, match.index + 1)}`;
  const afterName = fromColumn(closing, match.index + match[0].length);
  const [head, ...rest] = trimBlankLines([afterName, ...lines.slice(last + 1)]);
  const marker = head && directiveMarker(head.text, head.indent);
  if (!marker) return undefined;
  const block = [fromColumn(head, marker.end), ...dedent(rest)];
  return { name: collapseWhitespace(name), directive: marker.name, lines: block };
}

function inlineContent(block: Block | undefined): Inline[] | undefined {
  if (!block) return [];
  if (block.type === "paragraph") return block.children;
  return block.type === "image" || block.type === "rawHtml" ? [block] : undefined;
}
