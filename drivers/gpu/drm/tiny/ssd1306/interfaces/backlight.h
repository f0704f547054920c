/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_BACKLIGHT_H
#define SSD1306_BACKLIGHT_H

struct backlight_device;
struct device;
struct ssd1306_panel;

/**
 * struct ssd1306_backlight - one control, under one name or two
 * @panel: whose contrast it is
 * @device: named after the panel's device
 * @alias: named as by ssd1307fb, or NULL; guarded by the panel's lock
 */
struct ssd1306_backlight {
	struct ssd1306_panel *panel;
	struct backlight_device *device;
	struct backlight_device *alias;
};

int ssd1306_backlight_init(struct ssd1306_backlight *backlight, struct device *dev,
			   struct ssd1306_panel *panel);
void ssd1306_backlight_add_alias(struct ssd1306_backlight *backlight);
void ssd1306_backlight_remove_alias(struct ssd1306_backlight *backlight);

#endif
