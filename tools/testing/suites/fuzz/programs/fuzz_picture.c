// SPDX-License-Identifier: GPL-2.0-only
/* What the glass must show, by the state that the kernel says it has accepted. */

#include <xf86drm.h>

#include "emulator.h"
#include "fuzz.h"

static void read_values(const struct card *card, uint32_t object, int64_t *values)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(card->fd, object,
								  DRM_MODE_OBJECT_ANY);

	if (!all)
		err(1, "the properties of object %u", object);
	for (uint32_t i = 0; i < all->count_props; i++)
		for (int known = 0; known < PROPERTIES; known++)
			if (all->props[i] == properties[known])
				values[known] = (int64_t)all->prop_values[i];
	drmModeFreeObjectProperties(all);
}

static int pattern_of(const struct card *card, int64_t id)
{
	for (int i = 0; id && i < MAX_FRAMEBUFFERS; i++)
		if (card->framebuffers[i].id == id)
			return card->framebuffers[i].pattern;
	return 0;
}

static void place(struct picture *picture, const int64_t *state, int pattern)
{
	bool turned = state[ROTATION] & DRM_MODE_ROTATE_180;
	bool flip_x = turned != !!(state[ROTATION] & DRM_MODE_REFLECT_X);
	bool flip_y = turned != !!(state[ROTATION] & DRM_MODE_REFLECT_Y);
	int64_t left = state[SRC_X] >> 16, top = state[SRC_Y] >> 16;

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			int64_t across = x - state[CRTC_X], down = y - state[CRTC_Y];

			if (across < 0 || across >= state[CRTC_W] || down < 0 ||
			    down >= state[CRTC_H])
				continue;
			across = flip_x ? state[CRTC_W] - 1 - across : across;
			down = flip_y ? state[CRTC_H] - 1 - down : down;
			picture->lit[y][x] = pattern_lit(pattern, (int)(left + across),
							 (int)(top + down));
		}
	}
}

static void give_up(const int64_t *state, int wrong)
{
	errx(1, "%d pixels are wrong: %ldx%ld+%ld+%ld from %#lx,%#lx, %#lx by %#lx, rotation %#lx",
	     wrong, state[CRTC_W], state[CRTC_H], state[CRTC_X], state[CRTC_Y], state[SRC_X],
	     state[SRC_Y], state[SRC_W], state[SRC_H], state[ROTATION]);
}

void check_picture(const struct card *card)
{
	int64_t state[PROPERTIES] = {};
	struct picture wanted;
	int pattern, wrong;

	read_values(card, card->plane, state);
	read_values(card, card->crtc, state);
	pattern = pattern_of(card, state[FB_ID]);
	/* How a fraction of a pixel is rounded is the driver's choice. */
	if (!state[ACTIVE] || !pattern ||
	    ((state[SRC_X] | state[SRC_Y] | state[SRC_W] | state[SRC_H]) & 0xffff))
		return;
	/* Blanking the fbdev darkens the backlight, whoever has the card. */
	if (!emulator_value(label, "state", "lit"))
		return;

	picture_init(&wanted, card->mode.hdisplay, card->mode.vdisplay);
	place(&wanted, state, pattern);
	picture_turn(&wanted, panel_rotation);
	wrong = emulator_await(label, &wanted, 0);
	if (wrong)
		give_up(state, wrong);
	tallies[PICTURES]++;
	tallies[PART_PLANES] += state[CRTC_X] > 0 || state[CRTC_Y] > 0 ||
				state[CRTC_W] < card->mode.hdisplay ||
				state[CRTC_H] < card->mode.vdisplay;
}
