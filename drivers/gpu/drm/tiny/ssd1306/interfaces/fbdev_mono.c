// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 1 bpp fbdev, laid out as ssd1307fb's: rows padded to a byte, the leftmost pixel in bit 0,
 * 1 is lit. DRM's emulation has no such format. This is an ordinary DRM client, which yields to
 * a master and comes back after it.
 */

#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>

#include "internal.h"

#define COLOUR_MAP_SIZE 256

/**
 * struct mono - private part of the fb_info
 * @client: owns @buffer
 * @buffer: XRGB8888, since a page flip cannot change the format that it finds
 * @map: of @buffer
 * @deferred_io: notices writes through mmap
 * @damage_work: shows the picture; fbcon may draw in atomic context
 */
struct mono {
	struct drm_client_dev client;
	struct drm_client_buffer *buffer;
	struct iosys_map map;
	struct fb_deferred_io deferred_io;
	struct work_struct damage_work;
};

/* The buffer has a pixel for every bit of the screen, a row's padding included. */
static void ssd1306_mono_expand(struct fb_info *info)
{
	u32 *pixels = ((struct mono *)info->par)->map.vaddr;
	unsigned int i, bit;

	for (i = 0; i < info->fix.smem_len; i++) {
		u8 bits = info->screen_buffer[i];

#pragma GCC unroll 8
		for (bit = 0; bit < BITS_PER_BYTE; bit++)
			*pixels++ = -(bits >> bit & 1);
	}
}

static void ssd1306_mono_damage_work(struct work_struct *work)
{
	struct drm_framebuffer *fb = container_of(work, struct mono, damage_work)->buffer->fb;

	fb->funcs->dirty(fb, NULL, 0, 0, NULL, 0);
}

static void damage(struct fb_info *info)
{
	/* A panic must not wait for the locks of a CPU that it has stopped. */
	if (!oops_in_progress)
		schedule_work(&((struct mono *)info->par)->damage_work);
}

static void ssd1306_mono_deferred_io(struct fb_info *info, struct list_head *pages)
{
	damage(info);
}

static ssize_t ssd1306_mono_write(struct fb_info *info, const char __user *data, size_t length,
				  loff_t *position)
{
	ssize_t ret;

	/* Linux 6.1 would take what fits of a longer write, and report only an error. */
	if (*position < info->fix.smem_len)
		length = min_t(size_t, length, info->fix.smem_len - *position);

	ret = fb_sys_write(info, data, length, position);
	if (ret > 0)
		damage(info);
	return ret;
}

/* Older kernels' drawing helpers garble rows that are not whole words. */
static void put_pixel(struct fb_info *info, unsigned int x, unsigned int y, bool lit)
{
	u8 *byte = info->screen_buffer + y * info->fix.line_length + x / BITS_PER_BYTE;
	u8 bit = BIT(x % BITS_PER_BYTE);

	*byte = lit ? *byte | bit : *byte & ~bit;
}

static void ssd1306_mono_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	unsigned int x, y;

	for (y = 0; y < rect->height; y++)
		for (x = 0; x < rect->width; x++)
			put_pixel(info, rect->dx + x, rect->dy + y, rect->color);
	damage(info);
}

static void ssd1306_mono_imageblit(struct fb_info *info, const struct fb_image *image)
{
	unsigned int x, y, pitch = DIV_ROUND_UP(image->width, BITS_PER_BYTE);
	const u8 *row = (const u8 *)image->data;

	for (y = 0; y < image->height; y++, row += pitch)
		for (x = 0; x < image->width; x++)
			put_pixel(info, image->dx + x, image->dy + y,
				  row[x / BITS_PER_BYTE] & 0x80 >> x % BITS_PER_BYTE ?
				  image->fg_color : image->bg_color);
	damage(info);
}

/* A DRM master's refusal is no error, or fbcon would erase the picture to blank it. */
static int ssd1306_mono_blank(int blank, struct fb_info *info)
{
	drm_client_modeset_dpms(&((struct mono *)info->par)->client,
				blank == FB_BLANK_UNBLANK ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
	return 0;
}

/* A program that asks for another layout is given this one, as by ssd1307fb. */
static int ssd1306_mono_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	u32 activate = var->activate;

	*var = info->var;
	var->activate = activate;
	return 0;
}

static int ssd1306_mono_restore(struct drm_client_dev *client, bool force)
{
	return force ? drm_client_modeset_commit_locked(client) : drm_client_modeset_commit(client);
}

/* How fbcon takes the panel back. X leaves its terminal before it drops master. */
static int ssd1306_mono_set_par(struct fb_info *info)
{
	if (oops_in_progress)
		return -EBUSY;

	ssd1306_mono_restore(&((struct mono *)info->par)->client,
			     info->var.activate & FB_ACTIVATE_KD_TEXT);
	return 0;
}

static int ssd1306_mono_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return drm_client_modeset_commit(&((struct mono *)info->par)->client);
}

/* Undoes any part of ssd1306_fbdev_create_mono() that follows drm_client_init(). */
static void ssd1306_mono_destroy(struct fb_info *info)
{
	struct mono *mono = info->par;

	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	cancel_work_sync(&mono->damage_work);
	vfree(info->screen_buffer);
	fb_dealloc_cmap(&info->cmap);

	if (mono->map.vaddr)
		drm_client_buffer_vunmap(mono->buffer);
	if (!IS_ERR(mono->buffer))
		drm_client_buffer_delete(mono->buffer);
	drm_client_release(&mono->client);
	framebuffer_release(info);
}

