/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STATS_H
#define STATS_H

#include "../panel/screen.h"
#include "items.h"
#include "schedule.h"

struct stats_options {
	struct items items;
	struct schedule schedule;
	int interval_ms;
	int page_ms;		/* 0 leaves the pages to the button */
	const char *button;	/* or NULL */
};

/* Draws the first page and leaves it there. */
void stats_once(struct screen *screen, struct stats_options *options);
/* These two go on until a signal ends them. The second waits for a panel, again and again. */
void stats_keep_preview(struct screen *screen, struct stats_options *options);
void stats_keep_panel(const char *device, struct stats_options *options);

#endif
