// SPDX-License-Identifier: GPL-2.0-only
/* setview FBDEV WIDTH HEIGHT: changes the size of its view, as fbset does. */

#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "util.h"

int main(int argc, char **argv)
{
	struct fb_var_screeninfo view;
	int fbdev;

	if (argc != 4)
		errx(2, "usage: setview FBDEV WIDTH HEIGHT");

	fbdev = (int)must(open(argv[1], O_RDWR));
	must(ioctl(fbdev, FBIOGET_VSCREENINFO, &view));
	view.xres = number(argv[2]);
	view.yres = number(argv[3]);
	must(ioctl(fbdev, FBIOPUT_VSCREENINFO, &view));
	return 0;
}
