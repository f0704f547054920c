/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_LINE_H
#define SSD1306_LINE_H

#include "ram.h"
#include "rect.h"

unsigned int ssd1306_line_of_scroll(const struct ssd1306_step *step);
struct ssd1306_view ssd1306_line_for_new_picture(const struct ssd1306_step *step);
struct ssd1306_place ssd1306_line_moment(const struct ssd1306_step *step, unsigned int line,
					 const struct ssd1306_rect *rects, unsigned int count);

#endif
