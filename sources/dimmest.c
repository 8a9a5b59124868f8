// SPDX-License-Identifier: MIT
/* Prints the dimmest level that the first lamp would have in its trial setting. */
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>

#include <linux/lantern.h>

int main(void)
{
	struct lantern_level_enum range = { .lamp = 0, .which = LANTERN_WHENCE_TRY };
	int fd = open("/dev/lantern0", O_RDONLY);

#ifdef LANTERN_CAP_STREAMS
	range.stream = 1;
#endif
	if (fd < 0 || ioctl(fd, LANTERN_IOC_ENUM_LEVELS, &range) < 0) {
		perror("/dev/lantern0");
		return 1;
	}
	printf("%u lumens\n", range.min_level);
	return 0;
}
