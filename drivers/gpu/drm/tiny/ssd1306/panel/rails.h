/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_POWER_H
#define SSD1306_POWER_H

#include <linux/ktime.h>

struct device;
struct gpio_desc;
struct regulator;
struct ssd1306_bus;

/* @regulator is NULL where the rail cannot be switched. */
struct ssd1306_rail {
	struct regulator *regulator;
	bool on;
};

/**
 * struct ssd1306_power - the rails and the reset line
 * @vdd: logic
 * @vbat: input of the charge pump
 * @vcc: the glass, where there is no pump
 * @switched: one of the rails can really go off
 * @reset: may be NULL
 * @settled: from when the display may be switched on
 */
struct ssd1306_power {
	struct ssd1306_rail vdd;
	struct ssd1306_rail vbat;
	struct ssd1306_rail vcc;
	bool switched;
	struct gpio_desc *reset;
	ktime_t settled;
};

int ssd1306_power_get(struct ssd1306_power *power, struct device *dev, bool external_vcc);
int ssd1306_power_up_logic(struct ssd1306_power *power);
int ssd1306_power_up_glass(struct ssd1306_power *power);
bool ssd1306_power_hold_reset(struct ssd1306_power *power);
void ssd1306_power_down(struct ssd1306_power *power, struct ssd1306_bus *bus);
bool ssd1306_power_logic_is_on(const struct ssd1306_power *power);

#endif
