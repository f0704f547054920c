// SPDX-License-Identifier: GPL-2.0-only
/* What the RAM holds and what the glass should show, to a list of rectangles. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "internal.h"

static void choose_at(struct ssd1306_rect_choice *choice, const struct ssd1306_step *step,
		      const struct ssd1306_bus_cost *cost, struct ssd1306_view view)
{
	ssd1306_ram_find_changes(&choice->changes, step->ram, step->config, step->frame, view);
	ssd1306_rects_choose(choice, step->ram, step->config, cost);
}

/* Whether it costs no more to write the frame in place than by @choice, which then does that */
static bool stays(struct ssd1306_rect_choice *choice, const struct ssd1306_step *step,
		  const struct ssd1306_bus_cost *cost)
{
	unsigned int moving = choice->cost + cost->transfer + SSD1306_LINE_BYTES * cost->byte;
	struct ssd1306_rect_choice staying;

	ssd1306_ram_find_changes(&staying.changes, step->ram, step->config, step->frame,
				 ssd1306_view_at(step->config, step->ram->start_line));
	if (ssd1306_rects_least_cost(&staying, cost) > moving)
		return false;

	ssd1306_rects_choose(&staying, step->ram, step->config, cost);
	if (staying.cost > moving)
		return false;

	*choice = staying;
	return true;
}

/* Returns the view to use, with its rectangles. */
static struct ssd1306_view choose_view(struct ssd1306_rect_choice *choice,
				       const struct ssd1306_step *step,
				       const struct ssd1306_bus_cost *cost)
{
	unsigned int now = step->ram->start_line, line = ssd1306_start_line_of_scroll(step);
	bool scrolls = line != now;
	struct ssd1306_view view = scrolls ? ssd1306_view_at(step->config, line) :
					     ssd1306_start_line_for_new_picture(step);

	choose_at(choice, step, cost, view);

	return scrolls && stays(choice, step, cost) ? ssd1306_view_at(step->config, now) : view;
}

static void begin(struct ssd1306_plan *plan, const struct ssd1306_config *config,
		  unsigned int line, bool set_start_line)
{
	memset(plan, 0, offsetof(struct ssd1306_plan, rects));
	plan->config = config;
	plan->start_line = line;
	plan->set_start_line = set_start_line;
}

/*
 * Plans the cheapest steady way to @frame, at start line @line or at SSD1306_ANY_LINE. Given
 * the line that @ram has, it disturbs no pixel whatever the frame.
 */
void ssd1306_plan_update(struct ssd1306_plan *plan, struct ssd1306_ram *ram,
			 const struct ssd1306_config *config, const struct ssd1306_bus_cost *cost,
			 const struct ssd1306_frame *frame, int line)
{
	const struct ssd1306_step step = { ram, config, frame };
	struct ssd1306_rect_choice choice;
	struct ssd1306_view view;

	if (line == SSD1306_ANY_LINE) {
		view = choose_view(&choice, &step, cost);
	} else {
		view = ssd1306_view_at(config, line);
		choose_at(&choice, &step, cost, view);
	}

	begin(plan, config, view.line, view.line != ram->start_line);
	plan->count = ssd1306_rects_list(plan->rects, &choice, config, cost, ram->windows);
	plan->count += ssd1306_rects_list(plan->rects + plan->count, &choice, config, cost,
					  !ram->windows);
	if (plan->set_start_line)
		plan->move = ssd1306_start_line_moment(&step, view.line, plan->rects, plan->count);
	else if (!plan->count)
		return;

	ram->forgone = choice.forgone;
	ssd1306_ram_store(ram, config, frame, view);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_plan_update);

/*
 * Plans to write all of the RAM, trusting only the addressing mode. The parts beyond the
 * glass are included, because a scroll or a new start line brings them into view.
 */
void ssd1306_plan_repaint(struct ssd1306_plan *plan, struct ssd1306_ram *ram,
			  const struct ssd1306_config *config, const struct ssd1306_frame *frame,
			  unsigned int line)
{
	unsigned int page, pages = config->page_mode ? 1 : SSD1306_PAGES;

	begin(plan, config, line, true);
	for (page = 0; page < SSD1306_PAGES; page += pages)
		plan->rects[plan->count++] = (struct ssd1306_rect){
			.width = config->chip->columns,
			.page = page,
			.pages = pages,
			.window = !config->page_mode,
		};

	ssd1306_ram_store(ram, config, frame, ssd1306_view_at(config, line));
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_plan_repaint);
