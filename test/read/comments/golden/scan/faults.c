/**
 * lamp_on() - One missing, one extra, one twice.
 * @lamp: first
 * @lamp: second
 * @lvl: misspelt
 */
int lamp_on(struct lamp *lamp, int level);

/**
 * struct shade - The same for members.
 * @size: named
 * @width: should be dotted
 */
struct shade {
	struct { int width; } size;
	int colour;
};

/**
 * lamp_off() - Renamed since.
 */
void lamp_shut(int lamp);

/**
 * struct bulb - The wrong keyword.
 */
enum bulb { BULB };

/**
 * socket - No keyword.
 */
struct socket { };

/**
 * lamp_irq - Hidden in a macro.
 * @regs: kept all the same
 */
DEFINE_HANDLER(lamp_irq)
{
}

/**
 * lamp_gone() - Nothing follows.
 */

/**
 * This is only prose.
 */
int lamp_count(void);

/**
 * struct hooks - Members from another file are no excess.
 * @open: opens
 */
struct hooks {
#include "hooks.h"
};
