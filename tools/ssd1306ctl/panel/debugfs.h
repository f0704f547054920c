/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DEBUGFS_H
#define DEBUGFS_H

#include "../picture/image.h"
#include "panel.h"

struct driver_stats {
	char state[LINE_SIZE];
	char bus[LINE_SIZE];		/* ok, noisy, absent or stalled */
	int rotation;
	long long repeats;
	long long frames;
	long long errors;
	long long last_error;
	long long recoveries;
};

/* Each returns false if debugfs may not be read. */
bool debugfs_stats(struct driver_stats *stats, const struct panel *panel);
/* "NAME, pid N", if a program is DRM master */
bool debugfs_master(char who[LINE_SIZE], const struct panel *panel);
/* As the glass has it, whatever the rotation */
bool debugfs_picture(struct image *image, const struct panel *panel);
/* Has the driver read RAM back. Sets errno if that fails. */
bool debugfs_identify(char chip[LINE_SIZE], const struct panel *panel);
const char *debugfs_why_not(void);

#endif
