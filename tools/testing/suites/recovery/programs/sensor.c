// SPDX-License-Identifier: GPL-2.0-only
/* sensor LABEL: reads a sensor at 0x48 while something else keeps that panel's bus busy. */

#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "emulator.h"
#include "util.h"

#define READS 200

static int open_sensor(const char *label)
{
	char path[PATH_MAX], device[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), "%s/device", panel_class_device(label, "drm/card"));
	if (!realpath(path, device))
		err(1, "%s", path);
	snprintf(path, sizeof(path), "/dev/%s", basename(dirname(device)));
	fd = (int)must(open(path, O_RDWR));
	must(ioctl(fd, I2C_SLAVE, 0x48));
	return fd;
}

int main(int argc, char **argv)
{
	const struct sched_param priority = { .sched_priority = 1 };
	int fd, waits = 0;

	if (argc != 2)
		errx(2, "usage: sensor LABEL");
	fd = open_sensor(argv[1]);

	/*
	 * A message is counted by the thread that sent it. If that could run between a count and
	 * the read, it would add one that the sensor never waited for. On one CPU, now it cannot.
	 */
	must(sched_setscheduler(0, SCHED_FIFO, &priority));

	for (int i = 0; i < READS; i++) {
		int64_t messages = emulator_value(argv[1], "stats", "messages");
		char byte;

		must(read(fd, &byte, 1));
		messages = emulator_value(argv[1], "stats", "messages") - messages;
		if (messages > 1)
			errx(1, "read %d waited for %d messages", i, (int)messages);
		waits += (int)messages;
		sleep_ms(random_below(8));
	}

	if (waits <= READS / 4)
		errx(1, "only %d reads met a message", waits);
	return 0;
}
