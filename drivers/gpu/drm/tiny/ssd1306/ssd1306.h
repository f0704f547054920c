/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core offers to the transports. */
#ifndef SSD1306_H
#define SSD1306_H

#include <linux/pm.h>

#include "bus/bus.h"
#include "firmware/node.h"

struct attribute_group;

/* @bus must last until ssd1306_remove(). The core takes the device's driver data. */
int ssd1306_probe(struct device *dev, struct ssd1306_bus *bus);
void ssd1306_remove(struct device *dev);
void ssd1306_shutdown(struct device *dev);

extern const struct dev_pm_ops ssd1306_pm_ops;
extern const struct attribute_group *ssd1306_groups[];

#endif
