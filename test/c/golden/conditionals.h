#define TWO 2
#define HAS_TWO defined(TWO)
#if TWO == 1
first
#elif defined TWO && !defined(THREE) && HAS_TWO
#  if 0
#    garbage isn't read here
#  else
second
#  endif
#elif 1 / 0
third
#else
last
#endif
#if -1 < 0U
signed comparison
#elif 1 << 40 > 0 && (1 || 1 / 0) && UNDEFINED == 0
intmax_t, short circuits, and zero for other names
#endif
#undef TWO
#ifndef TWO
undefined again
#endif
#if defined(__x86_64__) && __SIZEOF_LONG__ == 8 && !defined(__KERNEL__)
the target's macros
#endif
