/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SETTINGS_H
#define SETTINGS_H

#include "../panel/panel.h"

/* Prints the value of @name, or if that is NULL, each setting after @indent. */
void settings_print(const struct panel *panel, const char *name, const char *indent);
void settings_set(const struct panel *panel, const char *name, const char *value);
void settings_help(void);

#endif
