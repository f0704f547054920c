// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who else has a panel's I2C bus open. The kernel guards a driver's address against I2C_SLAVE
 * only, and does not say which addresses a program uses.
 */

#include <ctype.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

#define COMMAND_SIZE 64

static bool has_open(const char *process, dev_t bus)
{
	char pattern[PATH_MAX];
	glob_t files = {};
	bool found = false;

	snprintf(pattern, sizeof(pattern), "%s/fd/*", process);
	glob(pattern, GLOB_NOSORT, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc && !found; i++) {
		char target[sizeof("/dev/")] = "";

		/* Following a link to a dead network share would hang. */
		found = readlink(files.gl_pathv[i], target, sizeof(target) - 1) > 0 &&
			!strcmp(target, "/dev/") && device_at(files.gl_pathv[i]) == bus;
	}
	globfree(&files);
	return found;
}

/* With its arguments, since a script's process is called "python3". */
static void read_command(char command[COMMAND_SIZE], const char *process)
{
	long length = read_file(command, COMMAND_SIZE, process, "cmdline");

	for (long i = 0; i < length - 1; i++)
		if (iscntrl((unsigned char)command[i]))
			command[i] = ' ';
	if (length > 0 && command[length - 1])
		memcpy(command + (length > 3 ? length - 3 : 0), "...", sizeof("..."));
}

/* The innermost service or scope in the path of its control group */
static void read_unit(char unit[LINE_SIZE], const char *process)
{
	char groups[PATH_MAX], *rest = groups, *name;

	unit[0] = '\0';
	read_file(groups, sizeof(groups), process, "cgroup");
	while ((name = strsep(&rest, "/\n"))) {
		const char *kind = strrchr(name, '.');

		if (kind && (!strcmp(kind, ".service") || !strcmp(kind, ".scope")))
			snprintf(unit, LINE_SIZE, ", unit %s", name);
	}
}

static int print_processes(const char *bus)
{
	dev_t number = device_number("/sys/class/i2c-dev", bus);
	char command[COMMAND_SIZE], unit[LINE_SIZE];
	glob_t processes = {};
	int count = 0;

	if (number)
		glob("/proc/[0-9]*", 0, NULL, &processes);
	for (size_t i = 0; i < processes.gl_pathc; i++) {
		const char *process = processes.gl_pathv[i];

		if (!has_open(process, number))
			continue;
		read_command(command, process);
		read_unit(unit, process);
		row("note", "/dev/%s is open in '%s' (pid %s%s)", bus, command, basename(process),
		    unit);
		count++;
	}
	globfree(&processes);
	return count;
}

void print_bus_users(const struct panel *panel)
{
	char bus[LINE_SIZE];

	if (!find_name(bus, panel->folder, ".."))
		return;

	if (print_processes(bus))
		row("try", "if that draws here, take its drawing out; it may also drive a fan");
	else if (geteuid())
		row("hint", "with sudo, this names every program that has /dev/%s open", bus);
	row("hint", "scripts on /dev/%s get EBUSY for this address, unless they use", bus);
	row("", "I2C_SLAVE_FORCE or I2C_RDWR: those fight the driver for the glass.");
	row("", "Let them draw on the fbdev (scripts.rst in the manual), or unbind the driver:");
	row("", "echo %s | sudo tee %s/driver/unbind", panel->name, panel->folder);
}
