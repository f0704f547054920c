/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_LIKENESS_H
#define SSD1306_LIKENESS_H

#include "ram.h"

bool ssd1306_likeness_shows_scroll(const struct ssd1306_step *step, unsigned int line, u64 rows);
bool ssd1306_likeness_is_chance(const struct ssd1306_step *step);

#endif
