/* SPDX-License-Identifier: MIT */
/* The prototypes of the system calls, which give their parameters. */

asmlinkage long sys_lantern_blackout(unsigned int flags);
asmlinkage long sys_lantern_play(int fd, const struct lantern_cue __user *cue);
