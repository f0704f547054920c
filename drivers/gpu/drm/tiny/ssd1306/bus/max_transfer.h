/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_LIMIT_H
#define SSD1306_LIMIT_H

#include <linux/ktime.h>

#define SSD1306_MIN_TRANSFER 8U

/**
 * struct ssd1306_limit - how long a transfer may be, as learnt from those before it
 * @bytes: the present limit
 * @ceiling: the transport's own
 * @proven: the longest that is taken to work
 * @clean: bytes that have passed since the last error or change
 * @strikes: failures in a row
 * @pause_s: how long a length that the host seems to refuse is left untried, or 0
 * @stalls: that length ends in a timeout
 * @grow_at: @bytes does not grow before this time
 */
struct ssd1306_limit {
	unsigned int bytes;
	unsigned int ceiling;
	unsigned int proven;
	unsigned int clean;
	unsigned int strikes;
	unsigned int pause_s;
	bool stalls;
	ktime_t grow_at;
};

void ssd1306_limit_init(struct ssd1306_limit *limit, unsigned int ceiling);
void ssd1306_limit_passed(struct ssd1306_limit *limit, unsigned int length, ktime_t now);
void ssd1306_limit_failed(struct ssd1306_limit *limit, unsigned int length, bool stalled,
			  ktime_t now);

#endif
