/* SPDX-License-Identifier: MIT */
/* Lantern: the userspace API of lighting controllers. */
#ifndef _UAPI_LINUX_LANTERN_H
#define _UAPI_LINUX_LANTERN_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* Capability flags */
#define LANTERN_CAP_DIMMABLE		0x00000001
#define LANTERN_CAP_COLOR		0x00000002
#define LANTERN_CAP_TRY			0x00000004

struct lantern_capability {
	char name[32];
	__u32 lamps;
	__u32 flags;
	__u32 reserved[6];
};

enum lantern_whence {
	LANTERN_WHENCE_ACTIVE = 0,
	LANTERN_WHENCE_TRY = 1,
};

struct lantern_level_enum {
	__u32 index;
	__u32 lamp;
	__u32 mode;
	__u32 min_level;
	__u32 max_level;
	__u32 step;
	__u32 settle_ms;
	__u32 which;
	__u32 reserved[8];
};

enum lantern_mode {
	LANTERN_MODE_OFF = 0,
	LANTERN_MODE_WHITE = 1,
	LANTERN_MODE_RGB = 2,
};

struct lantern_light {
	__u32 lamp;
	__u32 mode;
	__u32 level;
	union {
		__u32 kelvin;
		__u8 rgb[3];
		__u8 raw[16];
	} color;
	__u32 reserved[1];
};

/* Event types */
#define LANTERN_EVENT_SWITCHED		1
#define LANTERN_EVENT_OVERHEATED	2
#define LANTERN_EVENT_BURNT_OUT		3

struct lantern_event {
	__u32 type;
	__u32 sequence;
	__u32 timestamp;
	__u32 lamp;
	__u32 level;
};

#define LANTERN_IOC_QUERYCAP	_IOR('L', 0, struct lantern_capability)
#define LANTERN_IOC_ENUM_LEVELS	_IOWR('L', 1, struct lantern_level_enum)
#define LANTERN_IOC_G_LIGHT	_IOWR('L', 2, struct lantern_light)
#define LANTERN_IOC_S_LIGHT	_IOWR('L', 3, struct lantern_light)
#define LANTERN_IOC_DQEVENT	_IOR('L', 4, struct lantern_event)

#endif
