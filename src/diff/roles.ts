// What a number is for decides whether it may change, and a header says that only through names.
// A guess that a number is free to move must be a safe one. Where a name merely hints at it, the
// role is `limit`, which a person reviews; where nothing does, it is a `code`, which must stay.
import type { Constant } from "../model/model.js";
import type { Pair } from "./api.js";
import { integersOf } from "./values.js";

type Role = "code" | "sentinel" | "version" | "mask" | "limit" | "sign";

/** Each pattern matches one whole word of a name, between underscores. */
const vocabulary = {
  sentinelEnding: /^(MAX(IMUM|NR|ID|TYPE)?|LAST(P1)?|NUM|NR|COUNT|CNT|END|TOP|SENTINEL)$/,
  count: /^(MAX|LAST|NR|COUNT|NUM[A-Z]*)$/,
  countEnding: /^(SIZE|TOTAL|TYPES|VARS)$/,
  version: /^((SUB)?VERSION|VER|PATCHLEVEL|SUBLEVEL|REVISION|SW(MAJOR|MINOR))$/,
  /** By themselves these may be a device's numbers. */
  versionPart: /^(MAJOR|MINOR|PATCH|PROTOCOL)$/,
  interface: /^(API|ABI)$/,
  knownBits: /^(MASK|ALL(FLAGS)?|VALID|SUPPORTED|FLAGS|BITS|FEATURES)$/,
  unknownBits: /^(UNKNOWN|RESERVED|INVALID|MBZ)$/,
  limit: /^(SIZE(OF)?|SZ|LENGTH|[A-Z]*LEN|MAX[A-Z]*|MIN|LIMIT|DEF(AULT)?|NUM|NR|LAST|COUNT|TOTAL)$/,
  /** `V4L2_CID_GAIN_MAX` and `FOO_GET_VERSION` ask for a limit or a version, and are neither. */
  request: /^(GET|CID|GETPARAM)$/,
};

/** Counts that Unix named long ago, with a bare N, and the number of system calls. */
const traditionalCount = /(^|_)N(SIG[A-Z]*|PROTO|CALLS)$|^__NR_\w*syscalls$/;

class Name {
  private readonly words: string[];

  constructor(name: string) {
    this.words = name.toUpperCase().split("_").filter(Boolean);
  }

  has(kind: keyof typeof vocabulary): boolean {
    return this.words.some((word) => vocabulary[kind].test(word));
  }

  startsWith(kind: keyof typeof vocabulary): boolean {
    return vocabulary[kind].test(this.words[0] ?? "");
  }

  endsWith(kind: keyof typeof vocabulary): boolean {
    return vocabulary[kind].test(this.words.at(-1) ?? "");
  }
}

/** The role of a constant or enumerator whose value changed. */
export function roleOf(pair: Pair<Constant>): Role {
  const { after } = pair;
  const name = new Name(after.name);
  if (changedOnlySign(pair)) return "sign";
  if (traditionalCount.test(after.name)) return "sentinel";
  if (after.name.startsWith("__NR_")) return "code";
  if (name.has("request") && !after.name.includes("LAST")) return "code";
  if (name.endsWith("sentinelEnding") || name.startsWith("count")) return "sentinel";
  if (followsNewFlags(pair, name)) return "mask";
  return after.enumerator ? roleOfEnumerator(after, name) : roleOfMacro(after, name);
}

/** `IFLA_BR_MAX_AGE`, in the middle of its enum, is an attribute like any other. */
function roleOfEnumerator(constant: Constant, name: Name): Role {
  const isLast = constant.enumerator === "last";
  const isPrivate = constant.name.includes("__");
  if ((isLast && isPrivate) || ((isLast || isPrivate) && name.has("count"))) return "sentinel";
  return isLast && name.endsWith("countEnding") ? "limit" : "code";
}

function roleOfMacro({ expression = "" }: Constant, name: Name): Role {
  if (name.has("version") || (name.has("versionPart") && name.has("interface"))) return "version";
  const operands = expression.match(/\b[A-Za-z_]\w*/g) ?? [];
  const isDerived = operands.some(
    (one) => one === "sizeof" || new Name(one).endsWith("sentinelEnding"),
  );
  return isDerived || name.has("limit") || name.endsWith("versionPart") ? "limit" : "code";
}

/** As from `1 << 31` to `1U << 31`. */
function changedOnlySign(pair: Pair<Constant>): boolean {
  const values = integersOf(pair);
  if (!values || values.before < 0n === values.after < 0n) return false;
  const distance = values.after - values.before;
  return [32n, 64n].some((width) => distance === 1n << width || -distance === 1n << width);
}

/** A mask of the known flags only gains bits, and one of the unknown flags only loses them. */
function followsNewFlags(pair: Pair<Constant>, name: Name): boolean {
  const values = integersOf(pair);
  if (!values) return false;
  if ((values.after & ~values.before) === 0n) return name.has("unknownBits");
  if ((values.before & ~values.after) !== 0n) return false;
  // A small enumerator that is pushed along may gain bits by chance, as from 1 to 3.
  if (pair.after.enumerator && values.before < 0xffn) return false;
  if ([values.before, values.after].every((value) => /^1{8,}0*$/.test(value.toString(2))))
    return true;
  const terms = ({ expression = "" }: Constant): number => expression.split("|").length;
  return name.has("knownBits") || terms(pair.after) > terms(pair.before);
}
