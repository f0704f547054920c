// SPDX-License-Identifier: GPL-2.0-only
/* Font files and their glyphs, through FreeType. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>
#include <zlib.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_BITMAP_H

#include "../base/files.h"
#include "internal.h"
#include "unicode.h"

#define MAX_UNPACKED	(64 << 20)
#define MAX_GLYPH_SIDE	1024
#define PIXELS(f26dot6)	((int)(((f26dot6) + 32) >> 6))

static FT_Library library(void)
{
	static FT_Library freetype;

	if (!freetype && FT_Init_FreeType(&freetype))
		errx(1, "out of memory");
	return freetype;
}

static FT_Error set_size(FT_Face face, int pixels)
{
	int best = 0;

	if (FT_IS_SCALABLE(face))
		return FT_Set_Pixel_Sizes(face, 0, pixels);

	for (int i = 1; i < face->num_fixed_sizes; i++)
		if (abs(face->available_sizes[i].height - pixels) <
		    abs(face->available_sizes[best].height - pixels))
			best = i;
	return FT_Select_Size(face, best);
}

/* X11's older fonts are in the order of a national standard, which iconv knows. */
static void find_encoding(struct face *face)
{
	static const char * const double_byte[][2] = {
		{ "jisx0208", "EUC-JP" }, { "gb2312", "EUC-CN" }, { "ksc5601", "EUC-KR" },
	};
	const char *registry, *part;

	if (face->freetype->charmap || !face->freetype->num_charmaps)
		return;

	FT_Set_Charmap(face->freetype, face->freetype->charmaps[0]);
	if (FT_Get_BDF_Charset_ID(face->freetype, &part, &registry) || !registry || !part)
		return;

	face->code_mask = 0xffff;
	if (!strncasecmp(registry, "big5", strlen("big5")))
		snprintf(face->encoding, sizeof(face->encoding), "BIG5");
	else if (!strncasecmp(part, "cp", strlen("cp")))
		snprintf(face->encoding, sizeof(face->encoding), "%s", part);
	else
		snprintf(face->encoding, sizeof(face->encoding), "%s-%s", registry, part);

	for (size_t i = 0; i < ARRAY_SIZE(double_byte); i++) {
		if (!strncasecmp(registry, double_byte[i][0], strlen(double_byte[i][0]))) {
			snprintf(face->encoding, sizeof(face->encoding), "%s", double_byte[i][1]);
			face->code_mask = 0x7f7f;
		}
	}
}

static void describe_sizes(struct face *face)
{
	FT_Face file = face->freetype;

	face->has_smaller = FT_IS_SCALABLE(file);
	face->is_pictures = FT_HAS_COLOR(file) && !FT_IS_SCALABLE(file);
	for (int i = 0; i < file->num_fixed_sizes; i++)
		if (PIXELS(file->available_sizes[i].y_ppem) < file->size->metrics.y_ppem)
			face->has_smaller = true;
}

static void set_up(struct face *face, FT_Error error, const char *name, int pixels)
{
	const FT_Size_Metrics *metrics;

	if (error == FT_Err_Unknown_File_Format)
		errx(1, "%s: not a BDF, PCF, TrueType or OpenType font", name);
	if (error || set_size(face->freetype, pixels))
		errx(1, "%s: the font is damaged, or is no font", name);

	metrics = &face->freetype->size->metrics;
	face->ascent = PIXELS(metrics->ascender);
	face->height = MAX(1, PIXELS(metrics->ascender - metrics->descender));
	describe_sizes(face);
	find_encoding(face);
}

void face_open_memory(struct face *face, const void *file, size_t size, int pixels)
{
	*face = (struct face){};
	set_up(face, FT_New_Memory_Face(library(), file, (long)size, 0, &face->freetype),
	       "a built-in font", pixels);
}

static FT_Byte *read_gzipped(gzFile file, const char *path, long *size)
{
	const int piece = 1 << 20;
	FT_Byte *bytes = NULL;
	int count;

	*size = 0;
	do {
		if (*size >= MAX_UNPACKED)
			errx(1, "%s: too large; unpack it with gunzip", path);
		bytes = reallocate(bytes, *size + piece, 1);
		count = gzread(file, bytes + *size, piece);
		*size += count;
	} while (count == piece);
	if (count < 0 || gzclose(file) != Z_OK)
		errx(1, "%s: the font is damaged or cut short", path);
	return bytes;
}

/* FreeType reads no gzipped BDF, and unpacks a gzipped PCF again for nearly every glyph. */
void face_open(struct face *face, const char *path, int pixels)
{
	gzFile file = gzopen(path, "rbe");
	FT_Error error;

	*face = (struct face){};
	if (!file)
		cannot("open", path);

	if (gzdirect(file)) {
		gzclose(file);
		error = FT_New_Face(library(), path, 0, &face->freetype);
	} else {
		long size;
		FT_Byte *bytes = read_gzipped(file, path, &size);

		error = FT_New_Memory_Face(library(), bytes, size, 0, &face->freetype);
	}
	set_up(face, error, path, pixels);
}

static FT_UInt index_of(const struct face *face, wchar_t character)
{
	char bytes[2];
	FT_ULong code = 0;
	size_t length;

	if (!face->encoding[0])
		return FT_Get_Char_Index(face->freetype, character);

	length = unicode_encode(bytes, sizeof(bytes), character, face->encoding);
	for (size_t i = 0; i < length; i++)
		code = code << 8 | (unsigned char)bytes[i];
	if (length)
		return FT_Get_Char_Index(face->freetype, code & face->code_mask);
	/* An encoding that iconv does not know most likely begins with ASCII. */
	return character < 0x80 ? FT_Get_Char_Index(face->freetype, character) : 0;
}

bool face_has(const struct face *face, wchar_t character)
{
	return index_of(face, character);
}

static struct image ink_of(const FT_Bitmap *bitmap)
{
	struct image ink = image_new((int)bitmap->width, (int)bitmap->rows);
	FT_Bitmap grey;

	FT_Bitmap_Init(&grey);
	if (!FT_Bitmap_Convert(library(), bitmap, &grey, 1))
		for (int y = 0; y < ink.height; y++)
			for (int x = 0; x < ink.width; x++)
				if (2 * grey.buffer[y * grey.pitch + x] >= grey.num_grays)
					*image_at(&ink, x, y) = WHITE;
	FT_Bitmap_Done(library(), &grey);
	return ink;
}

bool face_render(const struct face *face, wchar_t character, struct glyph *glyph)
{
	FT_GlyphSlot slot = face->freetype->glyph;
	FT_UInt index = index_of(face, character);

	if (!index || FT_Load_Glyph(face->freetype, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) ||
	    MAX(slot->bitmap.width, slot->bitmap.rows) > MAX_GLYPH_SIDE)
		return false;

	*glyph = (struct glyph){
		.character = character,
		.left = slot->bitmap_left,
		.ascent = slot->bitmap_top,
		.advance = MAX(0, MIN(PIXELS(slot->advance.x), MAX_GLYPH_SIDE)),
		.ink = ink_of(&slot->bitmap),
	};
	return true;
}
