// SPDX-License-Identifier: GPL-2.0-only
/* Finds panels through sysfs, whichever driver has them. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <sys/utsname.h>

#include "node.h"
#include "panel.h"

static const char * const buses[] = { "i2c", "spi", "platform" };

bool panel_is_ours(const struct panel *panel)
{
	return skip_prefix(panel->driver, "ssd1306-");
}

bool panel_connector_line(char line[LINE_SIZE], const struct panel *panel, const char *name)
{
	char connector[LINE_SIZE], folder[PATH_MAX];

	if (!find_name(connector, panel->folder, "drm/card*/card*-*"))
		return false;

	snprintf(folder, sizeof(folder), "/sys/class/drm/%s", connector);
	return read_line(line, folder, name);
}

bool panel_is_blanked(const struct panel *panel)
{
	char line[LINE_SIZE];

	return panel_connector_line(line, panel, "dpms") && strcmp(line, "On") != 0;
}

void panel_backlight(char folder[PATH_MAX], const struct panel *panel)
{
	snprintf(folder, PATH_MAX, "%s/backlight/%s", panel->folder, panel->name);
}

bool panel_backlight_is_off(const struct panel *panel)
{
	char folder[PATH_MAX], line[LINE_SIZE];

	panel_backlight(folder, panel);
	return read_line(line, folder, "bl_power") && strcmp(line, "0") != 0;
}

int panel_property(uint32_t *cell, const struct panel *panel, const char *name)
{
	uint32_t cells[NODE_CELLS];
	char node[PATH_MAX];
	int count;

	snprintf(node, sizeof(node), "%s/of_node", panel->folder);
	count = node_cells(cells, node, name);
	*cell = count > 0 ? cells[count - 1] : 0;
	return count;
}

/* A container's /dev may give a device any name, even that of another. */
static bool find_in_dev(char path[PATH_MAX], const struct panel *panel, const char *class,
			const char *name)
{
	dev_t number = name[0] ? device_number(class, name) : 0;
	glob_t nodes = {};

	snprintf(path, PATH_MAX, "%s", panel->chosen_as ?: "");
	errno = ENODEV;
	if (!number || (strchr(path, '/') && device_at(path) == number))
		return number;

	glob("/dev/{fb*,dri/*,ssd1306/*/*,*}", GLOB_BRACE, NULL, &nodes);
	path[0] = '\0';
	for (size_t i = 0; i < nodes.gl_pathc && !path[0]; i++)
		if (device_at(nodes.gl_pathv[i]) == number)
			snprintf(path, PATH_MAX, "%s", nodes.gl_pathv[i]);
	globfree(&nodes);
	errno = ENOENT;
	return path[0];
}

static bool find_fbdev(char path[PATH_MAX], const struct panel *panel)
{
	return find_in_dev(path, panel, "/sys/class/graphics", panel->fbdev);
}

static bool find_card(char path[PATH_MAX], const struct panel *panel)
{
	return find_in_dev(path, panel, "/sys/class/drm", panel->card);
}

int panel_open_fbdev(const struct panel *panel, int flags)
{
	char path[PATH_MAX];

	return find_fbdev(path, panel) ? open(path, flags | O_CLOEXEC) : -1;
}

int panel_open_card(const struct panel *panel, int flags)
{
	char path[PATH_MAX];

	return find_card(path, panel) ? open(path, flags | O_CLOEXEC) : -1;
}

bool panel_name_is_known(const char *name)
{
	char path[PATH_MAX], alias[2 * LINE_SIZE], rest[LINE_SIZE];
	struct utsname kernel;

	uname(&kernel);
	snprintf(path, sizeof(path), "/lib/modules/%s/modules.alias", kernel.release);
	snprintf(alias, sizeof(alias), "alias i2c:%s ssd1306_i2c", name);
	return find_line(rest, path, alias);
}

/* Not from its node, since Docker hides /sys/firmware. */
static bool read_uevent(char value[LINE_SIZE], const struct panel *panel, const char *key)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/uevent", panel->folder);
	return find_line(value, path, key);
}

static bool is_meant_for_us(struct panel *panel)
{
	char node[PATH_MAX], line[LINE_SIZE];

	snprintf(node, sizeof(node), "%s/of_node", panel->folder);
	if (node_compatible(panel->compatible, node))
		return true;

	/* A panel that ACPI describes is known only once it is bound. */
	if (read_line(line, panel->folder, "pixel_shift_s")) {
		if (!read_uevent(panel->compatible, panel, "OF_COMPATIBLE_0="))
			read_line(panel->compatible, panel->folder, "name");
		return true;
	}

	if (strcmp(panel->bus, "i2c") != 0 || !read_line(panel->compatible, panel->folder, "name"))
		return false;

	return compatible_for(panel->compatible) ||
	       (read_uevent(line, panel, "MODALIAS=i2c:") && !read_uevent(line, panel, "DRIVER=") &&
		panel_name_is_known(panel->compatible));
}

