// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 1 bpp fbdev, laid out as ssd1307fb's: rows padded to a byte, the leftmost pixel in bit
 * 0, 1 is lit. DRM's emulation has no such format. This is an ordinary DRM client, so it
 * yields to a DRM master and comes back after it.
 */

#include <linux/fb.h>
#include <linux/iosys-map.h>
#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_vblank.h>

#include "ssd1306_device.h"
#include "ssd1306_monofb.h"
#include "ssd1306_plane.h"

#define MMAP_DELAY (HZ / 50)

/**
 * struct monofb - private part of the fb_info
 * @client: owns @buffer
 * @buffer: XRGB8888, as client buffers cannot be R1 on every kernel
 * @map: of @buffer
 * @info: the fbdev
 * @deferred_io: notices writes through mmap
 * @flush_work: copies the fbdev to @buffer; fbcon may draw in atomic context
 */
struct monofb {
	struct drm_client_dev client;
	struct drm_client_buffer *buffer;
	struct iosys_map map;
	struct fb_info *info;
	struct fb_deferred_io deferred_io;
	struct work_struct flush_work;
};

/* NULL outside the picture */
static u8 *pixel_byte(const struct fb_info *info, unsigned int x, unsigned int y)
{
	if (x >= info->var.xres || y >= info->var.yres)
		return NULL;

	return (u8 *)info->screen_buffer + y * info->fix.line_length + x / BITS_PER_BYTE;
}

static bool get_pixel(const struct fb_info *info, unsigned int x, unsigned int y)
{
	const u8 *byte = pixel_byte(info, x, y);

	return byte && *byte & BIT(x % BITS_PER_BYTE);
}

static void put_pixel(struct fb_info *info, unsigned int x, unsigned int y, bool lit)
{
	u8 *byte = pixel_byte(info, x, y), bit = BIT(x % BITS_PER_BYTE);

	if (byte)
		*byte = lit ? *byte | bit : *byte & ~bit;
}

static void monofb_flush_work(struct work_struct *work)
{
	struct monofb *mono = container_of(work, struct monofb, flush_work);
	const struct fb_info *info = mono->info;
	unsigned int x, y;

	ssd1306_let_console_finish();

	for (y = 0; y < info->var.yres; y++) {
		u32 *pixels = mono->map.vaddr + y * mono->buffer->fb->pitches[0];

		for (x = 0; x < info->var.xres; x++)
			pixels[x] = get_pixel(info, x, y) ? U32_MAX : 0;
	}

	drm_client_buffer_flush(mono->buffer, NULL);
}

static void damage(struct fb_info *info)
{
	struct monofb *mono = info->par;

	queue_work(system_freezable_wq, &mono->flush_work);
}

static void monofb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	damage(info);
}

static ssize_t monofb_write(struct fb_info *info, const char __user *data, size_t length,
			    loff_t *position)
{
	ssize_t ret = fb_sys_write(info, data, length, position);

	if (ret > 0)
		damage(info);
	return ret;
}

/* These go pixel by pixel: older kernels' helpers garble rows that are not whole words. */
static void monofb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	unsigned int x, y;

	for (y = rect->dy; y < rect->dy + rect->height; y++)
		for (x = rect->dx; x < rect->dx + rect->width; x++)
			put_pixel(info, x, y,
				  !!rect->color ^ (rect->rop == ROP_XOR && get_pixel(info, x, y)));
	damage(info);
}

static void monofb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	bool backward = area->dy > area->sy || (area->dy == area->sy && area->dx > area->sx);
	unsigned int i, count = area->width * area->height;

	for (i = 0; i < count; i++) {
		unsigned int at = backward ? count - 1 - i : i;
		unsigned int x = at % area->width, y = at / area->width;

		put_pixel(info, area->dx + x, area->dy + y,
			  get_pixel(info, area->sx + x, area->sy + y));
	}
	damage(info);
}

static void monofb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	unsigned int x, y, pitch = DIV_ROUND_UP(image->width, BITS_PER_BYTE);

	for (y = 0; y < image->height && image->depth == 1; y++) {
		for (x = 0; x < image->width; x++) {
			bool set = image->data[y * pitch + x / BITS_PER_BYTE] &
				   (0x80 >> x % BITS_PER_BYTE);

			put_pixel(info, image->dx + x, image->dy + y,
				  set ? image->fg_color : image->bg_color);
		}
	}
	damage(info);
}

static int monofb_blank(int blank, struct fb_info *info)
{
	struct monofb *mono = info->par;

	if (oops_in_progress)
		return -EBUSY;

	return drm_client_modeset_dpms(&mono->client, blank == FB_BLANK_UNBLANK ?
				       DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
}

/* There is one mode, and a program that asks for another is given it, as under ssd1307fb. */
static int monofb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	u32 activate = var->activate;

	*var = info->var;
	var->activate = activate;
	return 0;
}

/* How fbcon takes the panel back from a DRM master that keeps the device open */
static int monofb_set_par(struct fb_info *info)
{
	struct monofb *mono = info->par;

	if (oops_in_progress)
		return -EBUSY;

	/* X leaves its terminal before it drops master. */
	if (info->var.activate & FB_ACTIVATE_KD_TEXT)
		drm_client_modeset_commit_locked(&mono->client);
	else
		drm_client_modeset_commit(&mono->client);
	return 0;
}

