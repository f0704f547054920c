// SPDX-License-Identifier: GPL-2.0-only
/* The mode, the CRTC, the encoder and the connector, and the order of a commit. */

#include <drm/drm_atomic_helper.h>
#include <drm/drm_file.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "internal.h"

/*
 * The chip's own timing: a line is one row of the glass, in oscillator periods. Both that and
 * the clock are multiplied until the pixels fit, which leaves the refresh rate exact.
 */
static void make_mode(struct drm_display_mode *mode, const struct ssd1306_config *config)
{
	unsigned int row_clocks = ssd1306_config_row_clocks(config);
	unsigned int scale = DIV_ROUND_UP(config->width, row_clocks);

	mode->type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED;
	mode->clock = scale * ssd1306_config_clock_khz(config);
	mode->hdisplay = config->width;
	mode->htotal = scale * row_clocks;
	mode->vdisplay = config->height;
	mode->vtotal = config->height;
	mode->width_mm = config->width_mm;
	mode->height_mm = config->height_mm;

	if (ssd1306_config_sideways(config)) {
		swap(mode->hdisplay, mode->vdisplay);
		swap(mode->htotal, mode->vtotal);
		swap(mode->width_mm, mode->height_mm);
	}

	mode->hsync_start = mode->hdisplay;
	mode->hsync_end = mode->hdisplay;
	mode->vsync_start = mode->vdisplay;
	mode->vsync_end = mode->vdisplay;
	drm_mode_set_name(mode);
}

static void set_enabled(struct ssd1306_device *ssd, bool enabled)
{
	ssd1306_panel_begin(&ssd->panel)->enabled = enabled;
	ssd1306_panel_commit(&ssd->panel);
}

static enum drm_mode_status ssd1306_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_ssd1306(crtc->dev)->mode);
}

static int ssd1306_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	/* An ioctl that raced with unbind must not undo the shutdown. */
	if (new->active && drm_atomic_crtc_needs_modeset(new) && drm_dev_is_unplugged(crtc->dev))
		return -ENODEV;

	/* The timing is the chip's, whatever the client asked for. */
	if (new->enable)
		drm_mode_copy(&new->adjusted_mode, &to_ssd1306(crtc->dev)->mode);
	drm_mode_set_crtcinfo(&new->adjusted_mode, 0);
	return 0;
}

static void ssd1306_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	set_enabled(to_ssd1306(crtc->dev), true);
	drm_crtc_vblank_on(crtc);
}

static void ssd1306_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	ssd1306_vblank_off(to_ssd1306(crtc->dev));
	set_enabled(to_ssd1306(crtc->dev), false);
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = ssd1306_crtc_mode_valid,
	.atomic_check = ssd1306_crtc_atomic_check,
	.atomic_enable = ssd1306_crtc_atomic_enable,
	.atomic_disable = ssd1306_crtc_atomic_disable,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = ssd1306_vblank_enable,
	.disable_vblank = ssd1306_vblank_disable,
	.get_vblank_counter = ssd1306_vblank_counter,
	.get_vblank_timestamp = ssd1306_vblank_timestamp,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int ssd1306_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_ssd1306(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = ssd1306_connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* The helpers give every commit an event of their own, which nobody outside sees. */
static bool has_listener(const struct drm_pending_vblank_event *event)
{
	return event && (event->base.file_priv || event->base.fence);
}

/*
 * A flip waits for a vblank after @began, the one in which it started. DIRTYFB only waits for
 * one after the last commit, or a program that also waits for vblanks would run at half rate.
 * The fbdev's commits do not wait, since they may hold the console lock.
 */
static void pace(struct ssd1306_device *ssd, struct drm_atomic_commit *state,
		 const struct drm_crtc_state *crtc_state, u64 began)
{
	const struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, &ssd->plane);
	const struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, &ssd->plane);
	bool awaited = has_listener(crtc_state->event);

	if (!awaited && new && new->fb && new->fb == READ_ONCE(ssd->fbdev.fb))
		return;

	if (awaited || (new && new->fb != old->fb))
		ssd->vblank.last_update = began;
	ssd1306_vblank_pace(ssd, &ssd->vblank.last_update);
}

/* The plane goes before the enable, so that the glass lights with the first frame on it. */
static void ssd1306_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;
	struct ssd1306_device *ssd = to_ssd1306(drm);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &ssd->crtc);
	u64 began = ssd1306_vblank_now(ssd);

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	if (crtc_state) {
		if (crtc_state->active)
			pace(ssd, state, crtc_state, began);
		ssd1306_vblank_send_event(ssd, crtc_state);
	}
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = ssd1306_commit_tail,
};

/*
 * A client may bring its own timing, which is ignored. The kernel still calculates with it,
 * though, and takes a stereo mode's height from it.
 */
static enum drm_mode_status ssd1306_mode_valid(struct drm_device *drm,
					       const struct drm_display_mode *mode)
{
	u64 clocks = (u64)mode->htotal * mode->vtotal * max_t(u16, mode->vscan, 1);

	if (mode->flags & DRM_MODE_FLAG_3D_MASK)
		return MODE_NO_STEREO;
	if (mode->clock > INT_MAX / 1000)
		return MODE_CLOCK_HIGH;
	if (clocks > INT_MAX)
		return MODE_BAD_VVALUE;

	return drm_mode_vrefresh(mode) ? MODE_OK : MODE_CLOCK_LOW;
}

static const struct drm_mode_config_funcs mode_config_funcs = {
	.mode_valid = ssd1306_mode_valid,
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static int init_output(struct ssd1306_device *ssd)
{
	struct drm_device *drm = &ssd->drm;
	int ret;

	ret = drm_crtc_init_with_planes(drm, &ssd->crtc, &ssd->plane, NULL, &crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&ssd->crtc, &crtc_helper_funcs);

	ret = drm_encoder_init(drm, &ssd->encoder, &encoder_funcs, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	ssd->encoder.possible_crtcs = drm_crtc_mask(&ssd->crtc);

	/* As under ssd130x, so that configuration files find the output by the same name. */
	ret = drm_connector_init(drm, &ssd->connector, &connector_funcs,
				 DRM_MODE_CONNECTOR_Unknown);
	if (ret)
		return ret;
	drm_connector_helper_add(&ssd->connector, &connector_helper_funcs);

	return drm_connector_attach_encoder(&ssd->connector, &ssd->encoder);
}

int ssd1306_kms_init(struct ssd1306_device *ssd)
{
	struct drm_device *drm = &ssd->drm;
	int ret;

	make_mode(&ssd->mode, &ssd->config);

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &mode_config_funcs;
	drm->mode_config.helper_private = &mode_config_helper_funcs;

	ret = ssd1306_plane_init(ssd) ?: init_output(ssd) ?: ssd1306_vblank_init(ssd);
	if (ret)
		return ret;

	drm_mode_config_reset(drm);
	/* The reset hooks cannot report that they ran out of memory. */
	return ssd->plane.state && ssd->crtc.state && ssd->connector.state ? 0 : -ENOMEM;
}
