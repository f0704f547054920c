// SPDX-License-Identifier: GPL-2.0-only
/* Load, room and temperature, from /proc and /sys. */

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/statvfs.h>

#include "clock.h"
#include "machine.h"

/* The first columns of /proc/stat. The two after them are counted in USER and NICE already. */
enum { USER, NICE, SYSTEM, IDLE, IOWAIT, IRQ, SOFTIRQ, STEAL, CPU_COLUMNS };

#define SENSOR_SEARCH_MS 60000

static int percent_of(long long part, long long whole)
{
	return whole > 0 ? (int)((100 * MAX(0, MIN(part, whole)) + whole / 2) / whole) : 0;
}

bool machine_cpu_percent(int *percent)
{
	static long long last_busy, last_total;
	long long busy = 0, total = 0;
	char line[LINE_SIZE], *next = line + strlen("cpu");

	if (!read_line(line, "/proc", "stat") || strncmp(line, "cpu ", strlen("cpu ")) != 0)
		return false;

	for (int column = 0; column < CPU_COLUMNS; column++) {
		long long ticks = strtoll(next, &next, 10);

		total += ticks;
		if (column != IDLE && column != IOWAIT)
			busy += ticks;
	}
	*percent = percent_of(busy - last_busy, total - last_total);
	last_busy = busy;
	last_total = total;
	return true;
}

bool machine_memory_percent(int *percent)
{
	char text[LINE_SIZE];
	long long total;

	read_file(text, sizeof(text), "/proc", "meminfo");
	total = number_after(text, "MemTotal:");
	*percent = percent_of(total - number_after(text, "MemAvailable:"), total);
	return total;
}

/* As df has it: rounded up, and without the blocks that are kept for root. */
bool machine_disk_percent(int *percent, const char *path)
{
	unsigned long long used, usable;
	struct statvfs disk;

	if (statvfs(path, &disk))
		return false;

	used = disk.f_blocks - disk.f_bfree;
	usable = used + disk.f_bavail;
	*percent = usable ? (int)howmany(100 * used, usable) : 0;
	return usable;
}

static bool read_temperature(int *temperature, const char *folder, const char *name)
{
	char line[LINE_SIZE], *end;

	if (!read_line(line, folder, name))
		return false;

	*temperature = (int)strtol(line, &end, 10);
	return end > line;
}

static bool is_processor(const char *sensor)
{
	static const char * const words[] = { "cpu", "soc", "pkg", "coretemp", "k10temp" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (strcasestr(sensor, words[i]))
			return true;
	return false;
}

struct sensor {
	char folder[LINE_SIZE];
	const char *file;
};

/* The processor's own sensor, or else the first that can be read */
static void find_sensor(struct sensor *sensor)
{
	static const struct kind {
		const char *folders, *name, *value;
	} kinds[] = {
		{ "/sys/class/thermal/thermal_zone*", "type", "temp" },
		{ "/sys/class/hwmon/hwmon*", "name", "temp1_input" },
	};
	bool settled = false;

	for (const struct kind *kind = kinds; kind < kinds + ARRAY_SIZE(kinds); kind++) {
		glob_t found = {};

		glob(kind->folders, 0, NULL, &found);
		for (size_t i = 0; i < found.gl_pathc && !settled; i++) {
			char name[LINE_SIZE];
			int unused;

			if (!read_temperature(&unused, found.gl_pathv[i], kind->value))
				continue;
			settled = read_line(name, found.gl_pathv[i], kind->name) &&
				  is_processor(name);
			if (settled || !sensor->file) {
				snprintf(sensor->folder, LINE_SIZE, "%s", found.gl_pathv[i]);
				sensor->file = kind->value;
			}
		}
		globfree(&found);
	}
}

/* A sensor's driver may be loaded after we have started. */
bool machine_millicelsius(int *temperature)
{
	static struct sensor sensor;
	static long long next_search;

	if (!sensor.file && !ms_until(next_search)) {
		find_sensor(&sensor);
		next_search = now_ms() + SENSOR_SEARCH_MS;
	}
	if (sensor.file && !read_temperature(temperature, sensor.folder, sensor.file))
		sensor.file = NULL;
	return sensor.file;
}

bool machine_uptime(long *seconds)
{
	char line[LINE_SIZE];

	if (!read_line(line, "/proc", "uptime"))
		return false;

	*seconds = strtol(line, NULL, 10);
	return true;
}
