// SPDX-License-Identifier: GPL-2.0-only
/*
 * Compares a frame with the copy of the RAM, a column at a time. "line" is the start line at
 * which the frame would be shown. Rows that short glass hides count only if a view names them.
 */

#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "internal.h"

/*
 * Changes are estimated in cells of one page by four columns. That is quicker than counting
 * bytes, and nearer to the cost too, since scattered bytes need addresses or filling.
 */
#define CELL			4
#define EACH_BYTE(value)	(0x0101010101010101ULL * (value))

/* 1 in every byte that is not 0 */
static u64 mark_bytes(u64 word)
{
	return ((((word & EACH_BYTE(0x7f)) + EACH_BYTE(0x7f)) | word) >> 7) & EACH_BYTE(1);
}

/* How many bytes are not 0 */
static unsigned int count_bytes(u64 word)
{
	return EACH_BYTE(mark_bytes(word)) >> 56;
}

void ssd1306_ram_store(struct ssd1306_ram *ram, const struct ssd1306_config *config,
		       const struct ssd1306_frame *frame, struct ssd1306_view view)
{
	u64 *columns = ram->columns + config->col_offset;
	unsigned int x;

	for (x = 0; x < config->width; x++)
		columns[x] = (columns[x] & ~view.rows) | rol64(frame->columns[x], view.line);
	ram->former_line = ram->start_line;
	ram->start_line = view.line;
}

static __always_inline u64 cell_changes(const u64 *old, const u64 *new, unsigned int line)
{
	return (rol64(new[0], line) ^ old[0]) | (rol64(new[1], line) ^ old[1]) |
	       (rol64(new[2], line) ^ old[2]) | (rol64(new[3], line) ^ old[3]);
}

/* The cells that would change. Gives up, with a count of at least @limit, on reaching that. */
unsigned int ssd1306_ram_count_changes(const struct ssd1306_ram *ram,
				       const struct ssd1306_config *config,
				       const struct ssd1306_frame *frame, unsigned int line,
				       unsigned int limit)
{
	const u64 *old = ram->columns + config->col_offset, *new = frame->columns;
	const u64 *end = new + config->width, *cells_end = end - config->width % CELL;
	u64 visible = ssd1306_ram_in_view(config, line), rest = 0;
	unsigned int count = 0;

	for (; new < cells_end; new += CELL, old += CELL) {
		count += count_bytes(cell_changes(old, new, line) & visible);
		if (count >= limit)
			return count;
	}

	while (new < end)
		rest |= rol64(*new++, line) ^ *old++;

	return count + count_bytes(rest & visible);
}

/* The cells that the frame would change in an empty RAM, at @line */
unsigned int ssd1306_ram_count_lit(const struct ssd1306_config *config,
				   const struct ssd1306_frame *frame, unsigned int line)
{
	unsigned int x, count = 0;
	u64 cell = 0;

	for (x = 1; x <= config->width; x++) {
		cell |= frame->columns[x - 1];
		if (x % CELL && x < config->width)
			continue;
		count += count_bytes(rol64(cell, line));
		cell = 0;
	}

	return count;
}

void ssd1306_ram_find_changes(struct ssd1306_changes *changes, const struct ssd1306_ram *ram,
			      const struct ssd1306_config *config,
			      const struct ssd1306_frame *frame, struct ssd1306_view view)
{
	const u64 *columns = ram->columns + config->col_offset;
	unsigned int left, x, page;

	memset(changes, 0, sizeof(*changes));
	for (left = 0; left < config->width; left += BITS_PER_BYTE) {
		/* Each page's byte gathers the marks of eight columns. */
		u64 marks = 0;

		for (x = min(left + BITS_PER_BYTE, config->width); x-- > left;)
			marks = marks << 1 | mark_bytes((rol64(frame->columns[x], view.line) ^
							 columns[x]) & view.rows);

		for (page = 0; marks; page++, marks >>= BITS_PER_BYTE)
			bitmap_set_value8(changes->pages[page], marks & 0xff, left);
	}
}
