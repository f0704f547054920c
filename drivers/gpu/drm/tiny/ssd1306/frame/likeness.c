// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells what a frame has really kept of the old picture from what the two share by chance. Any
 * two pictures have blank rows and some lit pixels in common.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "internal.h"

/* More than a cursor or a letter can give */
#define PROOF		40
/* More wrong pixels than a fixed part at the left would bring */
#define HOPELESS	256
/* How far around a lit pixel nothing may change, for it to belong to a fixed part */
#define MARGIN		3
/* The least that is lit of a fixed row or column, which may lie right beside a change */
#define RULE_PIXELS	16

/*
 * Whether these @rows of RAM hold enough of the frame at @line to prove a scroll. Plain areas
 * match at any distance, so the proof is in the corners that match, less the pixels that do not.
 * Many pictures have a level line somewhere, so that counts only if all else matches too.
 */
bool ssd1306_likeness_shows_scroll(const struct ssd1306_step *step, unsigned int line, u64 rows)
{
	unsigned int x, corners = 0, length = 0, wrong = 0;
	const u64 *columns = step->frame->columns;

	rows &= ssd1306_ram_in_view(step->config, line);

	for (x = 1; x < step->config->width && wrong < corners + HOPELESS; x++) {
		u64 changed = ssd1306_changed_rows(step, x, line) & rows;
		u64 right = ror64(rows & ~changed, line), pairs = right & (right >> 1);
		u64 upright = columns[x] ^ columns[x - 1];

		if (changed)
			wrong += hweight64(changed);
		if (upright & right)
			corners += !changed + hweight64((upright ^ (upright >> 1)) & pairs);
		length += !!((columns[x] ^ (columns[x] >> 1)) & pairs);

		if (!wrong && corners > PROOF)
			return true;
	}

	return corners + (wrong ? 0 : length) > wrong + PROOF;
}

/* By any distance, and even if some of the picture has changed on the way */
static bool has_scrolled(const struct ssd1306_step *step, int up)
{
	unsigned int now = step->ram->start_line, line = (now + SSD1306_ROWS + up) % SSD1306_ROWS;
	u64 glass = ssd1306_row_mask(step->config->height);
	u64 shared = up < 0 ? glass >> -up : glass & (glass << up);

	return ssd1306_likeness_shows_scroll(step, line, rol64(shared, now));
}

/* The pixels of the glass that change in column @x */
static u64 changed_pixels(const struct ssd1306_step *step, unsigned int x)
{
	unsigned int now = step->ram->start_line;

	return ror64(ssd1306_changed_rows(step, x, now), now);
}

static bool has_fixed_patch(const struct ssd1306_step *step)
{
	int width = step->config->width, x, i;

	for (x = 0; x < width; x++) {
		u64 near = 0;

		for (i = max(x - MARGIN, 0); i <= min(x + MARGIN, width - 1); i++)
			near |= changed_pixels(step, i);
		for (i = 0; i < MARGIN; i++)
			near |= near << 1 | near >> 1;
		if (step->frame->columns[x] & ~near)
			return true;
	}

	return false;
}

static bool has_fixed_rule(const struct ssd1306_step *step)
{
	const u64 *columns = step->frame->columns;
	unsigned int x, lit = 0;
	u64 changed_rows = 0;

	for (x = 0; x < step->config->width; x++) {
		u64 changed = changed_pixels(step, x);

		if (!changed && hweight64(columns[x]) >= RULE_PIXELS)
			return true;
		changed_rows |= changed;
	}

	for (x = 0; x < step->config->width; x++)
		lit += !!(columns[x] & ~changed_rows);

	return lit >= RULE_PIXELS;
}

/* Whether the picture is replaced: no lit part stays in place, and it has not scrolled. */
bool ssd1306_likeness_is_chance(const struct ssd1306_step *step)
{
	int distance;

	if (has_fixed_patch(step) || has_fixed_rule(step))
		return false;

	for (distance = 1; distance < step->config->height; distance++)
		if (has_scrolled(step, distance) || has_scrolled(step, -distance))
			return false;

	return true;
}
