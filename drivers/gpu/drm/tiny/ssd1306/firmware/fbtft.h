/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FBTFT_H
#define SSD1306_FBTFT_H

#include "../chip/config.h"

/* Even on the chips that have 132 columns */
#define SSD1306_FBTFT_WIDTH 128

bool ssd1306_fbtft_owns(const struct fwnode_handle *node);
const char *ssd1306_fbtft_foreign_property(const struct fwnode_handle *node);
void ssd1306_fbtft_defaults(struct ssd1306_config *config, u32 width, u32 height, u32 rotate);

#endif
