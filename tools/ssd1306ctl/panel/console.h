/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONSOLE_H
#define CONSOLE_H

#include "panel.h"

/* Whether fbcon draws the active virtual terminal on @panel */
bool console_is_on(const struct panel *panel);
bool console_is_paused(void);
/* Keeps the console's text and cursor off @panel, or warns that it cannot. */
void console_pause(const struct panel *panel);
/* Has the console drawn again, and moves it to @panel if it is elsewhere. */
void console_resume(const struct panel *panel);

#endif
