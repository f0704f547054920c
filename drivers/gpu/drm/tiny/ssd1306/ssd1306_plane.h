/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_PLANE_H
#define SSD1306_PLANE_H

#include <linux/types.h>

struct drm_framebuffer;
struct drm_rect;
struct ssd1306_device;

int ssd1306_plane_init(struct ssd1306_device *ssd);
void ssd1306_plane_redraw(struct ssd1306_device *ssd);
bool ssd1306_plane_refresh(struct ssd1306_device *ssd, const struct drm_framebuffer *fb,
			   const void *pixels, const struct drm_rect *damage);

#endif
