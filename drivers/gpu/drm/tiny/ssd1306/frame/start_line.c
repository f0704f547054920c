// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether, and when, the start line may move.
 *
 * The glass is scanned while bytes arrive. A pixel is disturbed while it differs from a value
 * that it has in both the old and the new frame. Writing in place never does that. A move
 * shifts everything at once, and so makes whatever should have stayed jump until it is redrawn.
 * So it is for scrolls of the whole picture, and for pictures of which nothing stays.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "internal.h"

/* Moving in the midst of a rectangle takes one more transfer, which so few are not worth. */
#define FEW_PIXELS	24
/* A change as small as a cursor is not worth a search. */
#define FEW_CELLS	2
/* The height of the kernel's smallest font */
#define LEAST_TEXT_ROWS	6

/* The rows of RAM in column @x that a move disturbs, if written before it or after it */
struct risk {
	u64 early;
	u64 late;
};

static __always_inline struct risk risk_of(const struct ssd1306_step *step, unsigned int x,
					   unsigned int line)
{
	unsigned int now = step->ram->start_line;
	u64 still = ssd1306_ram_in_view(step->config, now) & ~ssd1306_changed_rows(step, x, now);
	u64 written = ssd1306_changed_rows(step, x, line);

	return (struct risk){
		.early = written & still,
		.late = written & rol64(still, (line - now) % SSD1306_ROWS),
	};
}

/* A chip may obey a new start line a scan late, so the last frame's rows are not hidden yet. */
static u64 rows_just_hidden(const struct ssd1306_step *step)
{
	return ssd1306_ram_in_view(step->config, step->ram->former_line) &
	       ~ssd1306_ram_in_view(step->config, step->ram->start_line);
}

/**
 * struct search - for the distance of a scroll
 * @step: the two pictures
 * @first: column that changes, where a wrong guess tends to show at once
 * @plain_rows: at the bottom of the old picture, each all dark or all lit
 * @line: the best so far
 * @changes: the cells that it leaves to be written
 */
struct search {
	const struct ssd1306_step *step;
	unsigned int first;
	unsigned int plain_rows;
	unsigned int line;
	unsigned int changes;
};

static unsigned int count_plain_rows(const struct ssd1306_step *step)
{
	u64 patterned = 0;
	unsigned int x;

	for (x = 1; x < step->config->width; x++)
		patterned |= ssd1306_old_column(step, x) ^ ssd1306_old_column(step, 0);

	return SSD1306_ROWS - fls64(ror64(patterned, step->ram->start_line));
}

/*
 * A console keeps its last line empty for the cursor, with less than a line of margin below,
 * and fills it as it scrolls. Those rows may count as new ones, while any fixed pixel still
 * has its place or its ghost among the rest.
 */
static unsigned int rows_to_fill(const struct search *search, unsigned int up)
{
	if (up < LEAST_TEXT_ROWS)
		return 0;

	return min3(search->plain_rows, up + SSD1306_ROWS % up, SSD1306_ROWS - 2 * up);
}

/* The rows of RAM that must hold the frame already, if it is the old one moved @up or down */
static u64 rows_to_keep(const struct search *search, int up)
{
	const struct ssd1306_config *config = search->step->config;
	unsigned int now = search->step->ram->start_line;

	/* The new rows go out of sight, so nothing at all is disturbed. */
	if (config->height < SSD1306_ROWS)
		return ssd1306_ram_in_view(config, now) | rows_just_hidden(search->step);

	return rol64(up < 0 ? U64_MAX >> -up :
			      (U64_MAX << up) & (U64_MAX >> rows_to_fill(search, up)), now);
}

static bool keeps_rows(const struct search *search, unsigned int line, u64 rows)
{
	const struct ssd1306_step *step = search->step;
	unsigned int x = search->first;

	do {
		if (ssd1306_changed_rows(step, x, line) & rows)
			return false;
		if (++x == step->config->width)
			x = 0;
	} while (x != search->first);

	return true;
}

static void consider(struct search *search, int up)
{
	const struct ssd1306_step *step = search->step;
	unsigned int line = (step->ram->start_line + SSD1306_ROWS + up) % SSD1306_ROWS, changes;
	u64 rows = rows_to_keep(search, up);

	if (!search->changes || !keeps_rows(search, line, rows) ||
	    !ssd1306_likeness_shows_scroll(step, line, rows))
		return;

	changes = ssd1306_ram_count_changes(step->ram, step->config, step->frame, line,
					    search->changes);
	if (changes < search->changes) {
		search->line = line;
		search->changes = changes;
	}
}

/*
 * The start line that scrolls the whole of the old picture into the frame, or else the present
 * one. Beyond half the height, a fixed part could pass for some of the new rows.
 */
