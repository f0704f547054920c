/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MACHINE_H
#define MACHINE_H

#include "reading.h"

/*
 * What the machine says of itself. Each of these that takes a @reading returns false if it has
 * no figure, and then says why there. A @name of NULL leaves the choice to the machine.
 */

struct usage {
	unsigned long long used;	/* bytes */
	unsigned long long total;
	int percent;
};

/* Two counts that only grow, as long as they are of the same thing */
struct counts {
	unsigned long long first;
	unsigned long long second;
	unsigned int of;
};

struct sensor {
	char folder[LINE_SIZE];		/* empty if none has been found */
	char file[LINE_SIZE];
	char name[LINE_SIZE];
	long long next_search;
};

/* Busy ticks, and all ticks */
bool machine_cpu(struct reading *reading, struct counts *ticks);
bool machine_memory(struct reading *reading, struct usage *usage);
bool machine_uptime(struct reading *reading, long *seconds);
bool machine_load(struct reading *reading, double load[3]);

/* @address is empty if there is no network. Returns false if there is no such interface. */
bool machine_address(struct reading *reading, char address[LINE_SIZE], const char *name);
/* Bytes received and sent. They are of nothing if there is no network. */
bool machine_traffic(struct reading *reading, struct counts *bytes, const char *name);

bool machine_disk(struct reading *reading, struct usage *usage, const char *folder);
/* Bytes read and written, by all drives if there is no @name */
bool machine_drive_traffic(struct reading *reading, struct counts *bytes, const char *name);
/* "sda" for that, for /dev/sda or for a link to it */
void machine_drive_name(char found[LINE_SIZE], const char *name);

/* @sensor begins as zeroes, and is kept between calls. */
bool machine_temperature(struct reading *reading, int *millicelsius, struct sensor *sensor,
			 const char *name);
bool machine_drive_temperature(struct reading *reading, int *millicelsius, struct sensor *sensor,
			       const char *name);
bool machine_undervoltage(struct reading *reading, bool *is_low, struct sensor *sensor);

int percent_of(unsigned long long part, unsigned long long whole);

#endif
