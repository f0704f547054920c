// SPDX-License-Identifier: GPL-2.0-only
/* The fault commands, and what pending ones do to a message. */

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/ktime.h>

#include "emu.h"

static const char *const shot_names[] = {
	[EMU_NONE] = "none",
	[EMU_NAK] = "nak",
	[EMU_CUT] = "cut",
	[EMU_TIMEOUT] = "timeout",
	[EMU_LOSE] = "lose",
};

static int plain_command(struct emu_oled *oled, const char *name)
{
	u64 now = ktime_get_ns();

	if (!strcmp(name, "brownout")) {
		oled_brownout(&oled->model, now);
	} else if (!strcmp(name, "unplug")) {
		oled_set_plugged(&oled->model, now, false);
	} else if (!strcmp(name, "plug")) {
		oled_set_plugged(&oled->model, now, true);
	} else if (!strcmp(name, "clear")) {
		memset(&oled->faults, 0, sizeof(oled->faults));
		oled_set_plugged(&oled->model, now, true);
	} else {
		return -EINVAL;
	}
	return 0;
}

static int arm_shot(struct emu_oled *oled, const char *name, u32 countdown)
{
	int shot = match_string(shot_names, ARRAY_SIZE(shot_names), name);

	/* GPIO lines have no way to report an error. */
	if (shot <= EMU_NONE || (emu_is_parallel(oled) && shot != EMU_LOSE))
		return -EINVAL;
	oled->faults.shot = shot;
	oled->faults.countdown = countdown;
	return 0;
}

static int numeric_command(struct emu_oled *oled, const char *name, u32 value)
{
	u64 now = ktime_get_ns();

	if (!strcmp(name, "corrupt"))
		oled_corrupt(&oled->model, now, value);
	else if (!strcmp(name, "corrupt-ram"))
		oled_corrupt_ram(&oled->model, now, value);
	else if (!strcmp(name, "left-running"))
		oled_left_running(&oled->model, now, value);
	else if (!strcmp(name, "limit") && !emu_is_parallel(oled))
		oled->faults.limit = value;
	else if (!strcmp(name, "stall") && !emu_is_parallel(oled))
		oled->faults.stall = value;
	else
		return arm_shot(oled, name, value);
	return 0;
}

static int fail_rail(struct emu_oled *oled, const char *name)
{
	int rail = match_string(emu_rail_names, OLED_RAILS, name);

	if (rail < 0 || !oled->model.wiring.switched[rail])
		return -EINVAL;
	oled->faults.rail[rail] = true;
	return 0;
}

static int start_noise(struct emu_oled *oled, char *arguments)
{
	const char *rate = strsep(&arguments, " ");
	u32 one_in, seed = oled->seed;

	if (emu_is_parallel(oled) || kstrtou32(rate, 10, &one_in) ||
	    (arguments && kstrtou32(skip_spaces(arguments), 10, &seed)))
		return -EINVAL;
	oled->faults.flaky = one_in;
	oled->faults.random = seed;
	return 0;
}

int emu_fault_command(struct emu_oled *oled, char *text)
{
	char *argument = strim(text);
	const char *name = strsep(&argument, " ");
	u32 value;

	if (!argument)
		return plain_command(oled, name);
	argument = skip_spaces(argument);
	if (!strcmp(name, "fail-rail"))
		return fail_rail(oled, argument);
	if (!strcmp(name, "flaky"))
		return start_noise(oled, argument);
	if (kstrtou32(argument, 10, &value))
		return -EINVAL;
	return numeric_command(oled, name, value);
}

void emu_fault_show(struct emu_oled *oled, struct seq_file *s)
{
	const struct emu_faults *faults = &oled->faults;
	unsigned int rail;

	if (faults->shot)
		seq_printf(s, "%s %u\n", shot_names[faults->shot], faults->countdown);
	if (faults->limit)
		seq_printf(s, "limit %u\n", faults->limit);
	if (faults->stall)
		seq_printf(s, "stall %u\n", faults->stall);
	if (faults->flaky)
		seq_printf(s, "flaky %u\n", faults->flaky);
	for (rail = 0; rail < OLED_RAILS; rail++)
		if (faults->rail[rail])
			seq_printf(s, "fail-rail %s\n", emu_rail_names[rail]);
	if (oled->model.absent)
		seq_puts(s, "unplug\n");
	if (!s->count)
		seq_puts(s, "none\n");
}

static void fail_at(struct emu_message *msg, unsigned int sent, unsigned int taken, int error)
{
	msg->sent = sent;
	msg->taken = taken;
	msg->error = error;
}

static void refuse(struct emu_message *msg, unsigned int at, bool ignore_nak)
{
	if (ignore_nak)
		msg->lost = at;
	else
		fail_at(msg, at + 1, at, -EREMOTEIO);
}

/* Whether noise strikes the next byte. */
bool emu_fault_noise(struct emu_oled *oled)
{
	struct emu_faults *faults = &oled->faults;

	return faults->flaky && oled_random(&faults->random) % faults->flaky == 0;
}

void emu_fault_stall(struct emu_oled *oled, struct emu_message *msg)
{
	u32 after = oled->faults.stall;

	if (after && msg->sent > after)
		fail_at(msg, after, after, -ETIMEDOUT);
}

static void fire_shot(struct emu_faults *faults, struct emu_message *msg, bool ignore_nak)
{
	unsigned int at = faults->countdown;

	if (at >= msg->sent) {
		faults->countdown -= msg->sent;
		return;
	}

	if (faults->shot == EMU_LOSE)
		msg->lost = at;
	else if (faults->shot == EMU_NAK)
		refuse(msg, at, ignore_nak);
	else if (faults->shot == EMU_CUT)
		fail_at(msg, at + 1, at + 1, -EIO);
	else
		fail_at(msg, at, at, -ETIMEDOUT);
	faults->shot = EMU_NONE;
}

/* Each fault sees only the bytes that those before it let through, so the earliest wins. */
void emu_fault_apply(struct emu_oled *oled, struct emu_message *msg, bool ignore_nak)
{
	struct emu_faults *faults = &oled->faults;
	unsigned int at;

	if (faults->limit && msg->sent > faults->limit)
		fail_at(msg, faults->limit, faults->limit, -EIO);
	emu_fault_stall(oled, msg);
	for (at = 0; faults->flaky && at < msg->sent; at++) {
		if (emu_fault_noise(oled)) {
			refuse(msg, at, ignore_nak);
			break;
		}
	}
	if (faults->shot)
		fire_shot(faults, msg, ignore_nak);
}
