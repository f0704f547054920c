// SPDX-License-Identifier: GPL-2.0-only
/* Makes rows of the status screen's entries, and draws a row. */

#include <sys/param.h>

#include "internal.h"

#define WORD_GAP	6
#define LABEL_GAP	3
/* On glass narrower than this, what has to be wrapped is tiny at once. */
#define NARROW		60
#define WIDE		90
/* Text may take this many lines even if that is more than a page. */
#define LEAST_LINES	4

static struct row *add_text(struct rows *rows, const struct entry *entry, enum font_name font,
			    const wchar_t *text)
{
	struct row *row = &rows->row[rows->count++];

	*row = (struct row){
		.entry = entry, .font = font, .height = words_height(font),
		.is_joined = row > rows->row && row[-1].entry == entry,
	};
	wcscpy(row->text, text);
	return row;
}

static bool fits(enum font_name font, const wchar_t *text, int width)
{
	return words_width(font, text) <= width;
}

/* In the largest font that leaves it whole */
static void add_wrapped(struct rows *rows, const struct entry *entry, int height)
{
	enum font_name smallest = words_font(FONT_TINY, entry->text, 0);
	enum font_name font = rows->width < NARROW ? smallest : FONT_CELL;
	struct lines lines;

	for (;; font++) {
		int most = MAX(1, (height ?: rows->height + 1) / words_height(font));

		words_wrap(&lines, font, entry->text, rows->width,
			   height || font != smallest ? most : MAX(most, LEAST_LINES));
		if (font == smallest || !(lines.is_cut || lines.splits_word))
			break;
	}
	for (int i = 0; i < lines.count; i++)
		add_text(rows, entry, font, lines.line[i]);
}

static enum font_name first_font(const struct rows *rows, const struct entry *entry)
{
	bool bold = (entry->role == ROLE_HOST && rows->style.bold_host) ||
		    (entry->role == ROLE_ADDRESS && rows->style.bold_address);

	return bold ? FONT_BOLD : entry->role == ROLE_UPTIME ? FONT_SMALL : FONT_CELL;
}

/* The label at the left and the text at the right, if there is room for that */
static bool add_pair(struct rows *rows, const struct entry *entry)
{
	const wchar_t *widest = words_widest(entry);
	enum font_name small = words_font(FONT_TINY, entry->label, 0);
	int room = rows->width - LABEL_GAP - words_width(small, entry->label);
	enum font_name font = words_font(FONT_CELL, widest, room);
	struct row *row;

	if (!fits(font, widest, room) || !fits(font, entry->text, room) ||
	    (font == FONT_TINY && rows->width >= NARROW))
		return false;

	row = add_text(rows, entry, small, entry->label);
	row->aside = entry->text;
	row->aside_font = font;
	row->height = MAX(row->height, words_height(font));
	return true;
}

static void add_line(struct rows *rows, const struct entry *entry)
{
	const wchar_t *widest = words_widest(entry);
	enum font_name font = words_font(first_font(rows, entry), widest, rows->width);
	int height = rows->count ? 0 : rows->title_height;

	if (entry->label) {
		enum font_name small = words_font(FONT_TINY, entry->label, 0);
		wchar_t label[TEXT_LENGTH];

		if (add_pair(rows, entry))
			return;
		words_label(label, entry, small, rows->width);
		add_text(rows, entry, small, label);
		height = height ? MAX(1, height - words_height(small)) : 0;
	}

	/* Rather tiny than broken, unless it has words to break between */
	if (!fits(font, widest, rows->width))
		font = words_font(FONT_CELL, entry->text, rows->width);
	if (fits(font, entry->text, rows->width) && (font != FONT_TINY || !wcschr(widest, ' ')))
		add_text(rows, entry, font, entry->text);
	else
		add_wrapped(rows, entry, height);
}

/*
 * Room is kept for the longest uptime, so that the layout does not change as it grows.
 * If that is too much, it goes without its first word.
 */
