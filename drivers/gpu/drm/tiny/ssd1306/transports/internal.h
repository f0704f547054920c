/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_TRANSPORTS_INTERNAL_H
#define SSD1306_TRANSPORTS_INTERNAL_H

#include <linux/i2c.h>

extern const struct i2c_device_id ssd1306_presets[];

int ssd1306_preset_attach(struct i2c_client *client);

#endif