static int monofb_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	struct monofb *mono = info->par;
	struct drm_crtc *crtc = &to_ssd1306(mono->client.dev)->crtc;

	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	if (!drm_crtc_vblank_get(crtc)) {
		drm_crtc_wait_one_vblank(crtc);
		drm_crtc_vblank_put(crtc);
	}
	return 0;
}

/* Undoes any part of ssd1306_monofb_setup() that follows drm_client_init(). */
static void release(struct monofb *mono)
{
	struct fb_info *info = mono->info;

	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	cancel_work_sync(&mono->flush_work);
	vfree(info->screen_buffer);

	if (mono->map.vaddr)
		drm_client_buffer_vunmap(mono->buffer);
	if (mono->buffer)
		drm_client_buffer_delete(mono->buffer);
	drm_client_release(&mono->client);
	framebuffer_release(info);
}

/* Called at the last close, which may be long after unbind. */
static void monofb_destroy(struct fb_info *info)
{
	release(info->par);
}

static const struct fb_ops monofb_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = monofb_write,
	.fb_fillrect = monofb_fillrect,
	.fb_copyarea = monofb_copyarea,
	.fb_imageblit = monofb_imageblit,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_check_var = monofb_check_var,
	.fb_set_par = monofb_set_par,
	.fb_blank = monofb_blank,
	.fb_ioctl = monofb_ioctl,
	.fb_destroy = monofb_destroy,
};

static void client_unregister(struct drm_client_dev *client)
{
	unregister_framebuffer(container_of(client, struct monofb, client)->info);
}

static int __maybe_unused client_restore(struct drm_client_dev *client, bool force)
{
	return force ? drm_client_modeset_commit_locked(client) : drm_client_modeset_commit(client);
}

static const struct drm_client_funcs client_funcs = {
	.owner = THIS_MODULE,
	.unregister = client_unregister,
	.restore = SSD1306_CLIENT_RESTORE(drm_client_modeset_commit, client_restore),
};

static int create_buffer(struct monofb *mono, const struct drm_display_mode *mode)
{
	struct drm_client_dev *client = &mono->client;
	struct drm_client_buffer *buffer;
	struct drm_mode_set *modeset;
	int ret;

	buffer = drm_client_buffer_create_dumb(client, mode->hdisplay, mode->vdisplay,
					       DRM_FORMAT_XRGB8888);
	if (IS_ERR(buffer))
		return PTR_ERR(buffer);
	mono->buffer = buffer;

	ret = drm_client_buffer_vmap(buffer, &mono->map) ?:
	      drm_client_modeset_probe(client, mode->hdisplay, mode->vdisplay);
	if (ret)
		return ret;

	mutex_lock(&client->modeset_mutex);
	drm_client_for_each_modeset(modeset, client)
		if (modeset->mode)
			modeset->fb = buffer->fb;
	mutex_unlock(&client->modeset_mutex);
	return 0;
}

static int fill_info(struct monofb *mono, const struct drm_display_mode *mode)
{
	struct fb_info *info = mono->info;
	int ret;

	info->fbops = &monofb_ops;
	info->flags = FBINFO_VIRTFB;
	info->fix = (struct fb_fix_screeninfo){
		/* Programs find their panel by this name. */
		.id = "Solomon SSD1307",
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = FB_VISUAL_MONO10,
		.line_length = DIV_ROUND_UP(mode->hdisplay, BITS_PER_BYTE),
	};
	info->fix.smem_len = info->fix.line_length * mode->vdisplay;
	info->var = (struct fb_var_screeninfo){
		.xres = mode->hdisplay,
		.yres = mode->vdisplay,
		.xres_virtual = mode->hdisplay,
		.yres_virtual = mode->vdisplay,
		.width = mode->width_mm,
		.height = mode->height_mm,
		.bits_per_pixel = 1,
		.red.length = 1,
		.green.length = 1,
		.blue.length = 1,
	};

	info->screen_buffer = vzalloc(PAGE_ALIGN(info->fix.smem_len));
	if (!info->screen_buffer)
		return -ENOMEM;

	mono->deferred_io.delay = MMAP_DELAY;
	mono->deferred_io.deferred_io = monofb_deferred_io;
	info->fbdefio = &mono->deferred_io;
	ret = fb_deferred_io_init(info);
	if (ret)
		info->fbdefio = NULL;
	return ret;
}

int ssd1306_monofb_setup(struct ssd1306_device *ssd)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct monofb), ssd->drm.dev);
	struct monofb *mono;
	int ret;

	if (!info)
		return -ENOMEM;

	mono = info->par;
	mono->info = info;
	INIT_WORK(&mono->flush_work, monofb_flush_work);

	ret = drm_client_init(&ssd->drm, &mono->client, "monofb", &client_funcs);
	if (ret) {
		framebuffer_release(info);
		return ret;
	}

	ret = create_buffer(mono, &ssd->mode) ?: fill_info(mono, &ssd->mode) ?:
	      register_framebuffer(info);
	if (ret) {
		release(mono);
		return ret;
	}

	drm_client_register(&mono->client);
	/* Fails if a DRM master got in first, and is then done when that one leaves. */
	drm_client_modeset_commit(&mono->client);
	return 0;
}
