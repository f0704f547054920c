/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STATS_H
#define STATS_H

#include <stdbool.h>

#include "../panel/screen.h"
#include "items.h"

/* When the status screen is lit */
struct schedule {
	int from;		/* minutes after midnight, local time; both 0 for all day */
	int until;
	long long timeout_ms;	/* or 0 */
	bool in_hours;
	long long timeout_at;
	long long called_until;
};

/* "07:00-23:00" or "7-23". Exits if it is neither. */
void schedule_set_hours(struct schedule *schedule, const char *text);
/* Starts the time-out again. */
void schedule_restart(struct schedule *schedule);
/* Somebody wants to see the screen now, whatever the hour. */
void schedule_call(struct schedule *schedule);
bool schedule_is_lit(struct schedule *schedule);
/* The answer holds until then, unless the clock is set. */
long long schedule_next_change(const struct schedule *schedule);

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
