/* SPDX-License-Identifier: MIT */
/* The numbers of the system calls. They are invented, and the same on every architecture. */
#ifndef _UAPI_ASM_UNISTD_H
#define _UAPI_ASM_UNISTD_H

#ifndef __SYSCALL
#define __SYSCALL(number, function)
#endif

#define __NR_lantern_blackout 9000
__SYSCALL(__NR_lantern_blackout, sys_lantern_blackout)
#define __NR_lantern_play 9001
__SYSCALL(__NR_lantern_play, sys_lantern_play)

#endif
