/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PATTERN_H
#define PATTERN_H

#include "../picture/image.h"

void pattern_draw(struct image *image);

#endif