static bool describe(struct panel *panel, const char *folder)
{
	char line[LINE_SIZE], *rest;

	snprintf(panel->folder, LINE_SIZE, "%s", folder);
	snprintf(panel->name, LINE_SIZE, "%s", basename(folder));
	if (!is_meant_for_us(panel))
		return false;

	if (read_uevent(line, panel, "OF_FULLNAME="))
		snprintf(panel->node, LINE_SIZE, "%s", basename(line));
	find_name(panel->driver, folder, "driver");
	find_name(panel->card, folder, "drm/card*");
	find_name(panel->fbdev, folder, "graphics/fb*");
	/* Empty until a client has probed the connector, which any fbdev has. */
	if (panel_connector_line(line, panel, "modes") && line[0]) {
		panel->width = (int)strtol(line, &rest, 10);
		panel->height = (int)strtol(rest + 1, NULL, 10);
	}
	return true;
}

static bool goes_by(const struct panel *panel, const char *choice)
{
	char link[LINE_SIZE], path[PATH_MAX];

	/* A path leads to a card, to an fbdev, or to a folder that has the device's name. */
	if (strchr(choice, '/')) {
		dev_t number = device_at(choice);

		snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(number), minor(number));
		if (!realpath(number ? link : choice, path))
			return false;
		choice = basename(path);
	}

	return choice[0] && (!strcmp(choice, panel->name) || !strcmp(choice, panel->node) ||
			     !strcmp(choice, panel->card) || !strcmp(choice, panel->fbdev));
}

struct panel *panel_list(const char *choice)
{
	struct panel *list = NULL, **end = &list;

	for (size_t bus = 0; bus < ARRAY_SIZE(buses); bus++) {
		char pattern[LINE_SIZE];
		glob_t devices = {};

		snprintf(pattern, sizeof(pattern), "/sys/bus/%s/devices/*", buses[bus]);
		glob(pattern, 0, NULL, &devices);
		for (size_t i = 0; i < devices.gl_pathc; i++) {
			struct panel panel = { .bus = buses[bus], .chosen_as = choice };

			if (!describe(&panel, devices.gl_pathv[i]) ||
			    (choice && !goes_by(&panel, choice)))
				continue;
			*end = allocate(1, sizeof(panel));
			**end = panel;
			end = &(*end)->next;
		}
		globfree(&devices);
	}
	return list;
}

noreturn void panel_unknown(const char *choice)
{
	errx(1, "no panel is called '%s'; 'ssd1306ctl status' lists them", choice);
}

void panel_free(struct panel *list)
{
	while (list) {
		struct panel *next = list->next;

		free(list);
		list = next;
	}
}

static noreturn void ask_which(const struct panel *list)
{
	warnx("there are several panels; choose one with --device:");
	for (; list; list = list->next)
		fprintf(stderr, "  %s (%s)\n", list->name,
			list->node[0] ? list->node : list->compatible);
	exit(1);
}

static bool is_in_dev(const struct panel *panel)
{
	char path[PATH_MAX];

	return find_fbdev(path, panel) || find_card(path, panel);
}

/* Frees @list, and returns a copy of the one in it that this driver has, if any. */
static struct panel *pick(struct panel *list)
{
	struct panel *chosen = NULL, *copy = NULL;
	bool any_in_dev = false;

	/* A container sees all panels in sysfs, but is meant to use the one that it was given. */
	for (const struct panel *panel = list; panel && list->next; panel = panel->next)
		any_in_dev |= panel_is_ours(panel) && is_in_dev(panel);

	for (struct panel *panel = list; panel; panel = panel->next) {
		if (!panel_is_ours(panel) || (any_in_dev && !is_in_dev(panel)))
			continue;
		if (chosen)
			ask_which(list);
		chosen = panel;
	}
	if (chosen) {
		copy = allocate(1, sizeof(*copy));
		*copy = *chosen;
		copy->next = NULL;
	}
	panel_free(list);
	return copy;
}

struct panel *panel_find(const char *choice)
{
	return pick(panel_list(choice));
}

struct panel *panel_choose(const char *choice)
{
	struct panel *list = panel_list(choice), *panel;

	if (choice && !list)
		panel_unknown(choice);
	panel = pick(list);
	if (!panel)
		errx(1, "the ssd1306 driver has no %spanel; 'ssd1306ctl status' says why",
		     choice ? "such " : "");
	return panel;
}
