typedef unsigned char mac_t[6];
typedef struct { short x, y; } point_t, *point_ptr;
enum mode { IDLE, BUSY = 5, GONE };

static inline int passed_over(int a) { struct local { int b; } c = { a }; return c.b; }
extern const char *names[], *(*lookup)(int);
_Static_assert(sizeof(point_t) == 4, "");

#define GROUP(name, members...) union { struct { members }; struct { members } name; }

struct widget {
	char label[2][3];
	mac_t address;
	point_t corner;
	enum mode mode;
	const struct later *next, *const *all;
	int (*notify)(void *data, int event);
	int (*rows)[4];
	__be16 port;
	struct inner { _Bool on; } inner;
	struct declares_no_member;
	union {
		double ratio;
		struct { __u32 low, high; } halves[2];
	};
	GROUP(span, __u8 from; __u8 to;);
	__typeof__(((struct inner *)0)->on) off;
	__s64 values[];
};

struct later { struct never_defined *opaque; };
