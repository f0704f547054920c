/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHOW_H
#define SHOW_H

#include "../panel/screen.h"
#include "../picture/picture.h"

/* An animation plays as often as it says, or with @once, once. */
void show_file(struct screen *screen, const char *path, struct picture_style style, bool once);

#endif
