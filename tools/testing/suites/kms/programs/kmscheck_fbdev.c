// SPDX-License-Identifier: GPL-2.0-only
/* The fbdev's ioctls and mappings. */

#include <errno.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "kmscheck.h"

/* Prints what a program for ssd1307fb relies on. */
void print_fbdev(void)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;

	open_by("method=fbwrite");
	must(ioctl(screen.fd, FBIOGET_FSCREENINFO, &fix));
	must(ioctl(screen.fd, FBIOGET_VSCREENINFO, &var));
	printf("%s: %ux%u of %ux%u, %u bpp, type %u, visual %u, line %u, size %u, rgb %u%u%u\n",
	       fix.id, var.xres, var.yres, var.xres_virtual, var.yres_virtual, var.bits_per_pixel,
	       fix.type, fix.visual, fix.line_length, fix.smem_len, var.red.length,
	       var.green.length, var.blue.length);
}

void check_vsync(void)
{
	uint32_t crtc = 0;
	int64_t begin;

	start("method=fbwrite");
	begin = now_ns();
	for (int i = 0; i < 11; i++)
		must(ioctl(screen.fd, FBIO_WAITFORVSYNC, &crtc));
	require(now_ns() - begin >= 10 * frame_ns());
}

/* Waits for one vblank after another, for a second or until the panel is gone. */
void keep_waiting(void)
{
	int64_t end = now_ns() + 1000000000;
	uint32_t crtc = 0;
	int waits = 0;

	open_by("method=fbwrite");
	while (now_ns() < end && !ioctl(screen.fd, FBIO_WAITFORVSYNC, &crtc))
		waits++;
	require(waits > 1);
}

/* A thousand writes in a row must end on the last, and must not be sent one by one. */
void check_newest(void)
{
	start("method=fbwrite");
	emulator_write(label, "stats", "0");
	for (int i = 0; i < 1000; i++) {
		for (int x = 0; x < picture.width; x++)
			picture.lit[i % picture.height][x] ^= 1;
		screen_show(&screen, &picture);
	}
	require(!emulator_await(label, &picture, 100));
	require(emulator_value(label, "stats", "data_bytes") < 100L * 1024);
}

static long times_slept(void)
{
	struct rusage usage;

	must(getrusage(RUSAGE_SELF, &usage));
	return usage.ru_nvcsw;
}

/* A pan shows what was drawn, and waits for nothing but the bus. */
void check_pan(void)
{
	struct fb_var_screeninfo var;
	long slept;

	start("method=fbmmap");
	must(ioctl(screen.fd, FBIOGET_VSCREENINFO, &var));
	scene_noise(&picture);
	screen_show(&screen, &picture);
	must(ioctl(screen.fd, FBIOPAN_DISPLAY, &var));
	require(!emulator_await(label, &picture, 0));

	sleep_ms(500);
	slept = times_slept();
	for (int i = 0; i < 20; i++)
		must(ioctl(screen.fd, FBIOPAN_DISPLAY, &var));
	/* Each hands over to the panel's worker. Polling a lock would sleep many times. */
	require(times_slept() - slept <= 20);

	var.yoffset = var.yres_virtual - var.yres + 1;
	require(ioctl(screen.fd, FBIOPAN_DISPLAY, &var) < 0 && errno == EINVAL);
}

/* Whatever is asked for, the layout stays. Only the 1 bpp fbdev calls that success. */
void check_layout(void)
{
	struct fb_var_screeninfo own, asked[5], now;

	start("method=fbwrite");
	must(ioctl(screen.fd, FBIOGET_VSCREENINFO, &own));
	for (size_t i = 0; i < COUNT_OF(asked); i++)
		asked[i] = own;
	asked[0].xres++;
	asked[1].yres_virtual *= 2;
	asked[2].bits_per_pixel = 64;
	asked[3].red = (struct fb_bitfield){ .offset = 11, .length = 5 };
	asked[4].yoffset = own.yres_virtual;

	for (size_t i = 0; i < COUNT_OF(asked); i++) {
		require(!ioctl(screen.fd, FBIOPUT_VSCREENINFO, &asked[i]) ==
			(own.bits_per_pixel == 1));
		must(ioctl(screen.fd, FBIOGET_VSCREENINFO, &now));
		require(!memcmp(&now, &own, sizeof(own)));
	}

	/* As SDL 1.2 asks */
	now = (struct fb_var_screeninfo){ .xres = own.xres, .yres = own.yres };
	now.bits_per_pixel = 16;
	must(ioctl(screen.fd, FBIOPUT_VSCREENINFO, &now));
	require(!memcmp(&now, &own, sizeof(own)));
	require(!emulator_await(label, &picture, 0));
}

/* Reads the picture through a mapping that cannot be written, and keeps that for hold=MS. */
void peek(void)
{
	const uint8_t *pixels;

	start("method=fbwrite");
	pixels = mmap(NULL, screen.size, PROT_READ, MAP_SHARED, screen.fd, 0);
	require(pixels != MAP_FAILED);
	close(screen.fd);
	require(!memcmp(pixels, screen.buffers[0].pixels, screen.size));
	sleep_ms(number(option(options, "hold", "0")));
}

/* A program may keep the mode that the fbdev has set, and only flip. */
void check_first_flip(void)
{
	open_by("method=flip");
	screen.mode_is_set = true;
	picture_init(&picture, screen.width, screen.height);
	scene_noise(&picture);
	screen_show(&screen, &picture);
	require(!emulator_await(label, &picture, 0));
}
