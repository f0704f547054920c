/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STATUS_MISSING_H
#define STATUS_MISSING_H

#include <stdio.h>

#include "panel.h"

/* A line of "ssd1306ctl status" */
#define row(title, format, ...) printf("  %-15s" format "\n", title, ##__VA_ARGS__)

void explain_not_ours(const struct panel *panel);
void explain_no_panel(void);

#endif
