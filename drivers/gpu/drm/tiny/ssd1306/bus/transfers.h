/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_TRANSFERS_H
#define SSD1306_TRANSFERS_H

#include <linux/ktime.h>

#include "../chip/commands.h"
#include "bus.h"

struct device;

/**
 * struct ssd1306_max_transfer - how long a transfer may be, as learnt from those before it
 * @bytes: the present limit
 * @ceiling: the transport's own
 * @proven: the longest that is taken to work
 * @clean: bytes that have passed since the last error or change
 * @strikes: failures in a row
 * @pause_s: how long a length that the host seems to refuse is left untried, or 0
 * @stalls: that length ends in a timeout
 * @grow_at: @bytes does not grow before this time
 */
struct ssd1306_max_transfer {
	unsigned int bytes;
	unsigned int ceiling;
	unsigned int proven;
	unsigned int clean;
	unsigned int strikes;
	unsigned int pause_s;
	bool stalls;
	ktime_t grow_at;
};

/**
 * struct ssd1306_counts - what has happened on the bus
 * @frames: pictures that were sent, in part or whole
 * @bytes: command and data bytes that got through
 * @errors: pieces that did not, and rails that would not come up
 * @repeats: pieces that were sent again at once
 * @recoveries: runs of errors that have ended
 * @refreshes: periodic refreshes
 * @last_error: the latest of @errors
 * @noisy_until: the bus counts as noisy before this time
 */
struct ssd1306_counts {
	u64 frames;
	u64 bytes;
	unsigned long errors;
	unsigned long repeats;
	unsigned long recoveries;
	unsigned long refreshes;
	int last_error;
	ktime_t noisy_until;
};

/**
 * struct ssd1306_attempt - one go at bringing the chip up to date
 * @hasty: the chip is probably absent, so repeat nothing before it has answered
 * @answered: a piece got through
 * @stalled: the host timed out, or took as long to fail
 * @bus_ns: time spent on the bus
 */
struct ssd1306_attempt {
	bool hasty;
	bool answered;
	bool stalled;
	s64 bus_ns;
};

/**
 * struct ssd1306_transfers - puts writes on the bus, and judges their errors
 * @dev: for the log and tracing
 * @bus: the transport
 * @limit: on the length of a piece
 * @limit_before: @limit as it was before the present run of errors
 * @failures: pieces that have failed in a row
 * @wasted_ns: the time that those took
 * @fillers_due: the chip may be waiting for this many arguments
 * @filler: what to give it for them
 * @attempt: the present one
 * @counts: where it notes what happens
 */
struct ssd1306_transfers {
	struct device *dev;
	struct ssd1306_bus *bus;
	struct ssd1306_max_transfer limit;
	struct ssd1306_max_transfer limit_before;
	unsigned int failures;
	s64 wasted_ns;
	unsigned int fillers_due;
	u8 filler;
	struct ssd1306_attempt attempt;
	struct ssd1306_counts *counts;
};

void ssd1306_transfers_init(struct ssd1306_transfers *transfers, struct device *dev,
			    struct ssd1306_bus *bus, struct ssd1306_counts *counts);
int ssd1306_transfers_send(struct ssd1306_transfers *transfers, const struct ssd1306_cmds *cmds,
			   const u8 *data, size_t length, size_t *done);
bool ssd1306_transfers_may_repeat(struct ssd1306_transfers *transfers);

static inline void ssd1306_transfers_begin(struct ssd1306_transfers *transfers, bool hasty)
{
	transfers->attempt = (struct ssd1306_attempt){ .hasty = hasty };
}

/* What has happened since ssd1306_transfers_begin() */
static inline struct ssd1306_attempt
ssd1306_transfers_attempt(const struct ssd1306_transfers *transfers)
{
	return transfers->attempt;
}

static inline unsigned int ssd1306_transfers_max(const struct ssd1306_transfers *transfers)
{
	return transfers->limit.bytes;
}

static inline void ssd1306_count_error(struct ssd1306_counts *counts, int error)
{
	counts->errors++;
	counts->last_error = error;
}

static inline bool ssd1306_counts_noisy(const struct ssd1306_counts *counts)
{
	return ktime_before(ktime_get(), counts->noisy_until);
}

#endif
