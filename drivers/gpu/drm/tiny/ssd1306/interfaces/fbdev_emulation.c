// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM's fbdev emulation, which is the default. It is adopted once it is there, since only
 * from Linux 6.13 on does a driver get to see it being made.
 */

#include "internal.h"

/* The emulation loses a write of just one row, and any write to a second page. */
static void ssd1306_emulation_damage_all(struct fb_info *info, struct list_head *unused)
{
	drm_fb_helper_damage_area(info, 0, 0, info->var.xres_virtual, info->var.yres_virtual);
}

static ssize_t ssd1306_emulation_write(struct fb_info *info, const char __user *data,
				       size_t length, loff_t *position)
{
	ssize_t ret = to_ssd1306_fbdev(info)->base->fb_write(info, data, length, position);

	if (ret > 0)
		ssd1306_emulation_damage_all(info, NULL);
	return ret;
}

/* A channel of no bits is nowhere, whatever offset a program has left in it. */
static int ssd1306_emulation_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	bool unset = !var->red.length && !var->green.length && !var->blue.length;

	/* Linux 6.1 would keep an offset that it cannot pan to, and forget the glass's size. */
	if ((u64)var->xoffset + var->xres > info->var.xres_virtual ||
	    (u64)var->yoffset + var->yres > info->var.yres_virtual)
		return -EINVAL;
	var->width = info->var.width;
	var->height = info->var.height;
	var->accel_flags = info->var.accel_flags;

	if (unset) {
		var->red = info->var.red;
		var->green = info->var.green;
		var->blue = info->var.blue;
	}
	if (unset || !var->transp.length)
		var->transp = info->var.transp;

	return to_ssd1306_fbdev(info)->base->fb_check_var(var, info);
}

/* The kernel's options may have chosen another client, or none. */
void ssd1306_fbdev_adopt_emulation(struct ssd1306_device *ssd)
{
	struct drm_fb_helper *helper = ssd->drm.fb_helper;
	struct fb_info *info = helper ? SSD1306_HELPER_INFO(helper) : NULL;
	struct ssd1306_fbdev *fbdev = &ssd->fbdev;

	if (!info)
		return;

	fbdev->info = info;
	fbdev->fb = helper->fb;
	fbdev->damage_work = &helper->damage_work;
	fbdev->copy = SSD1306_COPY_SHADOW;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_write = ssd1306_emulation_write;
	fbdev->ops.fb_check_var = ssd1306_emulation_check_var;
	if (SSD1306_HELPER_OWNS_DEFIO) {
		info->fbdefio->delay = SSD1306_MMAP_DELAY;
		WRITE_ONCE(info->fbdefio->deferred_io, ssd1306_emulation_damage_all);
	}
	ssd1306_guard_shmem_pages(helper);

	console_lock();
	ssd1306_fbdev_wrap(fbdev);
	/* Has fbcon redraw what it has drawn in colour. */
	fb_set_suspend(info, false);
	console_unlock();

	/* Only fbcon would set the mode, and it is often on another screen. */
	drm_client_modeset_commit(&helper->client);
}
