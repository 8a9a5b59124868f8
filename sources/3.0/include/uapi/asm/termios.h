/* SPDX-License-Identifier: MIT */
#ifndef _UAPI_ASM_TERMIOS_H
#define _UAPI_ASM_TERMIOS_H

#include <asm/ioctls.h>

/* The size of a terminal, in characters and in pixels. */
struct winsize {
	unsigned short ws_row, ws_col;
	unsigned short ws_xpixel, ws_ypixel;
};

#endif
