import type { Constant, IntegerValue } from "../model/model.js";
import type { Api, Pair } from "./api.js";

/** What a number is for, which decides whether it may change. A `code` may not. */
type Role = "code" | "sentinel" | "version" | "mask" | "limit";

const sentinelEndings = wordSet(
  "MAX LAST NUM NR COUNT CNT END TOP SENTINEL MAXIMUM MAXNR MAXID MAXTYPE RESERVED",
);
const countWords = wordSet("MAX LAST NUM NR NUMBER COUNT");
const versionWords = wordSet(
  "VERSION SUBVERSION VER MAJOR MINOR PATCHLEVEL SUBLEVEL PATCH REVISION",
);
const maskWords = wordSet("MASK ALL VALID SUPPORTED FLAGS BITS FEATURES");
const limitWords = wordSet("SIZE SIZEOF LEN LENGTH SZ MAX MIN LIMIT DEFAULT DEF NUM COUNT TOTAL");

/** Counts that Unix named long ago, with a bare N, and the number of system calls. */
const traditionalCount = /^_?N(SIG[A-Z]*|PROTO)$|^__NR_\w*syscalls$/;

function wordSet(words: string): Set<string> {
  return new Set(words.split(" "));
}

/** Judged by name, by place in its enum, and by how its header defines it. */
export function roleOf(pair: Pair<Constant>, apis: Pair<Api>): Role {
  const { name, enumerator, expression = "" } = pair.after;
  const words = name.toUpperCase().split("_").filter(Boolean);
  const has = (known: Set<string>): boolean => words.some((word) => known.has(word));
  if (traditionalCount.test(name)) return "sentinel";
  if (name.startsWith("__NR_")) return "code";
  if (sentinelEndings.has(words.at(-1) ?? "") || countWords.has(words[0] ?? "")) return "sentinel";
  if (isWidenedMask(pair, has(maskWords))) return "mask";
  if (enumerator) {
    // `IFLA_BR_MAX_AGE`, in the middle of its enum, is an attribute like any other.
    const isSetApart = enumerator === "last" || name.startsWith("__");
    return isSetApart && (has(countWords) || words.at(-1) === "SIZE") ? "sentinel" : "code";
  }
  if (has(versionWords)) return "version";
  if (followsSentinel(expression, apis)) return "sentinel";
  return has(limitWords) || expression.includes("sizeof") ? "limit" : "code";
}

/** A small enumerator that is pushed along may gain bits by chance, as from 1 to 3. */
function isWidenedMask(pair: Pair<Constant>, isNamedAsMask: boolean): boolean {
  const values = integersOf(pair);
  if (!values || (values.before & ~values.after) !== 0n) return false;
  const terms = ({ expression = "" }: Constant): number => expression.split("|").length;
  if (terms(pair.after) > terms(pair.before)) return true;
  return isNamedAsMask && (!pair.after.enumerator || values.before >= 0xffn);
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

export function hasGrown(pair: Pair<Constant>): boolean {
  const values = integersOf(pair);
  return values !== undefined && values.after > values.before;
}

/** "changed from 3 to 4"; undefined if it is the same, or either value is unknown. */
export function describeValueChange({ before, after }: Pair<Constant>): string | undefined {
  if (before.value === after.value && before.text === after.text) return undefined;
  const [old, now] = [before, after].map(({ value, text }) => {
    if (text !== undefined) return JSON.stringify(text);
    return value === null ? undefined : formatValue(value);
  });
  return old && now && old !== now ? `changed from ${old} to ${now}` : undefined;
}

/** Small numbers are counts and codes, and large ones are mostly patterns of bits. */
export function formatValue(value: IntegerValue): string {
  const integer = BigInt(value);
  return integer > 4096n ? `0x${integer.toString(16)}` : `${integer}`;
}