/* fbcon scrolls by redrawing, and copies only on an fbdev whose flags say that this is fast. */
static const struct fb_ops mono_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = ssd1306_mono_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_fillrect = ssd1306_mono_fillrect,
	.fb_copyarea = sys_copyarea,
	.fb_imageblit = ssd1306_mono_imageblit,
	.fb_blank = ssd1306_mono_blank,
	.fb_check_var = ssd1306_mono_check_var,
	.fb_set_par = ssd1306_mono_set_par,
	.fb_pan_display = ssd1306_mono_pan_display,
	.fb_destroy = ssd1306_mono_destroy,
};

static void ssd1306_mono_unregister(struct drm_client_dev *client)
{
	unregister_framebuffer(to_ssd1306(client->dev)->fbdev.info);
}

static const struct drm_client_funcs client_funcs = {
	.owner = THIS_MODULE,
	.unregister = ssd1306_mono_unregister,
	.restore = SSD1306_CLIENT_RESTORE(drm_client_modeset_commit, ssd1306_mono_restore),
};

/* And the client's one mode, to show it */
static int create_buffer(struct fb_info *info)
{
	struct mono *mono = info->par;
	struct drm_mode_set *modeset = mono->client.modesets;
	unsigned int rotation, width = info->fix.line_length * BITS_PER_BYTE;
	int ret;

	mono->buffer = drm_client_buffer_create_dumb(&mono->client, width, info->var.yres,
						     DRM_FORMAT_XRGB8888);
	ret = PTR_ERR_OR_ZERO(mono->buffer) ?: drm_client_buffer_vmap(mono->buffer, &mono->map) ?:
	      drm_client_modeset_probe(&mono->client, info->var.xres, info->var.yres);
	if (ret || !modeset->mode)
		return ret ?: -ENODEV;

	/* The kernel's command line may ask for a quarter turn, which the plane leaves to fbcon. */
	drm_client_rotation(modeset, &rotation);
	info->fbcon_rotate_hint = rotation == DRM_MODE_ROTATE_90 ? FB_ROTATE_CCW :
				  rotation == DRM_MODE_ROTATE_270 ? FB_ROTATE_CW : FB_ROTATE_UR;
	modeset->fb = mono->buffer->fb;
	return 0;
}

static int allocate_screen(struct fb_info *info)
{
	struct mono *mono = info->par;
	int ret;

	info->screen_buffer = vzalloc(PAGE_ALIGN(info->fix.smem_len));
	if (!info->screen_buffer)
		return -ENOMEM;

	mono->deferred_io.delay = SSD1306_MMAP_DELAY;
	mono->deferred_io.deferred_io = ssd1306_mono_deferred_io;
	info->fbdefio = &mono->deferred_io;
	ret = fb_deferred_io_init(info);
	if (ret)
		info->fbdefio = NULL;
	return ret;
}

static void describe(struct fb_info *info, const struct drm_display_mode *mode)
{
	unsigned int pitch = DIV_ROUND_UP(mode->hdisplay, BITS_PER_BYTE);

	info->fbops = &mono_ops;
	info->flags = FBINFO_VIRTFB;
	/* Resume restores whatever was shown. */
	info->skip_vt_switch = true;
	info->fix = (struct fb_fix_screeninfo){
		/* Programs find their panel by this name. */
		.id = "Solomon SSD1307",
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = FB_VISUAL_MONO10,
		.line_length = pitch,
		.smem_len = pitch * mode->vdisplay,
	};
	info->var = (struct fb_var_screeninfo){
		.xres = mode->hdisplay, .yres = mode->vdisplay,
		.xres_virtual = mode->hdisplay, .yres_virtual = mode->vdisplay,
		.width = mode->width_mm, .height = mode->height_mm,
		.bits_per_pixel = 1, .red.length = 1, .green.length = 1, .blue.length = 1,
	};
}

static int publish(struct ssd1306_fbdev *fbdev, struct fb_info *info)
{
	struct mono *mono = info->par;
	int ret;

	fbdev->info = info;
	fbdev->fb = mono->buffer->fb;
	fbdev->damage_work = &mono->damage_work;
	fbdev->copy = ssd1306_mono_expand;
	fbdev->ops = mono_ops;
	ssd1306_fbdev_wrap(fbdev);
	ssd1306_obey_fb_aliases(info);

	ret = register_framebuffer(info);
	if (ret) {
		/* A failure of fbcon's leaves the fbdev registered. */
		if (refcount_read(&info->count))
			unregister_framebuffer(info);
		else
			info->fbops->fb_destroy(info);
		fbdev->damage_work = NULL;
		return ret;
	}

	drm_client_register(&mono->client);
	/* If a DRM master got in first this fails, and is done when that one leaves. */
	drm_client_modeset_commit(&mono->client);
	return 0;
}

/* The fbdev goes when the DRM device is unregistered. */
int ssd1306_fbdev_create_mono(struct ssd1306_device *ssd)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct mono), ssd->drm.dev);
	struct mono *mono;
	int ret;

	if (!info)
		return -ENOMEM;

	mono = info->par;
	INIT_WORK(&mono->damage_work, ssd1306_mono_damage_work);
	describe(info, &ssd->mode);

	ret = drm_client_init(&ssd->drm, &mono->client, "fbdev", &client_funcs);
	if (ret) {
		framebuffer_release(info);
		return ret;
	}

	ret = create_buffer(info) ?: fb_alloc_cmap(&info->cmap, COLOUR_MAP_SIZE, 0) ?:
	      allocate_screen(info);
	if (ret) {
		ssd1306_mono_destroy(info);
		return ret;
	}

	return publish(&ssd->fbdev, info);
}
