/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SCREEN_H
#define SCREEN_H

#include "../picture/image.h"
#include "panel.h"

/* Where a command draws: on a panel, or into a file. Nothing changes before the first show. */
struct screen {
	struct image canvas;
	const struct panel *panel;
	const char *file;
	bool lasting;		/* more pictures follow, so trouble that may pass is no failure */
	const struct screen_ops *ops;
	void *device;		/* what @ops has open */
};

void screen_init(struct screen *screen, const struct panel *panel);
void screen_init_preview(struct screen *screen, const char *file, int width, int height);
/* Shows the canvas, which stays after the program ends. The first time, it wakes the panel. */
void screen_show(struct screen *screen);
/* These two return false, where screen_show() would exit, if the panel has gone. */
bool screen_try_show(struct screen *screen);
bool screen_power(struct screen *screen, bool on);
/* Takes away what was shown, if anything was. */
void screen_erase(struct screen *screen);
void screen_close(struct screen *screen);

/* Both are false for a file. */
bool screen_is_blanked(const struct screen *screen);
bool screen_is_upside_down(const struct screen *screen);

/* What the fbdev holds, lit from half brightness up */
struct image fbdev_picture(const struct panel *panel);

#endif
