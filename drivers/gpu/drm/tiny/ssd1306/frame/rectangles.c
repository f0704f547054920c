// SPDX-License-Identifier: GPL-2.0-only
/*
 * Covers the changed bytes with rectangles, as cheaply as a bus allows.
 *
 * The eight pages are cut into bands. A band is written from left to right in runs of its
 * full height, and a gap is written over where that is cheaper than a new address. Page mode
 * has the shorter addresses; a window needs only one for several pages. Dynamic programming
 * finds the best cut. The prices follow what encode.c leaves out of an address.
 */

#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "internal.h"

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

/**
 * struct band - some pages that are written together
 * @changed: the columns where any of them changes
 * @rect: its pages and mode
 * @end: of the changes on its last page
 * @more_below: the page after that changes too
 */
struct band {
	DECLARE_BITMAP(changed, SSD1306_MAX_COLUMNS);
	struct ssd1306_rect rect;
	unsigned int end;
	bool more_below;
};

/* The band of page @last alone, to be grown upward */
static struct band begin_band(const struct ssd1306_changes *changes, unsigned int last)
{
	struct band band = {
		.rect = { .page = last, .pages = 1 },
		.end = find_last_bit(changes->pages[last], SSD1306_MAX_COLUMNS) + 1,
		.more_below = last + 1 < SSD1306_PAGES &&
			      !bitmap_empty(changes->pages[last + 1], SSD1306_MAX_COLUMNS),
	};

	bitmap_copy(band.changed, changes->pages[last], SSD1306_MAX_COLUMNS);
	return band;
}

static void grow_band(struct band *band, const struct ssd1306_changes *changes)
{
	band->rect.page--;
	band->rect.pages++;
	bitmap_or(band->changed, band->changed, changes->pages[band->rect.page],
		  SSD1306_MAX_COLUMNS);
}

/*
 * A band's last window may stop at its last changed byte. Or else, if it is the only one, it
 * may run on into the band below, which then needs no page range. Returns what that saves.
 */
static unsigned int finish_band(struct ssd1306_rect *rect, bool only, const struct band *band,
				const struct tariff *tariff, unsigned int col_offset)
{
	unsigned int right = rect->column + rect->width;
	unsigned int spared = min_t(unsigned int, right - col_offset - band->end, rect->width);
	unsigned int page_range = tariff->first - tariff->next;

	if (rect->window && only && band->more_below && spared * tariff->byte <= page_range)
		return page_range;

	rect->spared = spared;
	return spared * tariff->byte;
}

/* Cuts a band into runs and returns their cost. With @next, they are stored from there on. */
static unsigned int cut_band(const struct band *band, const struct tariff *tariff,
			     const struct ssd1306_config *config, struct ssd1306_rect **next)
{
	unsigned int column = band->rect.pages * tariff->byte, total = 0, runs = 0, start, end;
	struct ssd1306_rect rect = band->rect;

	for_each_set_bitrange(start, end, band->changed, config->width) {
		unsigned int left = config->col_offset + start;
		unsigned int gap = (left - rect.column - rect.width) * column;
		unsigned int address = !runs ? tariff->first :
			ssd1306_same_sixteen(left, rect.column) ? tariff->near : tariff->next;

		if (runs && gap <= address) {
			total += gap;
		} else {
			if (next && runs)
				*(*next)++ = rect;
			total += address;
			rect.column = left;
			runs++;
		}

		total += (end - start) * column;
		rect.width = config->col_offset + end - rect.column;
	}

	if (!runs)
		return 0;

	total -= finish_band(&rect, runs == 1, band, tariff, config->col_offset);
	if (next)
		*(*next)++ = rect;
	return total;
}

/* No address costs less than one byte, so such gaps are filled once and not in every band. */
static void fill_single_gaps(struct ssd1306_changes *changes)
{
	unsigned int page, i;

	for (page = 0; page < SSD1306_PAGES; page++) {
		unsigned long *words = changes->pages[page];

		for (i = 0; i < ARRAY_SIZE(changes->pages[page]); i++)
			words[i] |= words[i] << 1 & words[i] >> 1;
	}
}

/* The cost of every band: as windows by first and last page, and of single pages in page mode */
struct prices {
	unsigned int windows[SSD1306_PAGES][SSD1306_PAGES];
	unsigned int page[SSD1306_PAGES];
};

