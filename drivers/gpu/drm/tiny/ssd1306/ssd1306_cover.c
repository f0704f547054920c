// SPDX-License-Identifier: GPL-2.0-only
/*
 * Covers the changed bytes with rectangles, as cheaply as a bus allows.
 *
 * The eight pages are cut into bands. A band is written from left to right in runs of its
 * full height, and a gap is written over where that is cheaper than a new address. Page mode
 * has the shorter addresses; a window needs only one for several pages. Dynamic programming
 * finds the best cut.
 */

#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "ssd1306_cover.h"

/* Large enough never to be chosen, small enough to be summed */
#define IMPOSSIBLE	(UINT_MAX / (2 * SSD1306_PAGES))

/* The cost of a write beside its data bytes */
static unsigned int address_cost(const struct ssd1306_bus_cost *cost, unsigned int bytes)
{
	if (ssd1306_bus_inlines(cost, bytes))
		return cost->transfer + bytes * cost->inline_command;

	return 2 * cost->transfer + bytes * cost->byte;
}

/**
 * struct tariff - what the runs of a band cost in one addressing mode
 * @first: starting the first run
 * @next: starting another, which needs only new columns
 * @near: the same, within the last run's sixteen columns
 * @byte: of data
 */
struct tariff {
	unsigned int first;
	unsigned int next;
	unsigned int near;
	unsigned int byte;
};

static struct tariff make_tariff(const struct ssd1306_bus_cost *cost, bool windows)
{
	unsigned int column_bytes = windows ? SSD1306_RANGE_BYTES : SSD1306_COLUMN_BYTES;
	unsigned int page_bytes = windows ? SSD1306_RANGE_BYTES : SSD1306_PAGE_BYTES;

	return (struct tariff){
		.first = address_cost(cost, column_bytes + page_bytes),
		.next = address_cost(cost, column_bytes),
		.near = address_cost(cost, windows ? column_bytes : column_bytes / 2),
		.byte = cost->byte,
	};
}

/*
 * Cuts a band into runs and returns their cost. @changed has its columns and @rect its pages.
 * With a @plan, the runs are appended to that.
 */
static unsigned int cut_band(const unsigned long *changed, struct ssd1306_rect rect,
			     const struct tariff *tariff, const struct ssd1306_config *config,
			     struct ssd1306_plan *plan)
{
	unsigned int column = rect.pages * tariff->byte, total = 0, start, end;

	for_each_set_bitrange(start, end, changed, config->width) {
		unsigned int left = config->col_offset + start;
		unsigned int gap = (left - rect.column - rect.width) * column;
		unsigned int address = !total ? tariff->first :
			ssd1306_same_sixteen(left, rect.column) ? tariff->near : tariff->next;

		if (total && gap <= address) {
			total += gap;
		} else {
			total += address;
			rect.column = left;
			if (plan)
				plan->count++;
		}

		total += (end - start) * column;
		rect.width = config->col_offset + end - rect.column;
		if (plan)
			plan->rects[plan->count - 1] = rect;
	}

	return total;
}

/* The cost of every band: as windows by first and last page, and of single pages in page mode */
struct prices {
	unsigned int windows[SSD1306_PAGES][SSD1306_PAGES];
	unsigned int page[SSD1306_PAGES];
};

static void price_bands(struct prices *prices, const struct ssd1306_changes *changes,
			const struct ssd1306_config *config, const struct ssd1306_bus_cost *cost)
{
	const struct tariff paged = make_tariff(cost, false), windowed = make_tariff(cost, true);
	int first, last;

	for (last = 0; last < SSD1306_PAGES; last++) {
		DECLARE_BITMAP(band, SSD1306_MAX_COLUMNS) = {};
		struct ssd1306_rect rect = { .pages = 1 };

		prices->page[last] = cut_band(changes->pages[last], rect, &paged, config, NULL);

		for (first = last; first >= 0; first--, rect.pages++) {
			unsigned int *price = &prices->windows[first][last];

			/* A band that starts or ends with an unchanged page is never the best. */
			*price = IMPOSSIBLE;
			if (config->page_mode || !prices->page[first] || !prices->page[last])
				continue;

			bitmap_or(band, band, changes->pages[first], SSD1306_MAX_COLUMNS);
			*price = cut_band(band, rect, &windowed, config, NULL);
		}
	}
}

/* Takes the best cut in the allowed modes, if with @extra it beats the one in @cover. */
static void try_cut(struct ssd1306_cover *cover, const struct prices *prices, bool pages,
		    bool windows, unsigned int extra)
{
	unsigned int best[SSD1306_PAGES + 1] = { extra }, first, last;
	u8 first_page[SSD1306_PAGES], as_windows = 0;

	for (last = 0; last < SSD1306_PAGES; last++) {
		first_page[last] = last;
		best[last + 1] = best[last] +
				 (pages || !prices->page[last] ? prices->page[last] : IMPOSSIBLE);

		for (first = 0; windows && first <= last; first++) {
			unsigned int total = best[first] + prices->windows[first][last];

			if (total >= best[last + 1])
				continue;
			best[last + 1] = total;
			first_page[last] = first;
			as_windows |= BIT(last);
		}
	}

	if (best[SSD1306_PAGES] >= cover->cost)
		return;

	cover->cost = best[SSD1306_PAGES];
	cover->windows = as_windows;
	memcpy(cover->first_page, first_page, sizeof(first_page));
}

/* Fills in @cover from its changed pages. The addressing mode changes at most once. */
void ssd1306_cover_choose(struct ssd1306_cover *cover, const struct ssd1306_config *config,
			  const struct ssd1306_bus_cost *cost, bool in_window_mode)
{
	unsigned int switching = SSD1306_MODE_BYTES + (in_window_mode ? SSD1306_RANGE_BYTES : 0);
	struct prices prices;

	price_bands(&prices, &cover->changes, config, cost);

	cover->cost = UINT_MAX;
	try_cut(cover, &prices, !in_window_mode, in_window_mode, 0);
	try_cut(cover, &prices, true, true, switching * cost->byte);
}

/* Appends to @plan the rectangles of one addressing mode, from the top down. */
void ssd1306_cover_list(struct ssd1306_plan *plan, const struct ssd1306_cover *cover,
			const struct ssd1306_bus_cost *cost, bool windows)
{
	const struct tariff tariff = make_tariff(cost, windows);
	u8 last_pages[SSD1306_PAGES];
	int last, page, bands = 0;

	for (last = SSD1306_PAGES - 1; last >= 0; last = cover->first_page[last] - 1)
		if (!!(cover->windows & BIT(last)) == windows)
			last_pages[bands++] = last;

	while (bands--) {
		DECLARE_BITMAP(band, SSD1306_MAX_COLUMNS) = {};
		struct ssd1306_rect rect = { .window = windows };

		last = last_pages[bands];
		rect.page = cover->first_page[last];
		for (page = rect.page; page <= last; page++, rect.pages++)
			bitmap_or(band, band, cover->changes.pages[page], SSD1306_MAX_COLUMNS);
		cut_band(band, rect, &tariff, plan->config, plan);
	}
}
