/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FONT_H
#define FONT_H

#include <stddef.h>
#include <wchar.h>

#include "../picture/image.h"

/* Its place is given from the pen, which is on the baseline. */
struct glyph {
	wchar_t character;
	bool missing;		/* no font has it, so this is a box */
	int left;
	int ascent;
	int advance;
	struct image ink;
};

/* One font file at one size */
struct face {
	int ascent;
	int height;
	bool has_smaller;	/* size than this one */
	bool is_pictures;	/* in colour and of fixed sizes, as emoji often are */
	struct FT_FaceRec_ *freetype;
	char encoding[32];	/* of a bitmap font that is not in Unicode's order */
	unsigned int code_mask;
};

/* With the gap to the next character */
#define CELL_WIDTH	6
#define CELL_HEIGHT	8
#define CELL_ASCENT	7

#define FONT_CACHE 128

/* From the largest down */
enum font_name {
	FONT_BOLD,	/* 7x13 */
	FONT_CELL,	/* 6x8, of any script; it makes up for what the others lack */
	FONT_SMALL,	/* 5x7 */
	FONT_TINY,	/* 4x6 */
};

struct font {
	int ascent;
	int height;
	int gap;		/* empty columns that end each character */
	bool is_built_in;
	bool is_cell;
	struct face face;
	struct glyph cache[FONT_CACHE];
};

/* Fonts stay open until the program ends. */
struct font *font_built_in(enum font_name name);
struct font *font_open(const char *path, int pixels);
/* There is always one. It is good until the next call for that font. */
const struct glyph *font_glyph(struct font *font, wchar_t character);
/* Whether @font itself has every character */
bool font_covers(const struct font *font, const wchar_t *text);
/* In the line whose top is @top */
const struct glyph *font_draw(struct font *font, struct image *image, int left, int top, int scale,
			      wchar_t character);

#endif
