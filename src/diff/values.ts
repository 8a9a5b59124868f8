import type { Constant, IntegerValue } from "../model/model.js";
import type { Api, Pair } from "./api.js";

/** What a number is for, which decides whether it may change. A `code` may not. */
type Role = "code" | "sentinel" | "version" | "mask" | "limit";

const sentinelEndings = new Set(
  "MAX LAST NUM NR COUNT CNT END TOP SENTINEL MAXIMUM MAXNR MAXID MAXTYPE".split(" "),
);
const countWords = new Set("MAX LAST NUM NR NUMBER COUNT".split(" "));
const versionWords = new Set(
  "VERSION VER MAJOR MINOR PATCHLEVEL SUBLEVEL PATCH REVISION".split(" "),
);
const maskWords = new Set("MASK ALL VALID SUPPORTED FLAGS BITS FEATURES".split(" "));
const limitWords = new Set("SIZE LEN LENGTH SZ MAX MIN LIMIT DEFAULT DEF NUM COUNT".split(" "));

/** Judged by name, by place in its enum, and by how its header defines it. */
export function roleOf(pair: Pair<Constant>, apis: Pair<Api>): Role {
  const { name, enumerator, expression = "" } = pair.after;
  const words = name.toUpperCase().split("_").filter(Boolean);
  const has = (known: Set<string>): boolean => words.some((word) => known.has(word));
  if (sentinelEndings.has(words.at(-1) ?? "")) return "sentinel";
  if (hasGainedBits(pair) && (isUnionOfNames(expression) || (has(maskWords) && !enumerator))) {
    return "mask";
  }
  // `IFLA_BR_MAX_AGE`, in the middle of its enum, is an attribute like any other.
  if (enumerator === "inner") return name.startsWith("__") && has(countWords) ? "sentinel" : "code";
  if (enumerator === "last") return has(countWords) || name.startsWith("__") ? "sentinel" : "code";
  if (name.startsWith("__NR_")) return name.endsWith("_syscalls") ? "sentinel" : "code";
  if (has(versionWords)) return "version";
  if (countWords.has(words[0] ?? "") || followsSentinel(expression, apis)) return "sentinel";
  return has(limitWords) || expression.includes("sizeof") ? "limit" : "code";
}

function isUnionOfNames(expression: string): boolean {
  return expression.includes("|") && /^[\w\s|()]+$/.test(expression);
}

/** `(__TCA_MAX - 1)`, or `(KEY_MAX + 1)`. */
function followsSentinel(expression: string, apis: Pair<Api>): boolean {
  const [name = "", ...others] = expression.match(/\b[A-Za-z_]\w*/g) ?? [];
  const isSentinel = sentinelEndings.has(name.split("_").at(-1) ?? "");
  return isSentinel && others.length === 0 && apis.after.valuesNamed(name).length > 0;
}

function integersOf({ before, after }: Pair<Constant>): Pair<bigint> | undefined {
  if (before.value === null || after.value === null) return undefined;
  return { before: BigInt(before.value), after: BigInt(after.value) };
}

function hasGainedBits(pair: Pair<Constant>): boolean {
  const values = integersOf(pair);
  return values !== undefined && (values.before & ~values.after) === 0n;
}

export function hasGrown(pair: Pair<Constant>): boolean {
  const values = integersOf(pair);
  return values !== undefined && values.after > values.before;
}

/** "FOO changed from 3 to 4"; undefined if it is the same, or either value is unknown. */
export function describeValueChange({ before, after }: Pair<Constant>): string | undefined {
  if (before.value === after.value && before.text === after.text) return undefined;
  const [old, now] = [before, after].map(({ value, text }) => {
    if (text !== undefined) return JSON.stringify(text);
    return value === null ? undefined : formatValue(value);
  });
  return old && now && old !== now ? `${after.name} changed from ${old} to ${now}` : undefined;
}

/** Small numbers are counts and codes, and large ones are mostly patterns of bits. */
export function formatValue(value: IntegerValue): string {
  const integer = BigInt(value);
  return integer > 4096n ? `0x${integer.toString(16)}` : `${integer}`;
}
