// SPDX-License-Identifier: GPL-2.0-only
/*
 * Thermal zones and hwmon. A sensor is chosen by what it is, never by whether it can be read, so
 * that another does not stand in for one that fails.
 */

#include <fnmatch.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/clock.h"
#include "machine.h"

#define SEARCH_MS	20000
/* Beyond these, in thousandths of a degree, are only the codes for a missing or broken sensor. */
#define COLDEST		(-55000)
#define HOTTEST		150000

#define ALL_SENSORS	"/sys/class/{thermal/thermal_zone*/temp,hwmon/hwmon*/temp*_input}"

/* Which files to look at, and how well each suits: the highest wins, and 0 never does. */
struct wish {
	const char *files;
	int (*merit)(const struct sensor *sensor, const char *name);
	const char *name;
};

static void read_name(char name[LINE_SIZE], const char *folder)
{
	if (!read_line(name, folder, "name"))
		read_line(name, folder, "type");
}

/* "temp2" for temp2_input, and the driver's label for that */
static void read_channel(char channel[LINE_SIZE], char label[LINE_SIZE],
			 const struct sensor *sensor)
{
	char file[PATH_MAX];

	snprintf(channel, LINE_SIZE, "%.*s", (int)strcspn(sensor->file, "_"), sensor->file);
	snprintf(file, sizeof(file), "%s_label", channel);
	read_line(label, sensor->folder, file);
}

static int by_number(const void *one, const void *other)
{
	return strverscmp(*(char * const *)one, *(char * const *)other);
}

static void search(struct sensor *best, const struct wish *wish)
{
	glob_t found = {};
	int most = 0;

	best->folder[0] = '\0';
	if (!glob(wish->files, GLOB_BRACE | GLOB_NOSORT, NULL, &found))
		qsort(found.gl_pathv, found.gl_pathc, sizeof(*found.gl_pathv), by_number);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i], *file = basename(path);
		struct sensor sensor;
		int merit;

		snprintf(sensor.folder, LINE_SIZE, "%.*s", (int)(file - path - 1), path);
		snprintf(sensor.file, LINE_SIZE, "%s", file);
		read_name(sensor.name, sensor.folder);
		merit = wish->merit ? wish->merit(&sensor, wish->name) : 1;
		if (merit > most) {
			most = merit;
			*best = sensor;
		}
	}
	globfree(&found);
	best->next_search = now_ms() + SEARCH_MS;
}

/* Drivers load late, and one that unloads leaves its number to the next. */
static bool find(struct sensor *sensor, const struct wish *wish)
{
	char name[LINE_SIZE] = "";

	if (sensor->folder[0])
		read_name(name, sensor->folder);
	if (!ms_until(sensor->next_search) ||
	    (sensor->folder[0] && strcmp(name, sensor->name) != 0))
		search(sensor, wish);
	return sensor->folder[0];
}

static bool read_value(struct reading *reading, int *value, const struct sensor *sensor, int least,
		       int most)
{
	char line[LINE_SIZE], *end;
	long number;

	if (!read_line(line, sensor->folder, sensor->file))
		return reading_fail(reading, FAILED, "%s/%s: %m", sensor->folder, sensor->file);

	number = strtol(line, &end, 10);
	if (end == line || *end || number < least || number > most)
		return reading_fail(reading, FAILED, "%s/%s gives '%s', which cannot be",
				    sensor->folder, sensor->file, line);
	*value = (int)number;
	return true;
}

static bool slows_processor(const struct sensor *zone)
{
	char pattern[PATH_MAX], type[LINE_SIZE];
	glob_t found = {};
	bool slows = false;

	snprintf(pattern, sizeof(pattern), "%s/cdev*[0-9]", zone->folder);
	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		slows |= read_line(type, found.gl_pathv[i], "type") && strstr(type, "cpufreq");
	globfree(&found);
	return slows;
}

