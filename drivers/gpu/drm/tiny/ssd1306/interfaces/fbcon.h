/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FBCON_H
#define SSD1306_FBCON_H

struct ssd1306_fbdev;

void ssd1306_fbcon_init(struct ssd1306_fbdev *fbdev);

#endif
