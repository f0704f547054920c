/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_COVER_H
#define SSD1306_COVER_H

#include "../bus/bus.h"
#include "ram.h"
#include "rect.h"

/**
 * struct ssd1306_cover - a way to write the changed bytes: the pages, cut into bands
 * @cost: on the bus
 * @forgone: for &ssd1306_ram.forgone, if this cover is used
 * @first_page: of the band that ends with a page; followed from the last page upward
 * @windows: bit N is set if the band that ends with page N is written as windows
 * @changes: the bytes
 */
struct ssd1306_cover {
	unsigned int cost;
	unsigned int forgone;
	u8 first_page[SSD1306_PAGES];
	u8 windows;
	struct ssd1306_changes changes;
};

void ssd1306_cover_choose(struct ssd1306_cover *cover, const struct ssd1306_ram *ram,
			  const struct ssd1306_config *config, const struct ssd1306_bus_cost *cost);
unsigned int ssd1306_cover_floor(const struct ssd1306_cover *cover,
				 const struct ssd1306_bus_cost *cost);
unsigned int ssd1306_cover_list(struct ssd1306_rect *rects, const struct ssd1306_cover *cover,
				const struct ssd1306_config *config,
				const struct ssd1306_bus_cost *cost, bool windows);

#endif
