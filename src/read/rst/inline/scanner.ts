// Inline markup, by the specification's recognition rules.
//
// Every construct holds one of * ` | _, so the scanner jumps from one such character to the next,
// and from there looks back for a role or a reference name, and ahead for the end-string. Markup
// does not nest. An end-string that was sought in vain is not sought again, which keeps a text
// full of unclosed markup linear.

import type { Place } from "../../../diagnostics/place.js";
import type { Inline, Span } from "../../../tree/nodes.js";
import { text as textNode } from "../../../tree/text.js";
import type { Parser } from "../directive.js";
import { isNoteLabel, noteReference } from "../footnotes.js";
import { isAlphanumeric, simpleNameEnd, simpleNameStart } from "../names.js";
import { inlineProblem, type Written } from "../problems.js";
import { anonymousReference, namedReference } from "../references.js";
import { createSubstitutions } from "../substitutions.js";
import { createTargets } from "../targets.js";
import { canEndAt, canStartAt, isQuoted, isSpaceAt } from "./boundaries.js";
import { applyEscapes, escapedText, markEscapes, restoreBackslashes } from "./escapes.js";
import { phraseReference, runRole } from "./interpreted.js";
import { addPlainText } from "./standalone.js";

const endStrings = { "*": "*", "**": "**", "``": "``", "`": "`", "_`": "`", "|": "|" } as const;
type StartString = keyof typeof endStrings;

const markupCharacter = /[*`|_]/g;

export function parseInlines(text: string, at: Place, parser: Parser): Inline[] {
  // Most text has nothing that could be markup, an escape or a URL.
  if (!/[*`|_\\:@]/.test(text)) return text === "" ? [] : [textNode(text)];
  return new InlineScanner(markEscapes(text), at, parser).scan();
}

class InlineScanner {
  private readonly nodes: Inline[] = [];
  /** The text before this is in `nodes`. */
  private done = 0;
  /** Nothing before this can be part of markup. */
  private floor = 0;
  private unclosed: StartString[] = [];
  /** Where the line after that of `at` starts; 0 before it is needed. */
  private nextLine = 0;

  constructor(
    private readonly text: string,
    private at: Place,
    private readonly parser: Parser,
  ) {}

  scan(): Inline[] {
    const { text } = this;
    for (let next = 0; ; ) {
      markupCharacter.lastIndex = next;
      if (!markupCharacter.test(text)) break;
      const index = markupCharacter.lastIndex - 1;
      this.recognize(index);
      next = Math.max(index + 1, this.floor);
    }
    this.flush(text.length);
    // A copy takes less memory than an array that was pushed to.
    return this.nodes.slice();
  }

  private recognize(index: number): void {
    const character = this.text[index];
    const doubled = this.text[index + 1] === character;
    if (character === "*") this.enclosed(doubled ? "**" : "*", index, index);
    else if (character === "`" && doubled) this.enclosed("``", index, index);
    else if (character === "`") this.enclosed("`", this.roleStart(index), index);
    else if (character === "|" && !doubled) this.enclosed("|", index, index);
    else if (character === "_" && this.text[index + 1] === "`") this.enclosed("_`", index, index);
    else if (character === "_") this.simpleReference(index, doubled);
  }

  /** Markup whose start-string is at `index`, after a role if `start` is before that. */
  private enclosed(kind: StartString, start: number, index: number): void {
    const { text } = this;
    const from = index + kind.length;
    if (!canStartAt(text, start, this.floor) || isSpaceAt(text, from)) return;
    const quotable = start === index && index > this.floor;
    this.floor = from;
    if (quotable && (from === text.length || isQuoted(text, index, from))) return;
    const closing = this.findEnd(kind, from);
    if (!closing || closing.to === from) {
      const message = `${kind} starts inline markup that has no end`;
      this.flush(index);
      const { source, at } = this.take(index, from);
      this.nodes.push(inlineProblem({ code: "unclosed-markup", message }, source, at, this.parser));
      return;
    }
    this.flush(start);
    const written = this.take(start, closing.end);
    const inner = text.slice(from, closing.to);
    const suffix = text.slice(closing.to + endStrings[kind].length, closing.end);
    if (kind !== "`") this.nodes.push(this.styled(kind, inner, suffix, written));
    else this.interpreted(text.slice(start, index), inner, suffix, written);
  }

  /** Where the content ends, and where the end-string with its suffix does. */
  private findEnd(kind: StartString, from: number): { to: number; end: number } | undefined {
    if (this.unclosed.includes(kind)) return undefined;
    const { text } = this;
    const endString = endStrings[kind];
    for (let to = text.indexOf(endString, from); to >= 0; to = text.indexOf(endString, to + 1)) {
      if (text[to - 1] === "\0" && kind !== "``") continue;
      if (isSpaceAt(text, to - 1) && !(kind === "`" && text[to - 2] === "\0")) continue;
      const end = this.suffixEnd(kind, to + endString.length);
      if (end >= 0) return { to, end };
    }
    this.unclosed.push(kind);
    return undefined;
  }

