// SPDX-License-Identifier: GPL-2.0-only
/* The hours and the time-out of the status screen. */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../base/clock.h"
#include "stats.h"

#define MINUTES_A_DAY	(24 * 60)
/* How long a call lights the screen if there is no time-out */
#define CALL_MS		60000

/* Returns minutes after midnight, or -1. */
static int parse_time(const char **text)
{
	size_t digits = strspn(*text, "0123456789");
	int hour = (int)strtol(*text, NULL, 10), minute = 0;

	if (digits < 1 || digits > 2)
		return -1;

	*text += digits;
	if (**text == ':' && strspn(*text + 1, "0123456789") == 2) {
		minute = (int)strtol(*text + 1, NULL, 10);
		*text += strlen(":00");
	}
	return minute < 60 && hour * 60 + minute <= MINUTES_A_DAY ? hour * 60 + minute : -1;
}

void schedule_set_hours(struct schedule *schedule, const char *text)
{
	const char *next = text;
	int from = parse_time(&next), until = *next++ == '-' ? parse_time(&next) : -1;

	if (from < 0 || until < 0 || *next || from == until)
		errx(2, "--hours takes two times of day such as 07:00-23:00, not '%s'", text);

	schedule->from = from % MINUTES_A_DAY;
	schedule->until = until % MINUTES_A_DAY;
}

static bool is_in_hours(const struct schedule *schedule)
{
	struct tm local;
	int minute;

	if (schedule->from == schedule->until)
		return true;

	local = local_time();
	minute = local.tm_hour * 60 + local.tm_min;
	if (schedule->from < schedule->until)
		return minute >= schedule->from && minute < schedule->until;
	return minute >= schedule->from || minute < schedule->until;
}

void schedule_restart(struct schedule *schedule)
{
	schedule->timeout_at = now_ms() + schedule->timeout_ms;
}

void schedule_call(struct schedule *schedule)
{
	schedule->called_until = now_ms() + (schedule->timeout_ms ?: CALL_MS);
}

bool schedule_is_lit(struct schedule *schedule)
{
	bool was_in_hours = schedule->in_hours;

	schedule->in_hours = is_in_hours(schedule);
	if (schedule->in_hours && !was_in_hours)
		schedule_restart(schedule);

	return now_ms() < schedule->called_until ||
	       (schedule->in_hours && (!schedule->timeout_ms || now_ms() < schedule->timeout_at));
}

long long schedule_next_change(const struct schedule *schedule)
{
	long long now = now_ms(), next = next_minute();

	if (schedule->timeout_at > now)
		next = MIN(next, schedule->timeout_at);
	if (schedule->called_until > now)
		next = MIN(next, schedule->called_until);
	return next;
}
