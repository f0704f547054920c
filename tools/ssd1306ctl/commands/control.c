// SPDX-License-Identifier: GPL-2.0-only
/* The commands on, off, capture and identify. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../panel/debugfs.h"
#include "commands.h"

#define BACKLIGHT_ON	"0"
#define BACKLIGHT_OFF	"4"

/* A DRM master keeps blanking to itself, but not the backlight. */
bool command_on_off(const struct panel *panel, const struct request *request)
{
	bool on = !strcmp(request->command, "on");
	char backlight[PATH_MAX];
	struct screen screen;

	screen_init(&screen, panel);
	if (!screen_power(&screen, on))
		errx(1, "%s has gone", panel->name);
	screen_close(&screen);

	panel_backlight(backlight, panel);
	if (on && panel_backlight_is_off(panel) && !write_line(backlight, "bl_power", BACKLIGHT_ON))
		cannot("switch on the backlight of", panel->name);
	if (on && panel_is_blanked(panel))
		errx(1, "%s stays off: a DRM master has blanked it, or nothing was ever drawn",
		     panel->name);
	if (!on && !panel_is_blanked(panel) && !write_line(backlight, "bl_power", BACKLIGHT_OFF))
		cannot("switch off the backlight of", panel->name);
	return true;
}

static bool is_dark(const struct panel *panel)
{
	return panel_is_blanked(panel) || panel_backlight_is_off(panel);
}

static struct image look(const struct panel *panel)
{
	struct image image;
	struct driver_stats stats;

	if (debugfs_stats(&stats, panel) && debugfs_picture(&image, panel)) {
		if (!strcmp(stats.state, "failing"))
			errx(1, "the driver cannot reach %s; 'ssd1306ctl status' says why",
			     panel->name);
		image_turn(&image, (360 - stats.rotation) % 360);
		return image;
	}

	if (!panel->fbdev[0])
		errx(1, "unable to see the glass of %s: %s", panel->name, debugfs_why_not());
	warnx("this is the fbdev, which a DRM master may be hiding: %s", debugfs_why_not());
	return fbdev_picture(panel);
}

bool command_capture(const struct panel *panel, const struct request *request)
{
	static const char * const effects[][2] = {
		{ "scroll", "off" }, { "fade", "off" }, { "zoom", "0" },
	};
	struct image image = look(panel);
	char value[LINE_SIZE];

	if (is_dark(panel))
		image_clear(&image);
	else if (has_line(panel->folder, "invert", "1"))
		for (size_t i = 0; i < image_area(&image); i++)
			image.pixels[i] = WHITE - image.pixels[i];

	for (size_t i = 0; i < ARRAY_SIZE(effects); i++)
		if (read_line(value, panel->folder, effects[i][0]) &&
		    strcmp(value, effects[i][1]) != 0)
			warnx("the picture is without the %s, which the chip does by itself",
			      effects[i][0]);
	image_save(&image, request->arguments[0]);
	image_free(&image);
	return true;
}

static noreturn void cannot_identify(const struct panel *panel, int error)
{
	struct driver_stats stats;

	if (!debugfs_stats(&stats, panel))
		errx(1, "unable to identify %s: %s", panel->name, debugfs_why_not());
	if (error == EOPNOTSUPP)
		errx(1, "unable to identify %s: that takes an I2C bus that can read", panel->name);
	if (error == EAGAIN && strcmp(stats.state, "failing") != 0)
		errx(1, "unable to identify %s while it is off; run 'ssd1306ctl pattern' first",
		     panel->name);
	errx(1, "unable to identify %s: %s; 'ssd1306ctl status' says more", panel->name,
	     error == EAGAIN ? "it does not answer" : strerror(error));
}

bool command_identify(const struct panel *panel, const struct request *request)
{
	bool told_sh1106 = strstr(panel->compatible, "sh1106");
	char chip[LINE_SIZE];

	if (!debugfs_identify(chip, panel))
		cannot_identify(panel, errno);

	if (strcmp(chip, "sh1106") != 0) {
		printf("%s: the chip does not return its RAM, like an SSD1306 and its relatives\n",
		       panel->name);
		if (told_sh1106)
			puts("If the picture is two columns out, try panel=ssd1306-128x64.");
		return true;
	}

	printf("%s: the chip returns its RAM, so it is an SH1106\n", panel->name);
	if (told_sh1106)
		return true;

	printf("The driver takes it for %s. The cure is %s.\n", panel->compatible,
	       panel->node[0] ? "panel=sh1106-128x64 on the dtoverlay line" :
				"the name sh1106 for new_device (in an overlay, panel=sh1106-128x64)");
	return false;
}
