// SPDX-License-Identifier: GPL-2.0-only
/* The one plane: a framebuffer to the panel's frame. */

#include <linux/dma-buf.h>
#include <linux/dma-direction.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>

#include "internal.h"

#define REFLECTIONS (DRM_MODE_REFLECT_X | DRM_MODE_REFLECT_Y)

static const u32 formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
	DRM_FORMAT_R1,
};

static const u64 modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID,
};

/* Only a mapping tells what memory it is, and the shmem helpers warn if theirs is I/O memory. */
static int check_import(struct drm_device *drm, struct dma_buf *buffer)
{
	struct iosys_map map;
	bool is_iomem;
	int ret;

	ret = dma_buf_vmap_unlocked(buffer, &map);
	if (ret)
		return ret;

	is_iomem = map.is_iomem;
	dma_buf_vunmap_unlocked(buffer, &map);
	if (!is_iomem)
		return 0;

	drm_dbg_kms(drm, "the buffer from %s is in I/O memory\n", buffer->exp_name);
	return -EINVAL;
}

static int ssd1306_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	const struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;
	int ret;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	ret = drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, true, true);
	if (ret)
		return ret;

	/* The helper's clipping overflows for a plane at INT_MIN, and leaves it there. */
	if (new->dst.x1 < 0 || new->dst.y1 < 0)
		new->visible = false;

	if (new->fb && new->fb != old->fb && new->fb->obj[0]->import_attach)
		return check_import(plane->dev, new->fb->obj[0]->import_attach->dmabuf);

	return 0;
}

/* Packs the visible part of the plane on black. */
static void draw(struct ssd1306_device *ssd, const struct drm_plane_state *state,
		 const void *pixels)
{
	/* Half a turn is both reflections. */
	unsigned int flips = state->rotation ^
			     (state->rotation & DRM_MODE_ROTATE_180 ? REFLECTIONS : 0);
	struct ssd1306_wanted *wanted = ssd1306_panel_begin(&ssd->panel);
	const struct ssd1306_config config = ssd1306_turned_config(ssd, wanted);
	const struct ssd1306_source source = {
		.pixels = pixels,
		.format = state->fb->format->format,
		.pitch = state->fb->pitches[0],
		.x = state->src.x1 >> 16,
		.y = state->src.y1 >> 16,
		.width = drm_rect_width(&state->src) >> 16,
		.height = drm_rect_height(&state->src) >> 16,
		.left = state->dst.x1,
		.top = state->dst.y1,
		.flip_x = flips & DRM_MODE_REFLECT_X,
		.flip_y = flips & DRM_MODE_REFLECT_Y,
		.dither = wanted->dither,
	};

	ssd1306_pack(&wanted->frame, &config, &source);
	ssd1306_panel_commit(&ssd->panel);
}

static void ssd1306_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const struct iosys_map *map = &to_drm_shadow_plane_state(new)->data[0];
	struct ssd1306_device *ssd = to_ssd1306(plane->dev);
	int ret;

	WRITE_ONCE(ssd->shown_fb, new->fb);
	if (!new->visible) {
		memset(&ssd1306_panel_begin(&ssd->panel)->frame, 0, sizeof(struct ssd1306_frame));
		ssd1306_panel_commit(&ssd->panel);
		return;
	}

	/* The exporter may have moved the buffer since it was checked. */
	ret = map->is_iomem ? -EIO : drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE);
	if (ret) {
		drm_err_ratelimited(&ssd->drm, "cannot read the framebuffer: %pe\n", ERR_PTR(ret));
		return;
	}

	/* A client's damage clips may be too small, and whole columns are compared anyway. */
	draw(ssd, new, map->vaddr);
	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = ssd1306_plane_atomic_check,
	.atomic_update = ssd1306_plane_atomic_update,
};

static const struct drm_plane_funcs plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

/* Packs the present framebuffer again, for when the rules have changed. */
void ssd1306_plane_redraw(struct ssd1306_device *ssd)
{
	struct drm_framebuffer *fb;

	drm_modeset_lock(&ssd->plane.mutex, NULL);
	fb = ssd->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&ssd->plane.mutex);

	if (!fb)
		return;

	drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);
}

int ssd1306_plane_init(struct ssd1306_device *ssd)
{
	struct drm_plane *plane = &ssd->plane;
	int ret;

	ret = drm_universal_plane_init(&ssd->drm, plane, 0, &plane_funcs, formats,
				       ARRAY_SIZE(formats), modifiers, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(plane);

	return drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PREMULTI)) ?:
	       drm_plane_create_rotation_property(plane, DRM_MODE_ROTATE_0,
						  DRM_MODE_ROTATE_0 | DRM_MODE_ROTATE_180 |
						  REFLECTIONS);
}

SSD1306_IMPORT_NS(DMA_BUF);
