// SPDX-License-Identifier: GPL-2.0-only
/* The one plane: a framebuffer to the panel's frame. */

#include <linux/console.h>
#include <linux/delay.h>
#include <linux/dma-direction.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>

#include "ssd1306_device.h"
#include "ssd1306_pack.h"
#include "ssd1306_plane.h"

#define REFLECTIONS		(DRM_MODE_REFLECT_X | DRM_MODE_REFLECT_Y)
#define CONSOLE_WAIT_US		500
#define CONSOLE_WAITS		8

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

static int ssd1306_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	/* R1 is addressed by the bit, which must not overflow on a 32-bit machine. */
	if (new->fb && new->fb->format->format == DRM_FORMAT_R1 &&
	    (u64)new->fb->pitches[0] * new->fb->height > INT_MAX / BITS_PER_BYTE)
		return -ERANGE;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

/*
 * fbcon scrolls by redrawing, and reports damage from its first glyph on. A picture taken
 * halfway is no scroll of the last one and costs several times the bytes, so give it a
 * moment. This only saves bytes, which is why the console lock itself is not needed.
 */
void ssd1306_let_console_finish(void)
{
	unsigned int i;

	for (i = 0; i < CONSOLE_WAITS && is_console_locked(); i++)
		usleep_range(CONSOLE_WAIT_US, 2 * CONSOLE_WAIT_US);
}

/* Damage clips are not consulted: comparing whole columns finds the changes more exactly. */
static void draw(struct ssd1306_device *ssd, struct drm_plane_state *state)
{
	/* Half a turn is both reflections. */
	unsigned int flips = state->rotation ^
			     (state->rotation & DRM_MODE_ROTATE_180 ? REFLECTIONS : 0);
	struct drm_framebuffer *fb = state->fb;
	const struct ssd1306_source source = {
		.pixels = to_drm_shadow_plane_state(state)->data[0].vaddr,
		.format = fb->format->format,
		.pitch = fb->pitches[0],
		.x = state->src.x1 >> 16,
		.y = state->src.y1 >> 16,
		.flip_x = flips & DRM_MODE_REFLECT_X,
		.flip_y = flips & DRM_MODE_REFLECT_Y,
		.dither = READ_ONCE(ssd->dither),
	};
	int ret;

	if (fb == READ_ONCE(ssd->console_fb))
		ssd1306_let_console_finish();

	ret = drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE);
	if (ret) {
		drm_err_ratelimited(&ssd->drm, "cannot read the framebuffer: %pe\n", ERR_PTR(ret));
		return;
	}

	ssd1306_pack(&ssd1306_panel_begin(&ssd->panel)->frame, &ssd->panel.config, &source);
	ssd1306_panel_commit(&ssd->panel);

	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

static void ssd1306_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct ssd1306_device *ssd = to_ssd1306(plane->dev);

	if (new->visible) {
		draw(ssd, new);
		return;
	}

	memset(&ssd1306_panel_begin(&ssd->panel)->frame, 0, sizeof(struct ssd1306_frame));
	ssd1306_panel_commit(&ssd->panel);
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

	ret = drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PREMULTI));
	if (ret)
		return ret;

	return drm_plane_create_rotation_property(plane, DRM_MODE_ROTATE_0,
						  DRM_MODE_ROTATE_0 | DRM_MODE_ROTATE_180 |
						  REFLECTIONS);
}
