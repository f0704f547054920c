/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_GLASS_H
#define SSD1306_GLASS_H

#include "rails.h"
#include "upload.h"

enum ssd1306_state {
	SSD1306_OFF,		/* dark, with the rails down */
	SSD1306_UNKNOWN,	/* powered and not lit by this driver, but perhaps by another */
	SSD1306_LIT,
	SSD1306_STUCK,		/* should be off, but the command did not get through */
};

/**
 * struct ssd1306_glass - a module's power state
 * @state: as far as is known
 * @power: rails and reset
 * @link: the bus, and the copy of the chip's registers and RAM
 */
struct ssd1306_glass {
	enum ssd1306_state state;
	struct ssd1306_power power;
	struct ssd1306_link link;
};

/* Each gives up at the first timeout. */
int ssd1306_glass_switch_on(struct ssd1306_glass *glass, const struct ssd1306_frame *frame,
			    const struct ssd1306_effects *effects);
int ssd1306_glass_resend(struct ssd1306_glass *glass, const struct ssd1306_frame *frame,
			 const struct ssd1306_effects *effects);
int ssd1306_glass_switch_off(struct ssd1306_glass *glass);
void ssd1306_glass_force_off(struct ssd1306_glass *glass);

static inline bool ssd1306_glass_may_be_lit(const struct ssd1306_glass *glass)
{
	return glass->state == SSD1306_LIT || glass->state == SSD1306_STUCK;
}

#endif
