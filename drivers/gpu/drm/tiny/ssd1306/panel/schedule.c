// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the chip in the wanted state: updates, retries, the refresh and the pixel shift. */

#include <linux/device.h>

#include "../bus/trace.h"
#include "../frame/pack.h"
#include "schedule.h"

#define FIRST_RETRY_MS		10U
/* Leaves half of a second for reset, repaint and VCC once the bus works again. */
#define LAST_RETRY_MS		500U
/* Keeps retries under a tenth of the bus in any one minute, even if each takes a second. */
#define PAUSE_PER_BUS_TIME	13
/* That many span 150 ms. A burst of noise is shorter, and a hand on a plug is slower. */
#define ABSENT_SILENCES		5

static struct ssd1306_sender *sender_of(struct ssd1306_keeper *keeper)
{
	return &keeper->glass.link.sender;
}

static bool is_absent(const struct ssd1306_keeper *keeper)
{
	return keeper->silences >= ABSENT_SILENCES;
}

static bool is_due(ktime_t time)
{
	return time != KTIME_MAX && !ktime_before(ktime_get(), time);
}

static ktime_t in_ms(u64 period)
{
	return period ? ktime_add_ms(ktime_get(), period) : KTIME_MAX;
}

static void begin_attempt(struct ssd1306_keeper *keeper)
{
	sender_of(keeper)->attempt = (struct ssd1306_attempt){ .hasty = is_absent(keeper) };
}

static enum ssd1306_fault diagnose(const struct ssd1306_keeper *keeper)
{
	const struct ssd1306_attempt *attempt = &keeper->glass.link.sender.attempt;

	if (attempt->stalled)
		return SSD1306_FAULT_STALL;
	if (keeper->light && keeper->glass.state == SSD1306_OFF)
		return SSD1306_FAULT_RAIL;

	return attempt->answered ? SSD1306_FAULT_NOISE : SSD1306_FAULT_SILENCE;
}

static void note_failure(struct ssd1306_keeper *keeper, int error)
{
	struct ssd1306_sender *sender = sender_of(keeper);
	s64 pause_ns = (s64)min(FIRST_RETRY_MS << min(keeper->failures, 8U), LAST_RETRY_MS) *
		       NSEC_PER_MSEC;

	/* A lone timeout is mended at once, as it would be by any driver's next frame. */
	if (keeper->failures)
		pause_ns = max(pause_ns, PAUSE_PER_BUS_TIME * sender->attempt.bus_ns);
	else
		dev_warn_ratelimited(sender->dev, "cannot drive the panel (%pe), will keep trying\n",
				     ERR_PTR(error));

	keeper->fault = diagnose(keeper);
	keeper->failures++;
	keeper->silences = keeper->fault == SSD1306_FAULT_SILENCE ? keeper->silences + 1 : 0;
	keeper->failed_at = ktime_get();
	keeper->retry_at = ktime_add_ns(keeper->failed_at, pause_ns);
}

static void end_attempt(struct ssd1306_keeper *keeper, int error)
{
	struct ssd1306_sender *sender = sender_of(keeper);

	if (keeper->failures)
		trace_ssd1306_recovery(sender->dev, keeper->failures, sender->limit.bytes, error);
	if (error) {
		note_failure(keeper, error);
		return;
	}

	if (keeper->failures && keeper->light) {
		dev_info_ratelimited(sender->dev, "the picture is back\n");
		sender->counts.recoveries++;
	}
	keeper->fault = SSD1306_FAULT_NONE;
	keeper->failures = 0;
	keeper->silences = 0;
}

/* Only a module that has been away may be a freshly plugged one, which needs its reset. */
static int send_everything(struct ssd1306_keeper *keeper)
{
	const struct ssd1306_wanted *target = &keeper->target;
	ktime_t next = in_ms(target->refresh_ms), start = ktime_get(), end;
	int ret;

	if (keeper->glass.state == SSD1306_LIT && !is_absent(keeper))
		ret = ssd1306_glass_resend(&keeper->glass, &target->frame, &target->effects);
	else
		ret = ssd1306_glass_switch_on(&keeper->glass, &target->frame, &target->effects);

	/* Periods count from start to start, but a refresh never takes over half of the bus. */
	end = ktime_get();
	keeper->refresh_at = max(next, ktime_add(end, ktime_sub(end, start)));
	return ret;
}

static int show(struct ssd1306_keeper *keeper)
{
	const struct ssd1306_wanted *target = &keeper->target;
	struct ssd1306_link *link = &keeper->glass.link;

	if (keeper->fault || keeper->glass.state != SSD1306_LIT)
		return send_everything(keeper);

	if (is_due(keeper->refresh_at)) {
		link->sender.counts.refreshes++;
		return send_everything(keeper);
	}

	if (keeper->shifted)
		return ssd1306_link_update_in_place(link, &target->frame, &target->effects);

	return ssd1306_link_update(link, &target->frame, &target->effects);
}

static void switch_off(struct ssd1306_keeper *keeper)
{
	begin_attempt(keeper);
	end_attempt(keeper, ssd1306_glass_switch_off(&keeper->glass));
}

