// SPDX-License-Identifier: GPL-2.0-only
/* Breaks text into the lines of a panel. Widths are in the font's pixels, before scaling. */

#include <err.h>
#include <limits.h>
#include <stdnoreturn.h>
#include <string.h>
#include <sys/param.h>

#include "text.h"
#include "unicode.h"

static const wchar_t cut_mark = L'…';

#define FIXED_PICTURES	"holds colour pictures of a fixed size, so take another font"

static bool is_blank(wchar_t character)
{
	return character == ' ' || character == '\t';
}

static int column_width(struct font *font)
{
	return MAX(1, font_glyph(font, '0')->advance);
}

/* The last character of a line needs no gap after it. */
static int room_in(const struct image *image, const struct text_style *style)
{
	return image->width / style->scale + style->font->gap;
}

static int pen_after(struct font *font, int pen, wchar_t character)
{
	int tab;

	if (character != '\t')
		return pen + font_glyph(font, character)->advance;

	tab = TAB_STOP * column_width(font);
	return pen + tab - pen % tab;
}

/* Chinese and Japanese have no spaces, and break anywhere. */
static bool may_break_before(const wchar_t *text)
{
	return !is_blank(text[-1]) && (is_blank(*text) || unicode_columns(*text) > 1);
}

/* Where the line that starts at @text ends, without the blanks at its end */
static const wchar_t *line_end(struct font *font, const wchar_t *text, int room)
{
	const wchar_t *end = text, *word_end = NULL;

	for (int pen = 0; *end && *end != '\n'; end++) {
		if (end > text && may_break_before(end))
			word_end = end;
		pen = pen_after(font, pen, *end);
		if (pen > room && end > text) {
			end = word_end ?: end;
			break;
		}
	}
	while (end > text && is_blank(end[-1]))
		end--;
	return end;
}

/* The same for a line that is not wrapped. If it @is_cut, there is room left for the mark. */
static const wchar_t *cut_end(struct font *font, const wchar_t *text, int room, bool *is_cut)
{
	const wchar_t *end = text + wcscspn(text, L"\n"), *kept = text;
	int mark = font_glyph(font, cut_mark)->advance, pen = 0;

	while (end > text && is_blank(end[-1]))
		end--;
	for (; text < end && pen <= room; text++) {
		pen = pen_after(font, pen, *text);
		if (pen + mark <= room)
			kept = text + 1;
	}
	*is_cut = pen > room;
	return *is_cut ? kept : end;
}

/* What is drawn of a line */
struct span {
	const wchar_t *start;
	const wchar_t *end;
	bool is_cut;
};

static struct span span_at(const struct image *image, const struct text_style *style,
			   const wchar_t *text)
{
	struct span span = { .start = text };
	int room = room_in(image, style);

	span.end = style->cut ? cut_end(style->font, text, room, &span.is_cut) :
				line_end(style->font, text, room);
	return span;
}

const wchar_t *text_next_line(const struct image *image, const struct text_style *style,
			      const wchar_t *text)
{
	const wchar_t *end = style->cut ? text + wcscspn(text, L"\n") :
					  span_at(image, style, text).end;

	end += wcsspn(end, L" \t");
	return *end == '\n' ? end + 1 : end;
}

int text_columns(const struct image *image, const struct text_style *style)
{
	return room_in(image, style) / column_width(style->font);
}

/* The rows that have ink, from the top of the first line */
struct extent {
	int top;
	int bottom;
};

static const struct extent no_ink = { INT_MAX / 2, INT_MIN / 2 };

static void extend(struct extent *extent, struct font *font, int line, wchar_t character)
{
	const struct glyph *glyph = font_glyph(font, character);
	int top = line * font->height + font->ascent - glyph->ascent;

	for (int y = 0; y < glyph->ink.height && !is_blank(character); y++) {
		if (memchr(image_at(&glyph->ink, 0, y), WHITE, glyph->ink.width)) {
			extent->top = MIN(extent->top, top + y);
			extent->bottom = MAX(extent->bottom, top + y + 1);
		}
	}
}

static struct extent extent_of(const struct image *image, const struct text_style *style,
			       const wchar_t *text, int lines)
{
	struct extent extent = no_ink;

	for (int line = 0; line < lines; line++, text = text_next_line(image, style, text)) {
		struct span span = span_at(image, style, text);

		while (span.start < span.end)
			extend(&extent, style->font, line, *span.start++);
		if (span.is_cut)
			extend(&extent, style->font, line, cut_mark);
	}
	return extent;
}

static bool fits(const struct image *image, const struct text_style *style, struct extent extent)
{
	return extent.bottom - extent.top <= image->height / style->scale;
}

