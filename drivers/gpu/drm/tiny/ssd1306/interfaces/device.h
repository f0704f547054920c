/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the driver that face DRM have in common. */
#ifndef SSD1306_DEVICE_H
#define SSD1306_DEVICE_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "../compat.h"
#include "../panel/panel.h"
#include "backlight.h"
#include "fbdev.h"

/**
 * struct ssd1306_vblank - stands in for the sync signal, which no module brings out
 * @timer: runs while someone waits
 * @enabled: DRM wants ticks
 * @frame_ns: from tick to tick; constant after probe
 * @last_update: the vblank in which the latest commit completed; commits are serialised
 */
struct ssd1306_vblank {
	struct hrtimer timer;
	bool enabled;
	u32 frame_ns;
	u64 last_update;
};

struct ssd1306_device {
	struct drm_device drm;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct ssd1306_vblank vblank;
	struct ssd1306_fbdev fbdev;
	/* On the plane, for those who may not wait for its lock. Only ever compared. */
	const struct drm_framebuffer *shown_fb;
	struct ssd1306_backlight backlight;
	struct ssd1306_panel panel;
};

static inline struct ssd1306_device *to_ssd1306(struct drm_device *drm)
{
	return container_of(drm, struct ssd1306_device, drm);
}

#endif
