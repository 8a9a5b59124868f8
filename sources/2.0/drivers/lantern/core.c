// SPDX-License-Identifier: MIT
/* The core of Lantern, cut down to what its documentation is made from. */
#include <linux/lantern.h>

/**
 * DOC: Writing a driver
 *
 * A driver knows how to talk to one kind of controller, and nothing else. The
 * core owns the device node, checks every argument, and keeps the event queue.
 *
 * Fill in a &struct lantern_controller and hand it to lantern_register().
 */

/**
 * struct lantern_controller - a controller, as its driver describes it
 * @name: shown to applications
 * @lamps: how many lamps it drives
 * @flags: what the lamps can do, such as %LANTERN_CAP_DIMMABLE
 * @set_light: makes a lamp show a light, and writes back what it really shows
 */
struct lantern_controller {
	const char *name;
	unsigned int lamps;
	unsigned int flags;
	int (*set_light)(struct lantern_controller *controller,
			 struct lantern_light *light);
};

/**
 * lantern_register() - make a controller visible to applications
 * @controller: the controller, which must outlive its device node
 *
 * Every lamp starts dark. The core may call @controller->set_light before this
 * function returns.
 *
 * Return: 0, or %-EINVAL if the controller has no lamps.
 */
int lantern_register(struct lantern_controller *controller)
{
	if (!controller->lamps)
		return -EINVAL;
	return lantern_add_node(controller);
}
EXPORT_SYMBOL_GPL(lantern_register);
