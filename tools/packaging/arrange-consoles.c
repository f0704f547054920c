// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shares the virtual terminals between panels and a monitor, as /etc/ssd1306/console says.
 * udev runs this for each new frame buffer, since fbcon's own map goes by their numbers.
 *
 * on, or a device's name   tty1 on the first panel, or that one; the rest on a monitor
 * off                      all on a monitor, or nowhere
 */

#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "fbcon.h"

#define SETTING_FILE		"/etc/ssd1306/console"
#define LOGIN_TERMINALS		6
#define NONE			(-1)

struct screens {
	bool is_panel[FB_MAX];
	int chosen;
	int monitor;
	int count;
};

/* The last part of where a link in the frame buffer's sysfs folder leads, or "". */
static void link_name(int fb, const char *link, char name[NAME_MAX + 1])
{
	char path[64], target[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/class/graphics/fb%d/%s", fb, link);
	snprintf(name, NAME_MAX + 1, "%s", realpath(path, target) ? strrchr(target, '/') + 1 : "");
}

static int open_numbered(const char *prefix, int number)
{
	char path[64];

	snprintf(path, sizeof(path), "%s%d", prefix, number);
	return open(path, O_WRONLY | O_NOCTTY);
}

static void find_screens(struct screens *screens, const char *setting)
{
	char driver[NAME_MAX + 1], device[NAME_MAX + 1], first[NAME_MAX + 1] = "";

	*screens = (struct screens){ .chosen = NONE, .monitor = NONE };
	for (int fb = FB_MAX - 1; fb >= 0; fb--) {
		char path[32];

		snprintf(path, sizeof(path), "/dev/fb%d", fb);
		if (access(path, F_OK))
			continue;

		screens->count++;
		link_name(fb, "device/driver", driver);
		link_name(fb, "device", device);
		screens->is_panel[fb] = !strncmp(driver, "ssd1306-", strlen("ssd1306-"));
		if (!screens->is_panel[fb]) {
			screens->monitor = fb;
		} else if (!strcmp(setting, device) ||
			   (!strcmp(setting, "on") && (!*first || strcmp(device, first) < 0))) {
			screens->chosen = fb;
			memcpy(first, device, sizeof(first));
		}
	}
}

/* This fails for a terminal that is in graphics mode, which is best left alone. */
static void fit_font(int terminal, bool small)
{
	/* Opening a terminal creates it. */
	if (terminal <= LOGIN_TERMINALS)
		fbcon_set_font(terminal, small ? "VGA8x8" : NULL);
}

/* A new terminal copies the active one's font, which is about to shrink. */
static void create_login_terminals(void)
{
	for (int terminal = 1; terminal <= LOGIN_TERMINALS; terminal++) {
		int fd = open_numbered("/dev/tty", terminal);

		if (fd >= 0)
			close(fd);
	}
}

static void arrange(const struct screens *screens, int terminal)
{
	int from = fbcon_screen_of(terminal), to = from;

	if (terminal == 1 && screens->chosen != NONE)
		to = screens->chosen;
	else if (screens->monitor != NONE && (from == NONE || screens->is_panel[from]))
		to = screens->monitor;
	if (to == NONE)
		return;

	/* First, since a monitor's font may be taller than the whole panel. */
	if (screens->is_panel[to])
		fit_font(terminal, true);
	if (to == from)
		return;

	if (!fbcon_move(terminal, to))
		err(1, "cannot move tty%d to fb%d", terminal, to);
	fit_font(terminal, screens->is_panel[to]);
}

/* Text that the console left behind would stay, and burn in. */
static void wipe(int fb)
{
	static const char dark[4096];
	int fd = open_numbered("/dev/fb", fb);

	if (fd < 0)
		return;
	while (write(fd, dark, sizeof(dark)) > 0)
		continue;
	close(fd);
}

int main(void)
{
	FILE *file = fopen(SETTING_FILE, "r");
	struct screens screens;
	char setting[64];
	int old;

	/* The lock, held until exit, keeps udev's workers in line. */
	if (!file || flock(fileno(file), LOCK_EX))
		err(1, SETTING_FILE);
	if (fscanf(file, "%63s", setting) != 1)
		errx(1, "%s must hold on, off or a device's name", SETTING_FILE);

	find_screens(&screens, setting);
	if (!screens.count)
		return 0;

	old = fbcon_screen_of(1);
	if (!strcmp(setting, "off") && screens.monitor == NONE) {
		if (fbcon_is_bound() && !fbcon_bind(false))
			err(1, "cannot unbind the frame buffer console");
	} else {
		create_login_terminals();
		for (int terminal = 1; terminal <= MAX_NR_CONSOLES; terminal++)
			arrange(&screens, terminal);
	}

	if (old != NONE && screens.is_panel[old] && fbcon_screen_of(1) != old)
		wipe(old);
	return 0;
}
