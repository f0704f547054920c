/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FOLLOW_H
#define FOLLOW_H

#include "input.h"
#include "screen.h"
#include "text.h"

/* Shows the last lines of @input as they arrive, until it ends. */
void text_follow(struct screen *screen, const struct text_style *style, struct input *input);

#endif
