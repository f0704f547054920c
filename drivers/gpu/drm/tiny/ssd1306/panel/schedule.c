// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the chip in the wanted state: updates, retries, the refresh and the pixel shift. */

#include <linux/device.h>

#include "../bus/trace.h"
#include "internal.h"

#define FIRST_RETRY_MS		10U
/* Leaves half of a second for reset, repaint and VCC once the bus works again. */
#define LAST_RETRY_MS		500U
/* Keeps retries under a tenth of the bus in any one minute, even if each takes a second. */
#define PAUSE_PER_BUS_TIME	13
/* That many span 150 ms. A burst of noise is shorter, and a hand on a plug is slower. */
#define ABSENT_SILENCES		5

static bool is_absent(const struct ssd1306_schedule *schedule)
{
	return schedule->silences >= ABSENT_SILENCES;
}

static bool is_due(ktime_t time)
{
	return time != KTIME_MAX && !ktime_before(ktime_get(), time);
}

static ktime_t in_ms(u64 period)
{
	return period ? ktime_add_ms(ktime_get(), period) : KTIME_MAX;
}

static void begin_attempt(struct ssd1306_schedule *schedule)
{
	ssd1306_transfers_begin(&schedule->transfers, is_absent(schedule));
}

static enum ssd1306_fault diagnose(const struct ssd1306_schedule *schedule)
{
	struct ssd1306_attempt attempt = ssd1306_transfers_attempt(&schedule->transfers);

	if (attempt.stalled)
		return SSD1306_FAULT_STALL;
	if (schedule->light && ssd1306_power_is(&schedule->power, SSD1306_OFF))
		return SSD1306_FAULT_RAIL;

	return attempt.answered ? SSD1306_FAULT_NOISE : SSD1306_FAULT_SILENCE;
}

static void note_failure(struct ssd1306_schedule *schedule, int error)
{
	s64 bus_ns = ssd1306_transfers_attempt(&schedule->transfers).bus_ns;
	s64 pause_ns = (s64)min(FIRST_RETRY_MS << min(schedule->failures, 8U), LAST_RETRY_MS) *
		       NSEC_PER_MSEC;

	/* A lone timeout is mended at once, as it would be by any driver's next frame. */
	if (schedule->failures)
		pause_ns = max(pause_ns, PAUSE_PER_BUS_TIME * bus_ns);
	else
		dev_warn_ratelimited(schedule->dev, "cannot drive the panel (%pe), will keep trying\n",
				     ERR_PTR(error));

	schedule->fault = diagnose(schedule);
	schedule->failures++;
	schedule->silences = schedule->fault == SSD1306_FAULT_SILENCE ? schedule->silences + 1 : 0;
	schedule->failed_at = ktime_get();
	schedule->retry_at = ktime_add_ns(schedule->failed_at, pause_ns);
}

static void end_attempt(struct ssd1306_schedule *schedule, int error)
{
	if (schedule->failures)
		trace_ssd1306_recovery(schedule->dev, schedule->failures,
				       ssd1306_transfers_max(&schedule->transfers), error);
	if (error) {
		note_failure(schedule, error);
		return;
	}

	if (schedule->failures && schedule->light) {
		dev_info_ratelimited(schedule->dev, "the picture is back\n");
		schedule->counts.recoveries++;
	}
	schedule->fault = SSD1306_FAULT_NONE;
	schedule->failures = 0;
	schedule->silences = 0;
}

/* Only a module that has been away may be a freshly plugged one, which needs its reset. */
static int send_everything(struct ssd1306_schedule *schedule)
{
	const struct ssd1306_wanted *target = &schedule->target;
	ktime_t next = in_ms(target->refresh_ms), start = ktime_get(), end;
	int ret = ssd1306_power_switch_on(&schedule->power, &target->frame, &target->effects,
					  is_absent(schedule));

	/* Periods count from start to start, but a refresh never takes over half of the bus. */
	end = ktime_get();
	schedule->refresh_at = max(next, ktime_add(end, ktime_sub(end, start)));
	return ret;
}

static int show(struct ssd1306_schedule *schedule)
{
	const struct ssd1306_wanted *target = &schedule->target;
	struct ssd1306_upload *upload = &schedule->upload;

	if (schedule->fault || !ssd1306_power_is(&schedule->power, SSD1306_LIT))
		return send_everything(schedule);

	if (is_due(schedule->refresh_at)) {
		schedule->counts.refreshes++;
		return send_everything(schedule);
	}

	return ssd1306_upload_update(upload, &target->frame, &target->effects, schedule->shifted);
}

static void switch_off(struct ssd1306_schedule *schedule)
{
	begin_attempt(schedule);
	end_attempt(schedule, ssd1306_power_switch_off(&schedule->power));
}

static void darken(struct ssd1306_schedule *schedule)
{
	struct ssd1306_power *power = &schedule->power;

	if (ssd1306_power_is(power, SSD1306_OFF) ||
	    (schedule->target.suspended && !schedule->going_to_sleep))
		return;

	if (!schedule->fault || schedule->going_to_sleep ||
	    (ssd1306_power_may_be_lit(power) && is_due(schedule->retry_at)))
		switch_off(schedule);
	/* Neither a reset line nor a glass that never lit need wait for the bus. */
	else if (ssd1306_rails_have_reset(&schedule->rails) || !ssd1306_power_may_be_lit(power))
		ssd1306_power_force_off(power);
}

