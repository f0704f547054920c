/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLASS_H
#define GLASS_H

#include "../panel/panel.h"

/* Commands for the glass as it is, whoever drew on it */

void glass_switch(const struct panel *panel, bool on);
void glass_capture(const struct panel *panel, const char *path);
/* Prints which chip it is. Returns false if the driver was told of another. */
bool glass_identify(const struct panel *panel);

#endif
