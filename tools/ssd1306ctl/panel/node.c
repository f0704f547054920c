// SPDX-License-Identifier: GPL-2.0-only
/* Reads the running system's device tree. */

#include <arpa/inet.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "node.h"

static const char * const compatibles[] = {
	"solomon,ssd1305fb-i2c", "solomon,ssd1306fb-i2c", "solomon,ssd1309fb-i2c",
	"solomon,ssd1305", "solomon,ssd1306", "solomon,ssd1309", "solomon,ssd1315",
	"sinowealth,sh1106",
};

int node_cells(uint32_t cells[NODE_CELLS], const char *node, const char *name)
{
	long size = read_file((char *)cells, NODE_CELLS * sizeof(*cells), node, name);
	int count = size < 0 ? -1 : (int)(size / sizeof(*cells));

	for (int i = 0; i < count; i++)
		cells[i] = ntohl(cells[i]);
	return count;
}

uint32_t node_number(const char *node, const char *name)
{
	uint32_t cells[NODE_CELLS];

	return node_cells(cells, node, name) > 0 ? cells[0] : 0;
}

bool node_is_enabled(const char *node)
{
	char status[LINE_SIZE];

	return !read_line(status, node, "status") || !strcmp(status, "okay") ||
	       !strcmp(status, "ok");
}

bool node_device(char folder[PATH_MAX], const char *node, const char *devices)
{
	char wanted[PATH_MAX], link[PATH_MAX], target[PATH_MAX];
	glob_t folders = {};
	bool found = false;

	if (!realpath(node, wanted))
		return false;

	glob(devices, GLOB_BRACE, NULL, &folders);
	for (size_t i = 0; i < folders.gl_pathc && !found; i++) {
		snprintf(link, sizeof(link), "%s/of_node", folders.gl_pathv[i]);
		snprintf(folder, PATH_MAX, "%s", folders.gl_pathv[i]);
		found = realpath(link, target) && !strcmp(target, wanted);
	}
	globfree(&folders);
	return found;
}

static const char *without_vendor(const char *compatible)
{
	const char *comma = strchr(compatible, ',');

	return comma ? comma + 1 + strspn(comma + 1, " ") : compatible;
}

const char *compatible_for(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(compatibles); i++) {
		const char *chip = without_vendor(compatibles[i]);

		if (!strncasecmp(without_vendor(name), chip, strlen(chip)))
			return compatibles[i];
	}
	return NULL;
}

const char *node_compatible(char found[LINE_SIZE], const char *node)
{
	char list[LINE_SIZE];
	long length = read_file(list, sizeof(list), node, "compatible");
	const char *best = NULL;

	for (const char *entry = list; entry - list < length; entry += strlen(entry) + 1) {
		const char *ours = compatible_for(entry);

		if (!ours)
			continue;
		best = ours;
		snprintf(found, LINE_SIZE, "%s", entry);
		if (!strcmp(entry, ours))
			break;
	}
	return best;
}
