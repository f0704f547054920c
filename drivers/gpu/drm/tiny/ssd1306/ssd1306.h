/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core offers to the transports. */
#ifndef SSD1306_H
#define SSD1306_H

#include <linux/mod_devicetable.h>
#include <linux/pm.h>

#include "bus/bus.h"
#include "chip/variants.h"

struct attribute_group;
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

/* @bus must last until ssd1306_remove(). The core takes the device's driver data. */
int ssd1306_probe(struct device *dev, struct ssd1306_bus *bus);
void ssd1306_remove(struct device *dev);
void ssd1306_shutdown(struct device *dev);

extern const struct dev_pm_ops ssd1306_pm_ops;
extern const struct attribute_group *ssd1306_groups[];

#endif
