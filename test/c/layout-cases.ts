// Headers on which a layout is easily guessed wrong. Each defines `struct probe`, and comes with its
// sizes on `targets` or with the cause for which it has none. A conformance check asks clang too.

export const targets = ["x86_64", "i386", "mips"];

const PAIR = "struct probe { char a; int b; };";
const bytes = (length: string) => `struct probe { char a[${length}]; };`;

export const layoutCases: [name: string, header: string, expected: number[] | string][] = [
  [
    "a limit of unsigned int in #if",
    `#include <limits.h>\n#if UINT_MAX == 4294967295\n${bytes("4")}\n#else\n${bytes("1")}\n#endif`,
    [4, 4, 4],
  ],
  [
    "a limit of unsigned long in #if",
    `#include <limits.h>\n#if ULONG_MAX >> 32\n${bytes("8")}\n#else\n${bytes("4")}\n#endif`,
    [8, 4, 4],
  ],
  [
    "the limits of char",
    `#include <limits.h>\n${bytes("CHAR_MAX - CHAR_MIN + (CHAR_MIN < 0)")}`,
    [256, 256, 256],
  ],
  [
    "the limits of pointers and sizes",
    `#include <stdint.h>\n#if SIZE_MAX == UINT32_MAX && INTPTR_MIN == INT32_MIN && PTRDIFF_MAX == INT32_MAX\n${bytes("4")}\n#else\n${bytes("8")}\n#endif`,
    [8, 4, 4],
  ],
  [
    "the limits of fast types",
    `#include <stdint.h>\n${bytes("sizeof(INT_FAST16_MAX) + sizeof(UINT_LEAST64_MAX) + sizeof(UINT8_C(1))")}`,
    [20, 16, 16],
  ],
  [
    "a limit that only another header defines",
    `#include <sys/types.h>\n#ifdef UINT16_MAX\n${bytes("2")}\n#else\n${bytes("3")}\n#endif`,
    [3, 3, 3],
  ],
  [
    "a limit that the C library hides",
    `#include <limits.h>\n#ifdef NR_OPEN\n${bytes("2")}\n#else\n${bytes("3")}\n#endif`,
    [3, 3, 3],
  ],
  [
    "a default for a macro of the C library",
    `#include <stdio.h>\n#ifndef BUFSIZ\n#define BUFSIZ 16\n#endif\n${bytes("BUFSIZ")}`,
    "BUFSIZ may be defined by <stdio.h>",
  ],
  [
    "a macro of the C library that was removed",
    `#include <stdio.h>\n#undef EOF\n#ifdef EOF\n${bytes("2")}\n#else\n${bytes("3")}\n#endif`,
    [3, 3, 3],
  ],
  [
    "an address family of the C library",
    `#include <netinet/in.h>\n#if AF_INET6\n${bytes("16")}\n#else\n${bytes("4")}\n#endif`,
    "AF_INET6 may be defined by <sys/socket.h>",
  ],
  [
    "predefined sizes",
    bytes("__SIZEOF_SIZE_T__ + __SIZEOF_LONG_DOUBLE__ + __SIZEOF_WCHAR_T__"),
    [28, 20, 16],
  ],
  [
    "predefined widths",
    `#if __LONG_WIDTH__ == 64 && __SIZE_MAX__ > __UINT32_MAX__\n${bytes("8")}\n#else\n${bytes("4")}\n#endif`,
    [8, 4, 4],
  ],
  [
    "predefined types",
    "struct probe { __UINT8_TYPE__ a; __INT64_TYPE__ b; __SIZE_TYPE__ c; __WCHAR_TYPE__ d; };",
    [32, 20, 24],
  ],
  [
    "the byte order as clang names it",
    `#ifdef __BIG_ENDIAN__\n${bytes("1")}\n#elif __LITTLE_ENDIAN__\n${bytes("2")}\n#endif`,
    [2, 2, 1],
  ],
  [
    "a test for one compiler",
    `#ifdef __clang__\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    "__clang__ may be defined by the compiler",
  ],
  [
    "a test for an instruction set",
    `#if defined __SSE2__ || defined __mips_hard_float || defined __PIC__\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    "may be defined by the compiler",
  ],
  [
    "a version that all compilers have",
    `#if __GNUC__ >= 3\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    [1, 1, 1],
  ],
  [
    "a version that only some claim",
    `#if __GNUC__ >= 5\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    "__GNUC__ depends on the compiler",
  ],
  ["a version outside #if", bytes("__GNUC__"), "__GNUC__ is not defined"],
  [
    "a built-in macro",
    `#ifdef __COUNTER__\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    "__COUNTER__ may be defined by the compiler",
  ],
  [
    "a keyword is no macro",
    `#if defined __inline__ || defined __extension__\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    [2, 2, 2],
  ],
  ["a line number after #line", `#line 40\n${bytes("__LINE__")}`, "#line is not supported"],
  [
    "a macro that a skipped branch may define",
    `#ifdef __clang__\n#define N 8\n#endif\n#ifndef N\n#define N 2\n#endif\n${bytes("N")}`,
    "__clang__ may be defined by the compiler",
  ],
  [
    "a macro that a skipped branch may remove",
    `#define N\n#ifdef __clang__\n#undef N\n#endif\n#ifdef N\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    "__clang__ may be defined by the compiler",
  ],
  [
    "a macro that is defined again for certain",
    `#ifdef __clang__\n#define N 8\n#endif\n#undef N\n#define N 3\n${bytes("N")}`,
    [3, 3, 3],
  ],
  [
    "a file that a skipped branch may include",
    `#ifdef __clang__\n#include <stdbool.h>\n#endif\n#if true\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    "true may be defined by <stdbool.h>, which may be included",
  ],
  [
    "an attribute that a skipped branch may give",
    "#define A\n#ifdef __clang__\n#undef A\n#define A __attribute__((packed))\n#endif\nstruct A probe { char a; int b; };",
    "__clang__ may be defined by the compiler",
  ],
  [
    "an attribute in a skipped branch before the tag",
    "struct\n#ifdef __clang__\n__attribute__((packed))\n#endif\nprobe { char a; int b; };",
    "__clang__ may be defined by the compiler",
  ],
  [
    "an attribute in a skipped branch after an enum",
    `enum e { A }\n#ifdef __clang__\n__attribute__((packed))\n#endif\n;\n${bytes("sizeof(enum e)")}`,
    "__clang__ may be defined by the compiler",
  ],
  [
    "an enumerator that a skipped branch may add",
    `enum e { A,\n#ifdef __clang__\nB = 1LL << 40\n#endif\n};\n${bytes("sizeof(enum e)")}`,
    "__clang__ may be defined by the compiler",
  ],
  [
    "a packing that a skipped branch may set",
    `#ifdef __clang__\n#pragma pack(1)\n#endif\n${PAIR}`,
    "__clang__ may be defined by the compiler",
  ],
  [
    "a packing that a skipped _Pragma may set",
    `#ifdef __clang__\n_Pragma("pack(1)")\n#endif\n${PAIR}`,
    "__clang__ may be defined by the compiler",
  ],
  [
    "a packing that a taken branch may set",
    `#ifndef __clang__\n#pragma pack(1)\n#endif\n${PAIR}`,
    "__clang__ may be defined by the compiler",
  ],
  [
    "a packing that is set again for certain",
    `#ifdef __clang__\n#pragma pack(1)\n#endif\n#pragma pack(2)\n${PAIR}`,
    [6, 6, 6],
  ],
  [
    "a packing that may not have been pushed",
    `#pragma pack(1)\n#ifdef __clang__\n#pragma pack(push)\n#endif\n#pragma pack(2)\n#pragma pack(pop)\n${PAIR}`,
    "__clang__ may be defined by the compiler",
  ],
  [
    "a packing by a macro in doubt",
    `#ifdef __clang__\n#define P 1\n#else\n#define P 2\n#endif\n#pragma pack(P)\n${PAIR}`,
    "__clang__ may be defined by the compiler",
  ],
  ["a packing that is not valid", `#pragma pack(1, 2)\n${PAIR}`, [8, 8, 8]],
  [
    "a packing by label",
    `#pragma pack(push, a, 2)\n#pragma pack(push, 1)\n#pragma pack(pop, a)\n${PAIR}`,
    [8, 8, 8],
  ],
  ["a packing inside the record", "struct probe { char a;\n#pragma pack(1)\nint b; };", [8, 8, 8]],
  [
    "__has_attribute of a common one",
    `#if __has_attribute(__aligned__)\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    [1, 1, 1],
  ],
  [
    "__has_attribute of a rare one",
    `#if __has_attribute(overloadable)\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    "__has_attribute(overloadable) depends on the compiler",
  ],
  [
    "__has_include of a file at hand",
    `#if __has_include(<stdint.h>) && __has_include("limits.h")\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    [1, 1, 1],
  ],
  [
    "__has_include of another file",
    `#if __has_include(<linux/fs.h>)\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    "__has_include(<linux/fs.h>) depends on the compiler",
  ],
  [
    "__has_include by a macro",
    `#define HAS(file) __has_include(file)\n#if HAS(<stddef.h>)\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    [1, 1, 1],
  ],
  [
    "__has_builtin",
    `#if __has_builtin(__builtin_bswap32)\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    [1, 1, 1],
  ],
  [
    "__has_feature behind a fallback",
    `#ifndef __has_feature\n#define __has_feature(x) 0\n#endif\n#if __has_feature(c_alignas)\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    "__has_feature(c_alignas) depends on the compiler",
  ],
  [
    "nested push_macro",
    `#define N 1\n#pragma push_macro("N")\n#undef N\n#define N 2\n#pragma push_macro("N")\n#undef N\n#pragma pop_macro("N")\nenum { A = N };\n#pragma pop_macro("N")\n${bytes("A * 10 + N")}`,
    [21, 21, 21],
  ],
  [
    "push_macro of no macro",
    `#pragma push_macro("N")\n#define N\n#pragma pop_macro("N")\n#ifdef N\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    [2, 2, 2],
  ],
  ["pop_macro without a push", `#define N 3\n#pragma pop_macro("N")\n${bytes("N")}`, [3, 3, 3]],
  [
    "pop_macro in a skipped branch",
    `#define N 1\n#pragma push_macro("N")\n#undef N\n#define N 2\n#ifdef __clang__\n#pragma pop_macro("N")\n#endif\n${bytes("N")}`,
    "__clang__ may be defined by the compiler",
  ],
  [
    "push_macro by _Pragma",
    `#define N 1\n_Pragma("push_macro(\\"N\\")")\n#undef N\n#define N 2\n_Pragma("pop_macro(\\"N\\")")\n${bytes("N")}`,
    [1, 1, 1],
  ],
  [
    "_Pragma with a string from a macro",
    `#define TEXT(x) #x\n_Pragma(TEXT(pack(1)))\n${PAIR}`,
    [5, 5, 5],
  ],
  [
    "_Pragma in an argument",
    `#define SWAP(a, b) b a\nSWAP(_Pragma("pack(1)"), ${PAIR})`,
    [8, 8, 8],
  ],
  [
    "_Pragma around an argument",
    `#define WIRE(x) _Pragma("pack(push, 1)") x _Pragma("pack(pop)")\n#define SAME(x) x\nSAME(WIRE(${PAIR}))`,
    [5, 5, 5],
  ],
  [
    "a harmless pragma",
    `#pragma GCC diagnostic ignored "-Wpadded"\n#pragma GCC system_header\n${PAIR}`,
    [8, 8, 8],
  ],
  [
    "a pragma that aligns",
    `#pragma options align=packed\n${PAIR}`,
    "#pragma options align=packed is not supported",
  ],
  [
    "a pragma that gives attributes",
    "#pragma clang attribute push (__attribute__((ms_struct)), apply_to = record)\nstruct probe { char a : 2; int b : 3; char c; };\n#pragma clang attribute pop",
    "#pragma clang attribute push (__attribute__((ms_struct)), apply_to = record) is not supported",
  ],
  [
    "harmless attributes",
    'struct __attribute__((may_alias)) probe { char a __attribute__((unused, nonstring)); int b __attribute__((deprecated("no"))); };',
    [8, 8, 8],
  ],
  [
    "an attribute that is not known",
    "typedef float row __attribute__((ext_vector_type(2)));\nstruct probe { row a; };",
    "the attribute ext_vector_type is not supported",
  ],
  [
    "an attribute in a type name",
    bytes("sizeof(int __attribute__((vector_size(16))))"),
    "the attribute vector_size is not supported",
  ],
  [
    "an attribute on a pointer",
    "struct probe { char a; int *__attribute__((aligned(16))) b; };",
    [32, 32, 32],
  ],
  [
    "an attribute on an earlier declaration",
    `struct __attribute__((aligned(16))) probe;\n${PAIR}`,
    "compilers differ on the attributes of its earlier declaration",
  ],
  [
    "an attribute on an earlier use",
    `extern struct __attribute__((packed)) probe *first;\n${PAIR}`,
    "compilers differ on the attributes of its earlier declaration",
  ],
  [
    "an attribute on a later use",
    `${PAIR}\nextern struct __attribute__((packed)) probe *first;`,
    [8, 8, 8],
  ],
  ["an attribute before the keyword", `__attribute__((packed)) ${PAIR}`, [8, 8, 8]],
  [
    "an attribute before an anonymous member",
    "struct probe { char a; __attribute__((aligned(16))) struct { int b; }; };",
    [32, 32, 32],
  ],
  [
    "packed before an anonymous member",
    "struct probe { char a; __attribute__((packed)) struct { int b; }; };",
    [5, 5, 5],
  ],
  [
    "an attribute on a typedef of an array",
    "typedef char bytes[3] __attribute__((aligned(8)));\nstruct probe { char a; bytes b; };",
    [16, 16, 16],
  ],
  [
    "an attribute on an enum",
    "enum __attribute__((aligned(8))) e { A };\nstruct probe { char a; enum e b; };",
    [16, 16, 16],
  ],
  [
    "an attribute on an enumerator",
    `enum e { A __attribute__((deprecated)) = 3 };\n${bytes("A")}`,
    [3, 3, 3],
  ],
  [
    "an attribute inside the declarator of a typedef",
    "typedef int (__attribute__((aligned(16))) *pointer);\nstruct probe { char a; pointer b; };",
    "the type pointer is not defined",
  ],
  ["an alignment of a type", "struct probe { char a; _Alignas(long long) char b; };", [16, 8, 16]],
  [
    "the alignment of a member",
    `struct __attribute__((packed)) s { char a; int b; };\n${bytes("__alignof__(((struct s *)0)->b)")}`,
    "the alignment of a member or an expression is not supported",
  ],
  [
    "the alignment of a variable",
    `extern int wide __attribute__((aligned(32)));\n${bytes("__alignof__(wide)")}`,
    "the alignment of a member or an expression is not supported",
  ],
  [
    "the preferred alignment of a typedef",
    `typedef long long narrow __attribute__((aligned(4)));\n${bytes("__alignof__(narrow) * 10 + __alignof__(long long)")}`,
    [48, 48, 48],
  ],
  [
    "the preferred alignment of an enum",
    `enum e { A = 1LL << 40 };\n${bytes("__alignof__(enum e) * 10 + _Alignof(enum e)")}`,
    [88, 84, 88],
  ],
  ["the size of a variable", `extern short table[5];\n${bytes("sizeof table")}`, [10, 10, 10]],
  [
    "the size of an initialized array",
    `static const int table[] = { 1, 2, 3 };\n${bytes("sizeof table")}`,
    "an array has no length",
  ],
  [
    "the size of a variable that is declared twice",
    `extern int table[3];\nextern int table[];\n${bytes("sizeof table")}`,
    "an array has no length",
  ],
  [
    "the type of a variable with a mode",
    `extern int small __attribute__((mode(QI)));\n${bytes("sizeof(__typeof__(small))")}`,
    "attributes on a variable or in a type name are not supported",
  ],
  [
    "the size of a choice between arrays",
    bytes('sizeof(1 ? "abcdefghijk" : "a")'),
    "it is not an integer",
  ],
  [
    "the size of a choice with a pointer",
    bytes("sizeof(1 ? 0 : (char *)0)"),
    "it is not an integer",
  ],
  [
    "the size of a choice with an unknown branch",
    `long long wide(void);\n${bytes("sizeof(1 ? 0 : wide())")}`,
    [8, 8, 8],
  ],
  [
    "the sign of a choice with an unknown branch",
    `unsigned long wide(void);\n${bytes("1 + ((1 ? -1 : wide()) > 0)")}`,
    [2, 2, 2],
  ],
  [
    "an enumerator of a prototype",
    `enum { N = 2 };\nvoid take(enum { N = 5 } which);\n${bytes("N")}`,
    [2, 2, 2],
  ],
  ["a tag of a prototype", `void take(union probe *which);\n${PAIR}`, [8, 8, 8]],
  [
    "a lent type that the header defines",
    "typedef char mode_t;\nstruct probe { mode_t a; };",
    [1, 1, 1],
  ],
  ["a wide string", bytes('sizeof(L"ab")'), "line 1 cannot be parsed"],
  ["an atomic member", "struct probe { char a; _Atomic long long b; };", "line 1 cannot be parsed"],
  ["a complex member", "struct probe { char a; float _Complex b; };", "line 1 cannot be parsed"],
  [
    "a bit-field of _Bool",
    "struct probe { _Bool a : 1; long long b : 33; int : 0; char c; };",
    [16, 12, 16],
  ],
  [
    "an enum with an underlying type",
    `enum e : char { A };\n${bytes("sizeof(enum e)")}`,
    "enum e is not defined",
  ],
  [
    "an enumerator past int",
    `enum e { A = 0x7fffffff, B };\n${bytes("sizeof(enum e) + sizeof(B) * 10")}`,
    [44, 44, 44],
  ],
  [
    "an unsigned enumerator",
    `enum e { A = 0xffffffff, B = -1 };\n${bytes("sizeof(A) + sizeof(B) * 10")}`,
    [48, 48, 48],
  ],
  [
    "a character in #if",
    `#if '\\377' < 0 && 'ab' == 24930\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    [1, 1, 1],
  ],
  [
    "#include_next",
    `#include_next <stdbool.h>\n#if true\n${bytes("1")}\n#else\n${bytes("2")}\n#endif`,
    "true may be defined by line 1, which is not understood",
  ],
  [
    "__VA_OPT__",
    `#define E\n#define N(a, ...) a __VA_OPT__(+ (2))\n${bytes("(N(1, x)) * (N(5)) * (N(7, E))")}`,
    [105, 105, 105],
  ],
  [
    "__VA_OPT__ that is pasted",
    `#define N(...) 1 ## __VA_OPT__(2)\n${bytes("N(x)")}`,
    "line 2 cannot be parsed",
  ],
  [
    "a comment after a spliced slash",
    "struct probe { char a; /\\\n* char b; *\\\n/ };",
    "line 1 cannot be parsed",
  ],
  [
    "a comment that a splice closes",
    "struct probe { char a; /* *\\\n/ char b; /* */ };",
    [2, 2, 2],
  ],
  [
    "a line comment with a blank after its backslash",
    "struct probe { char a; // \\ \nchar b;\n};",
    [1, 1, 1],
  ],
];
