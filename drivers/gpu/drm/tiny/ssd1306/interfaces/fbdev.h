/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FBDEV_H
#define SSD1306_FBDEV_H

#include <linux/fb.h>

struct drm_framebuffer;
struct ssd1306_device;

/* From a write through mmap to its picture */
#define SSD1306_MMAP_DELAY (HZ / 50)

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

static inline struct ssd1306_fbdev *to_ssd1306_fbdev(const struct fb_info *info)
{
	return container_of((struct fb_ops *)info->fbops, struct ssd1306_fbdev, ops);
}

/* Needs the members up to @ops, and the console lock if the fbdev is registered. */
void ssd1306_fbdev_wrap(struct ssd1306_fbdev *fbdev);

#ifdef CONFIG_DRM_FBDEV_EMULATION
void ssd1306_fbdev_adopt_emulation(struct ssd1306_device *ssd);
int ssd1306_fbdev_create_mono(struct ssd1306_device *ssd);
void ssd1306_fbdev_set_suspended(struct ssd1306_fbdev *fbdev, bool suspended);
#else
static inline void ssd1306_fbdev_adopt_emulation(struct ssd1306_device *ssd)
{
}

static inline int ssd1306_fbdev_create_mono(struct ssd1306_device *ssd)
{
	return 0;
}

static inline void ssd1306_fbdev_set_suspended(struct ssd1306_fbdev *fbdev, bool suspended)
{
}
#endif

/* Shows what has been written and is still on its way. */
static inline void ssd1306_fbdev_flush(struct ssd1306_fbdev *fbdev)
{
	if (fbdev->damage_work)
		flush_work(fbdev->damage_work);
}

#endif
