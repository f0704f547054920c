/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel as Linux sees it. */
#ifndef SSD1306_DEVICE_H
#define SSD1306_DEVICE_H

#include <linux/console.h>

#include <drm/drm_crtc.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>

#include "../compat.h"
#include "../panel/panel.h"

/**
 * struct ssd1306_fbdev - an fbdev, of either depth, fitted to the glass
 * @info: valid while @damage_work can run
 * @fb: shows it
 * @damage_work: calls @fb's dirty(). NULL if there is no fbdev; valid until unbind.
 * @copy: brings @fb up to date, if the fbdev has memory of its own
 * @ops: the fbdev's operations, with some of them wrapped
 * @base: as they were before
 * @last_update: the vblank in which @damage_work last ran
 * @console_drew: since then. Changes under the console lock.
 */
struct ssd1306_fbdev {
	struct fb_info *info;
	struct drm_framebuffer *fb;
	struct work_struct *damage_work;
	void (*copy)(struct fb_info *info);
	struct fb_ops ops;

	const struct fb_ops *base;
	u64 last_update;
	bool console_drew;
};

/**
 * struct ssd1306_backlight - one control, under one name or two
 * @panel: whose contrast it is
 * @device: named after the panel's device
 * @alias: named as by ssd1307fb, or NULL; guarded by the panel's lock
 */
struct ssd1306_backlight {
	struct ssd1306_panel *panel;
	struct backlight_device *device;
	struct backlight_device *alias;
};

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
	struct ssd1306_config config;
	struct ssd1306_panel panel;
};

static inline struct ssd1306_device *to_ssd1306(struct drm_device *drm)
{
	return container_of(drm, struct ssd1306_device, drm);
}

extern const struct attribute_group ssd1306_controls;

int ssd1306_kms_init(struct ssd1306_device *ssd);
void ssd1306_debugfs_init(struct drm_minor *minor);
int ssd1306_backlight_init(struct ssd1306_device *ssd);
void ssd1306_backlight_add_alias(struct ssd1306_backlight *backlight);
void ssd1306_backlight_remove_alias(struct ssd1306_backlight *backlight);

void ssd1306_fbdev_adopt_emulation(struct ssd1306_device *ssd);
int ssd1306_fbdev_create_mono(struct ssd1306_device *ssd);

/* Shows what has been written and is still on its way. */
static inline void ssd1306_fbdev_flush(struct ssd1306_fbdev *fbdev)
{
	if (fbdev->damage_work)
		flush_work(fbdev->damage_work);
}

/* DRM's helpers would suspend only their own fbdev. */
static inline void ssd1306_fbdev_set_suspended(struct ssd1306_fbdev *fbdev, bool suspended)
{
	if (!IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) || !fbdev->damage_work)
		return;

	console_lock();
	fb_set_suspend(fbdev->info, suspended);
	console_unlock();
	if (suspended)
		ssd1306_fbdev_flush(fbdev);
}

#endif
