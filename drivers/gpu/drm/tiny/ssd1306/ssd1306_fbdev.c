// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fbdev. At 32 bpp it is laid out as DRM's emulation, which cannot be used because it
 * shows the console in colours that the glass lacks. At 1 bpp it is laid out as ssd1307fb's:
 * rows padded to a byte, the leftmost pixel in bit 0, 1 is lit.
 */

#include <linux/console.h>
#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/vmalloc.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "ssd1306_device.h"
#include "ssd1306_fbclient.h"
#include "ssd1306_fbcon.h"
#include "ssd1306_fbdev.h"
#include "ssd1306_vblank.h"

#define MMAP_DELAY	(HZ / 50)
#define COLOUR_MAP_SIZE	256

/**
 * struct ssd1306_fbdev - private part of the fb_info
 * @client: shows a copy of the fbdev's memory
 * @deferred_io: notices writes through mmap
 * @flush_work: copies and sends the whole picture, after a program has drawn
 * @last_flush: the vblank in which it last ran
 * @console_work: copies and sends @console_damage; fbcon may draw in atomic context
 * @last_console_flush: the vblank in which it last ran
 * @console_damage: what fbcon has drawn since. Guarded by the console lock.
 * @lock: guards the copy and @first_row. Taken inside the console lock.
 * @first_row: where the fbdev is panned to
 */
struct ssd1306_fbdev {
	struct ssd1306_fbclient client;
	struct fb_deferred_io deferred_io;
	struct work_struct flush_work;
	u64 last_flush;
	struct delayed_work console_work;
	u64 last_console_flush;
	struct drm_rect console_damage;
	struct mutex lock; /* see above */
	unsigned int first_row;
};

static struct ssd1306_device *device_of(const struct ssd1306_fbdev *fbdev)
{
	return to_ssd1306(fbdev->client.base.dev);
}

static struct drm_rect all_memory(const struct fb_info *info)
{
	return (struct drm_rect){ .x2 = info->var.xres_virtual, .y2 = info->var.yres_virtual };
}

/* Copies what is on show of @area, and returns where that is in the copy. */
static struct drm_rect take_picture(struct ssd1306_fbdev *fbdev, struct drm_rect area)
{
	const struct drm_rect shown = { .x2 = fbdev->client.fb->width,
					.y2 = fbdev->client.fb->height };
	const struct fb_info *info = fbdev->client.info;

	mutex_lock(&fbdev->lock);
	drm_rect_translate(&area, 0, -fbdev->first_row);
	if (drm_rect_intersect(&area, &shown))
		ssd1306_fbclient_copy(&fbdev->client, info->screen_buffer +
				      fbdev->first_row * info->fix.line_length, &area);
	mutex_unlock(&fbdev->lock);
	return area;
}

static void ssd1306_fbdev_flush_work(struct work_struct *work)
{
	struct ssd1306_fbdev *fbdev = container_of(work, struct ssd1306_fbdev, flush_work);
	struct drm_rect area;

	ssd1306_vblank_pace(device_of(fbdev), &fbdev->last_flush);
	area = take_picture(fbdev, all_memory(fbdev->client.info));
	ssd1306_fbclient_send(&fbdev->client, &area);
}

/* fbcon scrolls by redrawing. A picture taken halfway is no scroll, and costs far more bytes. */
static void ssd1306_fbdev_console_work(struct work_struct *work)
{
	struct ssd1306_fbdev *fbdev = container_of(work, struct ssd1306_fbdev, console_work.work);
	struct drm_rect area;

	ssd1306_vblank_pace(device_of(fbdev), &fbdev->last_console_flush);

	console_lock();
	ssd1306_fbcon_mend_attributes();
	area = take_picture(fbdev, fbdev->console_damage);
	fbdev->console_damage = (struct drm_rect){};
	console_unlock();

	ssd1306_fbclient_send(&fbdev->client, &area);
}