/* The kernel does not mark the processor's sensor, but for the zones that it cools by it. */
static int merit_as_processor(const struct sensor *sensor, const char *unused)
{
	/* Of "NAME/LABEL", the best last. AMD's Tctl may have an offset, for the fans. */
	static const char * const patterns[] = {
		"*/*(* )@(cpu|peci)*",
		"@(*core|cluster|tsens|bcm2835|imx_thermal|armada|sun?i_ts|rcar)*/*",
		"?(*[-_])@(soc|package)?([-_0-9]*)/*",
		"@(*cpu*|*pkg*|coretemp|k8temp|k10temp|zenpower)/*",
		"*/@(Tdie|Package id *)",
	};
	char channel[LINE_SIZE], label[LINE_SIZE], both[2 * LINE_SIZE];

	read_channel(channel, label, sensor);
	snprintf(both, sizeof(both), "%s/%s", sensor->name, label);
	for (int i = ARRAY_SIZE(patterns); i--;)
		if (!fnmatch(patterns[i], both, FNM_EXTMATCH | FNM_CASEFOLD | FNM_PATHNAME))
			return i + 2;
	return slows_processor(sensor);
}

/* NAME, LABEL, NAME/LABEL or NAME/temp2; the folder's name does for NAME too. */
static int merit_as_named(const struct sensor *sensor, const char *name)
{
	const char *chips[2] = { sensor->name, basename(sensor->folder) };
	char channel[LINE_SIZE], label[LINE_SIZE];
	size_t length = strcspn(name, "/");
	const char *part = name + length;

	read_channel(channel, label, sensor);
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (strlen(chips[i]) == length && !strncasecmp(name, chips[i], length) &&
		    (!*part || !strcasecmp(part + 1, label) || !strcasecmp(part + 1, channel)))
			return 2;
	return !strcasecmp(name, label);
}

bool machine_temperature(struct reading *reading, int *millicelsius, struct sensor *sensor,
			 const char *name)
{
	struct wish wish = { ALL_SENSORS, name ? merit_as_named : merit_as_processor, name };

	if (name && name[0] == '/')
		wish = (struct wish){ .files = name };
	if (find(sensor, &wish))
		return read_value(reading, millicelsius, sensor, COLDEST, HOTTEST);

	return reading_fail(reading, NOT_FOUND, "%s; temp=NAME takes one of: cat %s",
			    name ? "there is no such sensor" : "the processor has no known sensor",
			    "/sys/class/hwmon/*/name /sys/class/thermal/thermal*/type");
}

static int merit_as_drive(const struct sensor *sensor, const char *unused)
{
	return !strcmp(sensor->name, "nvme") || !strcmp(sensor->name, "drivetemp");
}

bool machine_drive_temperature(struct reading *reading, int *millicelsius, struct sensor *sensor,
			       const char *name)
{
	struct wish wish = { "/sys/class/hwmon/hwmon*/temp1_input", merit_as_drive, NULL };
	char drive[LINE_SIZE], files[PATH_MAX];

	if (name) {
		machine_drive_name(drive, name);
		snprintf(files, sizeof(files),
			 "/sys/class/{block/%s/{,../}device,nvme/%s}/{,hwmon/}hwmon*/temp1_input",
			 drive, drive);
		wish = (struct wish){ .files = files };
		/* All drives' sensors have the same name, so only the path tells them apart. */
		sensor->next_search = 0;
	}
	if (find(sensor, &wish))
		return read_value(reading, millicelsius, sensor, COLDEST, HOTTEST);

	return reading_fail(reading, NOT_FOUND,
			    "no such drive has a sensor; SATA drives need the module drivetemp");
}

bool machine_undervoltage(struct reading *reading, bool *is_low, struct sensor *sensor)
{
	const struct wish wish = {
		"/sys/class/hwmon/hwmon*/in0_lcrit_alarm", merit_as_named, "rpi_volt",
	};
	int alarm = 0;

	if (!find(sensor, &wish))
		return reading_fail(reading, NOT_FOUND,
				    "there is no sensor rpi_volt, which only a Raspberry Pi has");
	if (!read_value(reading, &alarm, sensor, 0, 1))
		return false;

	*is_low = alarm;
	return true;
}
