/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SCHEDULE_H
#define SCHEDULE_H

#include <stdbool.h>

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

#endif
