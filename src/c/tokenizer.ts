// The preprocessing tokens of C11 §6.4. Any text has a tokenization: a quote that is not closed
// on its line and a stray character each become a token of kind "other", and a comment that is
// never closed runs to the end. Trigraphs and digraphs are not read, as in the kernel's gnu11.

export type TokenKind =
  "identifier" | "number" | "character" | "string" | "punctuator" | "comment" | "other";

export interface Token {
  readonly kind: TokenKind;
  /** As written, with quotes or comment marks. Only a comment keeps its backslash-newlines. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly file: string;
  /** Where it starts. */
  readonly line: number;
  /** Whether white space or a comment comes before it. */
  readonly spaced: boolean;
  /** Whether only comments come before it on its logical line, as before a directive's `#`. */
  readonly startsLine: boolean;
}

export interface TokenizerOptions {
  /** What the tokens give as their file, which makes each of them a `Place`. */
  file?: string;
  /** The offset to start at, which counts as the start of a line. */
  start?: number;
  /** The number of the line that `start` is on. */
  line?: number;
  /** Gives comments as tokens, where they are otherwise white space. */
  comments?: boolean;
}

const TAB = 9;
const NEWLINE = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const SLASH = 47;
const BACKSLASH = 92;
const NO_BREAK_SPACE = 0xa0;

const LONG_PUNCTUATORS = "... <<= >>= -> ++ -- << >> <= >= == != && || *= /= %= += -= &= ^= |= ##";

/** For each first character, the punctuators that start with it, longest first. */
const punctuators: (string[] | undefined)[] = Array.from({ length: 128 }, () => undefined);
for (const text of [...LONG_PUNCTUATORS.split(" "), ..."[](){}.&*+-~!/%<>^|?:;=,#"]) {
  const first = text.charCodeAt(0);
  punctuators[first] = [...(punctuators[first] ?? []), text];
}

const LITERAL_PREFIXES = new Set(["L", "u", "U", "u8"]);

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Letters, digits, `_`, and as in GCC `$` and everything beyond ASCII. */
function isWordCharacter(code: number): boolean {
  const lower = code | 32;
  if (code >= 128) return code !== NO_BREAK_SPACE;
  return (lower >= 97 && lower <= 122) || code === 95 || isDigit(code) || code === 36;
}

function isExponentMark(code: number): boolean {
  return (code | 32) === 101 || (code | 32) === 112;
}

export class Tokenizer {
  private readonly text: string;
  private readonly file: string;
  private readonly keepsComments: boolean;
  private offset: number;
  private line: number;
  private spaced = false;
  private startsLine = true;
  /** For each kind of quote, how far it is known to be unclosed. This keeps the time linear. */
  private readonly unclosedUntil = new Map<number, number>();

  constructor(text: string, options: TokenizerOptions = {}) {
    const { file = "", start = 0, line = 1, comments = false } = options;
    this.text = text;
    this.file = file;
    this.offset = start;
    this.line = line;
    this.keepsComments = comments;
  }

  /** Undefined at the end of the text. */
  next(): Token | undefined {
    for (;;) {
      this.skipBlanks();
      const { text, file, offset: start, line, spaced, startsLine } = this;
      if (start >= text.length) return undefined;
      if (!this.skipComment()) return this.token();
      this.spaced = true;
      if (this.keepsComments) {
        const end = this.offset;
        const comment = text.slice(start, end);
        return { kind: "comment", text: comment, start, end, file, line, spaced, startsLine };
      }
    }
  }

  private token(): Token {
    const { file, offset: start, line, spaced, startsLine } = this;
    const punctuator = this.punctuator();
    const kind = punctuator === undefined ? this.skipWordOrLiteral() : "punctuator";
    const end = this.offset;
    let text = punctuator ?? this.text.slice(start, end);
    if (this.line !== line) text = text.replaceAll("\\\n", "");
    this.spaced = false;
    this.startsLine = false;
    return { kind, text, start, end, file, line, spaced, startsLine };
  }

