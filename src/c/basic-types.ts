// The types that need no header: those that C's keywords spell, and the fixed-width names.
import type { Arch } from "./arch.js";
import { nameSet } from "./names.js";
import {
  type CType,
  Invalid,
  type OpaqueType,
  opaqueType,
  type PointerType,
  type ScalarType,
  Unknown,
} from "./types.js";

export const TYPE_KEYWORDS = nameSet(
  "void char short int long signed unsigned float double _Bool __int128",
);

const VOID = opaqueType("void", new Unknown("void has no size"));

export function integerType(name: string, size: number, signed: boolean, arch: Arch): ScalarType {
  return { kind: "integer", name, size, align: integerAlign(size, arch), signed };
}

function integerAlign(size: number, arch: Arch): number {
  if (size < 8) return size;
  return size === 8 ? arch.doubleAlign : Math.min(size, arch.largestAlign);
}

export function pointerTo(target: CType, arch: Arch): PointerType {
  return { kind: "pointer", target, size: arch.wordSize, align: arch.wordSize };
}

/** The type that `words`, all of them `TYPE_KEYWORDS`, spell in any order. */
export function keywordType(words: readonly string[], arch: Arch): ScalarType | OpaqueType {
  const name = words.length === 1 ? (words[0] as string) : words.join(" ");
  if (words.includes("void")) return VOID;
  if (words.includes("_Bool")) return { kind: "boolean", name, size: 1, align: 1, signed: false };
  if (words.includes("float")) return { kind: "float", name, size: 4, align: 4, signed: true };
  if (words.includes("double")) {
    const [size, align] = words.includes("long") ? arch.longDouble : [8, arch.doubleAlign];
    return { kind: "float", name, size, align, signed: true };
  }
  if (words.includes("__int128") && arch.wordSize < 8) {
    return opaqueType(name, new Invalid(`${arch.name} has no __int128`));
  }
  const signed = name === "char" ? arch.signedChar : !words.includes("unsigned");
  return integerType(name, integerSize(words, arch), signed, arch);
}

/** The keywords of a type in alphabetical order, as C11 §6.7.2 lets them be combined. */
const VALID_KEYWORDS =
  /^(void|_Bool|float|double( long)?|(char|__int128|(int ?)?(short|long|long long)?) ?(signed|unsigned)?)$/;

const INTEGER_KEYWORDS = new Set(["char", "short", "int", "long", "__int128"]);

/** Whether `words`, all of them `TYPE_KEYWORDS`, may stand together. */
export function spellsType(words: readonly string[]): boolean {
  const first = words[0];
  // Nearly all are one word, or a sign and a word.
  if (words.length === 2 && (first === "unsigned" || first === "signed")) {
    return INTEGER_KEYWORDS.has(words[1] ?? "");
  }
  return words.length === 1 || VALID_KEYWORDS.test(words.toSorted().join(" "));
}

function integerSize(words: readonly string[], arch: Arch): number {
  if (words.includes("char")) return 1;
  if (words.includes("short")) return 2;
  if (words.includes("__int128")) return 16;
  if (!words.includes("long")) return 4;
  return words.indexOf("long") === words.lastIndexOf("long") ? arch.wordSize : 8;
}

const KERNEL_INTEGER = /^(?:__)?(aligned_)?(u|s|le|be)(8|16|32|64)$/;
/** The empty group gives it the same three as `KERNEL_INTEGER`. */
const STANDARD_INTEGER = /^()(u_?|)int(8|16|32|64)_t$/;

/** `__u32`, `s8`, `__be16`, `__aligned_u64`, `uint32_t` and their kind. */
function fixedWidthType(name: string, arch: Arch): CType | undefined {
  const [, aligned, sign, bits] = KERNEL_INTEGER.exec(name) ?? STANDARD_INTEGER.exec(name) ?? [];
  if (bits === undefined) return undefined;
  const target = integerType(name, Number(bits) / 8, sign === "s" || sign === "", arch);
  return { kind: "typedef", name, target, aligned: aligned ? target.size : undefined };
}

/** The names that a compiler knows without a header, `bool` since C23. */
const BUILT_IN: ReadonlyMap<string, string[]> = new Map([
  ["bool", ["_Bool"]],
  ["__int128_t", ["__int128"]],
  ["__uint128_t", ["unsigned", "__int128"]],
]);

/** A name that means the same in any header: one that is built in, or `__u32` and its kind. */
export function reservedType(name: string, arch: Arch): CType | undefined {
  const words = BUILT_IN.get(name);
  if (words) return { kind: "typedef", name, target: keywordType(words, arch), aligned: undefined };
  return name.startsWith("__") ? fixedWidthType(name, arch) : undefined;
}

const STANDARD_NAMES: ReadonlyMap<string, string> = new Map([
  ["bool", "_Bool"],
  ["size_t", "unsigned long"],
  ["ssize_t", "long"],
  ["uintptr_t", "unsigned long"],
  ["intptr_t", "long"],
  ["pid_t", "int"],
  ["uid_t", "unsigned"],
  ["gid_t", "unsigned"],
]);

/**
 * The type that a document means by `spelling`, where that needs no header: `__u32`,
 * `unsigned long`, `size_t` or any pointer.
 */
export function basicType(spelling: string, arch: Arch): CType | undefined {
  if (spelling.includes("*")) return pointerTo(VOID, arch);
  const words = (STANDARD_NAMES.get(spelling) ?? spelling)
    .split(/\s+/)
    .filter((word) => word !== "" && word !== "const" && word !== "volatile");
  if (words.length > 0 && words.every((word) => TYPE_KEYWORDS.has(word))) {
    return keywordType(words, arch);
  }
  return fixedWidthType(words.join(" "), arch);
}