static void program_drew(struct ssd1306_fbdev *fbdev)
{
	queue_work(system_freezable_wq, &fbdev->flush_work);
}

/*
 * A program's line and its newline reach the console in two writes, and are cheaper as one
 * picture. The cursor blinks from a work item, and is spared the timer.
 */
static unsigned long console_delay(void)
{
	return current_work() ? 0 : 1;
}

static void console_drew(struct ssd1306_fbdev *fbdev, int x, int y, int width, int height)
{
	struct drm_rect *damage = &fbdev->console_damage;

	if (!drm_rect_visible(damage))
		drm_rect_init(damage, x, y, width, height);
	damage->x1 = min(damage->x1, x);
	damage->y1 = min(damage->y1, y);
	damage->x2 = max(damage->x2, x + width);
	damage->y2 = max(damage->y2, y + height);

	/* A panic must not wait for the locks of a CPU that it has stopped. */
	if (!oops_in_progress)
		queue_delayed_work(system_freezable_wq, &fbdev->console_work, console_delay());
}

static void ssd1306_fbdev_deferred_io(struct fb_info *info, struct list_head *pages)
{
	program_drew(info->par);
}

static ssize_t ssd1306_fbdev_write(struct fb_info *info, const char __user *data, size_t length,
				   loff_t *position)
{
	ssize_t ret = fb_sys_write(info, data, length, position);

	if (ret > 0)
		program_drew(info->par);
	return ret;
}

static void ssd1306_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	ssd1306_fbcon_fill(info, rect);
	console_drew(info->par, rect->dx, rect->dy, rect->width, rect->height);
}

static void ssd1306_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	ssd1306_fbcon_copy(info, area);
	console_drew(info->par, area->dx, area->dy, area->width, area->height);
}

static void ssd1306_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	ssd1306_fbcon_text(info, image);
	console_drew(info->par, image->dx, image->dy, image->width, image->height);
}

static int ssd1306_fbdev_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	const struct fb_image *cell = &cursor->image;

	console_drew(info->par, cell->dx, cell->dy, cell->width, cell->height);
	return ssd1306_fbcon_cursor(info, cursor);
}

/* The core keeps the map for programs to read back. It has no effect on the glass. */
static int ssd1306_fbdev_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	return 0;
}

/* Resume rebuilds DRM's state without its locks, and a key may wake the console before that. */
static bool is_suspended(const struct fb_info *info)
{
	return info->state != FBINFO_STATE_RUNNING;
}

/* A DRM master's refusal is no error, or fbcon would erase the picture to blank it. */
static int ssd1306_fbdev_blank(int blank, struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = info->par;

	if (oops_in_progress || is_suspended(info))
		return -EBUSY;

	drm_client_modeset_dpms(&fbdev->client.base, blank == FB_BLANK_UNBLANK ?
				DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
	return 0;
}

/* SDL 1.2 leaves the fields empty, for the driver to fill in. */
static bool asks_for_other_format(const struct fb_var_screeninfo *var,
				  const struct fb_var_screeninfo *own)
{
	if (var->bits_per_pixel > own->bits_per_pixel || var->grayscale || var->nonstd)
		return true;
	if (!var->red.length && !var->green.length && !var->blue.length)
		return false;

	return var->transp.length || memcmp(&var->red, &own->red, sizeof(var->red)) ||
	       memcmp(&var->green, &own->green, sizeof(var->green)) ||
	       memcmp(&var->blue, &own->blue, sizeof(var->blue));
}

/*
 * The layout never changes. A program that asks for another is given this one at 1 bpp, as by
 * ssd1307fb. At 32 bpp it is refused, as by DRM's emulation, but may use a corner of it.
 */
static int ssd1306_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct drm_framebuffer *fb = ((struct ssd1306_fbdev *)info->par)->client.fb;
	struct fb_var_screeninfo given = info->var;

	if (given.bits_per_pixel != 1) {
		if (var->xres > fb->width || var->xres_virtual > fb->width || var->xoffset ||
		    var->yres > fb->height || var->yres_virtual > given.yres_virtual ||
		    var->yoffset > given.yres_virtual - fb->height ||
		    asks_for_other_format(var, &given))
			return -EINVAL;

		given.xres = var->xres;
		given.yres = var->yres;
		given.yoffset = var->yoffset;
	}

	given.activate = var->activate;
	*var = given;
	return 0;
}

