/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_INTERFACES_INTERNAL_H
#define SSD1306_INTERFACES_INTERNAL_H

#include "device.h"

/* The configuration with the rotation that is wanted now */
static inline struct ssd1306_config ssd1306_turned_config(const struct ssd1306_device *ssd,
							  const struct ssd1306_wanted *wanted)
{
	struct ssd1306_config config = ssd->config;

	if (wanted->upside_down)
		config.rotation = (config.rotation + 180) % 360;
	return config;
}

int ssd1306_plane_init(struct ssd1306_device *ssd);
void ssd1306_plane_redraw(struct ssd1306_device *ssd);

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

/* From a write through mmap to its picture */
#define SSD1306_MMAP_DELAY (HZ / 50)

static inline struct ssd1306_fbdev *to_ssd1306_fbdev(const struct fb_info *info)
{
	return container_of((void *)info->fbops, struct ssd1306_fbdev, ops);
}

/* Needs the members up to @ops, and the console lock if the fbdev is registered. */
void ssd1306_fbdev_wrap(struct ssd1306_fbdev *fbdev);
void ssd1306_fbcon_init(struct ssd1306_fbdev *fbdev);

#endif