/* Prices the windows that end with @band's one page. The pages above have their prices. */
static void price_windows(struct prices *prices, struct band *band,
			  const struct ssd1306_changes *changes, const struct tariff *tariff,
			  const struct ssd1306_config *config)
{
	unsigned int last = band->rect.page, apart = 0;
	int first;

	band->rect.window = true;
	for (first = last; first >= 0; first--) {
		unsigned int *price = &prices->windows[first][last];

		/* A band that starts with an unchanged page is never the best. */
		if (!prices->page[first])
			continue;

		while (band->rect.page > first)
			grow_band(band, changes);
		*price = cut_band(band, tariff, config, NULL);

		/* Once it costs well more than its pages do apart, growing seldom helps. */
		apart += prices->windows[first][first];
		if (*price > apart + tariff->first)
			return;
	}
}

static void price_bands(struct prices *prices, const struct ssd1306_changes *changes,
			const struct ssd1306_config *config, const struct ssd1306_bus_cost *cost)
{
	const struct tariff paged = make_tariff(cost, false), windowed = make_tariff(cost, true);
	unsigned int first, last;

	for (last = 0; last < SSD1306_PAGES; last++) {
		struct band band = begin_band(changes, last);

		for (first = 0; first <= last; first++)
			prices->windows[first][last] = IMPOSSIBLE;

		prices->page[last] = cut_band(&band, &paged, config, NULL);
		if (prices->page[last] && !config->page_mode)
			price_windows(prices, &band, changes, &windowed, config);
	}
}

/* Takes the best cut in the allowed modes, if with @extra it beats @choice. Returns its cost. */
static unsigned int try_cut(struct ssd1306_rect_choice *choice, const struct prices *prices,
			    bool pages, bool windows, unsigned int extra)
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

	if (best[SSD1306_PAGES] < choice->cost) {
		choice->cost = best[SSD1306_PAGES];
		choice->windows = as_windows;
		memcpy(choice->first_page, first_page, sizeof(first_page));
	}

	return best[SSD1306_PAGES] - extra;
}

/*
 * Fills in @choice from its changes. The addressing mode changes at most once. Each frame in a
 * row that would have gained by a change pays a byte toward it, so a small gain gets its way too.
 */
void ssd1306_rects_choose(struct ssd1306_rect_choice *choice, const struct ssd1306_ram *ram,
			  const struct ssd1306_config *config, const struct ssd1306_bus_cost *cost)
{
	unsigned int change = SSD1306_MODE_BYTES + (ram->windows ? SSD1306_RANGE_BYTES : 0);
	unsigned int keeping, mixing;
	struct prices prices;

	fill_single_gaps(&choice->changes);
	price_bands(&prices, &choice->changes, config, cost);

	choice->cost = UINT_MAX;
	keeping = try_cut(choice, &prices, !ram->windows, ram->windows, 0);
	mixing = try_cut(choice, &prices, true, true, (change - ram->forgone) * cost->byte);
	choice->forgone = choice->cost < keeping || mixing == keeping ? 0 :
			 min(ram->forgone + 1, change);
}

/* What the changed bytes alone cost, which is quick to tell */
unsigned int ssd1306_rects_least_cost(const struct ssd1306_rect_choice *choice,
				      const struct ssd1306_bus_cost *cost)
{
	unsigned int page, bytes = 0;

	for (page = 0; page < SSD1306_PAGES; page++)
		bytes += bitmap_weight(choice->changes.pages[page], SSD1306_MAX_COLUMNS);

	return bytes * cost->byte;
}

/* Gives the rectangles of one addressing mode, from the top down, and returns how many. */
unsigned int ssd1306_rects_list(struct ssd1306_rect *rects,
				const struct ssd1306_rect_choice *choice,
				const struct ssd1306_config *config,
				const struct ssd1306_bus_cost *cost, bool windows)
{
	const struct tariff tariff = make_tariff(cost, windows);
	struct ssd1306_rect *next = rects;
	u8 last_pages[SSD1306_PAGES];
	int last, bands = 0;

	for (last = SSD1306_PAGES - 1; last >= 0; last = choice->first_page[last] - 1)
		if (!!(choice->windows & BIT(last)) == windows)
			last_pages[bands++] = last;

	while (bands--) {
		struct band band = begin_band(&choice->changes, last_pages[bands]);

		band.rect.window = windows;
		while (band.rect.page > choice->first_page[last_pages[bands]])
			grow_band(&band, &choice->changes);
		cut_band(&band, &tariff, config, &next);
	}

	return next - rects;
}