/* Does whatever is due. That may take as long as the bus takes to fail once. */
void ssd1306_schedule_act(struct ssd1306_schedule *schedule)
{
	if (!schedule->light) {
		darken(schedule);
	} else if (!schedule->fault || is_due(schedule->retry_at)) {
		begin_attempt(schedule);
		end_attempt(schedule, show(schedule));
	}
}

static void aim_shift(struct ssd1306_schedule *schedule, unsigned int period_s, bool restart)
{
	unsigned int step = period_s ? schedule->shift_step : 0;
	bool due = !restart && is_due(schedule->shift_at);

	if (restart || due)
		schedule->shift_at = in_ms(schedule->light ? (u64)period_s * MSEC_PER_SEC : 0);

	step += due;
	schedule->shifted = step != schedule->shift_step;
	schedule->shift_step = step;
}

/* Takes a copy of @wanted, for ssd1306_schedule_act(). Does not sleep. */
void ssd1306_schedule_aim(struct ssd1306_schedule *schedule, const struct ssd1306_wanted *wanted)
{
	struct ssd1306_wanted *target = &schedule->target;
	bool was_light = schedule->light;

	schedule->light = ssd1306_wants_light(wanted);
	schedule->going_to_sleep = wanted->suspended && !target->suspended;
	aim_shift(schedule, wanted->pixel_shift_s,
		  schedule->light != was_light || wanted->pixel_shift_s != target->pixel_shift_s);
	if (wanted->refresh_ms != target->refresh_ms)
		schedule->refresh_at = in_ms(wanted->refresh_ms);

	*target = *wanted;
	if (schedule->shift_step)
		ssd1306_pack_shifted(&target->frame, &wanted->frame, schedule->config,
				     schedule->shift_step);
}

/* A dark panel that never answered is let be. */
static bool is_retrying(const struct ssd1306_schedule *schedule)
{
	return schedule->fault && !schedule->target.suspended &&
	       (schedule->light || ssd1306_power_may_be_lit(&schedule->power));
}

void ssd1306_schedule_report(const struct ssd1306_schedule *schedule,
			     struct ssd1306_status *status)
{
	status->counts = schedule->counts;
	status->max_transfer = ssd1306_transfers_max(&schedule->transfers);
	WRITE_ONCE(status->fault, schedule->fault);
	status->retrying = is_retrying(schedule);
	status->lit = ssd1306_power_is(&schedule->power, SSD1306_LIT);
	/* A regulator that can be switched would fall with the board's supply, in no set order. */
	status->can_stay_lit = !ssd1306_rails_are_switched(&schedule->rails);
}

/* When there is something to do even if nothing else is wanted, or KTIME_MAX. */
ktime_t ssd1306_schedule_next_turn(const struct ssd1306_schedule *schedule)
{
	if (is_retrying(schedule))
		return schedule->retry_at;

	return schedule->light ? min(schedule->refresh_at, schedule->shift_at) : KTIME_MAX;
}

/* As ssd1306_upload_reads_back(), and puts the picture back. */
int ssd1306_schedule_reads_back(struct ssd1306_schedule *schedule)
{
	int ret;

	if (!schedule->can_read)
		return -EOPNOTSUPP;
	if (schedule->fault)
		return schedule->counts.last_error;
	if (!ssd1306_power_is(&schedule->power, SSD1306_LIT))
		return -EAGAIN;

	begin_attempt(schedule);
	ret = ssd1306_upload_reads_back(&schedule->upload);
	end_attempt(schedule, ret < 0 ? ret : send_everything(schedule));
	return ret;
}

/*
 * Switches off for the last time. Somebody has been waiting for that since @asked_at, and is
 * spared one more timeout if a retry has just met one at its first byte.
 */
void ssd1306_schedule_finish(struct ssd1306_schedule *schedule, ktime_t asked_at)
{
	struct ssd1306_power *power = &schedule->power;
	bool hopeless = schedule->fault == SSD1306_FAULT_STALL && schedule->failures > 1 &&
			!ssd1306_transfers_attempt(&schedule->transfers).answered &&
			ktime_after(schedule->failed_at, asked_at);

	schedule->light = false;
	if (hopeless)
		ssd1306_power_force_off(power);
	else if (!ssd1306_power_is(power, SSD1306_OFF))
		switch_off(schedule);

	/* A last chance for rails that would not go down before */
	ssd1306_rails_down(&schedule->rails);
}

/* Darkens a glass that a boot loader or another driver left lit. */
void ssd1306_schedule_take_over(struct ssd1306_schedule *schedule)
{
	/* With a reset line, asserting it at probe has done that. */
	if (!ssd1306_rails_have_reset(&schedule->rails))
		switch_off(schedule);
}

/* Touches no rail and sends nothing. */
int ssd1306_schedule_init(struct ssd1306_schedule *schedule, struct device *dev,
			  struct ssd1306_bus *bus, const struct ssd1306_config *config)
{
	schedule->refresh_at = KTIME_MAX;
	schedule->shift_at = KTIME_MAX;
	schedule->dev = dev;
	schedule->config = config;
	schedule->can_read = bus->read;

	ssd1306_transfers_init(&schedule->transfers, dev, bus, &schedule->counts);
	ssd1306_upload_init(&schedule->upload, dev, bus, config, &schedule->transfers,
			    &schedule->counts);
	schedule->power = (struct ssd1306_power){
		.rails = &schedule->rails,
		.upload = &schedule->upload,
		.counts = &schedule->counts,
	};

	return ssd1306_rails_init(&schedule->rails, dev, bus, config->external_vcc);
}
