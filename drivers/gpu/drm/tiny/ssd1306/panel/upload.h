/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_LINK_H
#define SSD1306_LINK_H

#include "../bus/transfers.h"
#include "../frame/plan.h"

/**
 * struct ssd1306_link - the conversation with one chip, and what it has been told
 * @config: the panel
 * @sender: the way to the bus
 * @lit: display on may have arrived since the last display off
 * @effects: what the chip's registers hold
 * @ram: what its RAM holds
 * @plan: scratch
 * @data: scratch
 *
 * The functions below repeat what noise spoils. If one fails all the same, @effects and @ram
 * are void until the next ssd1306_link_load().
 */
struct ssd1306_link {
	const struct ssd1306_config *config;
	struct ssd1306_sender sender;
	bool lit;
	struct ssd1306_effects effects;
	struct ssd1306_ram ram;
	struct ssd1306_plan plan;
	u8 data[SSD1306_MAX_RAM_BYTES];
};

void ssd1306_link_init(struct ssd1306_link *link, struct device *dev, struct ssd1306_bus *bus,
		       const struct ssd1306_config *config);
int ssd1306_link_resync(struct ssd1306_link *link);
int ssd1306_link_off(struct ssd1306_link *link);
int ssd1306_link_load(struct ssd1306_link *link, const struct ssd1306_frame *frame,
		      const struct ssd1306_effects *effects);
int ssd1306_link_on(struct ssd1306_link *link);
int ssd1306_link_update(struct ssd1306_link *link, const struct ssd1306_frame *frame,
			const struct ssd1306_effects *effects);
int ssd1306_link_update_in_place(struct ssd1306_link *link, const struct ssd1306_frame *frame,
				 const struct ssd1306_effects *effects);
int ssd1306_link_reads_back(struct ssd1306_link *link);

#endif
