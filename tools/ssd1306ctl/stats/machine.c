// SPDX-License-Identifier: GPL-2.0-only
/* Load, memory and uptime, from /proc. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "machine.h"

/* The first columns of /proc/stat. The two after them are counted in USER and NICE already. */
enum { USER, NICE, SYSTEM, IDLE, IOWAIT, IRQ, SOFTIRQ, STEAL, CPU_COLUMNS };

int percent_of(unsigned long long part, unsigned long long whole)
{
	return whole ? (int)((100 * MIN(part, whole) + whole / 2) / whole) : 0;
}

/* @text gets the start of the file, in which @wanted must stand. */
static bool read_proc(struct reading *reading, char text[LINE_SIZE], const char *name,
		      const char *wanted)
{
	read_file(text, LINE_SIZE, "/proc", name);
	return strstr(text, wanted) ||
	       reading_fail(reading, NOT_FOUND, "/proc/%s does not give it", name);
}

bool machine_cpu(struct reading *reading, struct counts *ticks)
{
	char text[LINE_SIZE], *next = text + strlen("cpu");

	if (!read_proc(reading, text, "stat", "cpu "))
		return false;

	*ticks = (struct counts){};
	for (int column = 0; column < CPU_COLUMNS; column++) {
		unsigned long long count = strtoull(next, &next, 10);

		ticks->second += count;
		if (column != IDLE && column != IOWAIT)
			ticks->first += count;
	}
	return true;
}

/* Each line has a name, a type and a value. */
static long long zfs_figure(const char *text, const char *name)
{
	const char *line = strstr(text, name);
	char *value;

	if (!line || !strtol(line + strlen(name), &value, 10))
		return 0;
	return strtoll(value, NULL, 10);
}

/* ZFS gives its cache back on demand, but the kernel does not count that as available. */
static long long spare_zfs_cache(void)
{
	static char text[16384];

	read_file(text, sizeof(text), "/proc/spl/kstat/zfs", "arcstats");
	return MAX(0, zfs_figure(text, "\nsize ") - zfs_figure(text, "\nc_min "));
}

bool machine_memory(struct reading *reading, struct usage *usage)
{
	char text[LINE_SIZE];
	long long total, available;

	if (!read_proc(reading, text, "meminfo", "MemAvailable:"))
		return false;

	total = 1024 * number_after(text, "MemTotal:");
	available = 1024 * number_after(text, "MemAvailable:") + spare_zfs_cache();
	usage->total = total;
	usage->used = MAX(0, total - available);
	usage->percent = percent_of(usage->used, usage->total);
	return true;
}

bool machine_uptime(struct reading *reading, long *seconds)
{
	char text[LINE_SIZE];

	if (!read_proc(reading, text, "uptime", " "))
		return false;

	*seconds = strtol(text, NULL, 10);
	return true;
}

bool machine_load(struct reading *reading, double load[3])
{
	char text[LINE_SIZE], *next = text;

	if (!read_proc(reading, text, "loadavg", "/"))
		return false;

	for (int i = 0; i < 3; i++)
		load[i] = strtod(next, &next);
	return true;
}