static bool add_title(struct rows *rows, const struct entry *host, const struct entry *uptime)
{
	static const wchar_t longest[] = L"up 20h 20m";

	for (size_t skip = 0; skip <= wcslen(L"up "); skip += wcslen(L"up ")) {
		int room = rows->width - WORD_GAP - words_width(FONT_TINY, longest + skip);
		enum font_name font = words_font(first_font(rows, host), host->text, room);
		struct row *row;

		if (font == FONT_TINY || !fits(font, host->text, room))
			continue;
		row = add_text(rows, host, font, host->text);
		row->aside = uptime->text + skip;
		room = rows->width - WORD_GAP - words_width(font, host->text);
		row->aside_font = words_font(FONT_SMALL, row->aside, room);
		return true;
	}
	return false;
}

/* Whether each has room for its whole label if they are shared evenly between @lines rows */
static bool gauges_fit(const struct rows *rows, enum form form, const struct entry *gauges,
		       int count, int lines)
{
	for (; lines; lines--) {
		int side_by_side = howmany(count, lines);

		for (int i = 0; i < side_by_side; i++, gauges++)
			if (gauge_width(form, gauges) > rows->width / side_by_side ||
			    gauge_height(form, gauges) > rows->height)
				return false;
		count -= side_by_side;
	}
	return true;
}

/* The fewest in which they fit, or else one each */
static int lines_of_gauges(const struct rows *rows, enum form form, const struct entry *gauges,
			   int count)
{
	int lines = form == STRIP ? count : 1;

	while (lines < count && !gauges_fit(rows, form, gauges, count, lines))
		lines++;
	return lines;
}

/* Dials and meters look lost in rows of different lengths, while bars stretch to fill them. */
static enum form choose_form(const struct rows *rows, const struct entry *gauges, int count)
{
	for (enum form form = rows->style.form; form <= BAR; form++) {
		int lines = lines_of_gauges(rows, form, gauges, count);
		bool is_column = lines == count && (count > 1 || form != DIAL);

		if (gauges_fit(rows, form, gauges, count, lines) &&
		    (form == BAR ? rows->width >= WIDE : count % lines == 0) &&
		    (!is_column || rows->width < NARROW))
			return form;
	}
	if (rows->width < NARROW)
		return METER;
	return gauges_fit(rows, STRIP, gauges, count, count) ? STRIP : BAR;
}

static void add_gauges(struct rows *rows, const struct entry *gauges, int count)
{
	enum form form = choose_form(rows, gauges, count);

	for (int lines = lines_of_gauges(rows, form, gauges, count); lines; lines--) {
		struct row *row = &rows->row[rows->count++];

		*row = (struct row){
			.entry = gauges, .gauge_count = howmany(count, lines), .form = form,
		};
		for (int i = 0; i < row->gauge_count; i++)
			row->height = MAX(row->height, gauge_height(form, &gauges[i]));
		gauges += row->gauge_count;
		count -= row->gauge_count;
	}
}

void rows_make(struct rows *rows, const struct entry *entries)
{
	const struct entry *uptime = entries, *in_title = NULL;

	while (uptime->text && uptime->role != ROLE_UPTIME)
		uptime++;

	rows->count = 0;
	for (const struct entry *entry = entries, *next; entry->text; entry = next) {
		next = entry + 1;
		if (entry->role == ROLE_GAUGE) {
			while (next->text && next->role == ROLE_GAUGE)
				next++;
			add_gauges(rows, entry, (int)(next - entry));
		} else if (entry->role == ROLE_HOST && uptime > entry && uptime->text &&
			   add_title(rows, entry, uptime)) {
			in_title = uptime;
		} else if (entry != in_title) {
			add_line(rows, entry);
		}
	}
}

void row_draw(struct image *image, const struct row *row, int left, int top, int width)
{
	if (row->aside) {
		int foot = top + MAX(words_baseline(row->font), words_baseline(row->aside_font));

		words_draw(image, left, foot - words_baseline(row->font), row->font, row->text);
		words_draw(image, left + width - words_width(row->aside_font, row->aside),
			   foot - words_baseline(row->aside_font), row->aside_font, row->aside);
	} else if (!row->gauge_count) {
		words_draw(image, left + (width - words_width(row->font, row->text)) / 2, top,
			   row->font, row->text);
	}

	for (int i = 0; i < row->gauge_count; i++)
		gauge_draw(image, row->form, left + i * width / row->gauge_count, top,
			   width / row->gauge_count, row->height, &row->entry[i]);
}