unsigned int ssd1306_start_line_of_scroll(const struct ssd1306_step *step)
{
	const struct ssd1306_config *config = step->config;
	unsigned int now = step->ram->start_line;
	struct search search = { .step = step, .line = now };
	int distance;

	search.changes = ssd1306_ram_count_changes(step->ram, config, step->frame, now, UINT_MAX);
	if (search.changes <= FEW_CELLS)
		return now;

	while (!ssd1306_changed_rows(step, search.first, now))
		search.first++;
	search.plain_rows = count_plain_rows(step);

	for (distance = 1; distance <= config->height / 2; distance++) {
		consider(&search, distance);
		consider(&search, -distance);
	}

	return search.line;
}

static bool can_move_unseen(const struct ssd1306_step *step, unsigned int line)
{
	unsigned int x;

	for (x = 0; x < step->config->width; x++)
		if (risk_of(step, x, line).early ||
		    ssd1306_changed_rows(step, x, line) & rows_just_hidden(step))
			return false;

	return true;
}

/* What scrolls have left in the hidden rows, the next scroll would have to write over. */
static bool has_leftovers(const struct ssd1306_step *step)
{
	u64 hidden = ~ssd1306_ram_in_view(step->config, step->ram->start_line);
	unsigned int x;

	for (x = 0; hidden && x < step->config->width; x++)
		if (ssd1306_old_column(step, x) & hidden)
			return true;

	return false;
}

/*
 * Text is mostly laid out in eights of rows and costs double while it straddles two pages, and
 * no window can span the end of the RAM. So a picture that reuses next to nothing goes to a
 * page's edge if that disturbs no pixel. Otherwise it starts afresh, if it has no part of the
 * old one that could be seen to jump.
 */
struct ssd1306_view ssd1306_start_line_for_new_picture(const struct ssd1306_step *step)
{
	const struct ssd1306_view afresh = { .line = 0, .rows = U64_MAX };
	const struct ssd1306_config *config = step->config;
	unsigned int now = step->ram->start_line, line, most;
	const struct ssd1306_view here = ssd1306_view_at(config, now);
	bool replaced;

	if (!now && !has_leftovers(step))
		return here;

	most = DIV_ROUND_UP(3 * ssd1306_ram_count_lit(config, step->frame, now), 4);
	if (!most)
		return afresh;
	if (ssd1306_ram_count_changes(step->ram, config, step->frame, now, most) < most)
		return here;

	replaced = ssd1306_likeness_is_chance(step);
	for (line = 0; now && line < SSD1306_ROWS; line += SSD1306_PAGE_ROWS) {
		struct ssd1306_view view = ssd1306_view_at(config, line);

		/* Merely fitting between the old pixels would put the fresh start off a frame. */
		if (replaced && view.rows & here.rows)
			continue;
		if ((!line || now % SSD1306_PAGE_ROWS) && can_move_unseen(step, line))
			return view;
	}

	return replaced ? afresh : here;
}

/* The pixels that one byte disturbs if written too early, and those if written too late */
static unsigned int at_stake(const struct ssd1306_step *step, unsigned int line,
			     const struct ssd1306_rect *rect, unsigned int byte)
{
	unsigned int x = rect->column + byte % rect->width - step->config->col_offset;
	unsigned int shift = (rect->page + byte / rect->width) * SSD1306_PAGE_ROWS;
	struct risk risk = risk_of(step, x, line);
	u16 both = (u8)(risk.early >> shift) << BITS_PER_BYTE | (u8)(risk.late >> shift);

	return both ? hweight16(both) : 0;
}

/*
 * Where among the bytes of @rects to move. With no hidden rows, new ones show at the wrong edge
 * if they are written before the move, and old ones do until they are written after it. The
 * sum is least when as many pixels are disturbed just before the move as just after.
 */
struct ssd1306_place ssd1306_start_line_moment(const struct ssd1306_step *step, unsigned int line,
					       const struct ssd1306_rect *rects, unsigned int count)
{
	struct ssd1306_place at = {};
	int excess = 0;
	unsigned int x;

	for (x = 0; x < step->config->width; x++) {
		u64 late = risk_of(step, x, line).late;

		if (late)
			excess += hweight64(late);
	}

	for (; at.rect < count; at.rect++) {
		const struct ssd1306_rect *rect = &rects[at.rect];
		unsigned int byte, even = 0;
		int at_start = excess;

		for (byte = 0; byte < ssd1306_rect_bytes(rect); byte++) {
			excess -= at_stake(step, line, rect, byte);
			even += excess >= 0;
		}
		if (excess >= 0)
			continue;

		if (min(at_start, -excess) > FEW_PIXELS)
			at.byte = even;
		else if (-excess < at_start)
			at.rect++;
		break;
	}

	return at;
}
