// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cuts a write into pieces that the bus can be expected to carry, and says whether one that
 * failed is worth repeating at once.
 */

#include <linux/device.h>
#include <linux/string.h>

#include "../compat.h"
#include "internal.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Even with one byte in 30 refused, so many in a row are seldom noise. */
#define MAX_FAILURES	20
/* Not every host calls its timeout one. The longest message takes 230 ms at 10 kHz. */
#define STALL_NS	(500 * NSEC_PER_MSEC)
#define NOISY_MS	60000

void ssd1306_transfers_init(struct ssd1306_transfers *transfers, struct device *dev,
			    struct ssd1306_bus *bus, struct ssd1306_counts *counts)
{
	transfers->dev = dev;
	transfers->bus = bus;
	transfers->counts = counts;
	ssd1306_max_transfer_init(&transfers->limit,
				  min_not_zero(bus->max_transfer, (size_t)SSD1306_MAX_RAM_BYTES));
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_transfers_init);

static void end_run(struct ssd1306_transfers *transfers)
{
	transfers->failures = 0;
	transfers->wasted_ns = 0;
}

static void note_recovery(struct ssd1306_transfers *transfers, ktime_t now)
{
	if (!ssd1306_counts_noisy(transfers->counts))
		dev_notice_ratelimited(transfers->dev, "noise on the bus (%pe), repeating what is lost\n",
				       ERR_PTR(transfers->counts->last_error));

	trace_ssd1306_recovery(transfers->dev, transfers->failures, transfers->limit.bytes, 0);
	transfers->counts->noisy_until = ktime_add_ms(now, NOISY_MS);
	transfers->counts->recoveries++;
	end_run(transfers);
}

/* @longest is the length of the piece's longest transfer. */
static int send_piece(struct ssd1306_transfers *transfers, const struct ssd1306_write *write,
		      size_t longest)
{
	ktime_t now, start = ktime_get();
	int ret = transfers->bus->write(transfers->bus, write);

	now = ktime_get();
	transfers->attempt.bus_ns += ktime_sub(now, start);

	if (!ret) {
		if (transfers->failures)
			note_recovery(transfers, now);
		transfers->attempt.answered = true;
		transfers->counts->bytes += write->command_length + write->data_length;
		ssd1306_max_transfer_passed(&transfers->limit, longest, now);
		return 0;
	}

	if (!transfers->failures++)
		transfers->limit_before = transfers->limit;
	transfers->wasted_ns += ktime_sub(now, start);
	transfers->attempt.stalled = ret == -ETIMEDOUT || transfers->wasted_ns > STALL_NS;
	ssd1306_count_error(transfers->counts, ret);
	ssd1306_max_transfer_failed(&transfers->limit, longest, transfers->attempt.stalled, now);
	return ret;
}

/* The room that @commands take in the data's transfer: 0 if they travel by themselves. */
static size_t inline_room(const struct ssd1306_transfers *transfers, size_t commands)
{
	const struct ssd1306_bus_cost *cost = &transfers->bus->cost;
	size_t room = commands * cost->inline_command / cost->byte;

	return ssd1306_bus_inlines(cost, commands) && room < transfers->limit.bytes ? room : 0;
}

/* A command that was cut short takes the next bytes as arguments, whatever they are. */
static void owe_fillers(struct ssd1306_transfers *transfers, const struct ssd1306_cmds *cmds)
{
	unsigned int arguments = clamp(cmds->length, 1U, SSD1306_MAX_ARGUMENTS + 1U) - 1;

	if (!transfers->fillers_due)
		transfers->filler = cmds->filler ?: SSD1306_NOP;
	transfers->fillers_due = max(transfers->fillers_due, arguments);
}

/**
 * ssd1306_transfers_send() - send commands, and the data that they address, up to the first error
 * @transfers: those of one panel
 * @cmds: whole commands. If they fail, one of them may be left with junk for its arguments.
 * @data: bytes for the RAM
 * @length: of @data; may be 0
 * @done: is set to how many bytes of @data are known to have arrived
 *
 * Return: 0, or the bus's error. Ask ssd1306_transfers_may_repeat() after each error.
 */
int ssd1306_transfers_send(struct ssd1306_transfers *transfers, const struct ssd1306_cmds *cmds,
			   const u8 *data, size_t length, size_t *done)
{
	u8 commands[SSD1306_MAX_ARGUMENTS + SSD1306_MAX_CMD_BYTES];
	struct ssd1306_write write = {
		.commands = commands,
		.command_length = transfers->fillers_due + cmds->length,
	};

	/* In the same transfer, so that the junk is gone again within a row of the scan */
	memset(commands, transfers->filler, transfers->fillers_due);
	memcpy(commands + transfers->fillers_due, cmds->bytes, cmds->length);

	*done = 0;
	do {
		size_t room = length ? inline_room(transfers, write.command_length) : 0;
		size_t limit = transfers->limit.bytes;
		int ret;

		write.data = data + *done;
		write.data_length = min(length - *done, limit - room);
		write.max_transfer = limit;

		ret = send_piece(transfers, &write,
				 clamp(write.command_length, room + write.data_length, limit));
		if (ret) {
			if (write.command_length)
				owe_fillers(transfers, cmds);
			return ret;
		}

		transfers->fillers_due = 0;
		write.command_length = 0;
		*done += write.data_length;
	} while (*done < length);

	return 0;
}

/* If not, the attempt is over, and nothing is known of the chip: it may have lost power. */
bool ssd1306_transfers_may_repeat(struct ssd1306_transfers *transfers)
{
	const struct ssd1306_attempt *attempt = &transfers->attempt;

	if (!attempt->stalled && transfers->failures < MAX_FAILURES &&
	    (attempt->answered || !attempt->hasty)) {
		transfers->counts->repeats++;
		return true;
	}

	/* Shorter pieces did not help, so their length was not the cause. */
	if (!attempt->stalled)
		transfers->limit = transfers->limit_before;
	end_run(transfers);
	return false;
}
