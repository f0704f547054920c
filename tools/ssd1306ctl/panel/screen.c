// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the way to the glass. Where there is an fbdev, the kernel goes back to it when the
 * last DRM client leaves, so only a picture in the fbdev stays.
 */

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "console.h"
#include "debugfs.h"
#include "internal.h"

void screen_init(struct screen *screen, const struct panel *panel)
{
	*screen = (struct screen){
		.canvas = panel->fbdev[0] ? fbdev_canvas(panel) : kms_canvas(panel),
		.panel = panel,
		.ops = panel->fbdev[0] ? &fbdev_ops : &kms_ops,
	};
}

void screen_init_preview(struct screen *screen, const char *file, int width, int height)
{
	*screen = (struct screen){ .canvas = image_new(width, height), .file = file };
}

noreturn void screen_cannot(const char *verb, const char *device)
{
	if (errno == ENOENT)
		errx(1, "nothing in /dev is the kernel's %s; a container must be given that device",
		     device);
	cannot(verb, device);
}

bool screen_failed(const struct panel *panel, const char *verb, const char *what)
{
	char card[LINE_SIZE];
	int error = errno;

	if (error == ENODEV || !find_name(card, panel->folder, "drm/card*"))
		return false;

	errno = error;
	screen_cannot(verb, what);
}

static void blame_master(const struct panel *panel, const char *outcome)
{
	char who[LINE_SIZE] = "a desktop or another program";

	debugfs_master(who, panel);
	warnx("a DRM master (%s) has %s: %s", who, panel->name, outcome);
}

static bool can_be_seen(const struct panel *panel, bool hidden)
{
	struct driver_stats stats;

	if (hidden) {
		blame_master(panel, "the picture is hidden until it lets go");
		return false;
	}
	if (debugfs_stats(&stats, panel) && !strcmp(stats.state, "failing")) {
		warnx("the driver cannot reach %s; 'ssd1306ctl status' says why", panel->name);
		return false;
	}
	return true;
}

static bool show_first(struct screen *screen)
{
	const struct panel *panel = screen->panel;
	bool hidden = kms_has_other_master(panel);

	if (hidden && !panel->fbdev[0]) {
		blame_master(panel, "nothing was drawn");
		exit(1);
	}

	if (panel->fbdev[0] && fbdev_is_kept_drawn(panel))
		warnx("another ssd1306ctl will draw over this; %s",
		      "if it is the status screen: sudo systemctl stop ssd1306-stats");

	console_pause(panel);
	if (!screen->ops->open(screen) || !screen->ops->show(screen) ||
	    !screen->ops->power(screen, true))
		return false;

	if (!can_be_seen(panel, hidden) && !screen->lasting) {
		screen_close(screen);
		exit(1);
	}
	return true;
}

bool screen_try_show(struct screen *screen)
{
	if (screen->panel)
		return screen->device ? screen->ops->show(screen) : show_first(screen);

	image_save(&screen->canvas, screen->file);
	return true;
}

void screen_show(struct screen *screen)
{
	if (!screen_try_show(screen))
		errx(1, "%s has gone", screen->panel->name);
}

bool screen_power(struct screen *screen, bool on)
{
	if (!screen->panel)
		return true;

	return (screen->device || screen->ops->open(screen)) && screen->ops->power(screen, on);
}

bool screen_is_blanked(const struct screen *screen)
{
	return screen->panel && panel_is_blanked(screen->panel);
}

bool screen_is_upside_down(const struct screen *screen)
{
	const struct panel *panel = screen->panel;
	uint32_t rotation = 0;

	if (!panel)
		return false;

	panel_property(&rotation, panel, "rotation");
	return (rotation == 180) != has_line(panel->folder, "upside_down", "1");
}

void screen_erase(struct screen *screen)
{
	image_clear(&screen->canvas);
	if (screen->device)
		screen_try_show(screen);
}

void screen_close(struct screen *screen)
{
	if (screen->device)
		screen->ops->close(screen);
	screen->device = NULL;
	image_free(&screen->canvas);
}
