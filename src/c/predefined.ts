// The macros that a compiler starts with. Those that follow from the ABI have clang's values. The
// others depend on the compiler and its options, and a test of one is in doubt.

import { weakMemo } from "../collections/weak-memo.js";
import type { Arch } from "./arch.js";
import { type ScannedFile, scanFile } from "./directives.js";
import { namePattern, nameSet } from "./names.js";

/** `__EXPORTED_HEADERS__` is what `make headers_install` assumes, besides no `__KERNEL__`. */
const EVERYWHERE = `
  __STDC__ __STDC_HOSTED__ __STDC_VERSION__=201710L linux unix __linux__ __linux __gnu_linux__
  __unix__ __unix __ELF__ __CHAR_BIT__=8 __SIZEOF_FLOAT__=4 __SIZEOF_DOUBLE__=8
  __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412
  __SCHAR_MAX__=127 __LONG_LONG_MAX__=9223372036854775807LL __SIZEOF_SHORT__=2 __SIZEOF_INT__=4
  __SIZEOF_LONG_LONG__=8 __SIZEOF_WCHAR_T__=4 __SIZEOF_WINT_T__=4 _Pragma(text)=
  __EXPORTED_HEADERS__`;

/** GNU C's other spellings of keywords. As macros they leave the parser one of each to know. */
export const KEYWORD_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...["signed", "const", "volatile", "inline", "restrict", "typeof", "asm"].flatMap((word) => [
    [`__${word}`, word] as const,
    [`__${word}__`, word] as const,
  ]),
  ["__attribute", "__attribute__"],
  ["__alignof__", "__alignof"],
  ["__extension__", ""],
]);

export type Compiler = "gcc" | "clang";

/** The version of GNU C that GCC 12 claims, and the one that clang does. */
export const GNU_VERSIONS: ReadonlyMap<string, Readonly<Record<Compiler, bigint>>> = new Map([
  ["__GNUC__", { gcc: 12n, clang: 4n }],
  ["__GNUC_MINOR__", { gcc: 2n, clang: 2n }],
  ["__GNUC_PATCHLEVEL__", { gcc: 0n, clang: 1n }],
]);

/** The operators with which an `#if` asks about the compiler. */
export const QUERIES =
  nameSet(`__has_include __has_include_next __has_attribute __has_c_attribute __has_declspec_attribute
  __has_builtin __has_feature __has_extension __has_warning __is_identifier __is_target_arch
  __is_target_os __is_target_vendor __is_target_environment`);

/** No include guard is among them, though some start alike: `__ARM_KVM_H__`. */
const OMITTED = `
  !*_H !*_H_ !*_H__
  __clang* __llvm__ __VERSION__ __GCC_* __GNUC_* __GXX_* __STDC_* __ATOMIC_* __CLANG_*
  __OPENCL_* __OBJC_* __CONSTANT_CFSTRINGS__ __PRAGMA_* __FLT* __DBL_* __LDBL_* __DEC* __FLOAT*__
  __SIZEOF_FLOAT*__ __FINITE_MATH_ONLY__ __NO_INLINE__ __NO_MATH_INLINES __OPTIMIZE* __PIC__ __pic__
  __PIE__ __pie__ __SSP* __REGISTER_PREFIX__ __USER_LABEL_PREFIX__ __INT_FAST* __UINT_FAST*
  __*_FMT*__ __*_WIDTH__ __BITINT_* __SIG_ATOMIC_* __W*_MIN__ __W*_UNSIGNED__ __INT*_C __UINT*_C
  __LINE__ __FILE__ __FILE_NAME__ __BASE_FILE__ __COUNTER__ __INCLUDE_LEVEL__ __DATE__ __TIME__
  __TIMESTAMP__ __has_* __building_module __BIGGEST_ALIGNMENT__`;

type Definition = readonly [name: string, body: string | number];

/** The macros of a compiler for an architecture, as a file that defines them. */
export const predefinedMacros = weakMemo(scanPredefined);