  /** The end of the role and underscores that may follow an end-string; -1 if it cannot end. */
  private suffixEnd(kind: StartString, index: number): number {
    const { text } = this;
    if (kind === "`" && text[index] === ":") {
      const nameEnd = simpleNameEnd(text, index + 1);
      const end =
        nameEnd > index + 1 && text[nameEnd] === ":" ? this.suffixEnd("|", nameEnd + 1) : -1;
      if (end >= 0) return end;
    }
    let end = index;
    if (kind === "`" || kind === "|") while (end < index + 2 && text[end] === "_") end++;
    return canEndAt(text, end) ? end : -1;
  }

  /** Where `:role:` starts before a backquote; the backquote itself if there is none. */
  private roleStart(backquote: number): number {
    const { text, floor } = this;
    if (text[backquote - 1] !== ":") return backquote;
    const nameStart = simpleNameStart(text, backquote - 1, floor);
    for (let colon = Math.max(nameStart - 1, floor); colon < backquote - 2; colon++) {
      if (text[colon] === ":" && canStartAt(text, colon, floor)) return colon;
    }
    return backquote;
  }

  private styled(
    kind: Exclude<StartString, "`">,
    inner: string,
    suffix: string,
    written: Written,
  ): Inline {
    const { parser } = this;
    switch (kind) {
      case "*":
        return { type: "emphasis", children: [escapedText(inner, parser)] };
      case "**":
        return { type: "strong", children: [escapedText(inner, parser)] };
      case "``":
        return { type: "literal", children: [textNode(restoreBackslashes(inner))] };
      case "_`": {
        const target: Span = { type: "span", tag: "span", children: [escapedText(inner, parser)] };
        parser.state(createTargets).name(target, applyEscapes(inner), written.at);
        return target;
      }
      case "|": {
        const name = applyEscapes(inner);
        const use = parser.state(createSubstitutions).reference(name, written);
        if (suffix === "") return use;
        if (suffix === "__") return anonymousReference([use], written, parser);
        return namedReference(name, [use], written, parser);
      }
    }
  }

  private interpreted(prefix: string, inner: string, suffix: string, written: Written): void {
    const { parser, nodes } = this;
    if (prefix === "" && suffix.startsWith("_")) {
      nodes.push(phraseReference(inner, suffix === "__", written, parser));
    } else if ((prefix !== "" && suffix !== "") || suffix.endsWith("_")) {
      const message = "text in backquotes can have one role, or be a reference, but not both";
      nodes.push(inlineProblem({ code: "bad-role", message }, written.source, written.at, parser));
    } else {
      const role = (prefix || suffix).slice(1, -1) || parser.settings.defaultRole;
      for (const node of runRole(role, inner, written, parser)) nodes.push(node);
    }
  }

  /** `name_`, `name__` or `[label]_`, whose first underscore is at `index`. */
  private simpleReference(index: number, anonymous: boolean): void {
    const { text, floor, parser } = this;
    const end = index + (anonymous ? 2 : 1);
    if (!canEndAt(text, end)) return;
    if (text[index - 1] === "]" && !anonymous) {
      this.bracketedReference(index - 1);
      return;
    }
    let start = simpleNameStart(text, index, floor);
    while (
      start < index &&
      !(canStartAt(text, start, floor) && isAlphanumeric(text.charCodeAt(start)))
    ) {
      start++;
    }
    if (start === index) return;
    this.flush(start);
    const name = text.slice(start, index);
    const written = this.take(start, end);
    const children = [textNode(name)];
    this.nodes.push(
      anonymous
        ? anonymousReference(children, written, parser)
        : namedReference(name, children, written, parser),
    );
  }

  private bracketedReference(close: number): void {
    const { text, floor } = this;
    let open = simpleNameStart(text, close, floor) - 1;
    if (text[open] === "#" || text[open] === "*") open--;
    const label = text.slice(open + 1, close);
    if (open < this.done || text[open] !== "[" || !isNoteLabel(label)) return;
    if (!canStartAt(text, open, this.done)) return;
    this.flush(open);
    this.nodes.push(noteReference(label, this.take(open, close + 2), this.parser));
  }

  private flush(end: number): void {
    if (end > this.done) addPlainText(this.text.slice(this.done, end), this.nodes, this.parser);
  }

  /** Moves past a piece of markup. */
  private take(start: number, end: number): Written {
    const { text } = this;
    this.done = this.floor = end;
    let lines = this.nextLine === 0 ? -1 : 0;
    for (; this.nextLine <= start; lines++) {
      this.nextLine = text.indexOf("\n", this.nextLine) + 1 || text.length + 1;
    }
    if (lines > 0) this.at = { file: this.at.file, line: this.at.line + lines };
    return { source: restoreBackslashes(text.slice(start, end)), at: this.at };
  }
}
