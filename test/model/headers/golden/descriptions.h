/* SPDX-License-Identifier: MIT */
#define NOT_THE_LICENCE 1

/**
 * struct lamp - one lamp of a &struct panel
 * @level: how bright it is,
 *	up to %LAMP_MAX
 * @colour.red: its share of red
 */
struct lamp {
	int level; /* loses to kernel-doc */
	struct { int red; } colour;
	/** @mode: written in place */
	int mode;
	int after;	/* after it, */
			/* and lined up below */
	/*
	 * Above it.
	 *
	 * A second paragraph.
	 */
	int above;
	int bare;
	int one, two; // only the last
};

/* How a lamp is lit. */
enum light {
	LIGHT_OFF, /* dark */
	/* lit */
	LIGHT_ON
};

/* A heading for the group. */
#define LAMP_MIN 0
#define LAMP_MAX 9 /* brightest */

/* Alone below its comment. */
#define LAMP_COUNT 4
