// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plan's rectangles to commands and data, one write at a time.
 *
 * Within a plan, an address that cannot have changed is left out. No pointer is trusted from
 * one plan to the next, as a byte that the module lost would displace it for good.
 */

#include <linux/kernel.h>

#include "../compat.h"
#include "internal.h"

/*
 * Page mode may wrap at the last column range, so that is opened wide on the way there, while
 * the mode still takes the command. A chip that is kept to page mode may lack it.
 */
static void set_mode(struct ssd1306_cmds *cmds, struct ssd1306_ram *ram,
		     const struct ssd1306_config *config, bool windows)
{
	if (!windows && !config->page_mode) {
		if (!ram->mode_known)
			ssd1306_cmd_mode(cmds, true);
		ssd1306_cmd_column_range(cmds, 0, config->chip->columns);
	}
	if (ssd1306_chip_has(config->chip, SSD1306_HAS_WINDOWS))
		ssd1306_cmd_mode(cmds, windows);

	ram->mode_known = true;
	ram->windows = windows;
	ram->forgone = 0;
}

static bool next_is_beside(const struct ssd1306_plan *plan, const struct ssd1306_rect *rect)
{
	unsigned int next = plan->next.rect + 1;

	return next < plan->count && plan->rects[next].page == rect->page;
}

/*
 * A page range is chosen to leave the pointer where the next window starts: it wraps for one
 * that lies beside this, and otherwise runs on to the page below.
 */
static void address_window(struct ssd1306_cmds *cmds, struct ssd1306_plan *plan,
			   const struct ssd1306_rect *rect)
{
	const struct ssd1306_rect *last = &plan->addressed;
	unsigned int last_page = rect->page + rect->pages - 1;
	bool has_columns = last->width == rect->width && last->column == rect->column &&
			   !last->spared;
	bool has_pages = last->width && plan->page == rect->page && plan->last_page >= last_page;

	/* No write goes without a command. */
	if (!has_columns || has_pages)
		ssd1306_cmd_column_range(cmds, rect->column, rect->width);

	if (!has_pages) {
		plan->first_page = rect->page;
		plan->last_page = next_is_beside(plan, rect) ? last_page : SSD1306_PAGES - 1;
		ssd1306_cmd_page_range(cmds, rect->page, plan->last_page - rect->page + 1);
	}

	plan->page = last_page + !rect->spared;
	if (plan->page > plan->last_page)
		plan->page = plan->first_page;
}

/*
 * The datasheets do not say whether half a column joins the other half of the last address or
 * that of the pointer. So the upper half is left out only where both have it.
 */
static void address_run(struct ssd1306_cmds *cmds, const struct ssd1306_rect *rect,
			const struct ssd1306_rect *last, const struct ssd1306_chip *chip)
{
	unsigned int pointer = last->column + last->width;

	if (!last->width || last->page != rect->page)
		ssd1306_cmd_page(cmds, rect->page);

	if (last->width && pointer < chip->columns &&
	    ssd1306_same_sixteen(rect->column, last->column) &&
	    ssd1306_same_sixteen(rect->column, pointer))
		ssd1306_cmd_column_low(cmds, rect->column);
	else
		ssd1306_cmd_column(cmds, rect->column);
}

static void address(struct ssd1306_cmds *cmds, struct ssd1306_plan *plan, struct ssd1306_ram *ram,
		    const struct ssd1306_rect *rect)
{
	if (!ram->mode_known || ram->windows != rect->window) {
		set_mode(cmds, ram, plan->config, rect->window);
		plan->addressed.width = 0;
	}

	if (rect->window)
		address_window(cmds, plan, rect);
	else
		address_run(cmds, rect, &plan->addressed, plan->config->chip);
	plan->addressed = *rect;
}

/* As much of @rect, from its byte @from on, as one address can reach */
static struct ssd1306_rect rest_of(struct ssd1306_rect rect, unsigned int from)
{
	unsigned int pages = from / rect.width, columns = from % rect.width;

	rect.page += pages;
	rect.pages -= pages;
	if (columns && rect.pages > 1) {
		rect.pages = 1;
		rect.spared = 0;
	}
	rect.column += columns;
	rect.width -= columns;
	return rect;
}

static void gather(u8 *data, const struct ssd1306_ram *ram, const struct ssd1306_rect *rect,
		   unsigned int from, unsigned int to)
{
	while (from < to) {
		unsigned int shift = (rect->page + from / rect->width) * SSD1306_PAGE_ROWS;
		unsigned int x = from % rect->width, count = min(rect->width - x, to - from);
		const u64 *column = ram->columns + rect->column + x;

		for (from += count; count; count--)
			*data++ = *column++ >> shift;
	}
}

static struct ssd1306_place advance(const struct ssd1306_plan *plan, struct ssd1306_place at,
				    size_t bytes)
{
	if (at.rect < plan->count && at.byte + bytes >= ssd1306_rect_bytes(&plan->rects[at.rect]))
		return (struct ssd1306_place){ .rect = at.rect + 1 };

	at.byte += bytes;
	return at;
}

static bool before(struct ssd1306_place at, struct ssd1306_place other)
{
	return at.rect < other.rect || (at.rect == other.rect && at.byte < other.byte);
}

static size_t next_data(struct ssd1306_plan *plan, struct ssd1306_ram *ram,
			struct ssd1306_cmds *cmds, u8 *data)
{
	const struct ssd1306_rect *rect = &plan->rects[plan->next.rect];
	unsigned int from = plan->next.byte, to;

	/* Bytes are left over only where the start line has moved in between. */
	if (!plan->left_over || !ram->mode_known) {
		const struct ssd1306_rect rest = rest_of(*rect, from);

		address(cmds, plan, ram, &rest);
		plan->left_over = ssd1306_rect_bytes(&rest);
	}

	to = from + plan->left_over;
	if (plan->set_start_line && plan->move.rect == plan->next.rect)
		to = min_t(unsigned int, to, plan->move.byte);

	gather(data, ram, rect, from, to);
	plan->left_over -= to - from;
	return to - from;
}

/*
 * Gives the plan's next write, or false. Every write has commands. @data holds
 * SSD1306_MAX_RAM_BYTES.
 */
bool ssd1306_plan_next(struct ssd1306_plan *plan, struct ssd1306_ram *ram,
		       struct ssd1306_cmds *cmds, u8 *data, size_t *data_length)
{
	cmds->length = 0;
	plan->given = plan->next;
	plan->gave_start_line = plan->set_start_line && !before(plan->next, plan->move);

	if (plan->gave_start_line) {
		ssd1306_cmd_start_line(cmds, plan->start_line);
		plan->set_start_line = false;
	}

	*data_length = plan->next.rect < plan->count ? next_data(plan, ram, cmds, data) : 0;
	plan->next = advance(plan, plan->next, *data_length);
	return cmds->length;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_plan_next);

/*
 * The latest write failed, with @done of its data bytes known to have arrived and nothing known
 * of its commands. The next writes give the rest of it and of the plan.
 */
void ssd1306_plan_resume(struct ssd1306_plan *plan, struct ssd1306_ram *ram, size_t done)
{
	plan->next = advance(plan, plan->given, done);
	plan->set_start_line |= plan->gave_start_line;
	ssd1306_plan_forget(ram);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_plan_resume);

/* The addressing mode, the ranges and the pointers may hold anything. */
void ssd1306_plan_forget(struct ssd1306_ram *ram)
{
	ram->mode_known = false;
}
