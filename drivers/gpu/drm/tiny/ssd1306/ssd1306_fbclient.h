/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FBCLIENT_H
#define SSD1306_FBCLIENT_H

#include <linux/iosys-map.h>

#include <drm/drm_client.h>
#include <drm/drm_fourcc.h>

struct drm_rect;
struct fb_info;
struct ssd1306_device;

/**
 * struct ssd1306_fbclient - a DRM client that shows one framebuffer of the mode's size
 * @base: the client
 * @info: the fbdev, which is unregistered with the client
 * @fb: XRGB8888, with as many pixels in a row as the fbdev has room for
 * @map: of @fb
 */
struct ssd1306_fbclient {
	struct drm_client_dev base;
	struct fb_info *info;
	struct drm_framebuffer *fb;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
};

int ssd1306_fbclient_init(struct ssd1306_fbclient *client, struct ssd1306_device *ssd,
			  struct fb_info *info);
void ssd1306_fbclient_release(struct ssd1306_fbclient *client);
void ssd1306_fbclient_copy(struct ssd1306_fbclient *client, const u8 *picture,
			   const struct drm_rect *area);
bool ssd1306_fbclient_send(struct ssd1306_fbclient *client, const struct drm_rect *area);
int ssd1306_fbclient_restore(struct drm_client_dev *client, bool force);

#endif
