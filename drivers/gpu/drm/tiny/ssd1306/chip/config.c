// SPDX-License-Identifier: GPL-2.0-only
/* The timing that a configuration gives. */

#include <linux/math64.h>
#include <linux/time64.h>

#include "../compat.h"
#include "config.h"

/* The SH1106 moves by 5% a step, which serves as an estimate for chips that have no chart. */
unsigned int ssd1306_config_clock_khz(const struct ssd1306_config *config)
{
	const struct ssd1306_chip *chip = config->chip;
	unsigned int percent = 100 + 5 * config->clock_frequency - 5 * chip->reset_frequency;

	if (chip->oscillator_chart)
		return chip->oscillator_chart[config->clock_frequency];

	return chip->oscillator_khz * percent / 100;
}

/* Oscillator periods that one row takes. */
unsigned int ssd1306_config_row_clocks(const struct ssd1306_config *config)
{
	return config->clock_divider *
	       (config->precharge1 + config->precharge2 + config->pulse_widths[0] + 1);
}

u32 ssd1306_config_frame_ns(const struct ssd1306_config *config)
{
	return div_u64((u64)ssd1306_config_row_clocks(config) * config->height * NSEC_PER_MSEC,
		       ssd1306_config_clock_khz(config));
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_config_frame_ns);
