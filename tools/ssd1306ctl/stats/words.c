// SPDX-License-Identifier: GPL-2.0-only
/* Measures, breaks, shortens and draws the words of the status screen. */

#include <stdlib.h>
#include <sys/param.h>

#include "internal.h"

#define SPACE_WIDTH	3
#define BOLD_SPACE	5
#define ASCII		128

/* The columns of @glyph that have ink. Returns how many. */
static int ink_columns(const struct glyph *glyph, int *first)
{
	int last = -1;

	*first = glyph->ink.width;
	for (int y = 0; y < glyph->ink.height; y++) {
		for (int x = 0; x < glyph->ink.width; x++) {
			if (*image_at(&glyph->ink, x, y)) {
				*first = MIN(*first, x);
				last = MAX(last, x);
			}
		}
	}
	return MAX(0, last + 1 - *first);
}

static const struct glyph *glyph_of(enum font_name font, wchar_t character)
{
	return font_glyph(font_built_in(font), character == '\t' ? ' ' : character);
}

/* With the gap after it. A layout asks again and again. */
static int advance(enum font_name font, wchar_t character)
{
	static unsigned char known[FONT_TINY + 1][ASCII];
	bool is_ascii = (unsigned int)character < ASCII;
	int first, width;

	if (is_ascii && known[font][character])
		return known[font][character];

	width = ink_columns(glyph_of(font, character), &first);
	width = width ? width + 1 : font == FONT_BOLD ? BOLD_SPACE : SPACE_WIDTH;
	if (is_ascii)
		known[font][character] = width;
	return width;
}

int words_width(enum font_name font, const wchar_t *text)
{
	int pen = 0;

	while (*text)
		pen += advance(font, *text++);
	return MAX(0, pen - 1);
}

int words_baseline(enum font_name font)
{
	static const int capitals[] = {
		[FONT_BOLD] = 10, [FONT_CELL] = 7, [FONT_SMALL] = 6, [FONT_TINY] = 5,
	};

	return capitals[font];
}

int words_height(enum font_name name)
{
	const struct font *font = font_built_in(name);

	return words_baseline(name) + font->height - font->ascent;
}

static bool has_ink(const struct image *ink, int x, int y)
{
	return x >= 0 && y >= 0 && x < ink->width && y < ink->height && *image_at(ink, x, y);
}

int words_descent(enum font_name font, const wchar_t *text)
{
	int descent = 0;

	for (; *text; text++) {
		const struct glyph *glyph = glyph_of(font, *text);

		for (int y = glyph->ascent + descent; y < glyph->ink.height; y++)
			for (int x = 0; x < glyph->ink.width; x++)
				if (has_ink(&glyph->ink, x, y))
					descent = y + 1 - glyph->ascent;
	}
	return descent;
}

/* Whether an empty pixel is the step of a slant on that side, rather than in a square corner */
static bool is_step(const struct image *ink, int x, int y, int dx, int dy)
{
	if (has_ink(ink, x, y) || !has_ink(ink, x + dx, y) || !has_ink(ink, x, y + dy))
		return false;
	return !has_ink(ink, x + dx, y + dy) ||
	       !(has_ink(ink, x + dx, y - dy) || has_ink(ink, x - dx, y + dy));
}

static void fill_corner(struct image *image, int left, int top, int scale, int dx, int dy)
{
	for (int run = 1; run < scale; run++)
		image_fill(image, dx > 0 ? left + scale - run : left,
			   dy > 0 ? top + run : top + scale - 1 - run, run, 1);
}

/* Enlarged pixels would make stairs of every curve. */
static void fill_steps(struct image *image, const struct image *ink, int left, int top, int scale)
{
	for (int y = 0; y < ink->height; y++) {
		for (int x = 0; x < ink->width; x++) {
			for (int corner = 0; corner < 4; corner++) {
				int dx = corner & 1 ? 1 : -1, dy = corner & 2 ? 1 : -1;

				if (is_step(ink, x, y, dx, dy))
					fill_corner(image, left + x * scale, top + y * scale, scale,
						    dx, dy);
			}
		}
	}
}

void words_draw_large(struct image *image, int left, int top, enum font_name font, int scale,
		      const wchar_t *text)
{
	for (; *text; left += scale * advance(font, *text++)) {
		const struct glyph *glyph = glyph_of(font, *text);
		int first, y = top + scale * (words_baseline(font) - glyph->ascent);

		ink_columns(glyph, &first);
		image_stamp(image, &glyph->ink, left - scale * first, y, scale);
		/* The strokes of "%" and of other scripts are too close together for it. */
		if (scale > 1 && *text <= L'°' && *text != '%')
			fill_steps(image, &glyph->ink, left - scale * first, y, scale);
	}
}

void words_draw(struct image *image, int left, int top, enum font_name font, const wchar_t *text)
{
	words_draw_large(image, left, top, font, 1, text);
}

void words_draw_centred(struct image *image, int middle, int top, enum font_name font,
			const wchar_t *text)
{
	words_draw(image, middle - words_width(font, text) / 2, top, font, text);
}

