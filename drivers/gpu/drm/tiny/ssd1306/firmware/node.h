/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_NODE_H
#define SSD1306_NODE_H

#include "../chip/config.h"

struct device;

int ssd1306_node_read(struct device *dev, struct ssd1306_config *config);
bool ssd1306_node_is_legacy(struct device *dev);

#endif
