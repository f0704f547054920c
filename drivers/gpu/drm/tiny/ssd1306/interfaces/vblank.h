/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_VBLANK_H
#define SSD1306_VBLANK_H

#include <linux/ktime.h>

struct drm_crtc;
struct drm_crtc_state;
struct ssd1306_device;

int ssd1306_vblank_init(struct ssd1306_device *ssd);
void ssd1306_vblank_off(struct ssd1306_device *ssd);
u64 ssd1306_vblank_now(const struct ssd1306_device *ssd);
void ssd1306_vblank_pace(struct ssd1306_device *ssd, u64 *last);
void ssd1306_vblank_wait(struct ssd1306_device *ssd);
void ssd1306_vblank_send_event(struct ssd1306_device *ssd, struct drm_crtc_state *state);

/* For struct drm_crtc_funcs */
int ssd1306_vblank_enable(struct drm_crtc *crtc);
void ssd1306_vblank_disable(struct drm_crtc *crtc);
u32 ssd1306_vblank_counter(struct drm_crtc *crtc);
bool ssd1306_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);

#endif
