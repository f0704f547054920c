/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FOLLOW_H
#define FOLLOW_H

#include "../base/input.h"
#include "../panel/screen.h"
#include "../text/text.h"

/* Shows @input as a terminal would, as it arrives and until it ends. */
void text_follow(struct screen *screen, const struct text_style *style, struct input *input);

#endif