static int whole_rows(const struct image *image, const struct text_style *style)
{
	return image->height / (style->font->height * style->scale);
}

/* Names only what would help. */
static noreturn void refuse_height(const struct image *image, const struct text_style *style)
{
	const struct face *face = &style->font->face;

	errx(1, "a line of this font is %d pixels high, and the panel %d; %s",
	     style->font->height * style->scale, image->height,
	     style->font->height <= image->height ? "try a smaller --scale" :
	     face->has_smaller ? "try a smaller --font-size" :
	     face->is_pictures ? "it " FIXED_PICTURES :
				 "its bitmaps come no smaller, so take another font");
}

/* Exits unless there is room for the first line of @text, if only for its ink. */
static void check_room(const struct image *image, const struct text_style *style,
		       const wchar_t *text)
{
	const struct font *font = style->font;

	if (!whole_rows(image, style) && !font->is_built_in &&
	    (font->face.is_pictures || !fits(image, style, extent_of(image, style, text, 1))))
		refuse_height(image, style);
	if (font->face.is_pictures && !text_columns(image, style))
		errx(1, "this font " FIXED_PICTURES);
	if (!text_columns(image, style) || (!whole_rows(image, style) && font->is_built_in))
		errx(1, "at scale %d, no character fits %dx%d pixels", style->scale, image->width,
		     image->height);
}

int text_rows(const struct image *image, const struct text_style *style)
{
	check_room(image, style, L"0");
	return MAX(1, whole_rows(image, style));
}

static void draw_line(struct image *image, const struct text_style *style, struct span span,
		      int top)
{
	static bool warned;
	struct font *font = style->font;
	int width = span.is_cut ? font_glyph(font, cut_mark)->advance : 0, left = 0, pen = 0;

	for (const wchar_t *next = span.start; next < span.end; next++)
		pen = pen_after(font, pen, *next);
	if (style->center)
		left = (image->width - (pen + width - font->gap) * style->scale) / 2;
	if (span.is_cut)
		font_draw(font, image, left + pen * style->scale, top, style->scale, cut_mark);

	for (pen = 0; span.start < span.end; pen = pen_after(font, pen, *span.start++)) {
		if (*span.start == '\t' ||
		    !font_draw(font, image, left + pen * style->scale, top, style->scale,
			       *span.start)->missing || warned)
			continue;
		warnx("the font lacks U+%04X, which is shown as a box; --font takes another",
		      (unsigned int)*span.start);
		warned = true;
	}
}

/* For lines that fit only without the room that their font leaves for accents and descenders */
static int top_by_ink(const struct image *image, const struct text_style *style,
		      const wchar_t *text, int lines)
{
	static bool warned;
	struct extent ink = extent_of(image, style, text, lines), steady = ink;

	if (!fits(image, style, ink) && !warned) {
		warnx("a line is cut off: in this font it is higher than the panel");
		warned = true;
	}
	/* Round digits are a little higher, and a clock must not hop when one comes. */
	for (wchar_t digit = '0'; digit <= '9'; digit++) {
		extend(&steady, style->font, 0, digit);
		extend(&steady, style->font, lines - 1, digit);
	}
	if (fits(image, style, steady))
		ink = steady;
	return (image->height - (ink.top + ink.bottom) * style->scale) / 2;
}

static bool has_ink(const wchar_t *text)
{
	return text[wcsspn(text, L" \t\n")];
}

/* Draws @rows lines at most, and returns the rest. */
static const wchar_t *draw_lines(struct image *image, const struct text_style *style,
				 const wchar_t *text, int rows)
{
	int height = style->font->height * style->scale, lines = 0, top = 0;

	for (const wchar_t *rest = text; has_ink(rest) && lines < rows; lines++)
		rest = text_next_line(image, style, rest);

	if (lines > whole_rows(image, style))
		top = top_by_ink(image, style, text, lines);
	else if (style->center)
		top = (image->height - lines * height) / 2;

	for (; lines--; top += height) {
		draw_line(image, style, span_at(image, style, text), top);
		text = text_next_line(image, style, text);
	}
	return text;
}

void text_draw_lines(struct image *image, const struct text_style *style, const wchar_t *text)
{
	draw_lines(image, style, text, text_rows(image, style));
}

void text_draw(struct image *image, const struct text_style *style, const wchar_t *text)
{
	int rows = whole_rows(image, style);

	check_room(image, style, text);
	if (!style->font->is_built_in &&
	    fits(image, style, extent_of(image, style, text, rows + 1)))
		rows++;
	if (has_ink(draw_lines(image, style, text, rows)))
		warnx("the text is cut off: the panel holds %d lines of %d", rows,
		      text_columns(image, style));
}
