/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_PLANE_H
#define SSD1306_PLANE_H

struct ssd1306_device;

int ssd1306_plane_init(struct ssd1306_device *ssd);
void ssd1306_plane_redraw(struct ssd1306_device *ssd);

#endif
