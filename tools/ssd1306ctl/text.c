// SPDX-License-Identifier: GPL-2.0-only
/* Breaks text into the lines of a panel. Widths are in the font's pixels, before scaling. */

#include <err.h>
#include <sys/param.h>

#include "text.h"
#include "unicode.h"

#define TAB_STOP 4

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

const wchar_t *text_next_line(const struct image *image, const struct text_style *style,
			      const wchar_t *text)
{
	const wchar_t *end = line_end(style->font, text, room_in(image, style));

	end += wcsspn(end, L" \t");
	return *end == '\n' ? end + 1 : end;
}

int text_rows(const struct image *image, const struct text_style *style)
{
	int rows = image->height / (style->font->height * style->scale);

	if (!rows && !style->font->is_built_in)
		errx(1, "a line of this font is %d pixels high, and the panel %d; %s",
		     style->font->height * style->scale, image->height,
		     "try a smaller font, --font-size or --scale");
	if (!rows || room_in(image, style) < column_width(style->font))
		errx(1, "at scale %d, no character fits %dx%d pixels", style->scale, image->width,
		     image->height);
	return rows;
}

static void draw_line(struct image *image, const struct text_style *style, const wchar_t *text,
		      int top)
{
	static bool warned;
	struct font *font = style->font;
	const wchar_t *end = line_end(font, text, room_in(image, style));
	int width = 0, left = 0;

	for (const wchar_t *next = text; next < end; next++)
		width = pen_after(font, width, *next);
	if (style->center)
		left = (image->width - (width - font->gap) * style->scale) / 2;

	for (int pen = 0; text < end; pen = pen_after(font, pen, *text++)) {
		if (*text == '\t' ||
		    !font_draw(font, image, left + pen * style->scale, top, style->scale,
			       *text)->missing || warned)
			continue;
		warnx("the font lacks U+%04X, which is shown as a box; --font takes another",
		      (unsigned int)*text);
		warned = true;
	}
}

static bool has_ink(const wchar_t *text)
{
	return text[wcsspn(text, L" \t\n")];
}

const wchar_t *text_draw_lines(struct image *image, const struct text_style *style,
			       const wchar_t *text)
{
	int height = style->font->height * style->scale, rows = text_rows(image, style);
	int lines = 0, top;

	for (const wchar_t *rest = text; has_ink(rest) && lines < rows; lines++)
		rest = text_next_line(image, style, rest);

	for (top = style->center ? (image->height - lines * height) / 2 : 0; lines--;
	     top += height) {
		draw_line(image, style, text, top);
		text = text_next_line(image, style, text);
	}
	return text;
}

void text_draw(struct image *image, const struct text_style *style, const wchar_t *text)
{
	if (has_ink(text_draw_lines(image, style, text)))
		warnx("the text is cut off: the panel holds %d lines of %d",
		      text_rows(image, style), room_in(image, style) / column_width(style->font));
}
