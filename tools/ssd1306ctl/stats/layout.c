// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays the status screen out for any glass. Entries become rows, and rows fill pages. Of a few
 * styles, the boldest is taken that needs no more pages than any other.
 */

#include <sys/param.h>

#include "internal.h"

/* What is kept free for the picture to move in */
#define SPARE_COLUMNS	2
#define SPARE_ROWS	1

/* Two-colour glass is 128x64, with this many yellow rows. The last is the rule's. */
#define BAND_HEIGHT	16
#define TITLE_HEIGHT	(BAND_HEIGHT - SPARE_ROWS - 1)

struct layout {
	struct rows rows;
	bool gauges_apart;	/* they begin a page */
	int first;		/* the rows before this are in the band, on every page */
	int pages;
};

/* Where things go on the glass as it has moved */
struct places {
	struct box whole;
	struct box title;	/* of no height if there is no band */
	struct box body;
	int rule;
};

/* Text has its gap in the row of its descenders. */
static int gap_after(const struct row *row)
{
	return !row->gauge_count || row->form == STRIP ? 0 : row->form == BAR ? 2 : 1;
}

/* With those that go on from it. Returns how many they are. */
static int measure_block(const struct rows *rows, int first, int *height)
{
	int end = first + 1;

	*height = rows->row[first].height;
	for (; end < rows->count && rows->row[end].is_joined; end++)
		*height += rows->row[end].height;
	return end - first;
}

/* An address has none, so its last row may fall off the glass. */
static bool lacks_descenders(const struct row *row)
{
	const wchar_t *text = row->aside ?: row->text;

	return !row->gauge_count && !text[wcsspn(text, L"0123456789abcdef.:")] &&
	       (!row->aside || !words_descent(row->font, row->text));
}

static bool is_dial(const struct row *row)
{
	return row->gauge_count && row->form == DIAL;
}

/* What must be left over between it and the row above, not to look cramped */
static int air_before(const struct row *row)
{
	if (is_dial(row) || is_dial(row - 1))
		return 3;
	if (row->gauge_count || row->is_joined)
		return 0;
	return gap_after(row - 1) || (row->entry->label && !row->aside) ? 2 : 0;
}

/* Lines that belong together share a page, unless they are more than one. */
static void fill_pages(struct layout *layout, int room)
{
	struct rows *rows = &layout->rows;
	int used = 0;

	layout->pages = 1;
	for (int i = layout->first; i < rows->count; i++) {
		struct row *row = &rows->row[i];
		int height, count = measure_block(rows, i, &height);
		bool apart = layout->gauges_apart && used && row->gauge_count &&
			     !row[-1].gauge_count;

		if (row->is_joined)
			height = row->height;
		height -= lacks_descenders(row->is_joined ? row : row + count - 1);
		if (used)
			used += air_before(row);
		if (used && (apart || used + height > (row->is_joined ? rows->height : room))) {
			layout->pages++;
			used = 0;
		}
		row->page = layout->pages - 1;
		used += row->height + gap_after(row);
	}
}

static void lay_out(struct layout *layout, const struct places *places,
		    const struct entry *entries, struct style style)
{
	struct rows *rows = &layout->rows;
	bool has_title = places->title.height && entries->text && entries->role != ROLE_GAUGE;
	int height;

	rows->style = style;
	rows->width = places->body.width;
	rows->height = has_title ? places->body.height : places->whole.height;
	rows->title_height = has_title ? TITLE_HEIGHT : 0;
	rows_make(rows, entries);
	layout->first = has_title ? measure_block(rows, 0, &height) : 0;
	layout->gauges_apart = false;
	fill_pages(layout, rows->height);
}

/* Gauges get pages of their own, or else the pages are about as full, if that takes no more. */
static void even_out(struct layout *layout)
{
	int pages = layout->pages, room = layout->rows.height;

	layout->gauges_apart = true;
	fill_pages(layout, room);
	layout->gauges_apart = layout->pages == pages;
	do {
		fill_pages(layout, --room);
	} while (layout->pages == pages && room > 0);
	fill_pages(layout, room + 1);
}

static void choose_layout(struct layout *layout, const struct places *places,
			  const struct entry *entries)
{
	static const struct style styles[] = {
		{ DIAL, true, true }, { DIAL, true, false },
		{ METER, true, true }, { METER, true, false }, { METER, false, false },
	};
	struct style best = {};
	int fewest = INT_MAX;

	for (size_t i = 0; i < ARRAY_SIZE(styles) && fewest > 1; i++) {
		lay_out(layout, places, entries, styles[i]);
		if (layout->pages < fewest) {
			fewest = layout->pages;
			best = styles[i];
		}
	}
	if (fewest == 1)
		return;

	lay_out(layout, places, entries, best);
	even_out(layout);
}

