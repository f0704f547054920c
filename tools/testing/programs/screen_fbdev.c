// SPDX-License-Identifier: GPL-2.0-only
/* Showing through /dev/fbN. */

#include <fcntl.h>
#include <limits.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "emulator.h"
#include "screen.h"
#include "util.h"

void fbdev_open(struct screen *screen, const char *label)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	char path[PATH_MAX];
	void *pixels;

	snprintf(path, sizeof(path), "/dev/%s", basename(panel_class_device(label, "graphics/fb")));
	screen->fd = (int)must(open(path, O_RDWR));
	must(ioctl(screen->fd, FBIOGET_FSCREENINFO, &fix));
	must(ioctl(screen->fd, FBIOGET_VSCREENINFO, &var));

	screen->format = var.bits_per_pixel == 1 ? FBDEV_MONO :
			 var.bits_per_pixel == 16 ? RGB565 : XRGB8888;
	screen->width = (int)var.xres;
	screen->height = (int)var.yres;
	screen->pitch = (int)fix.line_length;
	screen->size = (size_t)fix.line_length * var.yres;

	if (screen->method == FB_MMAP)
		pixels = mmap(NULL, screen->size, PROT_READ | PROT_WRITE, MAP_SHARED,
			      screen->fd, 0);
	else
		pixels = calloc(1, screen->size);
	if (!pixels || pixels == MAP_FAILED)
		err(1, "no memory for %s", path);
	screen->buffers[0].pixels = pixels;
}

void fbdev_present(struct screen *screen)
{
	if (screen->method == FB_WRITE)
		must(pwrite(screen->fd, screen->buffers[0].pixels, screen->size, 0));
}
