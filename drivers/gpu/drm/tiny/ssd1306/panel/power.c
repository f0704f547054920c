// SPDX-License-Identifier: GPL-2.0-only
/* On and off: rails, reset and commands in the datasheets' order. */

#include "internal.h"

static void power_down(struct ssd1306_power *power, bool dark)
{
	ssd1306_rails_down(power->rails);

	/* VDD may be shared, or always on. */
	if (dark || !ssd1306_rails_logic_is_on(power->rails))
		power->state = SSD1306_OFF;
	else
		power->state = ssd1306_power_may_be_lit(power) ? SSD1306_STUCK : SSD1306_UNKNOWN;
}

/* Does what can be done without the bus. */
void ssd1306_power_force_off(struct ssd1306_power *power)
{
	power_down(power, ssd1306_rails_hold_reset(power->rails));
}

/* Returns the bus's error even if the reset line or the rails have made up for it. */
int ssd1306_power_switch_off(struct ssd1306_power *power)
{
	int ret = 0;

	if (ssd1306_rails_logic_is_on(power->rails))
		ret = ssd1306_upload_resync(power->upload) ?: ssd1306_upload_off(power->upload);

	if (ret)
		ssd1306_power_force_off(power);
	else
		power_down(power, true);
	return ret;
}

static int load_and_light(struct ssd1306_power *power, const struct ssd1306_frame *frame,
			  const struct ssd1306_effects *effects)
{
	int ret;

	ret = ssd1306_upload_load(power->upload, frame, effects);
	if (ret)
		return ret;

	ret = ssd1306_rails_up_glass(power->rails);
	if (ret) {
		ssd1306_power_switch_off(power);
		ssd1306_count_error(power->counts, ret);
		return ret;
	}

	/* Even a transfer that fails may have got this far. */
	power->state = SSD1306_LIT;
	return ssd1306_upload_on(power->upload);
}

/*
 * Sends everything, trusting nothing. For a lit panel that causes no blink, unless it is to start
 * @afresh: as from power-up, with a reset pulse if there is a line.
 */
int ssd1306_power_switch_on(struct ssd1306_power *power, const struct ssd1306_frame *frame,
			    const struct ssd1306_effects *effects, bool afresh)
{
	int ret;

	if (power->state == SSD1306_LIT && !afresh)
		return ssd1306_upload_resync(power->upload) ?:
		       load_and_light(power, frame, effects);

	ret = ssd1306_rails_up_logic(power->rails);
	if (ret) {
		ssd1306_rails_down(power->rails);
		ssd1306_count_error(power->counts, ret);
		return ret;
	}

	if (power->state == SSD1306_OFF)
		power->state = SSD1306_UNKNOWN;

	return ssd1306_upload_resync(power->upload) ?: ssd1306_upload_off(power->upload) ?:
	       load_and_light(power, frame, effects);
}