/* What is left over goes evenly between the blocks, and half as much above and below. */
static void draw_rows(struct image *image, struct box box, const struct row *rows, int count)
{
	int spare = box.height, blocks = 0, block = 0;

	for (int i = 0; i < count; i++) {
		spare -= rows[i].height + (i ? gap_after(&rows[i - 1]) : 0);
		blocks += !i || !rows[i].is_joined;
	}
	for (int i = 0; i < count; i++) {
		block += i && !rows[i].is_joined;
		row_draw(image, &rows[i], box.left,
			 box.top + MAX(0, spare) * (2 * block + 1) / (2 * blocks), box.width);
		box.top += rows[i].height + gap_after(&rows[i]);
	}
}

/* Copies the entries that @count rows show. Returns how many, or 0 if they show part of one. */
static int entries_of(struct entry *entries, const struct rows *rows, int first, int count)
{
	int found = 0;

	if (first + count < rows->count && rows->row[first + count].is_joined)
		return 0;

	for (const struct row *row = &rows->row[first]; count--; row++) {
		if ((row->is_joined && !found) || (row->aside && row->entry->role == ROLE_HOST))
			return 0;
		for (int i = 0; !row->is_joined && i < MAX(1, row->gauge_count); i++)
			entries[found++] = row->entry[i];
	}
	return found;
}

static void draw_page(struct image *image, const struct layout *layout, struct box box, int page)
{
	const struct rows *rows = &layout->rows;
	int first = layout->first, count = 0, found;
	struct entry entries[MAX_ITEMS];

	while (first < rows->count && rows->row[first].page != page)
		first++;
	while (first + count < rows->count && rows->row[first + count].page == page)
		count++;

	/* On small glass two are a full page, and keep the type of the other pages. */
	found = entries_of(entries, rows, first, count);
	if ((found > 1 && !layout->first) || !large_draw(image, box, entries, found))
		draw_rows(image, box, &rows->row[first], count);
}

static struct places find_places(const struct image *image, const struct view *view)
{
	/* Round a rectangle, a pixel at a time */
	static const struct {
		int left, top;
	} moves[] = { { 1, 0 }, { 2, 0 }, { 2, 1 }, { 1, 1 }, { 0, 1 }, { 0, 0 } };
	const size_t move = view->moves % ARRAY_SIZE(moves);
	const struct box whole = {
		moves[move].left, moves[move].top,
		image->width - SPARE_COLUMNS, image->height - SPARE_ROWS,
	};
	struct places places = { .whole = whole, .title = whole, .body = whole };

	places.title.height = 0;
	if (image->width < 128 || image->height != 64)
		return places;

	places.title.height = TITLE_HEIGHT;
	places.body.height -= BAND_HEIGHT;
	if (view->upside_down) {
		places.rule = whole.top + image->height - BAND_HEIGHT;
		places.title.top = places.rule + 2;
	} else {
		places.rule = whole.top + TITLE_HEIGHT;
		places.body.top += BAND_HEIGHT;
	}
	return places;
}

/* Where there is a band, a host name stays in it, above the other item. */
static bool draw_few(struct image *image, const struct places *places, const struct entry *entries)
{
	int count = 0;

	while (entries[count].text)
		count++;
	if (!places->title.height)
		return large_draw(image, places->whole, entries, count);

	if (large_draw_columns(image, places->title, places->body, entries, count)) {
		rule_draw(image, places->title.left, places->rule, places->title.width);
		return true;
	}
	return (count == 1 || entries[0].role != ROLE_HOST || entries[1].role == ROLE_UPTIME) &&
	       large_draw(image, places->whole, entries, count);
}

int layout_draw(struct image *image, const struct entry *entries, const struct view *view)
{
	const struct places places = find_places(image, view);
	static struct layout layout;

	image_clear(image);
	if (!entries->text || draw_few(image, &places, entries))
		return 1;

	choose_layout(&layout, &places, entries);
	/* The rule parts the title from the rest, on glass of one colour too. */
	if (layout.first) {
		draw_rows(image, places.title, layout.rows.row, layout.first);
		rule_draw(image, places.title.left, places.rule, places.title.width);
	}
	draw_page(image, &layout, layout.first ? places.body : places.whole,
		  (int)(view->turns % layout.pages));
	return layout.pages;
}
