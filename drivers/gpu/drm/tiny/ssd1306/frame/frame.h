/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FRAME_H
#define SSD1306_FRAME_H

#include <linux/limits.h>

#include "../chip/variants.h"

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

#endif
