// SPDX-License-Identifier: GPL-2.0-only
/* Time on the wires, and the count of what crossed them. */

#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "emu.h"

/* The I2C core's default, which most hosts keep. */
#define STALL_NS	NSEC_PER_SEC

void emu_message_init(struct emu_message *msg, unsigned int len)
{
	*msg = (struct emu_message) {
		.len = len,
		.sent = len,
		.taken = len,
		.lost = UINT_MAX,
		.start_ns = ktime_get_ns(),
	};
}

static u64 busy_ns(const struct emu_message *msg)
{
	return msg->wire_ns + (msg->error == -ETIMEDOUT ? STALL_NS : 0);
}

/* Sleeps, so that the wire's time is not counted as the guest's instructions. */
void emu_message_wait(const struct emu_message *msg)
{
	ktime_t end = ns_to_ktime(msg->start_ns + busy_ns(msg));

	might_sleep();
	if (!busy_ns(msg))
		return;
	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout_range(&end, 0, HRTIMER_MODE_ABS));
}

void emu_message_count(struct emu_oled *oled, const struct emu_message *msg)
{
	struct emu_stats *stats = &oled->stats;

	lockdep_assert_held(&oled->lock);
	if (!stats->messages++)
		stats->first_byte_ns = msg->start_ns;
	stats->last_byte_ns = msg->start_ns + busy_ns(msg);
	stats->busy_ns += busy_ns(msg);
	stats->clocks += msg->clocks;
	stats->bytes += msg->sent;
	stats->longest_message = max_t(u64, stats->longest_message, msg->len);
	if (msg->error || oled->model.absent)
		stats->failed_messages++;
}

/* A parallel bus has no messages, so each write cycle counts as one. */
static void count_strobe(struct emu_oled *oled)
{
	struct emu_message msg;

	emu_message_init(&msg, 1);
	msg.clocks = 1;
	emu_fault_apply(oled, &msg, false);
	emu_message_count(oled, &msg);
}

void emu_pin_changed(struct emu_oled *oled, enum oled_pin pin, enum oled_level level)
{
	struct emu_faults *faults = &oled->faults;

	mutex_lock(&oled->lock);
	oled_lose_next_strobe(&oled->model, faults->shot == EMU_LOSE && !faults->countdown);
	if (oled_set_pin(&oled->model, ktime_get_ns(), pin, level))
		count_strobe(oled);
	mutex_unlock(&oled->lock);
}