static void darken(struct ssd1306_keeper *keeper)
{
	struct ssd1306_glass *glass = &keeper->glass;

	if (glass->state == SSD1306_OFF || (keeper->target.suspended && !keeper->going_to_sleep))
		return;

	if (!keeper->fault || keeper->going_to_sleep ||
	    (ssd1306_glass_may_be_lit(glass) && is_due(keeper->retry_at)))
		switch_off(keeper);
	/* Neither a reset line nor a glass that never lit need wait for the bus. */
	else if (glass->power.reset || !ssd1306_glass_may_be_lit(glass))
		ssd1306_glass_force_off(glass);
}

/* Does whatever is due. That may take as long as the bus takes to fail once. */
void ssd1306_keeper_act(struct ssd1306_keeper *keeper)
{
	if (!keeper->light) {
		darken(keeper);
	} else if (!keeper->fault || is_due(keeper->retry_at)) {
		begin_attempt(keeper);
		end_attempt(keeper, show(keeper));
	}
}

static void aim_shift(struct ssd1306_keeper *keeper, unsigned int period_s, bool restart)
{
	unsigned int step = period_s ? keeper->shift_step : 0;
	bool due = !restart && is_due(keeper->shift_at);

	if (restart || due)
		keeper->shift_at = in_ms(keeper->light ? (u64)period_s * MSEC_PER_SEC : 0);

	step += due;
	keeper->shifted = step != keeper->shift_step;
	keeper->shift_step = step;
}

/* Takes a copy of @wanted, for ssd1306_keeper_act(). Does not sleep. */
void ssd1306_keeper_aim(struct ssd1306_keeper *keeper, const struct ssd1306_wanted *wanted)
{
	struct ssd1306_wanted *target = &keeper->target;
	bool was_light = keeper->light;

	keeper->light = ssd1306_wants_light(wanted);
	keeper->going_to_sleep = wanted->suspended && !target->suspended;
	aim_shift(keeper, wanted->pixel_shift_s,
		  keeper->light != was_light || wanted->pixel_shift_s != target->pixel_shift_s);
	if (wanted->refresh_ms != target->refresh_ms)
		keeper->refresh_at = in_ms(wanted->refresh_ms);

	*target = *wanted;
	if (keeper->shift_step)
		ssd1306_pack_shifted(&target->frame, &wanted->frame, keeper->glass.link.config,
				     keeper->shift_step);
}

/* A dark panel that never answered is let be. */
bool ssd1306_keeper_is_retrying(const struct ssd1306_keeper *keeper)
{
	return keeper->fault && !keeper->target.suspended &&
	       (keeper->light || ssd1306_glass_may_be_lit(&keeper->glass));
}

/* When there is something to do even if nothing else is wanted, or KTIME_MAX. */
ktime_t ssd1306_keeper_next_turn(const struct ssd1306_keeper *keeper)
{
	if (ssd1306_keeper_is_retrying(keeper))
		return keeper->retry_at;

	return keeper->light ? min(keeper->refresh_at, keeper->shift_at) : KTIME_MAX;
}

/* As ssd1306_link_reads_back(), and puts the picture back. */
int ssd1306_keeper_reads_back(struct ssd1306_keeper *keeper)
{
	int ret;

	if (keeper->fault)
		return sender_of(keeper)->counts.last_error;
	if (keeper->glass.state != SSD1306_LIT)
		return -EAGAIN;

	begin_attempt(keeper);
	ret = ssd1306_link_reads_back(&keeper->glass.link);
	end_attempt(keeper, ret < 0 ? ret : send_everything(keeper));
	return ret;
}

/*
 * Switches off for the last time. Somebody has been waiting for that since @asked_at, and is
 * spared one more timeout if a retry has just met one at its first byte.
 */
void ssd1306_keeper_finish(struct ssd1306_keeper *keeper, ktime_t asked_at)
{
	struct ssd1306_glass *glass = &keeper->glass;
	bool hopeless = keeper->fault == SSD1306_FAULT_STALL && keeper->failures > 1 &&
			!sender_of(keeper)->attempt.answered &&
			ktime_after(keeper->failed_at, asked_at);

	keeper->light = false;
	if (hopeless)
		ssd1306_glass_force_off(glass);
	else if (glass->state != SSD1306_OFF)
		switch_off(keeper);

	/* A last chance for rails that would not go down before */
	ssd1306_power_down(&glass->power, glass->link.sender.bus);
}

/* Darkens a glass that a boot loader or another driver left lit. */
void ssd1306_keeper_take_over(struct ssd1306_keeper *keeper)
{
	/* With a reset line, asserting it at probe has done that. */
	if (!keeper->glass.power.reset)
		switch_off(keeper);
}

/* Touches no rail and sends nothing. */
int ssd1306_keeper_init(struct ssd1306_keeper *keeper, struct device *dev,
			struct ssd1306_bus *bus, const struct ssd1306_config *config)
{
	keeper->refresh_at = KTIME_MAX;
	keeper->shift_at = KTIME_MAX;
	ssd1306_link_init(&keeper->glass.link, dev, bus, config);

	return ssd1306_power_get(&keeper->glass.power, dev, config->external_vcc);
}
