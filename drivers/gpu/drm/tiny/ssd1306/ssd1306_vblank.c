// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vblanks and flip events. Vblanks are ticks of the monotonic clock at the panel's frame
 * rate, so their count and time need no timer. They say nothing of the real scan's phase,
 * which is why flips are spaced like them but do not wait for them.
 *
 * To a program, though, a flip event is a vblank, and weston aborts if it is then told of an
 * older one. So the event brings the next vblank forward, and that one's tick does nothing.
 */

#include <linux/math64.h>
#include <linux/sched.h>

#include <drm/drm_file.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "ssd1306_device.h"
#include "ssd1306_vblank.h"

/* DRM warns if a vblank takes 100 ms, and the one after a flip event can take two ticks. */
#define MAX_TICK_NS ((u32)(40 * NSEC_PER_MSEC))

static struct ssd1306_vblank *vblank_of(struct drm_crtc *crtc)
{
	return &to_ssd1306(crtc->dev)->vblank;
}

static u64 ticks_now(const struct ssd1306_vblank *vblank)
{
	return div_u64(ktime_get_ns(), vblank->tick_ns);
}

static void arm(struct ssd1306_vblank *vblank)
{
	hrtimer_start(&vblank->timer, ns_to_ktime((ticks_now(vblank) + 1) * vblank->tick_ns),
		      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart ssd1306_vblank_tick(struct hrtimer *timer)
{
	struct ssd1306_device *ssd = container_of(timer, struct ssd1306_device, vblank.timer);

	drm_crtc_handle_vblank(&ssd->crtc);

	/* Not HRTIMER_RESTART: another CPU may be arming the timer too. */
	if (READ_ONCE(ssd->vblank.enabled))
		arm(&ssd->vblank);
	return HRTIMER_NORESTART;
}

int ssd1306_vblank_enable(struct drm_crtc *crtc)
{
	WRITE_ONCE(vblank_of(crtc)->enabled, true);
	arm(vblank_of(crtc));
	return 0;
}

/* Runs under locks that the tick takes, and from the tick itself, so it cannot wait for it. */
void ssd1306_vblank_disable(struct drm_crtc *crtc)
{
	WRITE_ONCE(vblank_of(crtc)->enabled, false);
	hrtimer_try_to_cancel(&vblank_of(crtc)->timer);
}

static u64 latest_vblank(const struct ssd1306_vblank *vblank, ktime_t *time)
{
	u64 event = atomic64_read(&vblank->last_event);
	u64 event_tick = DIV_ROUND_UP_ULL(event, vblank->tick_ns);
	u64 ticks = ticks_now(vblank);

	*time = ns_to_ktime(ticks > event_tick ? ticks * vblank->tick_ns : event);
	return max(ticks, event_tick);
}

u32 ssd1306_vblank_counter(struct drm_crtc *crtc)
{
	ktime_t time;

	return latest_vblank(vblank_of(crtc), &time);
}

bool ssd1306_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	latest_vblank(vblank_of(crtc), time);
	return true;
}

static void sleep_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

static void ssd1306_vblank_stop(struct drm_device *drm, void *unused)
{
	drm_crtc_vblank_off(&to_ssd1306(drm)->crtc);
	hrtimer_cancel(&to_ssd1306(drm)->vblank.timer);
}

void ssd1306_vblank_off(struct ssd1306_device *ssd)
{
	struct ssd1306_vblank *vblank = &ssd->vblank;
	ktime_t time;

	ssd1306_vblank_stop(&ssd->drm, NULL);

	/* FBIO_WAITFORVSYNC goes on waiting, and warns unless the count moves once more. */
	sleep_until(ns_to_ktime((latest_vblank(vblank, &time) + 1) * vblank->tick_ns));
	drm_crtc_accurate_vblank_count(&ssd->crtc);
}

/* Counts from when the last flip was due, so that wake-up latency does not add up. */
static void pace(struct ssd1306_vblank *vblank)
{
	vblank->last_flip = max(ktime_add_ns(vblank->last_flip, vblank->frame_ns), ktime_get());
	sleep_until(vblank->last_flip);
}

static void bring_vblank_forward(struct drm_crtc *crtc)
{
	struct ssd1306_vblank *vblank = vblank_of(crtc);
	ktime_t time;

	atomic64_set(&vblank->last_event, ktime_to_ns(vblank->last_flip));
	/* The first counts even with the timer off, and the second wakes those who wait. */
	drm_crtc_accurate_vblank_count(crtc);
	drm_crtc_handle_vblank(crtc);

	/* After a late wake-up a tick has come first, and the event will carry its time. */
	drm_crtc_vblank_count_and_time(crtc, &time);
	vblank->last_flip = max(vblank->last_flip, time);
}

/* Call once the frame's bytes have left. */
void ssd1306_vblank_complete_flip(struct ssd1306_device *ssd, struct drm_crtc_state *state)
{
	struct drm_pending_vblank_event *event = state->event;

	if (state->active)
		pace(&ssd->vblank);
	if (!event)
		return;

	/* Not for the helpers' own events: a loop of vblank and DIRTYFB would run at half rate. */
	if (state->active && (event->base.file_priv || event->base.fence))
		bring_vblank_forward(&ssd->crtc);

	spin_lock_irq(&ssd->drm.event_lock);
	drm_crtc_send_vblank_event(&ssd->crtc, event);
	spin_unlock_irq(&ssd->drm.event_lock);
	state->event = NULL;
}

int ssd1306_vblank_init(struct ssd1306_device *ssd)
{
	struct ssd1306_vblank *vblank = &ssd->vblank;
	int ret;

	vblank->frame_ns = ssd1306_config_frame_ns(&ssd->panel.config);
	vblank->tick_ns = vblank->frame_ns / DIV_ROUND_UP(vblank->frame_ns, MAX_TICK_NS);
	hrtimer_setup(&vblank->timer, ssd1306_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	ssd->drm.max_vblank_count = U32_MAX;
	ssd->drm.vblank_disable_immediate = true;

	ret = drm_vblank_init(&ssd->drm, 1);
	if (ret)
		return ret;

	/* For when the last commit, which switches the CRTC off, fails for lack of memory */
	return drmm_add_action_or_reset(&ssd->drm, ssd1306_vblank_stop, NULL);
}
