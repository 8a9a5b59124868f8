#ifndef GUARD_H
#define GUARD_H 1
#include <limits.h>
#include <stddef.h>
struct pair { char a; struct { int b[4]; }; };
enum { FIRST = -1, SECOND, HIDDEN, __COUNT };
#define SECOND SECOND
#define HIDDEN (HIDDEN + 10)
enum wide { WIDE = 1ULL << 63 };
enum __attribute__((packed)) narrow { NARROW = 255 };

#define LARGEST (__COUNT - 1)
#define SIGN_BIT (1 << 31)
#define ALL_LONG (~0UL)
#define ALL_WIDE (~0ULL)
#define UNSIGNED_WINS (-1 < 0U)
#define TRUNCATED ((unsigned char)0x1ff)
#define PLAIN_CHAR '\xff'
#define OCTAL 0755
#define FOURCC ('a' | 'b' << 8)
#define LEAST INT_MIN
#define OFFSET offsetof(struct pair, b[2])
#define OLD_OFFSET ((size_t)&((struct pair *)0)->b)
#define SWAPPED __builtin_bswap16(0x1234)
#define NOT_TAKEN (1 ? 2 : 1 / 0)
#define NAME "widget" "\t" "0"
#define NAME_SIZE sizeof(NAME)

#define EMPTY
#define A_TYPE unsigned long
#define A_MEMBER pair.a
#define AN_INITIALIZER { 1, 2 }
#define A_FLOAT 1.5
#define A_FUNCTION(x) (x)
#define ITS_ALIAS A_FUNCTION
#endif
