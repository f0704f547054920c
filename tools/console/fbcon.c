// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fbcon.h"

#define CONSOLE_DRIVER		"/sys/class/vtconsole/vtcon"
#define MAX_CONSOLE_DRIVERS	16
/* The kernel copies this much of a font's name. */
#define FONT_NAME_SIZE		32

static int open_numbered(const char *prefix, int number, const char *suffix, int flags)
{
	char path[64];

	snprintf(path, sizeof(path), "%s%d%s", prefix, number, suffix);
	return open(path, flags | O_NOCTTY | O_CLOEXEC);
}

static bool close_after(int fd, bool done)
{
	int error = errno;

	close(fd);
	errno = error;
	return done;
}

static bool control(const char *prefix, int number, int flags, unsigned long request, void *data)
{
	int fd = open_numbered(prefix, number, "", flags);

	return fd >= 0 && close_after(fd, !ioctl(fd, request, data));
}

int fbcon_screen_of(int terminal)
{
	struct fb_con2fbmap map = { .console = terminal };

	/* Any frame buffer's device answers for all. */
	for (int fb = 0; fb < FB_MAX; fb++)
		if (control("/dev/fb", fb, O_RDONLY, FBIOGET_CON2FBMAP, &map))
			return map.framebuffer < FB_MAX ? (int)map.framebuffer : -1;
	return -1;
}

bool fbcon_move(int terminal, int fb)
{
	struct fb_con2fbmap map = { .console = terminal, .framebuffer = fb };

	return control("/dev/fb", fb, O_RDONLY, FBIOPUT_CON2FBMAP, &map);
}

static bool attribute_has(int driver, const char *attribute, const char *text)
{
	int fd = open_numbered(CONSOLE_DRIVER, driver, attribute, O_RDONLY);
	char line[64] = "";

	return fd >= 0 && close_after(fd, read(fd, line, sizeof(line) - 1) > 0) &&
	       strstr(line, text);
}

static int find_driver(void)
{
	for (int driver = 0; driver < MAX_CONSOLE_DRIVERS; driver++)
		if (attribute_has(driver, "/name", "frame buffer"))
			return driver;
	errno = ENODEV;
	return -1;
}

bool fbcon_is_bound(void)
{
	int driver = find_driver();

	return driver >= 0 && attribute_has(driver, "/bind", "1");
}

bool fbcon_bind(bool on)
{
	int fd, driver = find_driver();

	if (driver < 0)
		return false;
	/* Only a change needs root. */
	if (attribute_has(driver, "/bind", on ? "1" : "0"))
		return true;

	fd = open_numbered(CONSOLE_DRIVER, driver, "/bind", O_WRONLY);
	return fd >= 0 && close_after(fd, write(fd, on ? "1" : "0", 1) == 1);
}

bool fbcon_set_font(int terminal, const char *name)
{
	struct console_font_op font = { .op = KD_FONT_OP_SET_DEFAULT };
	char padded[FONT_NAME_SIZE] = "";

	if (name) {
		snprintf(padded, sizeof(padded), "%s", name);
		font.data = (unsigned char *)padded;
	}
	return control("/dev/tty", terminal, O_WRONLY, KDFONTOP, &font);
}
