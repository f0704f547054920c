// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cuts a write into pieces that the bus can be expected to carry, and says whether one that
 * failed is worth repeating at once.
 */

#include <linux/device.h>
#include <linux/string.h>

#include "transfers.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Even with one byte in 30 refused, so many in a row are seldom noise. */
#define MAX_FAILURES	20
/* Not every host calls its timeout one. The longest message takes 230 ms at 10 kHz. */
#define STALL_NS	(500 * NSEC_PER_MSEC)
#define NOISY_MS	60000

void ssd1306_sender_init(struct ssd1306_sender *sender, struct device *dev,
			 struct ssd1306_bus *bus)
{
	sender->dev = dev;
	sender->bus = bus;
	ssd1306_limit_init(&sender->limit,
			   min_not_zero(bus->max_transfer, (size_t)SSD1306_MAX_RAM_BYTES));
}

static void end_run(struct ssd1306_sender *sender)
{
	sender->failures = 0;
	sender->wasted_ns = 0;
}

static void note_recovery(struct ssd1306_sender *sender, ktime_t now)
{
	if (!ssd1306_counts_noisy(&sender->counts))
		dev_notice_ratelimited(sender->dev, "noise on the bus (%pe), repeating what is lost\n",
				       ERR_PTR(sender->counts.last_error));

	trace_ssd1306_recovery(sender->dev, sender->failures, sender->limit.bytes, 0);
	sender->counts.noisy_until = ktime_add_ms(now, NOISY_MS);
	sender->counts.recoveries++;
	end_run(sender);
}

/* @longest is the length of the piece's longest transfer. */
static int send_piece(struct ssd1306_sender *sender, const struct ssd1306_write *write,
		      size_t longest)
{
	ktime_t now, start = ktime_get();
	int ret = sender->bus->write(sender->bus, write);

	now = ktime_get();
	sender->attempt.bus_ns += ktime_sub(now, start);

	if (!ret) {
		if (sender->failures)
			note_recovery(sender, now);
		sender->attempt.answered = true;
		sender->counts.bytes += write->command_length + write->data_length;
		ssd1306_limit_passed(&sender->limit, longest, now);
		return 0;
	}

	if (!sender->failures++)
		sender->limit_before = sender->limit;
	sender->wasted_ns += ktime_sub(now, start);
	sender->attempt.stalled = ret == -ETIMEDOUT || sender->wasted_ns > STALL_NS;
	ssd1306_count_error(&sender->counts, ret);
	ssd1306_limit_failed(&sender->limit, longest, sender->attempt.stalled, now);
	return ret;
}

/* The room that @commands take in the data's transfer: 0 if they travel by themselves. */
static size_t inline_room(const struct ssd1306_sender *sender, size_t commands)
{
	const struct ssd1306_bus_cost *cost = &sender->bus->cost;
	size_t room = commands * cost->inline_command / cost->byte;

	return ssd1306_bus_inlines(cost, commands) && room < sender->limit.bytes ? room : 0;
}

/* A command that was cut short takes the next bytes as arguments, whatever they are. */
static void owe_fillers(struct ssd1306_sender *sender, const struct ssd1306_cmds *cmds)
{
	unsigned int arguments = clamp(cmds->length, 1U, SSD1306_MAX_ARGUMENTS + 1U) - 1;

	if (!sender->fillers_due)
		sender->filler = cmds->filler ?: SSD1306_NOP;
	sender->fillers_due = max(sender->fillers_due, arguments);
}

/**
 * ssd1306_sender_send() - send commands, and the data that they address, up to the first error
 * @sender: the sender
 * @cmds: whole commands. If they fail, one of them may be left with junk for its arguments.
 * @data: bytes for the RAM
 * @length: of @data; may be 0
 * @done: is set to how many bytes of @data are known to have arrived
 *
 * Return: 0, or the bus's error. Ask ssd1306_sender_may_repeat() after each error.
 */
int ssd1306_sender_send(struct ssd1306_sender *sender, const struct ssd1306_cmds *cmds,
			const u8 *data, size_t length, size_t *done)
{
	u8 commands[SSD1306_MAX_ARGUMENTS + SSD1306_MAX_CMD_BYTES];
	struct ssd1306_write write = {
		.commands = commands,
		.command_length = sender->fillers_due + cmds->length,
	};

	/* In the same transfer, so that the junk is gone again within a row of the scan */
	memset(commands, sender->filler, sender->fillers_due);
	memcpy(commands + sender->fillers_due, cmds->bytes, cmds->length);

	*done = 0;
	do {
		size_t room = length ? inline_room(sender, write.command_length) : 0;
		size_t limit = sender->limit.bytes;
		int ret;

		write.data = data + *done;
		write.data_length = min(length - *done, limit - room);
		write.max_transfer = limit;

		ret = send_piece(sender, &write,
				 clamp(write.command_length, room + write.data_length, limit));
		if (ret) {
			if (write.command_length)
				owe_fillers(sender, cmds);
			return ret;
		}

		sender->fillers_due = 0;
		write.command_length = 0;
		*done += write.data_length;
	} while (*done < length);

	return 0;
}

/* If not, the attempt is over, and nothing is known of the chip: it may have lost power. */
bool ssd1306_sender_may_repeat(struct ssd1306_sender *sender)
{
	const struct ssd1306_attempt *attempt = &sender->attempt;

	if (!attempt->stalled && sender->failures < MAX_FAILURES &&
	    (attempt->answered || !attempt->hasty)) {
		sender->counts.repeats++;
		return true;
	}

	/* Shorter pieces did not help, so their length was not the cause. */
	if (!attempt->stalled)
		sender->limit = sender->limit_before;
	end_run(sender);
	return false;
}
