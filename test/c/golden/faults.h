#define pair(a, b) a b
#define broken(a,
#frobnicate
#endif
#if 1 +
#endif
#error stop here
pair(1) goes on
#ifdef pair
pair(1, never closed
