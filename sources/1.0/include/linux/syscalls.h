/* SPDX-License-Identifier: MIT */
/* The prototypes of the system calls, which give their parameters. */

asmlinkage long sys_lantern_blackout(unsigned int flags);
