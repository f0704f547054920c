/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_NODE_H
#define SSD1306_NODE_H

#include <linux/mod_devicetable.h>

#include "../chip/config.h"

struct device;

#define SSD1306_OF_MATCH(name, id) { .compatible = name, .data = &ssd1306_chips[SSD1306_CHIP_##id] }

/* Module aliases are made from a table in the module itself, so each transport needs a copy. */
#define SSD1306_OF_TABLE(table, ...)					\
	static const struct of_device_id table[] = {			\
		SSD1306_OF_MATCH("sinowealth,sh1106", SH1106),		\
		SSD1306_OF_MATCH("solomon,ssd1305", SSD1305),		\
		SSD1306_OF_MATCH("solomon,ssd1306", SSD1306),		\
		SSD1306_OF_MATCH("solomon,ssd1309", SSD1309),		\
		SSD1306_OF_MATCH("solomon,ssd1315", SSD1315),		\
		__VA_ARGS__						\
	}

/* The chip that the device's node names. Logs the cause of an error. */
const struct ssd1306_chip *ssd1306_node_chip(struct device *dev);
int ssd1306_node_read(struct device *dev, struct ssd1306_config *config);
bool ssd1306_node_is_legacy(struct device *dev);

#endif
