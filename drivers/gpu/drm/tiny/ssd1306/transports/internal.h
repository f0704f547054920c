/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_TRANSPORTS_INTERNAL_H
#define SSD1306_TRANSPORTS_INTERNAL_H

#include <linux/gpio/consumer.h>
#include <linux/i2c.h>

extern const struct i2c_device_id ssd1306_presets[];

int ssd1306_preset_attach(struct i2c_client *client);

/* Not corrected, since a board may have an inverter there. */
static inline void ssd1306_check_dc_polarity(struct device *dev, const struct gpio_desc *dc)
{
	if (gpiod_is_active_low(dc))
		dev_warn(dev, "dc-gpios is active low, which exchanges commands and data unless the board inverts it: set its flag to 0 (GPIO_ACTIVE_HIGH)\n");
}

#endif
