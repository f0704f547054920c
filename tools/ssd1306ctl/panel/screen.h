/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SCREEN_H
#define SCREEN_H

#include "../picture/image.h"
#include "panel.h"

struct screen;

/* One way to the glass. These exit on failure, or return false if the panel has gone. */
struct screen_ops {
	bool (*open)(struct screen *screen);
	bool (*show)(struct screen *screen);
	bool (*power)(struct screen *screen, bool on);
	/* Leaves the picture where it is. */
	void (*close)(struct screen *screen);
};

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
void screen_close(struct screen *screen);

extern const struct screen_ops fbdev_ops, kms_ops;
struct image fbdev_canvas(const struct panel *panel);
/* What the fbdev holds, lit from half brightness up */
struct image fbdev_picture(const struct panel *panel);
/* Whether another ssd1306ctl goes on drawing there */
bool fbdev_is_kept_drawn(const struct panel *panel);
struct image kms_canvas(const struct panel *panel);
bool kms_has_other_master(const struct panel *panel);
/* cannot(), for a device that may have no node in /dev */
noreturn void screen_cannot(const char *verb, const char *device);
/* After a failure: false if the panel has gone, or else exits. */
bool screen_failed(const struct panel *panel, const char *verb, const char *what);

#endif