  private skipBlanks(): void {
    const { text } = this;
    let at = this.offset;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) {
        this.line++;
        this.startsLine = true;
        this.spaced = true;
      } else if (code === SPACE || (code >= TAB && code <= RETURN) || code === NO_BREAK_SPACE) {
        this.spaced = true;
      } else if (code === BACKSLASH && this.spliceEnd(at) > at) {
        at = this.spliceEnd(at);
        this.line++;
      } else break;
    }
    this.offset = at;
  }

  /** The offset of the newline that the backslash at `at` hides, or -1. GCC allows blanks between. */
  private spliceEnd(at: number): number {
    let end = at + 1;
    while (this.text.charCodeAt(end) === SPACE || this.text.charCodeAt(end) === TAB) end++;
    return this.text.charCodeAt(end) === NEWLINE ? end : -1;
  }

  /** The offset of the backslash that hides a newline at `at`, or -1. */
  private spliceStart(at: number): number {
    if (this.text.charCodeAt(at) !== NEWLINE) return -1;
    let start = at - 1;
    while (this.text.charCodeAt(start) === SPACE || this.text.charCodeAt(start) === TAB) start--;
    return this.text.charCodeAt(start) === BACKSLASH ? start : -1;
  }

  /** Whether a star from `from` on comes right before `at`, once lines are spliced. */
  private followsStar(at: number, from: number): boolean {
    let before = at - 1;
    while (this.spliceStart(before) >= 0) before = this.spliceStart(before) - 1;
    return before >= from && this.text.charCodeAt(before) === STAR;
  }

  private skipComment(): boolean {
    const { text, offset } = this;
    if (text.charCodeAt(offset) !== SLASH) return false;
    const second = text.charCodeAt(offset + 1);
    if (second === STAR) {
      let slash = text.indexOf("/", offset + 3);
      while (slash > 0 && !this.followsStar(slash, offset + 2))
        slash = text.indexOf("/", slash + 1);
      this.moveTo(slash < 0 ? text.length : slash + 1);
    } else if (second === SLASH) {
      let end = text.indexOf("\n", offset);
      while (end > 0 && this.spliceStart(end) >= 0) end = text.indexOf("\n", end + 1);
      this.moveTo(end < 0 ? text.length : end);
    }
    return this.offset > offset;
  }

  private moveTo(end: number): void {
    for (let at = this.offset; at < end; at++) {
      if (this.text.charCodeAt(at) === NEWLINE) this.line++;
    }
    this.offset = end;
  }

  private punctuator(): string | undefined {
    const { text, offset } = this;
    const code = text.charCodeAt(offset);
    const candidates = code < 128 ? punctuators[code] : undefined;
    if (!candidates || (code === DOT && isDigit(text.charCodeAt(offset + 1)))) return undefined;
    for (const candidate of candidates) {
      if (candidate.length === 1 || text.startsWith(candidate, offset)) {
        this.offset += candidate.length;
        return candidate;
      }
    }
    return undefined;
  }

  private skipWordOrLiteral(): TokenKind {
    const { text, offset: start } = this;
    const code = text.charCodeAt(start);
    if (isDigit(code) || code === DOT) return this.skipNumber();
    if (isWordCharacter(code)) {
      this.skipWord();
      const prefix = this.offset - start <= 2 && this.atQuote();
      const literal = prefix && LITERAL_PREFIXES.has(text.slice(start, this.offset));
      return (literal ? this.skipQuoted() : undefined) ?? "identifier";
    }
    const kind = this.atQuote() ? this.skipQuoted() : undefined;
    if (kind === undefined) this.offset++;
    return kind ?? "other";
  }

  private skipWord(): void {
    const { text } = this;
    let at = this.offset;
    for (;;) {
      while (at < text.length && isWordCharacter(text.charCodeAt(at))) at++;
      const spliced = text.charCodeAt(at) === BACKSLASH && text.charCodeAt(at + 1) === NEWLINE;
      if (!spliced || !isWordCharacter(text.charCodeAt(at + 2))) break;
      at += 2;
      this.line++;
    }
    this.offset = at;
  }

  private skipNumber(): TokenKind {
    for (;;) {
      this.skipWord();
      const code = this.text.charCodeAt(this.offset);
      const signed = code === PLUS || code === MINUS;
      if (code !== DOT && !(signed && isExponentMark(this.text.charCodeAt(this.offset - 1)))) {
        return "number";
      }
      this.offset++;
    }
  }

  private atQuote(): boolean {
    const code = this.text.charCodeAt(this.offset);
    return code === QUOTE || code === APOSTROPHE;
  }

  /** Stays where it is if the line ends first. */
  private skipQuoted(): TokenKind | undefined {
    const { text } = this;
    const quote = text.charCodeAt(this.offset);
    if (this.offset < (this.unclosedUntil.get(quote) ?? 0)) return undefined;
    let at = this.offset + 1;
    for (; at < text.length && text.charCodeAt(at) !== NEWLINE; at++) {
      const code = text.charCodeAt(at);
      if (code === BACKSLASH) at++;
      else if (code === quote) {
        this.moveTo(at + 1);
        return quote === QUOTE ? "string" : "character";
      }
    }
    this.unclosedUntil.set(quote, at);
    return undefined;
  }
}

export function tokenize(text: string, options?: TokenizerOptions): Token[] {
  const tokenizer = new Tokenizer(text, options);
  const tokens: Token[] = [];
  for (let token = tokenizer.next(); token; token = tokenizer.next()) tokens.push(token);
  return tokens;
}

/** A token that is written nowhere, and takes the place of another in messages. */
export function tokenAt(place: Token, kind: TokenKind, text: string, spaced: boolean): Token {
  const { start, end, file, line } = place;
  return { kind, text, start, end, file, line, spaced, startsLine: false };
}

/** Tokens as text again, with one space wherever there was any. */
export function spell(tokens: readonly Pick<Token, "text" | "spaced">[]): string {
  let spelling = "";
  for (const { text, spaced } of tokens) spelling += spaced && spelling !== "" ? ` ${text}` : text;
  return spelling;
}

/** As `spell`, but the same however the tokens are spaced: only words are kept apart. */
export function spellCompactly(tokens: readonly Token[]): string {
  let spelling = "";
  for (const { text } of tokens) {
    const joinsWord = isWordCharacter(text.charCodeAt(0)) && /\w$/.test(spelling.slice(-1));
    spelling += joinsWord ? ` ${text}` : text;
  }
  return spelling;
}
