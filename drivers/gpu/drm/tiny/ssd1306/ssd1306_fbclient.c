// SPDX-License-Identifier: GPL-2.0-only
/* The fbdev as DRM sees it: a client, which yields to a DRM master and comes back after it. */

#include <linux/fb.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>

#include "ssd1306_device.h"
#include "ssd1306_fbclient.h"
#include "ssd1306_plane.h"

#define XRGB_BPP 32

/* Two pixels of XRGB8888 for every two bits, of which the lower is on the left */
static const __le64 pixel_pairs[] = {
	cpu_to_le64(0x0000000000000000), cpu_to_le64(0x0000000000ffffff),
	cpu_to_le64(0x00ffffff00000000), cpu_to_le64(0x00ffffff00ffffff),
};

static void expand(__le64 *pairs, const u8 *bytes, size_t count)
{
	for (; count; count--, pairs += 4) {
		unsigned int bits = *bytes++;

		pairs[0] = pixel_pairs[bits & 3];
		pairs[1] = pixel_pairs[bits >> 2 & 3];
		pairs[2] = pixel_pairs[bits >> 4 & 3];
		pairs[3] = pixel_pairs[bits >> 6];
	}
}

/* Takes at least @area from the fbdev. */
void ssd1306_fbclient_copy(struct ssd1306_fbclient *client, const u8 *picture,
			   const struct drm_rect *area)
{
	size_t line = client->info->fix.line_length, first = area->x1 / BITS_PER_BYTE;
	void *copy = client->map[0].vaddr;
	int y;

	if (client->info->var.bits_per_pixel != 1) {
		memcpy(copy + area->y1 * line, picture + area->y1 * line,
		       drm_rect_height(area) * line);
		return;
	}

	for (y = area->y1; y < area->y2; y++)
		expand(copy + (y * line + first) * XRGB_BPP, picture + y * line + first,
		       DIV_ROUND_UP(area->x2, BITS_PER_BYTE) - first);
}

/* Returns false if the plane has another framebuffer, or none. */
bool ssd1306_fbclient_send(struct ssd1306_fbclient *client, const struct drm_rect *area)
{
	return ssd1306_plane_refresh(to_ssd1306(client->base.dev), client->fb,
				     client->map[0].vaddr, area);
}

int ssd1306_fbclient_restore(struct drm_client_dev *client, bool force)
{
	return force ? drm_client_modeset_commit_locked(client) : drm_client_modeset_commit(client);
}

static void ssd1306_fbclient_unregister(struct drm_client_dev *client)
{
	unregister_framebuffer(container_of(client, struct ssd1306_fbclient, base)->info);
}

static const struct drm_client_funcs client_funcs = {
	.owner = THIS_MODULE,
	.unregister = ssd1306_fbclient_unregister,
	.restore = SSD1306_CLIENT_RESTORE(drm_client_modeset_commit, ssd1306_fbclient_restore),
};

static const struct drm_framebuffer_funcs framebuffer_funcs = {
	.destroy = drm_gem_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
	.dirty = drm_atomic_helper_dirtyfb,
};

/*
 * XRGB8888 at either depth, since a page flip cannot change the format that it finds. Not a
 * client buffer, whose interface differs from kernel to kernel.
 */
static int create_framebuffer(struct ssd1306_fbclient *client, const struct fb_info *info)
{
	struct drm_framebuffer *fb = kzalloc(sizeof(*fb), GFP_KERNEL);
	struct drm_gem_shmem_object *shmem;
	int ret;

	if (!fb)
		return -ENOMEM;

	fb->dev = client->base.dev;
	fb->format = drm_format_info(DRM_FORMAT_XRGB8888);
	fb->width = info->var.xres;
	fb->height = info->var.yres;
	fb->pitches[0] = info->fix.line_length * XRGB_BPP / info->var.bits_per_pixel;

	shmem = drm_gem_shmem_create(fb->dev, fb->pitches[0] * fb->height);
	if (IS_ERR(shmem)) {
		kfree(fb);
		return PTR_ERR(shmem);
	}
	fb->obj[0] = &shmem->base;

	ret = drm_framebuffer_init(fb->dev, fb, &framebuffer_funcs);
	if (ret) {
		drm_gem_object_put(&shmem->base);
		kfree(fb);
		return ret;
	}

	strscpy(fb->comm, "[fbcon]", sizeof(fb->comm));
	client->fb = fb;
	return drm_gem_fb_vmap(fb, client->map, NULL);
}

/* The kernel's command line may ask for a quarter turn, which the plane leaves to fbcon. */
static int console_rotation(struct drm_mode_set *modeset)
{
	unsigned int rotation;

	drm_client_rotation(modeset, &rotation);
	if (rotation == DRM_MODE_ROTATE_90)
		return FB_ROTATE_CCW;

	return rotation == DRM_MODE_ROTATE_270 ? FB_ROTATE_CW : FB_ROTATE_UR;
}

static int choose_mode(struct ssd1306_fbclient *client)
{
	struct drm_mode_set *modeset;
	int ret;

	ret = drm_client_modeset_probe(&client->base, client->fb->width, client->fb->height);
	if (ret)
		return ret;

	ret = -ENODEV;
	mutex_lock(&client->base.modeset_mutex);
	drm_client_for_each_modeset(modeset, &client->base) {
		if (modeset->mode) {
			modeset->fb = client->fb;
			client->info->fbcon_rotate_hint = console_rotation(modeset);
			ret = 0;
		}
	}
	mutex_unlock(&client->base.modeset_mutex);
	return ret;
}

void ssd1306_fbclient_release(struct ssd1306_fbclient *client)
{
	if (iosys_map_is_set(&client->map[0]))
		drm_gem_fb_vunmap(client->fb, client->map);
	if (client->fb)
		drm_framebuffer_put(client->fb);
	drm_client_release(&client->base);
}

/* @client must be zeroed, and @info must have its layout. The caller registers both. */
int ssd1306_fbclient_init(struct ssd1306_fbclient *client, struct ssd1306_device *ssd,
			  struct fb_info *info)
{
	int ret;

	client->info = info;
	ret = drm_client_init(&ssd->drm, &client->base, "fbdev", &client_funcs);
	if (ret)
		return ret;

	ret = create_framebuffer(client, info) ?: choose_mode(client);
	if (ret) {
		ssd1306_fbclient_release(client);
		return ret;
	}

	WRITE_ONCE(ssd->console_fb, client->fb);
	return 0;
}