/* How fbcon takes the panel back from a DRM master that keeps the device open */
static int ssd1306_fbdev_set_par(struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return -EBUSY;
	if (is_suspended(info))
		return 0;

	/* X leaves its terminal before it drops master. */
	ssd1306_fbclient_restore(&fbdev->client.base, info->var.activate & FB_ACTIVATE_KD_TEXT);
	return 0;
}

/* Also how programs say that a picture is complete. The caller holds the console lock. */
static int ssd1306_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = info->par;
	struct drm_rect area = {};

	if (oops_in_progress || is_suspended(info))
		return -EBUSY;
	if (var->xoffset || var->yoffset > info->var.yres_virtual - fbdev->client.fb->height)
		return -EINVAL;

	mutex_lock(&fbdev->lock);
	fbdev->first_row = var->yoffset;
	mutex_unlock(&fbdev->lock);

	/* fbcon pans in the middle of a redraw, which its own work will show whole. */
	if (drm_rect_visible(&fbdev->console_damage))
		console_drew(fbdev, 0, 0, info->var.xres_virtual, info->var.yres_virtual);
	else
		area = take_picture(fbdev, all_memory(info));

	if (ssd1306_fbclient_send(&fbdev->client, &area))
		return 0;

	return ssd1306_fbclient_restore(&fbdev->client.base, false);
}

static int ssd1306_fbdev_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	ssd1306_vblank_wait(device_of(info->par));
	return 0;
}

/*
 * Before Linux 6.15, deferred I/O ties each page that is mapped to the device's file, and
 * unties only those that were written. The others would be bad pages when freed.
 */
static void free_screen(struct fb_info *info)
{
	size_t offset;

	for (offset = 0; offset < info->fix.smem_len; offset += PAGE_SIZE)
		page_folio(vmalloc_to_page(info->screen_buffer + offset))->mapping = NULL;

	vfree(info->screen_buffer);
}

/* Undoes any part of ssd1306_fbdev_setup() that follows ssd1306_fbclient_init(). */
static void ssd1306_fbdev_destroy(struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = info->par;

	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	cancel_work_sync(&fbdev->flush_work);
	cancel_delayed_work_sync(&fbdev->console_work);
	if (info->screen_buffer)
		free_screen(info);

	fb_dealloc_cmap(&info->cmap);
	ssd1306_fbclient_release(&fbdev->client);
	framebuffer_release(info);
}

static const struct fb_ops fbdev_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = ssd1306_fbdev_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_fillrect = ssd1306_fbdev_fillrect,
	.fb_copyarea = ssd1306_fbdev_copyarea,
	.fb_imageblit = ssd1306_fbdev_imageblit,
	.fb_cursor = ssd1306_fbdev_cursor,
	.fb_setcmap = ssd1306_fbdev_setcmap,
	.fb_blank = ssd1306_fbdev_blank,
	.fb_check_var = ssd1306_fbdev_check_var,
	.fb_set_par = ssd1306_fbdev_set_par,
	.fb_pan_display = ssd1306_fbdev_pan_display,
	.fb_ioctl = ssd1306_fbdev_ioctl,
	/* Called at the last close, which may be long after unbind. */
	.fb_destroy = ssd1306_fbdev_destroy,
};

