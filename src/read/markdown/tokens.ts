// markdown-it, set up to read what GitHub does. It gives flat lists of tokens, in which an element
// with content is an `_open` token and a `_close` token around that content.
import markdownIt, { type StateInline, type Token } from "markdown-it";
import footnotes from "markdown-it-footnote";
import type { Place } from "../../diagnostics/place.js";
import { bounds, check, checkSearch, type Usage } from "./bounds.js";

interface Document extends Usage {
  readonly definedFootnotes: Set<string>;
}

const parser = markdownIt({ html: true, linkify: true }).use(bounds).use(footnotes);

// Addresses stay as they were written. The writer escapes them, and reports those that are unsafe.
parser.normalizeLink = parser.normalizeLinkText = (url) => url;
parser.validateLink = () => true;

// A bare address starts with `http`, `https` or `www.`, or is one for mail. `main.py` is none.
parser.linkify
  .set({ fuzzyLink: false })
  .add("ftp:", null)
  .add("//", null)
  .add("www.", {
    validate(text, start, linkify) {
      const prefix = "http://www.";
      const match = linkify.matchAtStart(prefix + text.slice(start));
      return Math.max((match?.lastIndex ?? 0) - prefix.length, 0);
    },
    normalize(match) {
      match.url = `http://${match.url}`;
    },
  });

// Footnotes stay where they are written, and their labels ignore letter case.
parser.disable(["footnote_inline", "footnote_tail"]);
const footnoteCall = /\[\^([^\s[\]]+)\]/y;
parser.inline.ruler.at("footnote_ref", (state, silent) => {
  footnoteCall.lastIndex = state.pos;
  const [call = "", label = ""] = footnoteCall.exec(state.src) ?? [];
  const isDefined = (state.env as Document).definedFootnotes.has(label.toLowerCase());
  if (!isDefined || state.pos + call.length > state.posMax) return false;
  if (!silent) state.push("footnote_ref", "", 0).meta = { label };
  state.pos += call.length;
  return true;
});

// `~one~` tilde strikes out as two do. It pairs under a marker of its own, and is then one of them.
const tilde = "~".charCodeAt(0);
parser.inline.ruler.after("strikethrough", "single_tilde", (state, silent) => {
  if (silent || state.src[state.pos] !== "~") return false;
  const { can_open: open, can_close: close } = state.scanDelims(state.pos++, true);
  state.push("text", "", 0).content = "~";
  const token = state.tokens.length - 1;
  state.delimiters.push({ marker: -tilde, length: 0, token, end: -1, open, close });
  return true;
});
parser.inline.ruler2.after("balance_pairs", "single_tilde", (state: StateInline) => {
  for (const list of [state, ...state.tokens_meta]) {
    for (const delimiter of list?.delimiters ?? []) delimiter.marker = Math.abs(delimiter.marker);
  }
});

// Inline tokens have no place of their own, so each is given its offset in the paragraph.
parser.inline.State = class extends parser.inline.State {
  override push(type: string, tag: string, nesting: Token["nesting"]): Token {
    const token = super.push(type, tag, nesting);
    token.map = [this.pos, this.pos];
    return token;
  }
};

export interface Tokens {
  /** A paragraph, heading or cell holds one token, whose `content` has yet to be read. */
  readonly blocks: readonly Token[];
  /** Reads such a content. The `map` of each token is an offset in it. */
  inlines(content: string, at: Place): Token[];
}

export function tokenize(text: string, file: string): Tokens {
  const at = { file, line: 0 };
  check("markdownSize", text.length, "this file", at);
  const env: Document = { at, counted: 0, cells: 0, quotedLines: 0, definedFootnotes: new Set() };
  const blocks: Token[] = [];
  parser.block.parse(text.replaceAll("\0", "\ufffd"), parser, env, blocks);
  for (const token of blocks) {
    if (token.type === "footnote_reference_open") env.definedFootnotes.add(footnoteLabel(token));
  }
  return {
    blocks,
    inlines(content, at) {
      checkSearch(content, at);
      env.at = at;
      return parser.parseInline(content, env)[0]?.children ?? [];
    },
  };
}

export function footnoteLabel({ meta }: Token): string {
  return String(meta?.label).toLowerCase();
}

/** The first word after the fence of a listing. */
export function languageOf({ info }: Token): string {
  return parser.utils.unescapeAll(info).trim().split(/\s/, 1)[0] ?? "";
}

/** The words of a picture's description, without markup. */
export function altOf({ children }: Token): string {
  return parser.renderer.renderInlineAsText(children ?? [], parser.options, {});
}
