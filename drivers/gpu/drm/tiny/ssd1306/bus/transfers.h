/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_SENDER_H
#define SSD1306_SENDER_H

#include "../chip/commands.h"
#include "bus.h"
#include "max_transfer.h"

struct device;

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
 * struct ssd1306_sender - puts writes on the bus, and judges their errors
 * @dev: for the log and tracing
 * @bus: the transport
 * @limit: on the length of a piece
 * @limit_before: @limit as it was before the present run of errors
 * @failures: pieces that have failed in a row
 * @wasted_ns: the time that those took
 * @fillers_due: the chip may be waiting for this many arguments
 * @filler: what to give it for them
 * @attempt: the present one
 * @counts: since probe
 */
struct ssd1306_sender {
	struct device *dev;
	struct ssd1306_bus *bus;
	struct ssd1306_limit limit;
	struct ssd1306_limit limit_before;
	unsigned int failures;
	s64 wasted_ns;
	unsigned int fillers_due;
	u8 filler;
	struct ssd1306_attempt attempt;
	struct ssd1306_counts counts;
};

void ssd1306_sender_init(struct ssd1306_sender *sender, struct device *dev,
			 struct ssd1306_bus *bus);
int ssd1306_sender_send(struct ssd1306_sender *sender, const struct ssd1306_cmds *cmds,
			const u8 *data, size_t length, size_t *done);
bool ssd1306_sender_may_repeat(struct ssd1306_sender *sender);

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
