// C as the documentation spells it: a declaration cut in two by a table's columns, with the slips
// of hand-written text. Anything else in a cell must not pass for C, so this is stricter than a
// compiler in most ways.

export interface Declarator {
  name: string;
  pointers: number;
  dimensions: string[];
  bitWidth?: number;
}

const tags: ReadonlySet<string> = new Set(["struct", "union", "enum"]);
const qualifiers: ReadonlySet<string> = new Set(["const", "volatile", "__user"]);
const basicTypes: ReadonlySet<string> = new Set(
  "void char short int long signed unsigned float double bool".split(" "),
);

const identifier = /^[A-Za-z_]\w*$/;
const declarator = /^([* ]*)([A-Za-z_][\w.]*) ?((?:\[[^[\]]*\] ?)*)(?:: ?(\d+))?;?$/;

/** Longer than any declaration, so that prose is turned away unread. */
const longestDeclaration = 200;

/** A type in its usual spelling, `struct v4l2_plane *`; undefined if the text is not one. */
export function parseType(text: string): string | undefined {
  if (text.length > longestDeclaration) return undefined;
  const star = text.indexOf("*");
  const stars = star < 0 ? "" : text.slice(star).replaceAll(" ", "");
  if (!/^\**$/.test(stars)) return undefined;
  const words = (star < 0 ? text : text.slice(0, star)).trim().split(" ");
  // An entity that stands for "struct foo" is sometimes written after another "struct".
  if (words[0] === words[1] && tags.has(words[0] ?? "")) words.shift();
  if (!words.every((word) => identifier.test(word))) return undefined;
  const [first, ...rest] = words.filter((word) => !qualifiers.has(word));
  if (first === undefined) return undefined;
  const wellFormed = tags.has(first)
    ? rest.length === 1
    : rest.every((word) => basicTypes.has(word));
  return wellFormed ? pointerTo(words.join(" "), stars.length) : undefined;
}

/** Whether a type could be nothing else, as a lone word such as `Element` could. */
export function isSurelyType(type: string): boolean {
  return /[ *]|^_*(?:[us]|[lb]e)\d+$|_t$/.test(type) || basicTypes.has(type);
}

export function pointerTo(type: string, levels: number): string {
  if (levels === 0) return type;
  return `${type}${type.endsWith("*") ? "" : " "}${"*".repeat(levels)}`;
}

/** `*planes`, `reserved[8]` or `flags:4`. */
export function parseDeclarator(text: string): Declarator | undefined {
  const match = text.length > longestDeclaration ? null : declarator.exec(text);
  if (!match) return undefined;
  const [, stars = "", name = "", brackets = "", bits] = match;
  if (name.endsWith(".") || basicTypes.has(name)) return undefined;
  return {
    name,
    pointers: stars.replaceAll(" ", "").length,
    dimensions: brackets
      .split("]")
      .slice(0, -1)
      .map((part) => part.replace("[", "").trim()),
    ...(bits !== undefined && { bitWidth: Number(bits) }),
  };
}

/** A type and a declarator in one piece of text: `unsigned int volume[2]`. */
export function parseDeclaration(text: string): (Declarator & { type: string }) | undefined {
  const nameEnd = text.search(/ ?[[:;]|$/);
  const head = text.slice(0, nameEnd);
  const nameStart = Math.max(head.lastIndexOf(" "), head.lastIndexOf("*")) + 1;
  const type = parseType(head.slice(0, nameStart));
  const declared = parseDeclarator(text.slice(nameStart));
  return type !== undefined && declared ? { ...declared, type } : undefined;
}

/** `V4L2_CAP_AUDIO`. Some have small letters further on, as `V4L2_STD_PAL_Nc` has. */
export function isConstantName(text: string): boolean {
  return /^[A-Z][A-Z0-9]*_[A-Z0-9]\w*$/.test(text) && !text.endsWith("_");
}
