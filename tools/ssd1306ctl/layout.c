// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays the status screen out for any glass. Items become rows, and rows fill pages. Of a few
 * styles, the boldest is taken that needs no more pages than any other.
 */

#include <sys/param.h>

#include "files.h"
#include "layout.h"
#include "widgets.h"

/* What is kept free for the picture to move in */
#define SPARE_COLUMNS	2
#define SPARE_ROWS	1

/* Two-colour glass is 128x64, with this many yellow rows. */
#define BAND_HEIGHT	16
#define MAX_WRAPS	4
#define MAX_ROWS	(MAX_ITEMS * MAX_WRAPS)
#define WORD_GAP	6

struct style {
	bool dials;		/* or else meters */
	bool bold_host;
	bool bold_address;
};

/* Gauges side by side, or text with perhaps the uptime at its right */
struct row {
	const struct item *gauges[MAX_ITEMS];
	int gauge_count;
	const wchar_t *text;
	size_t length;
	const wchar_t *aside;
	enum font_name font;
	int height;
	int page;
};

struct layout {
	struct style style;
	bool gauges_apart;	/* they begin a page */
	int width;
	int height;		/* without the band */
	bool has_band;		/* which holds the first row on every page, if that is text */
	int first;		/* the first row that is not in the band */
	int count;
	int pages;
	struct row rows[MAX_ROWS];
};

static struct row *add_text(struct layout *layout, enum font_name font, const wchar_t *text,
			    size_t length)
{
	struct row *row = &layout->rows[layout->count++];

	*row = (struct row){
		.text = text, .length = length, .font = font, .height = words_height(font),
	};
	return row;
}

/* The largest font from @font down in which @text fits. False if it needs the tiny one. */
static bool choose_font(enum font_name *font, const wchar_t *text, int width)
{
	for (; *font < FONT_TINY; ++*font)
		if (words_width(*font, text, wcslen(text)) <= width &&
		    (*font == FONT_CELL || font_covers(font_built_in(*font), text)))
			return true;
	return false;
}

/* As much as fits, ending if it can after a space or between the parts of a name or address */
static size_t wrap(enum font_name font, const wchar_t *text, int width)
{
	size_t length = 1, good = 0;

	for (; text[length] && words_width(font, text, length + 1) <= width; length++)
		if (wcschr(L" .:-/", text[length]))
			good = length + 1;
	return text[length] && text[length] != ' ' && good ? good : length;
}

static void add_wrapped(struct layout *layout, const wchar_t *text)
{
	enum font_name font = layout->width < 2 * METER_WIDTH ? FONT_TINY : FONT_CELL;

	if (!font_covers(font_built_in(font), text))
		font = FONT_CELL;
	for (int line = 0; *text && line < MAX_WRAPS; line++) {
		text += add_text(layout, font, text, wrap(font, text, layout->width))->length;
		text += wcsspn(text, L" ");
	}
}

static enum font_name first_font(const struct layout *layout, const struct item *item)
{
	bool bold = (item->kind == ITEM_HOST && layout->style.bold_host) ||
		    (item->kind == ITEM_IP && layout->style.bold_address);

	return bold ? FONT_BOLD : item->kind == ITEM_UPTIME ? FONT_SMALL : FONT_CELL;
}

static void add_line(struct layout *layout, const struct item *item)
{
	enum font_name font = first_font(layout, item);

	if (choose_font(&font, item->text, layout->width))
		add_text(layout, font, item->text, wcslen(item->text));
	else
		add_wrapped(layout, item->text);
}

/*
 * Room is kept for the longest uptime, so that the layout does not change as it grows.
 * If that is too much, it goes without its first word.
 */
static bool add_title(struct layout *layout, const struct item *host, const struct item *uptime)
{
	static const wchar_t longest[] = L"up 20h 20m";

	for (size_t skip = 0; skip <= wcslen(L"up "); skip += wcslen(L"up ")) {
		int aside = words_width(FONT_TINY, longest + skip, wcslen(longest + skip));
		enum font_name font = first_font(layout, host);

		if (choose_font(&font, host->text, layout->width - aside - WORD_GAP)) {
			add_text(layout, font, host->text, wcslen(host->text))->aside =
				uptime->text + skip;
			return true;
		}
	}
	return false;
}

/* In as few rows as they fit, and evenly */
static void add_gauges(struct layout *layout, const struct item * const *gauges, int count)
{
	int most = MAX(1, layout->width / (layout->style.dials ? DIAL_WIDTH : METER_WIDTH));

	for (int rows = howmany(count, most); rows; rows--) {
		struct row *row = &layout->rows[layout->count++];

		*row = (struct row){ .height = layout->style.dials ? DIAL_HEIGHT : METER_HEIGHT };
		while (row->gauge_count < howmany(count, rows))
			row->gauges[row->gauge_count++] = *gauges++;
		count -= row->gauge_count;
	}
}

static void make_rows(struct layout *layout, const struct items *items)
{
	const struct item *shown[MAX_ITEMS + 1] = {}, *uptime = NULL;
	bool has_title = false;
	int count = 0;

	for (const struct item *item = items->item; item < items->item + items->count; item++) {
		if (!item->text[0])
			continue;
		if (item->kind == ITEM_UPTIME)
			uptime = item;
		shown[count++] = item;
	}

	for (int i = 0, used; i < count; i += used) {
		const struct item *item = shown[i];

		used = 1;
		if (item->label[0]) {
			while (shown[i + used] && shown[i + used]->label[0])
				used++;
			add_gauges(layout, &shown[i], used);
		} else if (item->kind == ITEM_HOST && uptime && add_title(layout, item, uptime)) {
			has_title = true;
		} else if (item == uptime && !has_title) {
			add_line(layout, item);
			uptime = NULL;
		} else if (item != uptime) {
			add_line(layout, item);
		}
	}
}

