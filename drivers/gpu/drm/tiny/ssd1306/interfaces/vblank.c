// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vblanks and flip events. Vblanks are ticks of the monotonic clock at the panel's frame
 * rate, so their count and time need no timer. They say nothing of the real scan's phase.
 *
 * DRM's vblank timer does not fit. It runs at the rate of the client's mode rather than the
 * chip's, and takes a new phase whenever it starts, so that it would have to run for as long
 * as the glass is lit for flip events to be whole periods apart.
 */

#include <linux/math64.h>
#include <linux/sched.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "internal.h"

#define FAILING_WAIT_NS (20 * NSEC_PER_MSEC)

static struct ssd1306_vblank *vblank_of(struct drm_crtc *crtc)
{
	return &to_ssd1306(crtc->dev)->vblank;
}

static u64 ticks_now(const struct ssd1306_vblank *vblank)
{
	return div_u64(ktime_get_ns(), vblank->frame_ns);
}

static ktime_t time_of(const struct ssd1306_vblank *vblank, u64 tick)
{
	return ns_to_ktime(tick * vblank->frame_ns);
}

static void arm(struct ssd1306_vblank *vblank)
{
	hrtimer_start(&vblank->timer, time_of(vblank, ticks_now(vblank) + 1), HRTIMER_MODE_ABS);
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

u32 ssd1306_vblank_counter(struct drm_crtc *crtc)
{
	return ticks_now(vblank_of(crtc));
}

bool ssd1306_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = time_of(vblank_of(crtc), ticks_now(vblank_of(crtc)));
	return true;
}

u64 ssd1306_vblank_now(const struct ssd1306_device *ssd)
{
	return ticks_now(&ssd->vblank);
}

/* A frame can last half a second, and nobody is held up that long for a glass that is not there. */
static void sleep_past(struct ssd1306_device *ssd, u64 tick)
{
	ktime_t end = time_of(&ssd->vblank, tick + 1);

	if (ssd1306_panel_is_failing(&ssd->panel))
		end = min(end, ktime_add_ns(ktime_get(), FAILING_WAIT_NS));

	while (ktime_before(ktime_get(), end)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}
}

/* Waits until the vblank is a later one than @last, which it then becomes. */
void ssd1306_vblank_pace(struct ssd1306_device *ssd, u64 *last)
{
	sleep_past(ssd, *last);
	*last = ticks_now(&ssd->vblank);
}

/* Not drm_crtc_wait_one_vblank(), which warns of a long frame or a CRTC that goes off. */
void ssd1306_vblank_wait(struct ssd1306_device *ssd)
{
	if (drm_crtc_vblank_get(&ssd->crtc))
		return;

	sleep_past(ssd, ticks_now(&ssd->vblank));
	drm_crtc_vblank_put(&ssd->crtc);
}

/* The event carries the latest vblank, which DRM has not counted if the timer is off. */
void ssd1306_vblank_send_event(struct ssd1306_device *ssd, struct drm_crtc_state *state)
{
	if (!state->event)
		return;

	drm_crtc_accurate_vblank_count(&ssd->crtc);

	spin_lock_irq(&ssd->drm.event_lock);
	drm_crtc_send_vblank_event(&ssd->crtc, state->event);
	spin_unlock_irq(&ssd->drm.event_lock);
	state->event = NULL;
}

void ssd1306_vblank_off(struct ssd1306_device *ssd)
{
	drm_crtc_vblank_off(&ssd->crtc);
	hrtimer_cancel(&ssd->vblank.timer);
}

static void ssd1306_vblank_release(struct drm_device *drm, void *unused)
{
	ssd1306_vblank_off(to_ssd1306(drm));
}

int ssd1306_vblank_init(struct ssd1306_device *ssd)
{
	struct ssd1306_vblank *vblank = &ssd->vblank;

	vblank->frame_ns = ssd1306_config_frame_ns(&ssd->config);
	hrtimer_setup(&vblank->timer, ssd1306_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	ssd->drm.max_vblank_count = U32_MAX;
	ssd->drm.vblank_disable_immediate = true;

	/* The action is for a last commit that has no memory to switch the CRTC off with. */
	return drm_vblank_init(&ssd->drm, 1) ?:
	       drmm_add_action_or_reset(&ssd->drm, ssd1306_vblank_release, NULL);
}