/* Programs find their panel by the names. */
static void describe(struct fb_info *info, const struct drm_display_mode *mode, unsigned int bpp)
{
	struct fb_fix_screeninfo *fix = &info->fix;
	struct fb_var_screeninfo *var = &info->var;

	var->xres = mode->hdisplay;
	var->yres = mode->vdisplay;
	var->xres_virtual = mode->hdisplay;
	var->yres_virtual = mode->vdisplay;
	var->width = mode->width_mm;
	var->height = mode->height_mm;
	var->bits_per_pixel = bpp;

	if (bpp == 1) {
		strscpy(fix->id, "Solomon SSD1307", sizeof(fix->id));
		fix->visual = FB_VISUAL_MONO10;
		var->red.length = 1;
		var->green.length = 1;
		var->blue.length = 1;
	} else {
		strscpy(fix->id, "ssd1306drmfb", sizeof(fix->id));
		fix->visual = FB_VISUAL_TRUECOLOR;
		fix->xpanstep = 1;
		fix->ypanstep = 1;
		var->red = (struct fb_bitfield){ .offset = 16, .length = 8 };
		var->green = (struct fb_bitfield){ .offset = 8, .length = 8 };
		var->blue = (struct fb_bitfield){ .offset = 0, .length = 8 };
		var->yres_virtual = max(var->yres, var->yres * CONFIG_DRM_FBDEV_OVERALLOC / 100);
	}

	fix->type = FB_TYPE_PACKED_PIXELS;
	fix->line_length = DIV_ROUND_UP(var->xres * bpp, BITS_PER_BYTE);
	fix->smem_len = fix->line_length * var->yres_virtual;
}

static int allocate_screen(struct fb_info *info)
{
	struct ssd1306_fbdev *fbdev = info->par;
	int ret;

	info->screen_buffer = vzalloc(PAGE_ALIGN(info->fix.smem_len));
	if (!info->screen_buffer)
		return -ENOMEM;

	fbdev->deferred_io.delay = MMAP_DELAY;
	fbdev->deferred_io.deferred_io = ssd1306_fbdev_deferred_io;
	info->fbdefio = &fbdev->deferred_io;
	ret = fb_deferred_io_init(info);
	if (ret)
		info->fbdefio = NULL;
	return ret;
}

/* DRM's helpers suspend only their own fbdev. The work items are frozen by now. */
void ssd1306_fbdev_set_suspended(struct ssd1306_device *ssd, bool suspended)
{
	if (!ssd->fbdev)
		return;

	console_lock();
	fb_set_suspend(ssd->fbdev, suspended);
	console_unlock();
}

/* @bpp is 1 or 32. The fbdev goes when the DRM device is unregistered. */
int ssd1306_fbdev_setup(struct ssd1306_device *ssd, unsigned int bpp)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct ssd1306_fbdev), ssd->drm.dev);
	struct ssd1306_fbdev *fbdev;
	int ret;

	if (!info)
		return -ENOMEM;

	fbdev = info->par;
	INIT_WORK(&fbdev->flush_work, ssd1306_fbdev_flush_work);
	INIT_DELAYED_WORK(&fbdev->console_work, ssd1306_fbdev_console_work);
	mutex_init(&fbdev->lock);

	info->fbops = &fbdev_ops;
	info->flags = FBINFO_VIRTFB;
	/* Resume restores whatever was shown. */
	info->skip_vt_switch = true;
	describe(info, &ssd->mode, bpp);
	ssd1306_fbcon_init(info);
	ssd1306_obey_fb_aliases(info);

	ret = ssd1306_fbclient_init(&fbdev->client, ssd, info);
	if (ret) {
		framebuffer_release(info);
		return ret;
	}

	ret = fb_alloc_cmap(&info->cmap, COLOUR_MAP_SIZE, 0) ?: allocate_screen(info) ?:
	      register_framebuffer(info);
	if (ret) {
		ssd1306_fbdev_destroy(info);
		return ret;
	}

	ssd->fbdev = info;
	drm_client_register(&fbdev->client.base);
	/*
	 * Only fbcon would set the mode, and it is often on another screen. If a DRM master got
	 * in first this fails, and is done when that one leaves.
	 */
	ssd1306_fbclient_restore(&fbdev->client.base, false);
	return 0;
}
