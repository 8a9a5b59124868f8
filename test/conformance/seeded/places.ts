// The places in a header where an edit can be made. They are found by patterns, which may be wrong:
// clang says afterwards what each edit really did.
import { createHash } from "node:crypto";

/** Gives the same numbers from the same seed, each below its `limit`. */
export type Random = (limit: number) => number;

export function seededRandom(seed: number): Random {
  let count = 0;
  return (limit) =>
    createHash("sha256").update(`${seed} ${count++}`).digest().readUInt32BE() % limit;
}

export function shuffled<T>(items: Iterable<T>, random: Random): T[] {
  const rest = [...items];
  return Array.from(rest, () => 0).flatMap(() => rest.splice(random(rest.length), 1));
}

export interface Header {
  text: string;
  /** The text with spaces in place of its comments. */
  code: string;
}

export function headerOf(text: string): Header {
  const blank = (comment: string) => comment.replace(/./g, " ");
  return { text, code: text.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, blank) };
}

/** The edited text, or undefined if the header has no place for this edit. */
export type Edit = (header: Header, random: Random) => string | undefined;

/** The named groups of a place, its whole text as `all`, and a name that is new as `fresh`. */
type Parts = Record<string, string> & { all: string; fresh: string };

/** The manual lets sentinels, versions, masks and reserved space change in some ways. */
const SPECIAL_NAME =
  /^_|max|last|num|(^|_)(nr|n|end|top|all|ver|rev|res\d*)(_|$)|count|cnt|version|major|minor|patch|mask|msk|flags$|bits$|supported|valid|unknown/i;
const RESERVED = /reserv|rsv|resv|pad|unused|not used|spare|mbz|dummy|fill|future|zero/i;

/**
 * Rewrites one match of `pattern`, chosen at random among those for which `rewrite` gives a text.
 * The groups `name` and `other` only take names that have no such special meaning.
 */
export function at(
  pattern: string,
  rewrite: (parts: Parts, header: Header) => string | false | undefined,
): Edit {
  const expression = new RegExp(pattern, "dgm");
  return (header, random) => {
    const { text, code } = header;
    for (const match of shuffled(code.matchAll(expression), random)) {
      const [start, end] = [match.index, match.index + match[0].length];
      const groups = Object.entries(match.indices?.groups ?? {});
      const parts = Object.fromEntries(groups.map(([key, span]) => [key, text.slice(...span)]));
      const names = [parts.name, parts.other].filter((name) => name !== undefined);
      const lines = text.slice(start, text.indexOf("\n", end));
      if (names.some((name) => SPECIAL_NAME.test(name) || RESERVED.test(lines))) continue;
      const all = text.slice(start, end);
      const written = rewrite({ ...parts, all, fresh: `seeded${random(2 ** 32)}` }, header);
      if (typeof written === "string" && written !== all) {
        return text.slice(0, start) + written + text.slice(end);
      }
    }
    return undefined;
  };
}

/** Replaces `from` within one match of `pattern`. `@` in `to` stands for a new name. */
export function replace(pattern: string, from: string | RegExp, to: string): Edit {
  return at(pattern, ({ all, fresh }) => all.replace(from, to.replaceAll("@", fresh)));
}

/** Writes `template` for one match of `pattern`, with `$&` for the match and `@` for a new name. */
export const write = (pattern: string, template: string) => replace(pattern, /^.*$/s, template);

const raw = String.raw;

export const NUMBER = raw`\b(?:0x[\da-fA-F]{1,7}|[1-9]\d{0,7}|0)\b`;
/** To the end of a line that is not continued, or to the comment there. */
const END = raw`(?=[ \t]*$)`;
const REST_OF_LINE = raw`[ \t]*\n`;

export const define = (body: string, name = "name") =>
  raw`^#define[ \t]+(?<${name}>\w+)[ \t]+${body}${END}`;
export const CONSTANT = define(`(?<value>${NUMBER})`);
export const TWO_CONSTANTS = raw`(?<first>${CONSTANT}${REST_OF_LINE})(?<second>${define(`(?<otherValue>${NUMBER})`, "other")}${REST_OF_LINE})`;
export const SHIFT = define(raw`(?<value>\(1U? ?<< ?(?<bit>\d+)\))`);
export const STRING = define(raw`"[^"\n]+"`);
export const ALIAS = define(raw`(?<target>[A-Z]\w+)`);
export const IOCTL = define(
  raw`(?<call>(?<direction>_IO(?:R|W|WR)) ?\((?<letter>[^,\n]+),\s*(?<value>${NUMBER}),\s*(?<type>[\w ]+)\))`,
);

/** A function-like macro, with its continued lines. */
export const MACRO = raw`^#define[ \t]+(?<name>\w+)\((?<parameters>\w[\w, ]*)\)(?<body>(?:.*\\\n)*.*\S)`;
export const INITIALIZER = raw`^#define[ \t]+(?<name>\w+)(?:\(.*?\))?[\s\\]+(?<body>(?:\{|\w*UID\w*\()(?:.*\\\n)*.*\S)`;
export const FUNCTION = raw`^static (?:__)?inline(?:__)?\s[^(;]*?(?<called>\w+)\((?<parameters>[^)]*)\)\s*(?<body>\{\n[^]*?^\})`;

const INTEGER = "__[us](?:8|16|32|64)";
export const field = (type = INTEGER, suffix = "", name = "name") =>
  raw`^[ \t]+(?<${name}Type>${type})[ \t]*(?<${name}>\b\w+)${suffix};`;
export const FIELD = field();
export const WORD = field("__u32");
export const TWO_FIELDS = raw`(?<first>${FIELD}${REST_OF_LINE})(?<second>${field(INTEGER, "", "other")}${REST_OF_LINE})`;
export const ARRAY = field(raw`\w+`, raw`\[(?<length>\w+)\]`);
export const FLEXIBLE = field(raw`[\w ]*\w`, raw`\[\]`);
export const BIT_FIELD = field(raw`[\w ]*\w`, raw` ?: ?(?<width>\d+)`);
export const POINTER = field(raw`(?:void|char|__u\d+)[ \t]+(?:__user[ \t]*)?\*`);

/** A struct or enum with a tag, from its keyword to its semicolon. */
const definition = (keyword: string) =>
  raw`^${keyword} (?<tag>\w+)\s*\{\n(?<body>(?:[^}\n].*\n|\n)+)\}`;
export const STRUCT = `${definition("struct")};`;
export const PACKED_STRUCT = raw`${definition("struct")} ?(?:__packed|__attribute__ ?\(\(_*packed_*\)\));`;
export const ENUM = `${definition("enum")};`;
export const ANONYMOUS_UNION = raw`^\tunion \{\n(?:\t\t.*\n)+\t\};`;
export const TYPEDEF = raw`^typedef[ \t]+(?<type>${INTEGER}|int|unsigned \w+)[ \t]+(?<alias>\w+);`;

export const enumerator = (name = "name") => raw`^\t(?<${name}>[A-Z]\w+),`;
export const ENUMERATOR = enumerator();
export const TWO_ENUMERATORS = `(?<first>${ENUMERATOR}${REST_OF_LINE})(?<second>${enumerator("other")}${REST_OF_LINE})`;
export const NUMBERED_ENUMERATOR = raw`^\t(?<name>[A-Z]\w+)[ \t]*= (?<value>${NUMBER}),`;
export const SENTINEL = raw`^\t__\w+_MAX,?(?=\s*\})`;

/** Just before the `#endif` of the include guard. */
export const HEADER_END = raw`^(?=#endif\s*(?![^]))`;
