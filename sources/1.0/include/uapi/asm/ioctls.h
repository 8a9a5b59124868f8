/* SPDX-License-Identifier: MIT */
/*
 * No machine has a Lantern controller. This one request is real, so that a program
 * made from the example can make a call that succeeds.
 */
#ifndef _UAPI_ASM_IOCTLS_H
#define _UAPI_ASM_IOCTLS_H

/* Asks a terminal for its size. */
#define TIOCGWINSZ	0x5413

#endif
