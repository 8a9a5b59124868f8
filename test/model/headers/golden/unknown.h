struct partly { int known; mystery_t what; int after; };
struct holder { struct partly inside; };
struct pointer_is_enough { mystery_t *to; };
struct no_length { char name[NAME_LENGTH]; };
struct macro_member { int a; COMMON_FIELDS; };
struct not_packed { char a; int b; } __packed;
struct not_aligned { char a; } __aligned(8);
struct unparsed { int a; int b c; int d; };
SOME_ATTRIBUTE struct after_junk { int a; };
struct vector { int lanes __attribute__((vector_size(16))); };
struct refused {
#error choose a byte order
};
enum gap { BEFORE, MISSING = ELSEWHERE, FOLLOWS, AGAIN = 7 };
#define ONE BIT(0)
#define TWO BIT(1)
#define TOO_FAR (1 << 32)

#include <config.h>
struct sure { int a; };
struct in_doubt {
#ifdef WIDE_IDS
	long id;
#endif
};
#if WIDE_IDS
#define ID_SIZE 8
#else
#define ID_SIZE 4
#endif
struct by_doubtful_macro { char id[ID_SIZE]; };
#if !WIDE_IDS
#define TIGHT
#endif
struct by_doubtful_attribute { char a; int b; } TIGHT;
#define ID_BITS (ID_SIZE * 8)
struct sure_again { int a; };
