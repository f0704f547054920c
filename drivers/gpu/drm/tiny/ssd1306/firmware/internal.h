/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FIRMWARE_INTERNAL_H
#define SSD1306_FIRMWARE_INTERNAL_H

#include "../chip/config.h"

struct fwnode_handle;

/**
 * struct ssd1306_config_report - what the parser has to say
 * @error: why the node is refused
 * @ignored: properties that mean nothing to this chip, each after a space
 * @warning: anything else that will not be as the node asks, or NULL
 */
struct ssd1306_config_report {
	char error[160];
	char ignored[128];
	const char *warning;
};

int ssd1306_config_parse(struct ssd1306_config *config, const struct ssd1306_chip *chip,
			 const struct fwnode_handle *node, struct ssd1306_config_report *report);

/* Even on the chips that have 132 columns */
#define SSD1306_FBTFT_WIDTH 128

bool ssd1306_fbtft_owns(const struct fwnode_handle *node);
const char *ssd1306_fbtft_foreign_property(const struct fwnode_handle *node);
void ssd1306_fbtft_defaults(struct ssd1306_config *config, u32 width, u32 height, u32 rotate);

#endif
