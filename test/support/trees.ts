/** The least that a tree needs in order to have an ioctl: LAMP_SET_LEVEL is 0x40084c01. */
export const lampHeaders = {
  "include/uapi/linux/ioctl.h": `
#define _IOC(dir, type, nr, size) (((dir) << 30) | ((size) << 16) | ((type) << 8) | (nr))
#define _IOW(type, nr, argument) _IOC(1U, type, nr, sizeof(argument))
`,
  "include/uapi/linux/lamp.h": `
#include <linux/ioctl.h>
struct lamp_level {
	unsigned int level;
	unsigned int reserved;
};
#define LAMP_SET_LEVEL _IOW('L', 1, struct lamp_level)
`,
};
