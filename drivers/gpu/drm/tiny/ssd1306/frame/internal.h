/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FRAME_INTERNAL_H
#define SSD1306_FRAME_INTERNAL_H

#include <linux/bitops.h>

#include "plan.h"

static inline unsigned int ssd1306_rect_bytes(const struct ssd1306_rect *rect)
{
	return rect->pages * rect->width - rect->spared;
}

/* Page mode takes a column in two halves. Whether these two have the upper one in common. */
static inline bool ssd1306_same_sixteen(unsigned int column, unsigned int other)
{
	return column / 16 == other / 16;
}

/* A frame that is to take the place of what the RAM shows */
struct ssd1306_step {
	const struct ssd1306_ram *ram;
	const struct ssd1306_config *config;
	const struct ssd1306_frame *frame;
};

/* Where a frame goes: its start line, and the rows of RAM to set. Those out of sight go dark. */
struct ssd1306_view {
	unsigned int line;
	u64 rows;
};

/* The bytes of the RAM that a frame changes: for each page, a bit for each column of the glass */
struct ssd1306_changes {
	DECLARE_BITMAP(pages[SSD1306_PAGES], SSD1306_MAX_COLUMNS);
};

/* The rows of RAM that the glass shows at start line @line */
static inline u64 ssd1306_ram_in_view(const struct ssd1306_config *config, unsigned int line)
{
	return rol64(ssd1306_row_mask(config->height), line);
}

/* The view that leaves the hidden rows as they are */
static inline struct ssd1306_view ssd1306_view_at(const struct ssd1306_config *config,
						  unsigned int line)
{
	return (struct ssd1306_view){ line, ssd1306_ram_in_view(config, line) };
}

static inline u64 ssd1306_old_column(const struct ssd1306_step *step, unsigned int x)
{
	return step->ram->columns[step->config->col_offset + x];
}

/* The rows of RAM in column @x that the frame changes, if shown at @line */
static inline u64 ssd1306_changed_rows(const struct ssd1306_step *step, unsigned int x,
				       unsigned int line)
{
	return (rol64(step->frame->columns[x], line) ^ ssd1306_old_column(step, x)) &
	       ssd1306_ram_in_view(step->config, line);
}

void ssd1306_ram_store(struct ssd1306_ram *ram, const struct ssd1306_config *config,
		       const struct ssd1306_frame *frame, struct ssd1306_view view);
unsigned int ssd1306_ram_count_lit(const struct ssd1306_config *config,
				   const struct ssd1306_frame *frame, unsigned int line);
void ssd1306_ram_find_changes(struct ssd1306_changes *changes, const struct ssd1306_ram *ram,
			      const struct ssd1306_config *config,
			      const struct ssd1306_frame *frame, struct ssd1306_view view);

bool ssd1306_likeness_shows_scroll(const struct ssd1306_step *step, unsigned int line, u64 rows);
bool ssd1306_likeness_is_chance(const struct ssd1306_step *step);

unsigned int ssd1306_start_line_of_scroll(const struct ssd1306_step *step);
struct ssd1306_view ssd1306_start_line_for_new_picture(const struct ssd1306_step *step);
struct ssd1306_place ssd1306_start_line_moment(const struct ssd1306_step *step, unsigned int line,
					       const struct ssd1306_rect *rects,
					       unsigned int count);

/**
 * struct ssd1306_rect_choice - a way to write the changed bytes: the pages, cut into bands
 * @cost: on the bus
 * @forgone: for &ssd1306_ram.forgone, if this choice is used
 * @first_page: of the band that ends with a page; followed from the last page upward
 * @windows: bit N is set if the band that ends with page N is written as windows
 * @changes: the bytes
 */
struct ssd1306_rect_choice {
	unsigned int cost;
	unsigned int forgone;
	u8 first_page[SSD1306_PAGES];
	u8 windows;
	struct ssd1306_changes changes;
};

void ssd1306_rects_choose(struct ssd1306_rect_choice *choice, const struct ssd1306_ram *ram,
			  const struct ssd1306_config *config, const struct ssd1306_bus_cost *cost);
unsigned int ssd1306_rects_least_cost(const struct ssd1306_rect_choice *choice,
				      const struct ssd1306_bus_cost *cost);
unsigned int ssd1306_rects_list(struct ssd1306_rect *rects,
				const struct ssd1306_rect_choice *choice,
				const struct ssd1306_config *config,
				const struct ssd1306_bus_cost *cost, bool windows);

#endif
