// SPDX-License-Identifier: GPL-2.0-only
/* Finds panels through sysfs, whichever driver has them. */

#include <arpa/inet.h>
#include <err.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panel.h"

static const char * const buses[] = { "i2c", "spi", "platform" };
static const char * const compatibles[] = {
	"solomon,ssd1305", "solomon,ssd1306", "solomon,ssd1309", "solomon,ssd1315",
	"solomon,ssd1305fb-i2c", "solomon,ssd1306fb-i2c", "solomon,ssd1309fb-i2c",
	"sinowealth,sh1106",
};

/* What an I2C bus's new_device takes */
static const char * const names[] = {
	"ssd1306", "ssd1306-128x32", "ssd1309", "ssd1315", "sh1106",
};

bool node_compatible(char found[LINE_SIZE], const char *folder)
{
	char list[LINE_SIZE];
	long length = read_file(list, sizeof(list), folder, "compatible");

	for (const char *entry = list; entry - list < length; entry += strlen(entry) + 1) {
		for (size_t i = 0; i < ARRAY_SIZE(compatibles); i++) {
			if (!strcmp(entry, compatibles[i])) {
				snprintf(found, LINE_SIZE, "%s", compatibles[i]);
				return true;
			}
		}
	}
	return false;
}

bool panel_is_ours(const struct panel *panel)
{
	return !strncmp(panel->driver, "ssd1306-", strlen("ssd1306-"));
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

long panel_property(uint32_t *cell, const struct panel *panel, const char *name)
{
	char node[PATH_MAX];
	uint32_t cells[8];
	long size;

	snprintf(node, sizeof(node), "%s/of_node", panel->folder);
	size = read_file((char *)cells, sizeof(cells), node, name);
	*cell = size < (long)sizeof(*cell) ? 0 : ntohl(cells[size / sizeof(*cell) - 1]);
	return size;
}

static bool has_our_name(struct panel *panel)
{
	for (size_t i = 0; i < ARRAY_SIZE(names) && !strcmp(panel->bus, "i2c"); i++) {
		if (has_line(panel->folder, "name", names[i])) {
			snprintf(panel->compatible, LINE_SIZE, "%s", names[i]);
			return true;
		}
	}
	return false;
}

static bool describe(struct panel *panel, const char *folder)
{
	char node[PATH_MAX], line[LINE_SIZE], *rest;

	snprintf(panel->folder, LINE_SIZE, "%s", folder);
	snprintf(panel->name, LINE_SIZE, "%s", basename(folder));
	snprintf(node, sizeof(node), "%s/of_node", folder);
	/* A panel that ACPI describes has no node, and is known only once it is bound. */
	if (!node_compatible(panel->compatible, node) && !has_our_name(panel) &&
	    !read_line(line, folder, "pixel_shift_s"))
		return false;

	find_name(panel->driver, folder, "driver");
	find_name(panel->node, folder, "of_node");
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
	char path[PATH_MAX];

	/* udev's links lead to the card or the fbdev, and their folder has the device's name. */
	if (strchr(choice, '/') && realpath(choice, path))
		choice = basename(path);

	return choice[0] && (!strcmp(choice, panel->name) || !strcmp(choice, panel->node) ||
			     !strcmp(choice, panel->card) || !strcmp(choice, panel->fbdev));
}

static struct panel *list_any(const char *choice)
{
	struct panel *list = NULL, **end = &list;

	for (size_t bus = 0; bus < ARRAY_SIZE(buses); bus++) {
		char pattern[LINE_SIZE];
		glob_t devices = {};

		snprintf(pattern, sizeof(pattern), "/sys/bus/%s/devices/*", buses[bus]);
		glob(pattern, 0, NULL, &devices);
		for (size_t i = 0; i < devices.gl_pathc; i++) {
			struct panel panel = { .bus = buses[bus] };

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

struct panel *panel_list(const char *choice)
{
	struct panel *list = list_any(choice);

	if (choice && !list)
		errx(1, "no panel is called '%s'; 'ssd1306ctl status' lists them", choice);
	return list;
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

/* Frees @list, and returns a copy of the one in it that this driver has, if any. */
static struct panel *pick(struct panel *list)
{
	struct panel *chosen = NULL, *copy = NULL;

	for (struct panel *panel = list; panel; panel = panel->next) {
		if (!panel_is_ours(panel))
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
	return pick(list_any(choice));
}

struct panel *panel_choose(const char *choice)
{
	struct panel *panel = pick(panel_list(choice));

	if (!panel)
		errx(1, "the ssd1306 driver has no %spanel; 'ssd1306ctl status' says why",
		     choice ? "such " : "");
	return panel;
}
