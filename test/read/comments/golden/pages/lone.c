/**
 * DOC: Lamps
 *
 * Marks: @lamp->owner, %-EINVAL, %LAMP_*, &struct lamp, &enum
 * lamp_kind, &lamp.on, &lamp->switched(), lamp_on(), $HOME.
 *
 * Beside punctuation: !@on, %A|%B, @steps[0]. Not marks: me@example.org, a&b, ``%ph @x``::
 *
 *	nor @here
 *
 * But @here, and `unclosed.
 */

/**
 * struct lamp - A lamp.
 * @on: whether it is
 * @level:
 *	set apart
 */
struct lamp {
	bool on;
	union { int level; };
	int undescribed;
};

/**
 * lamp() - Shares the struct's name.
 * @lamp: one
 *
 * Return: * one
 * * two
 */
lamp_id_t lamp(struct lamp *lamp, int extra, ...);

/**
 * LAMP() - A macro.
 * @x: it
 */
#define LAMP(x) x

/**
 * typedef lamp_fn - A callback.
 */
typedef void (*lamp_fn)(void);

/**
 * odd - Cannot be parsed.
 * @x: still shown
 */
ODD(odd);
