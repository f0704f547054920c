// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands between those who want something of the chip and the bus that may take seconds to
 * say no. They only record their wish, and one work item hands it to the schedule. They wait for
 * it while the bus works, and not once it is known to fail. None of them sees an error.
 */

#include <linux/device.h>
#include <linux/kernel.h>

#include "../compat.h"
#include "internal.h"

#define DEFAULT_REFRESH_MS 10000

static void arm_timer(struct ssd1306_panel *panel)
{
	ktime_t time = ssd1306_schedule_next_turn(panel->schedule);

	if (time == KTIME_MAX)
		hrtimer_cancel(&panel->timer);
	else if (!hrtimer_is_queued(&panel->timer) || time != hrtimer_get_expires(&panel->timer))
		hrtimer_start(&panel->timer, time, HRTIMER_MODE_ABS);
}

static void end_turn(struct ssd1306_panel *panel, unsigned long served)
{
	lockdep_assert_held(&panel->bus_lock);
	arm_timer(panel);

	mutex_lock(&panel->lock);
	ssd1306_schedule_report(panel->schedule, &panel->status);
	panel->served = served;
	mutex_unlock(&panel->lock);

	wake_up_all(&panel->progress);
}

static void ssd1306_panel_work(struct work_struct *work)
{
	struct ssd1306_panel *panel = container_of(work, struct ssd1306_panel, work);
	unsigned long committed;
	bool stopped;

	mutex_lock(&panel->bus_lock);

	mutex_lock(&panel->lock);
	stopped = panel->stopped;
	committed = panel->committed;
	if (!stopped)
		ssd1306_schedule_aim(panel->schedule, &panel->wanted);
	mutex_unlock(&panel->lock);

	if (!stopped) {
		ssd1306_schedule_act(panel->schedule);
		end_turn(panel, committed);
	}

	mutex_unlock(&panel->bus_lock);
}

static enum hrtimer_restart ssd1306_panel_timer(struct hrtimer *timer)
{
	struct ssd1306_panel *panel = container_of(timer, struct ssd1306_panel, timer);

	queue_work(panel->queue, &panel->work);
	return HRTIMER_NORESTART;
}

/**
 * ssd1306_panel_begin() - lock the panel, to read or change what is wanted of it
 * @panel: the panel
 *
 * Return: the wanted state, valid until ssd1306_panel_commit() or ssd1306_panel_abort().
 */
struct ssd1306_wanted *ssd1306_panel_begin(struct ssd1306_panel *panel)
{
	mutex_lock(&panel->lock);
	return &panel->wanted;
}

/* Unlocks a panel whose wanted state was left as it was. */
void ssd1306_panel_abort(struct ssd1306_panel *panel)
{
	mutex_unlock(&panel->lock);
}

const struct ssd1306_frame *ssd1306_panel_frame(const struct ssd1306_panel *panel)
{
	return ssd1306_schedule_frame(panel->schedule);
}

/* Suspend waits even for a failing bus, which must be idle before its host sleeps. */
static bool may_go_on(const struct ssd1306_panel *panel, unsigned long commit)
{
	return panel->stopped || (long)(panel->served - commit) >= 0 ||
	       (panel->status.fault && !panel->wanted.suspended);
}

/* Unlocks. If the bus works, the chip is in the wanted state when this returns. */
void ssd1306_panel_commit(struct ssd1306_panel *panel)
{
	unsigned long commit = ++panel->committed;

	if (!panel->stopped)
		queue_work(panel->queue, &panel->work);

	wait_event_cmd(panel->progress, may_go_on(panel, commit), mutex_unlock(&panel->lock),
		       mutex_lock(&panel->lock));
	mutex_unlock(&panel->lock);
}

/* Returns whether the chip's RAM can be read, or an error. The picture is sent again. */
int ssd1306_panel_reads_back(struct ssd1306_panel *panel)
{
	int ret;

	ret = mutex_lock_interruptible(&panel->bus_lock);
	if (ret)
		return ret;

	/* Whoever stops the panel takes the bus lock afterwards, so the bus is still there. */
	if (READ_ONCE(panel->stopped)) {
		ret = -ENODEV;
	} else {
		ret = ssd1306_schedule_reads_back(panel->schedule);
		end_turn(panel, panel->served);
	}

	mutex_unlock(&panel->bus_lock);
	return ret;
}

static void stop(struct ssd1306_panel *panel, bool switch_off)
{
	ktime_t asked_at = ktime_get();
	bool was_stopped;

	mutex_lock(&panel->lock);
	was_stopped = panel->stopped;
	WRITE_ONCE(panel->stopped, true);
	mutex_unlock(&panel->lock);
	wake_up_all(&panel->progress);

	mutex_lock(&panel->bus_lock);
	if (switch_off && !was_stopped)
		ssd1306_schedule_finish(panel->schedule, asked_at);
	hrtimer_cancel(&panel->timer);
	mutex_unlock(&panel->bus_lock);

	cancel_work_sync(&panel->work);
}

/* Switches off for good. The panel may still be called, and then does nothing. */
void ssd1306_panel_stop(struct ssd1306_panel *panel)
{
	stop(panel, true);
}

/* As ssd1306_panel_stop(), at the system's end, which the picture may have to outlast. */
void ssd1306_panel_halt(struct ssd1306_panel *panel)
{
	const struct ssd1306_wanted *wanted = ssd1306_panel_begin(panel);
	bool keep = wanted->keep_at_halt && ssd1306_wants_light(wanted) &&
		    system_state != SYSTEM_RESTART;

	ssd1306_panel_abort(panel);
	if (keep)
		flush_work(&panel->work);
	stop(panel, !keep);
}

static void ssd1306_panel_release(void *data)
{
	struct ssd1306_panel *panel = data;

	ssd1306_panel_stop(panel);
	destroy_workqueue(panel->queue);
}

/* @config must last. The panel stops before the rails and the bus go. */
int ssd1306_panel_init(struct ssd1306_panel *panel, struct device *dev, struct ssd1306_bus *bus,
		       const struct ssd1306_config *config)
{
	int ret;

	mutex_init(&panel->lock);
	mutex_init(&panel->bus_lock);
	init_waitqueue_head(&panel->progress);
	INIT_WORK(&panel->work, ssd1306_panel_work);
	hrtimer_setup(&panel->timer, ssd1306_panel_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	panel->wanted.refresh_ms = DEFAULT_REFRESH_MS;
	panel->wanted.keep_at_halt = config->keep_at_halt;
	panel->wanted.effects.contrast = config->contrast;

	panel->schedule = devm_kzalloc(dev, sizeof(*panel->schedule), GFP_KERNEL);
	if (!panel->schedule)
		return -ENOMEM;

	ret = ssd1306_schedule_init(panel->schedule, dev, bus, config);
	if (ret)
		return ret;

	ssd1306_schedule_report(panel->schedule, &panel->status);
	if (config->keep_at_halt && !panel->status.can_stay_lit)
		return dev_err_probe(dev, -EINVAL,
				     "solomon,keep-at-halt: every supply must be regulator-always-on\n");

	panel->queue = alloc_ordered_workqueue("ssd1306-%s", 0, dev_name(dev));
	if (!panel->queue)
		return -ENOMEM;

	mutex_lock(&panel->bus_lock);
	ssd1306_schedule_take_over(panel->schedule);
	end_turn(panel, 0);
	mutex_unlock(&panel->bus_lock);

	return devm_add_action_or_reset(dev, ssd1306_panel_release, panel);
}
