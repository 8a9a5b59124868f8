/* SPDX-License-Identifier: MIT */
/* Lantern scenes: lights that a controller stores, and shows all at once. */
#ifndef _UAPI_LINUX_LANTERN_SCENE_H
#define _UAPI_LINUX_LANTERN_SCENE_H

#include <linux/lantern.h>

/* Names a scene that a controller has stored. */
typedef __u32 lantern_scene_id;

/* A controller stores no more scenes than this. */
#define LANTERN_SCENES_MAX	16

/* The names of the scenes that every controller has, in the order of their ids. */
static const char *const lantern_builtin_scenes[] = { "dark", "reading" };

/* Packs red, green and blue into one number. */
#define LANTERN_RGB(r, g, b)	(((r) << 16) | ((g) << 8) | (b))

/**
 * lantern_mireds() - convert a color temperature to the unit of lighting desks
 * @kelvin: the temperature, which must not be 0
 *
 * Return: the same temperature in mireds.
 */
static inline __u32 lantern_mireds(__u32 kelvin)
{
	return 1000000 / kelvin;
}

/**
 * struct lantern_scene - the lights of several lamps
 * @id: the name to store them under
 * @num: how many lights there are
 * @lights: one for each lamp that takes part
 *
 * It holds a pointer, so it is smaller in a 32-bit program than in a 64-bit one.
 */
struct lantern_scene {
	lantern_scene_id id;
	__u32 num;
	struct lantern_light *lights;
};

/* Stores a scene, in place of any that has its id. */
#define LANTERN_IOC_S_SCENE	_IOW('L', 16, struct lantern_scene)

#endif
