import type { Arch } from "./arch.js";
import { type ScannedFile, scanFile } from "./directives.js";

/** `__EXPORTED_HEADERS__` is what `make headers_install` assumes, besides no `__KERNEL__`. */
const EVERYWHERE = `
  __STDC__ __STDC_HOSTED__ __STDC_VERSION__=201710L __GNUC__=12 __GNUC_MINOR__=2
  __GNUC_PATCHLEVEL__=0 linux unix __linux__ __linux __gnu_linux__ __unix__ __unix __ELF__ __CHAR_BIT__=8
  __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412
  __SIZEOF_SHORT__=2 __SIZEOF_INT__=4 __SIZEOF_LONG_LONG__=8 __SCHAR_MAX__=127
  __SHRT_MAX__=32767 __INT_MAX__=2147483647 __LONG_LONG_MAX__=9223372036854775807LL
  __EXPORTED_HEADERS__`;

const WORD_MACROS = {
  4: "__ILP32__ _ILP32 __LONG_MAX__=2147483647L",
  8: "__LP64__ _LP64 __LONG_MAX__=9223372036854775807L __SIZEOF_INT128__=16",
};

/** GNU C's other spellings of keywords, which leave the parser one of each to know. */
const KEYWORDS = `
  __signed__=signed __signed=signed __const__=const __const=const __volatile__=volatile
  __volatile=volatile __inline__=inline __inline=inline __restrict__=restrict __restrict=restrict
  __typeof__=typeof __typeof=typeof __asm__=asm __asm=asm __attribute=__attribute__
  __alignof__=__alignof __extension__= _Pragma(text)=`;

/** The macros that a compiler for `arch` starts with, as a file that defines them. */
export function predefinedMacros(arch: Arch): ScannedFile {
  const order = arch.byteOrder === "big" ? "__ORDER_BIG_ENDIAN__" : "__ORDER_LITTLE_ENDIAN__";
  const settings = [
    EVERYWHERE,
    KEYWORDS,
    WORD_MACROS[arch.wordSize],
    arch.macros,
    `__BYTE_ORDER__=${order}`,
    `__SIZEOF_LONG__=${arch.wordSize} __SIZEOF_POINTER__=${arch.wordSize}`,
    arch.signedChar ? "" : "__CHAR_UNSIGNED__",
  ];
  const lines = (settings.join(" ").match(/\S+/g) ?? []).map((setting) => {
    const [name, value = "1"] = setting.split("=");
    return `#define ${name} ${value}\n`;
  });
  return scanFile("<predefined>", "<predefined>", lines.join(""));
}
