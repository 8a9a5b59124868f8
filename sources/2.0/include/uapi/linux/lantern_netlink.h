/* SPDX-License-Identifier: MIT */
/* The numbers of Documentation/netlink/specs/lantern.yaml, for C programs. */
#ifndef _UAPI_LINUX_LANTERN_NETLINK_H
#define _UAPI_LINUX_LANTERN_NETLINK_H

#define LANTERN_FAMILY_NAME	"lantern"
#define LANTERN_FAMILY_VERSION	1
#define LANTERN_MCGRP_MONITOR	"monitor"

enum {
	LANTERN_A_LAMP_CONTROLLER = 1,
	LANTERN_A_LAMP_INDEX,
	LANTERN_A_LAMP_LEVEL,
};

enum {
	LANTERN_CMD_LAMP_GET = 1,
	LANTERN_CMD_LAMP_CHANGE_NTF,
};

#endif
