/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FBCON_H
#define SSD1306_FBCON_H

#include <linux/fb.h>

void ssd1306_fbcon_init(struct fb_info *info);
void ssd1306_fbcon_fill(struct fb_info *info, const struct fb_fillrect *rect);
void ssd1306_fbcon_copy(struct fb_info *info, const struct fb_copyarea *area);
void ssd1306_fbcon_text(struct fb_info *info, const struct fb_image *image);
int ssd1306_fbcon_cursor(struct fb_info *info, const struct fb_cursor *cursor);
void ssd1306_fbcon_mend_attributes(void);

#endif
