// SPDX-License-Identifier: GPL-2.0-only
/* What an fbdev of either depth needs on this glass, as wrappers round its own operations. */

#include <linux/delay.h>
#include <linux/module.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "internal.h"

#define CONSOLE_SETTLE_US 1000

static struct ssd1306_device *device_of(struct ssd1306_fbdev *fbdev)
{
	return container_of(fbdev, struct ssd1306_device, fbdev);
}

static void copy_picture(struct ssd1306_fbdev *fbdev)
{
	if (fbdev->copy)
		fbdev->copy(fbdev->info);
}

/*
 * fbcon scrolls by redrawing, and a line and its newline reach it in two writes. A picture that
 * is taken in between is no scroll, and costs far more bytes.
 */
static void await_console(struct ssd1306_fbdev *fbdev)
{
	usleep_range(CONSOLE_SETTLE_US, 2 * CONSOLE_SETTLE_US);

	console_lock();
	WRITE_ONCE(fbdev->console_drew, false);
	copy_picture(fbdev);
	console_unlock();
}

static int ssd1306_fbdev_dirty(struct drm_framebuffer *fb, struct drm_file *file,
			       unsigned int flags, unsigned int color, struct drm_clip_rect *clips,
			       unsigned int count)
{
	struct ssd1306_device *ssd = to_ssd1306(fb->dev);
	struct ssd1306_fbdev *fbdev = &ssd->fbdev;

	if (file)
		return drm_atomic_helper_dirtyfb(fb, file, flags, color, clips, count);

	ssd1306_vblank_pace(ssd, &fbdev->last_update);
	if (READ_ONCE(fbdev->console_drew))
		await_console(fbdev);
	else
		copy_picture(fbdev);

	/* Resume rebuilds DRM's state without its locks, and then shows the picture anyway. */
	if (fbdev->info->state != FBINFO_STATE_RUNNING)
		return 0;

	return drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
}

static const struct drm_framebuffer_funcs framebuffer_funcs = {
	.destroy = drm_gem_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
	.dirty = ssd1306_fbdev_dirty,
};

static int ssd1306_fbdev_blank(int blank, struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = to_ssd1306_fbdev(info);

	if (oops_in_progress)
		return -EBUSY;

	copy_picture(fbdev);
	return fbdev->base->fb_blank(blank, info);
}

/* Also how programs say that a picture is complete */
static int ssd1306_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = to_ssd1306_fbdev(info);
	int ret;

	if (oops_in_progress)
		return -EBUSY;

	copy_picture(fbdev);
	ret = fbdev->base->fb_pan_display(var, info);

	/* Whoever opens the card first is its master, and may well leave the fbdev on show. */
	if (ret == -EBUSY && READ_ONCE(device_of(fbdev)->shown_fb) == fbdev->fb &&
	    var->xoffset == info->var.xoffset && var->yoffset == info->var.yoffset)
		return 0;

	return ret;
}

/* DRM's own wait warns of a frame that lasts over 0.1 s, as the slowest clocks give. */
static int ssd1306_fbdev_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	struct ssd1306_fbdev *fbdev = to_ssd1306_fbdev(info);

	if (command != FBIO_WAITFORVSYNC)
		return fbdev->base->fb_ioctl ? fbdev->base->fb_ioctl(info, command, argument) :
					       -ENOTTY;

	ssd1306_vblank_wait(device_of(fbdev));
	return 0;
}

/* At the last close, which may be long after unbind, and after fbdev has let go of the module */
static void ssd1306_fbdev_destroy(struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = to_ssd1306_fbdev(info);

	if (fbdev->copy)
		ssd1306_disown_vmalloc_pages(info);
	fbdev->base->fb_destroy(info);
	module_put(THIS_MODULE);
}

void ssd1306_fbdev_wrap(struct ssd1306_fbdev *fbdev)
{
	__module_get(THIS_MODULE);

	fbdev->base = fbdev->info->fbops;
	fbdev->ops.fb_blank = ssd1306_fbdev_blank;
	fbdev->ops.fb_pan_display = ssd1306_fbdev_pan_display;
	fbdev->ops.fb_ioctl = ssd1306_fbdev_ioctl;
	fbdev->ops.fb_destroy = ssd1306_fbdev_destroy;
	ssd1306_fbcon_init(fbdev);

	/* A program or the damage work may be running already. */
	smp_wmb();
	WRITE_ONCE(fbdev->info->fbops, &fbdev->ops);
	WRITE_ONCE(fbdev->fb->funcs, &framebuffer_funcs);
}
