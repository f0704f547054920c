// SPDX-License-Identifier: GPL-2.0-only
/* The driver's sysfs attributes, and the backlight's brightness as "contrast". */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../panel/kernel_log.h"
#include "commands.h"
#include "internal.h"

static const struct setting {
	const char *name;
	const char *values;
} settings[] = {
	{ "contrast", "0 to 255" },
	{ "invert", "on | off" },
	{ "upside_down", "on | off: half a turn on top of the node's rotation" },
	{ "dither", "on | off" },
	{ "scroll", "off | DIRECTION [rows=FIRST-LAST] [speed=PIXELS_A_SECOND]" },
	{ "fade", "off | out | blink [step_ms=MILLISECONDS]" },
	{ "zoom", "on | off" },
	{ "pixel_shift_s", "seconds between moves against burn-in, or 0" },
	{ "refresh_ms", "milliseconds between full resends, or 0" },
	{ "dim", "on | off: darker than contrast alone makes it" },
	{ "keep_at_halt", "on | off: the last picture stays lit after a shutdown" },
};

void settings_help(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		printf("  %-15s%s\n", settings[i].name, settings[i].values);
}

static const struct setting *look_up(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (!strcmp(name, settings[i].name))
			return &settings[i];

	errx(2, "there is no setting '%s'; --help lists them", name);
}

static void file_of(char file[PATH_MAX], const struct panel *panel, const struct setting *setting)
{
	if (!strcmp(setting->name, "contrast"))
		snprintf(file, PATH_MAX, "backlight/%s/brightness", panel->name);
	else
		snprintf(file, PATH_MAX, "%s", setting->name);
}

static noreturn void unavailable(const struct panel *panel, const char *verb, const char *name)
{
	if (errno == ENOENT)
		errx(1, "%s: this controller (%s) has no %s", panel->name, panel->compatible, name);
	cannot(verb, name);
}

void settings_print(const struct panel *panel, const char *name, const char *indent)
{
	char file[PATH_MAX], value[LINE_SIZE];

	if (name) {
		file_of(file, panel, look_up(name));
		if (!read_line(value, panel->folder, file))
			unavailable(panel, "read", name);
		puts(value);
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		file_of(file, panel, &settings[i]);
		if (read_line(value, panel->folder, file))
			printf("%s%-15s%s\n", indent, settings[i].name, value);
	}
}

static void set(const struct panel *panel, const char *name, const char *value)
{
	const struct setting *setting = look_up(name);
	char file[PATH_MAX], topic[LINE_SIZE], reason[LINE_SIZE];
	int fd, log, error;

	file_of(file, panel, setting);
	/* Without O_CREAT, so that a missing attribute is ENOENT. */
	fd = open_in(panel->folder, file, O_WRONLY);
	if (fd < 0)
		unavailable(panel, "set", name);

	log = kernel_log_open(true);
	/* The newline takes even an empty value to the driver. */
	if (dprintf(fd, "%s\n", value) >= 0) {
		close(fd);
		if (log >= 0)
			close(log);
		return;
	}
	error = errno;

	snprintf(topic, sizeof(topic), "%s: ", name);
	if (kernel_log_last(reason, log, panel, topic))
		errx(1, "%s cannot be '%s': %s", name, value, reason);
	errno = error;
	if (error != EINVAL && error != ERANGE)
		cannot("set", name);
	errx(1, "%s cannot be '%s': give %s", name, value, setting->values);
}

bool command_get(const struct panel *panel, const struct request *request)
{
	settings_print(panel, request->arguments[0], "");
	return true;
}

bool command_set(const struct panel *panel, const struct request *request)
{
	char *value = join_words(request->arguments + 1, "");

	set(panel, request->arguments[0], value);
	free(value);
	return true;
}
