/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FRAME_H
#define SSD1306_FRAME_H

#include <linux/limits.h>

#include "../chip/config.h"

/*
 * A monochrome picture as the glass has it: one word a column, row 0 in bit 0. A page of
 * RAM is then one byte of each word, and moving the start line is a rotation.
 */
struct ssd1306_frame {
	u64 columns[SSD1306_MAX_COLUMNS];
};

static inline u64 ssd1306_row_mask(unsigned int height)
{
	return U64_MAX >> (SSD1306_ROWS - height);
}

/**
 * struct ssd1306_source - a picture in a framebuffer, and its place in the mode
 * @pixels: the framebuffer's first row
 * @format: a DRM fourcc
 * @pitch: bytes from row to row
 * @x: the picture's left edge in the framebuffer
 * @y: its top edge
 * @width: the picture's size; nothing outside it is read, and the rest of the mode is black
 * @height: likewise
 * @left: its left edge in the mode, before the panel's own rotation
 * @top: its top edge there
 * @flip_x: left and right are exchanged, within the picture
 * @flip_y: top and bottom are exchanged
 * @dither: grey becomes a pattern, rather than lit from half luminance up
 */
struct ssd1306_source {
	const void *pixels;
	u32 format;
	unsigned int pitch;
	unsigned int x;
	unsigned int y;
	unsigned int width;
	unsigned int height;
	unsigned int left;
	unsigned int top;
	bool flip_x;
	bool flip_y;
	bool dither;
};

void ssd1306_pack(struct ssd1306_frame *frame, const struct ssd1306_config *config,
		  const struct ssd1306_source *source);
void ssd1306_pack_shifted(struct ssd1306_frame *shifted, const struct ssd1306_frame *frame,
			  const struct ssd1306_config *config, unsigned int step);

#endif
