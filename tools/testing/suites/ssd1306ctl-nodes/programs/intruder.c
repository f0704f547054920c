// SPDX-License-Identifier: GPL-2.0-only
/*
 * intruder BUS slave|force|rdwr: sends a no-op to address 0x3c of /dev/i2c-N in that way, prints
 * the outcome, and keeps the bus open until its input ends.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "util.h"

#define ADDRESS 0x3c

enum way { SLAVE, FORCE, RDWR };

static bool send_nop(int bus, enum way way)
{
	uint8_t nop[] = { 0x00, 0xe3 };
	struct i2c_msg message = { .addr = ADDRESS, .len = sizeof(nop), .buf = nop };

	if (way == RDWR)
		return ioctl(bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ &message, 1 }) == 1;

	return !ioctl(bus, way == FORCE ? I2C_SLAVE_FORCE : I2C_SLAVE, ADDRESS) &&
	       write(bus, nop, sizeof(nop)) == sizeof(nop);
}

int main(int argc, char **argv)
{
	static const char * const ways[] = { "slave", "force", "rdwr" };
	int bus;

	if (argc != 3)
		errx(2, "usage: intruder BUS slave|force|rdwr");

	bus = (int)must(open(argv[1], O_RDWR));
	puts(send_nop(bus, choice(argv[2], ways, COUNT_OF(ways))) ? "sent" : strerror(errno));
	fflush(stdout);
	while (getchar() != EOF)
		continue;
	return 0;
}
