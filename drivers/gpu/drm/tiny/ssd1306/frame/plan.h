/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_PLAN_H
#define SSD1306_PLAN_H

#include "../bus/bus.h"
#include "../chip/commands.h"
#include "ram.h"
#include "rect.h"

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
