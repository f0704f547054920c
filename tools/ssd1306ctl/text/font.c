// SPDX-License-Identifier: GPL-2.0-only
/* Finds something to draw for every character. */

#include <sys/param.h>

#include "../base/files.h"
#include "internal.h"
#include "unicode.h"

#define MAX_STAND_IN 8

struct font *font_built_in(enum font_name name)
{
	static const char * const files[][2] = {
		[FONT_CELL] = { font_6x10, font_6x10_end },
		[FONT_BOLD] = { font_7x13, font_7x13_end },
		[FONT_SMALL] = { font_5x7, font_5x7_end },
		[FONT_TINY] = { font_4x6, font_4x6_end },
	};
	static struct font fonts[ARRAY_SIZE(files)];
	struct font *font = &fonts[name];

	if (font->is_built_in)
		return font;

	face_open_memory(&font->face, files[name][0],
			 (uintptr_t)files[name][1] - (uintptr_t)files[name][0], 0);
	font->is_built_in = true;
	font->is_cell = name == FONT_CELL;
	font->ascent = font->is_cell ? CELL_ASCENT : font->face.ascent;
	font->height = font->is_cell ? CELL_HEIGHT : font->face.height;
	font->gap = 1;
	return font;
}

struct font *font_open(const char *path, int pixels)
{
	struct font *font = allocate(1, sizeof(*font));

	face_open(&font->face, path, pixels);
	font->ascent = font->face.ascent;
	font->height = font->face.height;
	return font;
}

static bool render_own(const struct font *font, wchar_t character, struct glyph *glyph)
{
	/* The larger sizes of misc-fixed have crosses for dots, which look like plus signs here. */
	if (font->is_built_in && font->height >= CELL_HEIGHT && wcschr(L".,:;", character) &&
	    face_render(&font_built_in(FONT_SMALL)->face, character, glyph)) {
		glyph->advance = CELL_WIDTH;
		return true;
	}
	if (!face_render(&font->face, character, glyph))
		return false;

	if (font->is_cell)
		cell_squeeze(glyph);
	return true;
}

static bool render_alphabetic(const struct font *font, wchar_t character, struct glyph *glyph)
{
	return render_own(font, character, glyph) ||
	       render_own(font_built_in(FONT_CELL), character, glyph);
}

/* In the middle of as many cells as a terminal would give it */
static bool render_cjk(wchar_t character, struct glyph *glyph)
{
	static struct face face;
	int cells;

	if (!face.freetype)
		face_open_memory(&face, font_cjk, (uintptr_t)font_cjk_end - (uintptr_t)font_cjk,
				 CELL_HEIGHT);
	if (!face_render(&face, character, glyph))
		return false;

	cells = howmany(glyph->advance, CELL_WIDTH);
	glyph->left += (cells * CELL_WIDTH - glyph->advance) / 2;
	glyph->ascent += CELL_ASCENT - face.ascent;
	glyph->advance = cells * CELL_WIDTH;
	return true;
}

/* Of the same family and width, 6x12 has ticks, crosses, stars and the other dingbats. */
static bool render_sign(wchar_t character, struct glyph *glyph)
{
	/* Emoji that scripts print, each before the older sign that means the same */
	static const wchar_t * const likes[] = {
		L"✅✓", L"❌✗", L"❎✗", L"❗!", L"❕!", L"❓?", L"❔?",
		L"⛔⊖", L"🚫⊘", L"⭐★", L"⏳⌛", L"⏰⌚", L"➕+",
		L"➖-", L"⭕○", L"⏵▶", L"⏴◀", L"⏸‖",
		L"⏹■", L"⏺●",
	};
	static struct face face;

	for (size_t i = 0; i < ARRAY_SIZE(likes); i++)
		if (character == likes[i][0])
			character = likes[i][1];
	if (!face.freetype)
		face_open_memory(&face, font_6x12, (uintptr_t)font_6x12_end - (uintptr_t)font_6x12,
				 0);
	if (!face_render(&face, character, glyph))
		return false;

	cell_squeeze_sign(glyph);
	return true;
}

/* That font's is hard to tell from the box of a missing character. */
static bool render_warning(wchar_t character, struct glyph *glyph)
{
	static const char rows[CELL_ASCENT][CELL_WIDTH] = {
		"  #  ", " ### ", " # # ", "## ##", "#####", "## ##", "#####",
	};

	if (character != L'⚠')
		return false;

	*glyph = (struct glyph){
		.ascent = CELL_ASCENT, .advance = CELL_WIDTH,
		.ink = image_new(CELL_WIDTH, CELL_ASCENT),
	};
	for (int y = 0; y < CELL_ASCENT; y++)
		for (int x = 0; x < CELL_WIDTH; x++)
			*image_at(&glyph->ink, x, y) = rows[y][x] == '#' ? WHITE : BLACK;
	return true;
}

static bool render_stand_in(const struct font *font, wchar_t character, struct glyph *glyph)
{
	struct glyph parts[MAX_STAND_IN];
	wchar_t text[MAX_STAND_IN];
	int count, width = 0;

	unicode_stand_in(text, ARRAY_SIZE(text), character);
	for (count = 0; text[count] && render_alphabetic(font, text[count], &parts[count]); count++)
		width += parts[count].advance;
	if (!count || text[count]) {
		while (count--)
			image_free(&parts[count].ink);
		return false;
	}

	*glyph = (struct glyph){ .ascent = font->ascent, .ink = image_new(width, font->height) };
	for (struct glyph *part = parts; part < parts + count; part++) {
		image_stamp(&glyph->ink, &part->ink, glyph->advance + part->left,
			    font->ascent - part->ascent, 1);
		glyph->advance += part->advance;
		image_free(&part->ink);
	}
	return true;
}

static void render_box(struct glyph *glyph)
{
	const int width = CELL_WIDTH - 1, height = CELL_ASCENT;

	*glyph = (struct glyph){
		.missing = true, .ascent = height, .advance = CELL_WIDTH,
		.ink = image_new(width, height),
	};
	image_fill(&glyph->ink, 0, 0, width, 1);
	image_fill(&glyph->ink, 0, height - 1, width, 1);
	image_fill(&glyph->ink, 0, 0, 1, height);
	image_fill(&glyph->ink, width - 1, 0, 1, height);
}

const struct glyph *font_glyph(struct font *font, wchar_t character)
{
	struct glyph *glyph = &font->cache[(unsigned int)character % FONT_CACHE];

	if (glyph->ink.pixels && glyph->character == character)
		return glyph;

	image_free(&glyph->ink);
	if (!render_alphabetic(font, character, glyph) &&
	    !render_stand_in(font, character, glyph) && !render_cjk(character, glyph) &&
	    !render_warning(character, glyph) && !render_sign(character, glyph))
		render_box(glyph);
	glyph->character = character;
	return glyph;
}

bool font_covers(const struct font *font, const wchar_t *text)
{
	while (*text && face_has(&font->face, *text))
		text++;
	return !*text;
}

const struct glyph *font_draw(struct font *font, struct image *image, int left, int top, int scale,
			      wchar_t character)
{
	const struct glyph *glyph = font_glyph(font, character);

	image_stamp(image, &glyph->ink, left + glyph->left * scale,
		    top + (font->ascent - glyph->ascent) * scale, scale);
	return glyph;
}
