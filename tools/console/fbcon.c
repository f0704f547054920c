// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fbcon.h"

#define CONSOLE_DRIVER		"/sys/class/vtconsole/vtcon"
#define MAX_CONSOLE_DRIVERS	16
/* The kernel copies this much of a font's name. */
#define FONT_NAME_SIZE		32

#define VCSA_HEADER		4
#define ATTRIBUTE_BYTE		(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
#define GREY_ON_BLACK		0x07
#define PLAIN_MONOCHROME	0x01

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

/* 1 if the frame buffer has no colours, 0 if it has, and -1 if it is not there */
static int is_monochrome(int fb)
{
	struct fb_var_screeninfo var;

	return control("/dev/fb", fb, O_RDONLY, FBIOGET_VSCREENINFO, &var) ?
	       var.bits_per_pixel == 1 : -1;
}

/* One byte at a time, so that no character is put back that has changed meanwhile. */
static void reset_cells(int terminal, unsigned char plain, unsigned short font_bit)
{
	int fd = open_numbered("/dev/vcsa", terminal, "", O_RDWR);
	unsigned short cell;

	if (fd < 0)
		return;

	for (off_t at = VCSA_HEADER; pread(fd, &cell, sizeof(cell), at) == sizeof(cell); at += 2) {
		unsigned char attribute = ((plain << 8 & ~font_bit) | (cell & font_bit)) >> 8;

		if (attribute != cell >> 8 && pwrite(fd, &attribute, 1, at + ATTRIBUTE_BYTE) != 1)
			break;
	}
	close(fd);
}

/*
 * A terminal's cells hold colours, or on a 1 bpp screen other attributes in the same bits. The
 * kernel resets them when the kind changes, but not after this move, which leaves grey text bold
 * and underlined, or plain text dark blue. A user who may not open the terminal is left with that.
 */
static void reset_attributes(int terminal, bool monochrome)
{
	/* A rendition that means nothing has the attribute of new text worked out again. */
	static const char no_rendition[] = "\033[26m";
	int fd = open_numbered("/dev/tty", terminal, "", O_WRONLY | O_NONBLOCK);
	unsigned short font_bit;

	if (fd < 0)
		return;

	if (write(fd, no_rendition, strlen(no_rendition)) > 0 &&
	    !ioctl(fd, VT_GETHIFONTMASK, &font_bit))
		reset_cells(terminal, monochrome ? PLAIN_MONOCHROME : GREY_ON_BLACK << !!font_bit,
			    font_bit);
	close(fd);
}

bool fbcon_move(int terminal, int fb)
{
	struct fb_con2fbmap map = { .console = terminal, .framebuffer = fb };
	int before = is_monochrome(fbcon_screen_of(terminal)), after = is_monochrome(fb);

	if (!control("/dev/fb", fb, O_RDONLY, FBIOPUT_CON2FBMAP, &map))
		return false;

	if (before == !after)
		reset_attributes(terminal, after);
	return true;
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