/* Text has its gap in the row of its descenders. */
static int gap_after(const struct row *row)
{
	return row->gauge_count ? 1 : 0;
}

/* An address has none, so its last row may fall off the glass. */
static bool lacks_descenders(const struct row *row)
{
	return row->text && wcsspn(row->text, L"0123456789abcdef.:") >= row->length;
}

static void fill_pages(struct layout *layout)
{
	int used = 0;

	layout->pages = 1;
	layout->first = layout->has_band && layout->count && layout->rows[0].text;
	for (int i = layout->first; i < layout->count; i++) {
		struct row *row = &layout->rows[i];
		bool apart = layout->gauges_apart && used && row->gauge_count && row[-1].text;
		bool fits = used + row->height - lacks_descenders(row) <= layout->height;

		if (used && (apart || !fits)) {
			layout->pages++;
			used = 0;
		}
		row->page = layout->pages - 1;
		used += row->height + gap_after(row);
	}
}

static void lay_out(struct layout *layout, const struct image *image, const struct items *items,
		    struct style style)
{
	layout->style = style;
	layout->has_band = image->width >= 128 && image->height == 64;
	layout->width = image->width - SPARE_COLUMNS;
	layout->height = image->height - SPARE_ROWS - (layout->has_band ? BAND_HEIGHT : 0);
	layout->style.dials &= layout->height >= DIAL_HEIGHT && layout->width >= DIAL_WIDTH;
	layout->count = 0;
	make_rows(layout, items);
	fill_pages(layout);
}

static void choose_layout(struct layout *layout, const struct image *image,
			  const struct items *items)
{
	static const struct style styles[] = {
		{ true, true, true }, { true, true, false },
		{ false, true, true }, { false, true, false }, { false, false, false },
	};
	struct style best = {};
	int fewest = INT_MAX;

	layout->gauges_apart = false;
	for (size_t i = 0; i < ARRAY_SIZE(styles) && fewest > 1; i++) {
		lay_out(layout, image, items, styles[i]);
		if (layout->pages < fewest) {
			fewest = layout->pages;
			best = styles[i];
		}
	}
	if (fewest == 1)
		return;

	layout->gauges_apart = true;
	lay_out(layout, image, items, best);
	layout->gauges_apart = layout->pages == fewest;
	fill_pages(layout);
}

static void draw_title(struct image *image, const struct row *row, int left, int top, int width)
{
	int room = width - words_width(row->font, row->text, row->length) - WORD_GAP;
	enum font_name font = FONT_SMALL;
	size_t length = wcslen(row->aside);

	choose_font(&font, row->aside, room);
	words_draw(image, left, top, row->font, row->text, row->length);
	top += words_baseline(row->font) - words_baseline(font);
	words_draw(image, left + width - words_width(font, row->aside, length), top, font,
		   row->aside, length);
}

static void draw_row(struct image *image, const struct layout *layout, const struct row *row,
		     int left, int top)
{
	int width = layout->width;

	if (row->aside)
		draw_title(image, row, left, top, width);
	else if (row->text)
		words_draw(image,
			   left + (width - words_width(row->font, row->text, row->length)) / 2,
			   top, row->font, row->text, row->length);

	for (int i = 0; i < row->gauge_count; i++)
		(layout->style.dials ? dial_draw : meter_draw)(image,
			left + i * width / row->gauge_count, top, width / row->gauge_count,
			row->gauges[i]);
}

/* What is left over goes evenly between the rows, and half as much above and below. */
static void draw_page(struct image *image, const struct layout *layout, int page, int left, int top)
{
	const struct row *first = &layout->rows[layout->first], *end = &layout->rows[layout->count];
	int spare = layout->height, count = 0;

	while (first < end && first->page != page)
		first++;
	for (; first + count < end && first[count].page == page; count++)
		spare -= first[count].height + (count ? gap_after(&first[count - 1]) : 0);

	for (int i = 0; i < count; i++) {
		draw_row(image, layout, &first[i], left,
			 top + MAX(0, spare) * (2 * i + 1) / (2 * count));
		top += first[i].height + gap_after(&first[i]);
	}
}

/* A dotted rule parts it from the rest, on glass of one colour too. */
static void draw_band(struct image *image, const struct layout *layout, int left, int top,
		      bool upside_down)
{
	const struct row *row = &layout->rows[0];
	int room = BAND_HEIGHT - SPARE_ROWS - 1;

	for (int x = 0; x < layout->width; x += 2)
		image_fill(image, left + x, upside_down ? top : top + room, 1, 1);
	draw_row(image, layout, row, left, top + 2 * upside_down + (room - row->height) / 2);
}

void layout_draw(struct image *image, const struct items *items, const struct view *view)
{
	/* Round a rectangle, a pixel at a time */
	static const struct {
		int left, top;
	} places[] = { { 1, 0 }, { 2, 0 }, { 2, 1 }, { 1, 1 }, { 0, 1 }, { 0, 0 } };
	static struct layout layout;
	int left = places[view->moves % ARRAY_SIZE(places)].left;
	int top = places[view->moves % ARRAY_SIZE(places)].top;

	choose_layout(&layout, image, items);
	image_clear(image);
	if (layout.first)
		draw_band(image, &layout, left,
			  top + (view->upside_down ? image->height - BAND_HEIGHT : 0),
			  view->upside_down);
	if (layout.has_band && !view->upside_down)
		top += BAND_HEIGHT;
	draw_page(image, &layout, (int)(view->turns % layout.pages), left, top);
}
