/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_PLAN_H
#define SSD1306_PLAN_H

#include <linux/math.h>

#include "../bus/bus.h"
#include "../chip/commands.h"
#include "frame.h"

/**
 * struct ssd1306_ram - a copy of the controller's RAM
 * @columns: by column address, also beyond the glass
 * @start_line: the row of RAM that is at the top of the glass
 * @former_line: that of the frame before, which a chip may keep to until its scan ends
 * @mode_known: @windows can be trusted
 * @windows: the chip is in horizontal addressing mode, not page mode
 * @forgone: frames in a row for which the other mode would have been cheaper
 */
struct ssd1306_ram {
	u64 columns[SSD1306_MAX_COLUMNS];
	u8 start_line;
	u8 former_line;
	bool mode_known;
	bool windows;
	unsigned int forgone;
};

unsigned int ssd1306_ram_count_changes(const struct ssd1306_ram *ram,
				       const struct ssd1306_config *config,
				       const struct ssd1306_frame *frame, unsigned int line,
				       unsigned int limit);

/* An address takes a byte or more, so runs on one page start at least three columns apart. */
#define SSD1306_MAX_RECTS	(SSD1306_PAGES * DIV_ROUND_UP(SSD1306_MAX_COLUMNS, 3))

/*
 * Part of the RAM. Unless it is a @window it lies on one page and is written in page mode. The
 * @spared bytes at the end of its last page are not written.
 */
struct ssd1306_rect {
	u8 column;
	u8 width;
	u8 spared;
	u8 page : 3;
	u8 pages : 4;
	u8 window : 1;
};

/* A byte in a list of rectangles: the number of its rectangle, and its number within that */
struct ssd1306_place {
	u16 rect;
	u16 byte;
};

#define SSD1306_ANY_LINE	(-1)

/**
 * struct ssd1306_plan - the writes that lead from the RAM to a frame
 * @config: the panel
 * @start_line: at which the frame is shown
 * @set_start_line: the chip has yet to be told
 * @gave_start_line: the latest write told it
 * @move: the start line is set just before this byte
 * @given: where the latest write began
 * @next: where the next one begins
 * @addressed: what the pointers were last set for in this plan; its width is 0 if unknown
 * @left_over: bytes of that which are still to come
 * @page: where the page pointer is after those
 * @first_page: of the range that it runs in
 * @last_page: likewise
 * @count: of @rects
 * @rects: in the order of writing
 */
struct ssd1306_plan {
	const struct ssd1306_config *config;
	u8 start_line;
	bool set_start_line;
	bool gave_start_line;
	struct ssd1306_place move;
	struct ssd1306_place given;
	struct ssd1306_place next;
	struct ssd1306_rect addressed;
	u16 left_over;
	u8 page;
	u8 first_page;
	u8 last_page;
	unsigned int count;
	struct ssd1306_rect rects[SSD1306_MAX_RECTS];
};

/*
 * Both planners leave the frame in @ram, from where ssd1306_plan_next() takes the data.
 * Until the last write has been sent, the copy is therefore ahead of the chip, and only a
 * repaint may take the plan's place.
 */
void ssd1306_plan_update(struct ssd1306_plan *plan, struct ssd1306_ram *ram,
			 const struct ssd1306_config *config, const struct ssd1306_bus_cost *cost,
			 const struct ssd1306_frame *frame, int line);
void ssd1306_plan_repaint(struct ssd1306_plan *plan, struct ssd1306_ram *ram,
			  const struct ssd1306_config *config, const struct ssd1306_frame *frame,
			  unsigned int line);

bool ssd1306_plan_next(struct ssd1306_plan *plan, struct ssd1306_ram *ram,
		       struct ssd1306_cmds *cmds, u8 *data, size_t *data_length);
void ssd1306_plan_resume(struct ssd1306_plan *plan, struct ssd1306_ram *ram, size_t done);
void ssd1306_plan_forget(struct ssd1306_ram *ram);

#endif
