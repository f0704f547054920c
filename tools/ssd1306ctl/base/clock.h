/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CLOCK_H
#define CLOCK_H

#include <time.h>

static inline long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* 0 if @deadline has passed */
static inline int ms_until(long long deadline)
{
	long long left = deadline - now_ms();

	return left > 0 ? (int)left : 0;
}

/* Not by time(), which lags a little, and in the zone that the machine has now */
static inline struct tm local_time(void)
{
	struct timespec now;
	struct tm local;

	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	localtime_r(&now.tv_sec, &local);
	return local;
}

/* When the time of day next reaches a whole minute, by now_ms() */
static inline long long next_minute(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return now_ms() + (60 - now.tv_sec % 60) * 1000LL - now.tv_nsec / 1000000 + 1;
}

#endif