function scanPredefined(arch: Arch): ScannedFile {
  const order = arch.byteOrder.toUpperCase();
  const settings = [
    EVERYWHERE,
    arch.macros,
    arch.wordSize === 4 ? "__ILP32__ _ILP32" : "__LP64__ _LP64 __SIZEOF_INT128__=16",
    `__BYTE_ORDER__=__ORDER_${order}_ENDIAN__ __${order}_ENDIAN__`,
    `__SIZEOF_LONG_DOUBLE__=${arch.longDouble[0]}`,
    ...["LONG", "POINTER", "SIZE_T", "PTRDIFF_T"].map((of) => `__SIZEOF_${of}__=${arch.wordSize}`),
    arch.signedChar ? "" : "__CHAR_UNSIGNED__",
  ];
  const definitions: Definition[] = [
    ...(settings.join(" ").match(/\S+/g) ?? []).map((setting): Definition => {
      const [name = "", value = "1"] = setting.split("=");
      return [name, value];
    }),
    ...KEYWORD_SPELLINGS,
    ...integerMacros(arch),
    // These stand for themselves, so that they are defined and reach the `#if` that evaluates them.
    ...[...GNU_VERSIONS.keys(), ...QUERIES].map((name): Definition => [name, name]),
  ];
  const text = definitions.map(([name, body]) => `#define ${name} ${body}\n`).join("");
  const omitted = namePattern(`${OMITTED} ${arch.otherMacros}`);
  return { ...scanFile("<predefined>", "<predefined>", text), omitted };
}

/** `__SIZE_TYPE__`, `__SIZE_MAX__`, `__SIZE_WIDTH__` and their kind. */
function integerMacros(arch: Arch): Definition[] {
  const word = arch.wordSize === 8 ? "long" : "int";
  const widest = arch.wordSize === 8 ? "long" : "long long";
  const bitsOf = { char: 8, short: 16, int: 32, long: arch.wordSize * 8, "long long": 64 };
  const definitions: Definition[] = [];
  /** `parts` says which of the four macros a compiler has for `name`. */
  const add = (name: string, base: keyof typeof bitsOf, signed: boolean, parts: string) => {
    const bits = bitsOf[base];
    const suffix = (signed || bits < 32 ? "" : "U") + "L".repeat(base.split("long").length - 1);
    const bodies = {
      TYPE: `${signed ? "signed" : "unsigned"} ${base}`,
      MAX: `${2n ** BigInt(bits - Number(signed)) - 1n}${suffix}`,
      WIDTH: bits,
      C_SUFFIX: suffix,
    };
    for (const [part, body] of Object.entries(bodies)) {
      if (parts.includes(part)) definitions.push([`__${name}_${part}__`, body]);
    }
  };
  for (const base of ["char", "short", "int", widest] as const) {
    add(`INT${bitsOf[base]}`, base, true, "TYPE MAX C_SUFFIX");
    add(`UINT${bitsOf[base]}`, base, false, "TYPE MAX C_SUFFIX");
    add(`INT_LEAST${bitsOf[base]}`, base, true, "TYPE MAX WIDTH");
    add(`UINT_LEAST${bitsOf[base]}`, base, false, "TYPE MAX");
  }
  add("SHRT", "short", true, "MAX WIDTH");
  add("INT", "int", true, "MAX WIDTH");
  add("LONG", "long", true, "MAX WIDTH");
  add("LLONG", "long long", true, "WIDTH");
  add("POINTER", word, false, "WIDTH");
  add("INTMAX", widest, true, "TYPE MAX WIDTH C_SUFFIX");
  add("UINTMAX", widest, false, "TYPE MAX WIDTH C_SUFFIX");
  add("INTPTR", word, true, "TYPE MAX WIDTH");
  add("UINTPTR", word, false, "TYPE MAX WIDTH");
  add("PTRDIFF", word, true, "TYPE MAX WIDTH");
  add("SIZE", word, false, "TYPE MAX WIDTH");
  add("WCHAR", "int", arch.signedWideChar, "TYPE MAX WIDTH");
  add("WINT", "int", false, "TYPE MAX WIDTH");
  add("CHAR16", "short", false, "TYPE");
  add("CHAR32", "int", false, "TYPE");
  return definitions;
}