bool words_suit(enum font_name font, const wchar_t *text)
{
	for (; *text && font != FONT_CELL; text++) {
		const wchar_t letter[] = { *text, 0 };

		if (*text >= ASCII && *text != ELLIPSIS &&
		    !font_covers(font_built_in(font), letter))
			return false;
	}
	return true;
}

enum font_name words_font(enum font_name font, const wchar_t *text, int width)
{
	enum font_name smallest = FONT_CELL;

	for (; font <= FONT_TINY; font++) {
		if (!words_suit(font, text))
			continue;
		smallest = font;
		if (words_width(font, text) <= width)
			break;
	}
	return smallest;
}

/* Unlike a time or a decimal, an address may be broken at its points. */
static bool is_address(const wchar_t *text)
{
	int points = 0;

	for (const wchar_t *next = text; *next; next++)
		points += *next == '.' || *next == ':';
	return points >= 3 && !text[wcsspn(text, L"0123456789abcdef.:")];
}

/* As much as fits, ending if it can at a space, or else after one of @joints */
static size_t line_length(struct lines *lines, enum font_name font, const wchar_t *text, int width,
			  const wchar_t *joints)
{
	size_t length = 1, space = 0, joint = 0;

	for (int pen = advance(font, text[0]); text[length]; length++) {
		if (text[length] == ' ')
			space = length;
		else if (wcschr(joints, text[length - 1]) && text[length] != ':' &&
			 !(text[length] == 's' && text[length - 1] == '/'))
			joint = length;
		pen += advance(font, text[length]);
		if (pen - 1 > width)
			break;
	}
	if (!text[length])
		return length;

	lines->splits_word |= !space && !joint;
	return space ?: joint ?: length;
}

static void cut(wchar_t *line, enum font_name font, const wchar_t *text, int width)
{
	size_t length = 0;

	for (int pen = advance(font, ELLIPSIS); text[length]; length++) {
		pen += advance(font, text[length]);
		if (pen - 1 > width)
			break;
	}
	swprintf(line, TEXT_LENGTH, L"%.*ls%lc", (int)length, text, ELLIPSIS);
}

static void break_lines(struct lines *lines, enum font_name font, const wchar_t *text, int width,
			int most)
{
	const wchar_t *joints = is_address(text) ? L".:" : L"-_/";

	lines->count = 0;
	lines->splits_word = false;
	lines->is_cut = false;
	while (*text && !lines->is_cut) {
		size_t length = line_length(lines, font, text, width, joints);
		wchar_t *line = lines->line[lines->count++];

		lines->is_cut = text[length] && lines->count >= MIN(most, MAX_LINES);
		if (lines->is_cut)
			cut(line, font, text, width);
		else
			*wmempcpy(line, text, length) = L'\0';
		text += length + wcsspn(text + length, L" ");
	}
}

void words_wrap(struct lines *lines, enum font_name font, const wchar_t *text, int width, int most)
{
	int too_narrow = 0, count;
	bool splits_word;

	break_lines(lines, font, text, width, most);
	if (lines->is_cut || lines->count < 2)
		return;

	count = lines->count;
	splits_word = lines->splits_word;
	while (width - too_narrow > 1) {
		int middle = (width + too_narrow) / 2;

		break_lines(lines, font, text, middle, count);
		if (lines->is_cut || lines->splits_word > splits_word)
			too_narrow = middle;
		else
			width = middle;
	}
	break_lines(lines, font, text, width, count);
}

const wchar_t *words_widest(const struct entry *entry)
{
	if (entry->widest &&
	    words_width(FONT_CELL, entry->widest) >= words_width(FONT_CELL, entry->text))
		return entry->widest;
	return entry->text;
}

/* Whether another label begins and ends as this one does */
static bool is_ambiguous(const struct entry *entry, size_t head, size_t tail)
{
	const wchar_t *end = entry->label + wcslen(entry->label) - tail;

	for (const struct entry *other = entry->list; other->text; other++) {
		size_t length = other != entry && other->label ? wcslen(other->label) : 0;

		if (length && length >= head + tail && !wcsncmp(other->label, entry->label, head) &&
		    !wcscmp(other->label + length - tail, end))
			return true;
	}
	return false;
}

/* As much of @text as leaves room for an ellipsis and @end. Returns how much, or -1. */
static int join(wchar_t *label, enum font_name font, const wchar_t *text, const wchar_t *end,
		int width)
{
	int room = width - (*end ? words_width(font, end) + 1 : 0), head;

	cut(label, font, text, room);
	head = (int)wcslen(label) - 1;
	wcsncat(label, end, TEXT_LENGTH - 2 - head);
	return words_width(font, label) <= width ? head : -1;
}

void words_label(wchar_t label[TEXT_LENGTH], const struct entry *entry, enum font_name font,
		 int width)
{
	const wchar_t *text = entry->label, *end = text + wcslen(text);
	wchar_t number[4];
	int head;

	wcscpy(label, text);
	if (words_width(font, text) <= width)
		return;

	for (const wchar_t *tail = end; (head = join(label, font, text, tail, width)) >= 0; tail--)
		if (!is_ambiguous(entry, head, end - tail))
			return;

	/* What tells it apart is in the middle, so its place on the screen has to. */
	swprintf(number, ARRAY_SIZE(number), L"#%d", (int)(entry - entry->list) + 1);
	join(label, font, text, number, width);
}
