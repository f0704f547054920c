// SPDX-License-Identifier: GPL-2.0-only
/*
 * fbcon shares the fbdev with us. Graphics mode stops it drawing, outlasts this process, and
 * unlike unbinding fbcon, does not forget which console is on which screen.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../console/fbcon.h"
#include "console.h"

static bool active_terminal(char name[LINE_SIZE])
{
	return read_line(name, "/sys/class/tty/tty0", "active");
}

static int open_terminal(void)
{
	char name[LINE_SIZE];

	return active_terminal(name) ? open_in("/dev", name, O_WRONLY) : -1;
}

static int fbdev_number(const struct panel *panel)
{
	return (int)strtol(panel->fbdev + strlen("fb"), NULL, 10);
}

/* 0, which is no terminal's, if there is none */
static int terminal_number(void)
{
	char name[LINE_SIZE];

	return active_terminal(name) ? (int)strtol(name + strlen("tty"), NULL, 10) : 0;
}

bool console_is_on(const struct panel *panel)
{
	return panel->fbdev[0] && fbcon_is_bound() &&
	       fbcon_screen_of(terminal_number()) == fbdev_number(panel);
}

bool console_is_paused(void)
{
	int mode = KD_TEXT, terminal = open_terminal();

	if (terminal >= 0) {
		ioctl(terminal, KDGETMODE, &mode);
		close(terminal);
	}
	return mode == KD_GRAPHICS;
}

static bool set_mode(int mode)
{
	int terminal = open_terminal();
	bool done;

	if (terminal < 0)
		return false;

	done = !ioctl(terminal, KDSETMODE, mode);
	close(terminal);
	return done;
}

void console_pause(const struct panel *panel)
{
	if (!console_is_on(panel) || console_is_paused())
		return;

	if (set_mode(KD_GRAPHICS))
		warnx("the console on %s is paused; 'ssd1306ctl console' brings it back",
		      panel->name);
	else
		warn("the console may draw over the picture, as only root can pause it");
}

static void bind_fbcon(void)
{
	if (fbcon_is_bound() || fbcon_bind(true))
		return;
	if (errno == ENODEV)
		errx(1, "this kernel has no frame buffer console running");
	cannot("bind", "the frame buffer console");
}

void console_resume(const struct panel *panel)
{
	if (!panel->fbdev[0])
		errx(1, "%s has no fbdev, which a console needs", panel->name);

	bind_fbcon();
	/* It is the change to text mode that repaints. */
	if (!set_mode(KD_GRAPHICS) || !set_mode(KD_TEXT))
		cannot("resume", "the console");
	if (!console_is_on(panel) && !fbcon_move(terminal_number(), fbdev_number(panel)))
		cannot("move the console to", panel->name);
}
