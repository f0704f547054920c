/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_INTERNAL_H
#define PANEL_INTERNAL_H

#include "screen.h"

/* One way to the glass. These exit on failure, or return false if the panel has gone. */
struct screen_ops {
	bool (*open)(struct screen *screen);
	bool (*show)(struct screen *screen);
	bool (*power)(struct screen *screen, bool on);
	/* Leaves the picture where it is. */
	void (*close)(struct screen *screen);
};

extern const struct screen_ops fbdev_ops, kms_ops;
struct image fbdev_canvas(const struct panel *panel);
/* Whether another ssd1306ctl goes on drawing there */
bool fbdev_is_kept_drawn(const struct panel *panel);
struct image kms_canvas(const struct panel *panel);
bool kms_has_other_master(const struct panel *panel);
/* cannot(), for a device that may have no node in /dev */
noreturn void screen_cannot(const char *verb, const char *device);
/* After a failure: false if the panel has gone, or else exits. */
bool screen_failed(const struct panel *panel, const char *verb, const char *what);

#endif
