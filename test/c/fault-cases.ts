// Headers that a compiler rejects, each with the start of our reason, and some that only look so.
// A conformance check asks clang too.

export const rejected: [header: string, reason: string][] = [
  ["struct a { int x; }\nstruct b { int y; };", 'expected ";"'],
  ["struct a { int x\nint y; };", 'expected ";"'],
  ["int f(void)\nint g(void);", 'expected ";"'],
  ["struct a { int x; }; }", "expected a type"],
  ["static inline int f(void) { return 1;", "expected a closing bracket"],
  ["struct a { u32 x; };", "the type u32 is not defined"],
  ["struct a { u32 *x; };", "the type u32 is not defined"],
  ["typedef u32 word;", "the type u32 is not defined"],
  ["void f(int a, u32 b);", "the type u32 is not defined"],
  ["struct a { void (*call)(u32 *b); };", "the type u32 is not defined"],
  ["static inline u32 f(void) { return 1; }", "the type u32 is not defined"],
  ["int f(int a) { a++ return a; }", 'expected ";"'],
  ["int f(int a) { if (a) return 1 }", 'expected ";"'],
  ["int f(int a) { return (a + 1; ) }", 'expected ")"'],
  ["int f(int a) { return a + ; }", "expected an expression"],
  ["int f(int a) { u32 b = a; return b; }", "u32 is not defined"],
  ["int f(int a) { return b; }", "b is not defined"],
  ["void f(int a int b);", 'expected ")"'],
  ["void f(int a, void);", "a parameter cannot be void"],
  ["struct a { short long x; };", "short long is not a type"],
  ["struct a { struct b x[2]; };", "struct b is not defined"],
  ["struct a { struct a x; };", "struct a is not defined"],
  ["struct a { void x; };", "x cannot be void"],
  ["struct a { int x(void); };", "x cannot be a function"],
  ["struct a { int n; int x[]; int y; };", "the flexible array x"],
  ["#error stop", "#error stop"],
  ['#pragma GCC error "stop"', "#pragma GCC error"],
  ["#include <absent.h>", "cannot find <absent.h>"],
  ["#if 1", "this conditional has no #endif"],
  ["#if 1\n#else\n#else\n#endif", "this branch follows an #else"],
  ["int a; /*/", "this comment is never closed"],
  ["struct a { int x; union { int x; }; };", "there are two members named x"],
  ["enum { A }; enum { A };", "A is already declared"],
  ["enum e { };", "an enum needs an enumerator"],
  ["struct a { int x; }; struct a { int x; };", "struct a is already declared"],
  ["struct a; union a *b;", "a is not declared as union"],
  ["typedef int t; typedef short t;", "t is already declared"],
  ["int f(void) { return 1; } int f(void) { return 1; }", "f is already defined"],
  ["struct a { int x[1 - 2]; };", "-1 is not a valid size"],
  ["struct a { char x : 9; };", "a bit-field of 9 bits"],
  ["struct a { int x : 0; };", "the bit-field x has no bits"],
  ["struct a { float x : 2; };", "a bit-field must have an integer type"],
  ['_Static_assert(sizeof(int) == 2, "");', "the assertion sizeof(int) == 2 fails"],
  ['struct a { int x; _Static_assert(0, ""); };', "the assertion 0 fails"],
  ["enum { A = BIT(1) };", "BIT is not defined"],
  ["enum { A = 0 && B };", "B is not defined"],
  ["enum { A = 1 / 0 };", "it divides by zero"],
  ["enum { A = sizeof(struct b) };", "struct b is not defined"],
  ["struct a { int x[N]; };", "N is not defined"],
];

export const accepted: string[] = [
  "struct a { struct b *x; struct a *next; int rest[]; };",
  "typedef int t; typedef signed int t;",
  "int f(void); int f(void) { return 1; }",
  "void f(int n, int a[static n], int (*)(char), struct b *, ...);",
  "extern int table[3]; enum { A = sizeof table };",
  "struct a { long unsigned long int x; signed short int y; long double z; };",
  '_Static_assert(__builtin_types_compatible_p(int, int), "");',
  `struct s { int a[2]; }; typedef int t; enum { E };
  int f(struct s *p, int t) {
    struct s copy = { .a = { 1 } }, *q = &(struct s){ 0 };
    char text[t + 1];
    for (int i = 0, n = sizeof(struct s); i < n; i++, t--) p->a[i] += (char)-*q->a ?: 'a';
    for (;;) break;
    do t <<= 1; while (!t);
    switch (t) { case E: case 1 ... 3: t = 0; __attribute__((fallthrough)); default: goto out; }
    if (t) ; else if (copy.a[0]) asm volatile("" ::: "memory"); else f(p, sizeof text);
  out:
    return t ? ({ int u = 1; u; }) : __builtin_offsetof(struct s, a) + sizeof "a" "b";
  }`,
  "int f(void) { typedef int t; enum { A }; t a = A; return a; }",
  "#define LATER u32\n#if 0\n#error stop\n#endif",
];
