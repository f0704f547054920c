// SPDX-License-Identifier: GPL-2.0-only
/* What the kernel tells root about a panel. Unlike opening the card, this changes nothing. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "debugfs.h"

#define FILE_SIZE 8192

static long read_debugfs(char text[FILE_SIZE], const struct panel *panel, const char *name)
{
	char folder[PATH_MAX];

	snprintf(folder, sizeof(folder), "/sys/kernel/debug/dri/%s", panel->card + strlen("card"));
	return read_file(text, FILE_SIZE, folder, name);
}

bool debugfs_stats(struct driver_stats *stats, const struct panel *panel)
{
	char text[FILE_SIZE];
	const char *bus;

	if (read_debugfs(text, panel, "stats") < 0 || sscanf(text, "state %31s", stats->state) != 1)
		return false;

	bus = strstr(text, "\nbus ");
	if (!bus || sscanf(bus, " bus %31s", stats->bus) != 1)
		stats->bus[0] = '\0';
	stats->rotation = (int)number_after(text, "\nrotation ");
	stats->repeats = number_after(text, "\nrepeats ");
	stats->frames = number_after(text, "\nframes ");
	stats->errors = number_after(text, "\nerrors ");
	stats->last_error = number_after(text, "\nlast_error ");
	stats->recoveries = number_after(text, "\nrecoveries ");
	return true;
}

bool debugfs_master(char who[LINE_SIZE], const struct panel *panel)
{
	char text[FILE_SIZE], command[21], pid[16], master, *rest = text, *line;

	read_debugfs(text, panel, "clients");
	/* The command may hold spaces, and is right-aligned in 20 columns. */
	while ((line = strsep(&rest, "\n"))) {
		if (sscanf(line, "%20[^\n] %15s %*s %c", command, pid, &master) == 3 &&
		    master == 'y') {
			snprintf(who, LINE_SIZE, "%s, pid %s", command + strspn(command, " "), pid);
			return true;
		}
	}
	return false;
}

/* The file is always a raw PBM with a header of two lines. */
bool debugfs_picture(struct image *image, const struct panel *panel)
{
	char pbm[FILE_SIZE] = "", *bits;
	long length = read_debugfs(pbm, panel, "picture");
	long width = strtol(pbm + strlen("P4"), &bits, 10), height = strtol(bits, &bits, 10);
	long stride = (width + 7) / 8;

	if (width <= 0 || height <= 0 || ++bits + stride * height != pbm + length)
		return false;

	*image = image_new((int)width, (int)height);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			if (!(bits[y * stride + x / 8] & 0x80 >> x % 8))
				*image_at(image, x, y) = WHITE;
	return true;
}

bool debugfs_identify(char chip[LINE_SIZE], const struct panel *panel)
{
	char text[FILE_SIZE];

	return read_debugfs(text, panel, "identify") > 0 && sscanf(text, "%31s", chip) == 1;
}

const char *debugfs_why_not(void)
{
	return geteuid() ? "only root can read debugfs (try sudo)" :
			   "debugfs is not mounted on /sys/kernel/debug";
}
