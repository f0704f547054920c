/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FACE_H
#define FACE_H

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

/* @pixels is the size for an outline font, or picks the nearest bitmaps. These exit on failure. */
void face_open(struct face *face, const char *path, int pixels);
void face_open_memory(struct face *face, const void *file, size_t size, int pixels);
bool face_has(const struct face *face, wchar_t character);
/* Returns false if @face lacks the character. Otherwise the caller frees the ink. */
bool face_render(const struct face *face, wchar_t character, struct glyph *glyph);

#endif
