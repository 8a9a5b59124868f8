/**
 * struct lamp - Every kind of member.
 * @on: a bit-field
 * @level: second of a list
 * @switched: a pointer to a function
 * @lit: a bitmap
 * @hue: in a group
 * @colour: the group itself
 * @watts: in an anonymous union
 * @left: a named struct
 * @left.x: inside it
 * @right: its twin
 * @right.x: inside the twin
 * @owner: a struct from elsewhere
 * @owner.uid: inside that
 * @__pad: not an attribute
 * @secret: may be described, but is not shown
 */
struct lamp {
	unsigned int on : 1, level : 7;
	unsigned : 24;
	int (__rcu *switched)(struct lamp *lamp,
			      bool on);
	DECLARE_BITMAP(lit, LAMP_MAX);
	struct_group(colour,
		u8 hue;
		/** @tint: beside its member */
		u8 tint;
	);
#ifdef CONFIG_POWER
	union {
		u32 watts;
		/* private: ends with these braces */
		u32 raw;
	};
#endif
	struct {
		int x;
		/**
		 * @left.y:
		 *
		 * Two paragraphs.
		 *
		 * At any depth.
		 */
		int y;
	} left, right;
	struct owner owner ____cacheline_aligned;
	u8 __pad[3] __some_attribute;
	/* private: */
	int secret;
	struct {
		/* public: but for this */
		/** @count: shown without its braces */
		int count;
	};
	/* public: */
	/** @name: flexible */
	char name[] __counted_by(count);
} __packed;

/**
 * enum lamp_kind - Enumerators.
 * @LAMP_DESK: small
 * @LAMP_FLOOR: tall
 */
enum lamp_kind {
	LAMP_DESK = MAX(1, 2), /* a remark */
#ifdef CONFIG_TALL
	LAMP_FLOOR,
#endif
	/* private: */
	LAMP_KINDS
};

/**
 * union lamp_word - Named by its typedef, after what it needs.
 * @all: every bit
 */
#define WORD_BITS 32
struct other;
typedef union { u32 all; } lamp_word;

/**
 * enum - Without a name.
 * @LAMP_ANY: any
 */
enum { LAMP_ANY };
