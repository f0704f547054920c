// SPDX-License-Identifier: GPL-2.0-only
/* On and off: rails, reset and commands in the datasheets' order. */

#include "power.h"

static void power_down(struct ssd1306_glass *glass, bool dark)
{
	ssd1306_power_down(&glass->power, glass->link.sender.bus);

	/* VDD may be shared, or always on. */
	if (dark || !ssd1306_power_logic_is_on(&glass->power))
		glass->state = SSD1306_OFF;
	else
		glass->state = ssd1306_glass_may_be_lit(glass) ? SSD1306_STUCK : SSD1306_UNKNOWN;
}

/* Does what can be done without the bus. */
void ssd1306_glass_force_off(struct ssd1306_glass *glass)
{
	power_down(glass, ssd1306_power_hold_reset(&glass->power));
}

/* Returns the bus's error even if the reset line or the rails have made up for it. */
int ssd1306_glass_switch_off(struct ssd1306_glass *glass)
{
	int ret = 0;

	if (ssd1306_power_logic_is_on(&glass->power))
		ret = ssd1306_link_resync(&glass->link) ?: ssd1306_link_off(&glass->link);

	if (ret)
		ssd1306_glass_force_off(glass);
	else
		power_down(glass, true);
	return ret;
}

static int load_and_light(struct ssd1306_glass *glass, const struct ssd1306_frame *frame,
			  const struct ssd1306_effects *effects)
{
	int ret;

	ret = ssd1306_link_load(&glass->link, frame, effects);
	if (ret)
		return ret;

	ret = ssd1306_power_up_glass(&glass->power);
	if (ret) {
		ssd1306_glass_switch_off(glass);
		ssd1306_count_error(&glass->link.sender.counts, ret);
		return ret;
	}

	/* Even a transfer that fails may have got this far. */
	glass->state = SSD1306_LIT;
	return ssd1306_link_on(&glass->link);
}

/* As from power-up, with a reset pulse if there is a line. */
int ssd1306_glass_switch_on(struct ssd1306_glass *glass, const struct ssd1306_frame *frame,
			    const struct ssd1306_effects *effects)
{
	int ret;

	ret = ssd1306_power_up_logic(&glass->power);
	if (ret) {
		ssd1306_power_down(&glass->power, glass->link.sender.bus);
		ssd1306_count_error(&glass->link.sender.counts, ret);
		return ret;
	}

	if (glass->state == SSD1306_OFF)
		glass->state = SSD1306_UNKNOWN;

	return ssd1306_link_resync(&glass->link) ?: ssd1306_link_off(&glass->link) ?:
	       load_and_light(glass, frame, effects);
}

/* Sends everything to a lit panel, trusting nothing. That causes no blink. */
int ssd1306_glass_resend(struct ssd1306_glass *glass, const struct ssd1306_frame *frame,
			 const struct ssd1306_effects *effects)
{
	return ssd1306_link_resync(&glass->link) ?: load_and_light(glass, frame, effects);
}
