/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_BUS_INTERNAL_H
#define SSD1306_BUS_INTERNAL_H

#include "transfers.h"

#define SSD1306_MIN_TRANSFER 8U

void ssd1306_max_transfer_init(struct ssd1306_max_transfer *limit, unsigned int ceiling);
void ssd1306_max_transfer_passed(struct ssd1306_max_transfer *limit, unsigned int length,
				 ktime_t now);
void ssd1306_max_transfer_failed(struct ssd1306_max_transfer *limit, unsigned int length,
				 bool stalled, ktime_t now);

#endif
