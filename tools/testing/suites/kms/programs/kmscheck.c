// SPDX-License-Identifier: GPL-2.0-only
/* kmscheck CHECK LABEL: one promise of the KMS and fbdev interfaces each. */

#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <linux/fb.h>
#include <linux/i2c-dev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <xf86drm.h>

#include "emulator.h"
#include "scene.h"
#include "screen.h"
#include "util.h"

#define require(condition) ((condition) ? (void)0 : errx(1, "line %d: %s", __LINE__, #condition))

/* The longest message, with the commands that address it */
#define ONE_MESSAGE (258L + 10)

static const char *label;
static struct screen screen;
static struct picture picture;

static void open_by(const char *method)
{
	screen_open(&screen, label, (char *[]){ (char *)method, NULL });
}

static void start(const char *method)
{
	open_by(method);
	picture_init(&picture, screen.width, screen.height);
	scene_noise(&picture);
	screen_show(&screen, &picture);
	require(!emulator_await(label, &picture, 1000));
}

static int64_t frame_ns(void)
{
	return 1000000000000LL / emulator_value(label, "state", "frame_rate_mhz");
}

/* Prints the driver's name, the mode, the size in mm and the rate in mHz. */
static void print_mode(void)
{
	drmModeConnector *connector;
	drmVersion *version;

	open_by("method=flip");
	connector = drmModeGetConnector(screen.fd, screen.connector);
	version = drmGetVersion(screen.fd);
	if (!connector || !version)
		err(1, "no connector");
	printf("%s %s %ux%u %lld\n", version->name, screen.mode.name, connector->mmWidth,
	       connector->mmHeight,
	       screen.mode.clock * 1000000LL / screen.mode.htotal / screen.mode.vtotal);
}

/* Prints what a program for ssd1307fb relies on. */
static void print_fbdev(void)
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

static void check_dpms(void)
{
	start("method=flip");
	kms_set_power(&screen, false);
	require(!emulator_value(label, "state", "lit"));
	require(!emulator_value(label, "state", "pump"));

	/* What is drawn in the dark is there when the light comes back. */
	scene_noise(&picture);
	screen_render(&screen, screen.buffers[screen.front].pixels, &picture);
	kms_set_power(&screen, true);
	require(!emulator_await(label, &picture, 0));
}

/* These are bounds on order, not on speed. */
static void check_flips(void)
{
	start("method=flip");
	screen_show(&screen, &picture);

	for (int i = 0; i < 40; i++) {
		int64_t previous = screen.flip_ns, last_byte;
		drmVBlank latest = { .request = { DRM_VBLANK_RELATIVE, 0, 0 } };
		unsigned int sequence = screen.flip_sequence;

		scene_step(&picture);
		screen_show(&screen, &picture);
		last_byte = emulator_value(label, "stats", "last_byte_ns");

		require(screen.flip_ns + 1000 >= last_byte);
		require(screen.flip_ns <= now_ns());
		require(screen.flip_ns - previous >= frame_ns() - 2000);
		require(screen.flip_sequence > sequence);

		/* Weston aborts if the latest vblank is older than the latest flip. */
		must(drmWaitVBlank(screen.fd, &latest));
		require(latest.reply.tval_sec * 1000000000LL + latest.reply.tval_usec * 1000LL >=
			screen.flip_ns);
	}
}

static void check_unchanged(void)
{
	start("method=flip");
	emulator_write(label, "stats", "0");
	for (int i = 0; i < 5; i++)
		screen_show(&screen, &picture);
	require(emulator_value(label, "stats", "bytes") == 0);
}

static void check_vblank(void)
{
	drmVBlank before = { .request = { DRM_VBLANK_RELATIVE, 1, 0 } };
	drmVBlank after = { .request = { DRM_VBLANK_RELATIVE, 10, 0 } };
	int64_t elapsed;

	start("method=flip");
	must(drmWaitVBlank(screen.fd, &before));
	/* The count goes on while the timer is stopped. */
	sleep_ms(200);
	must(drmWaitVBlank(screen.fd, &after));

	elapsed = (after.reply.tval_sec - before.reply.tval_sec) * 1000000000LL +
		  (after.reply.tval_usec - before.reply.tval_usec) * 1000LL;
	require(after.reply.sequence - before.reply.sequence >= 10 + 200000000 / frame_ns());
	require(llabs(elapsed / (after.reply.sequence - before.reply.sequence) - frame_ns()) <
		2000);
}

static void check_vsync(void)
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
static void keep_waiting(void)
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
static void check_newest(void)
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

/* Reads a sensor at 0x48 while something else keeps the panel busy. */
static void check_sensor(void)
{
	char path[PATH_MAX], device[PATH_MAX], byte;
	int fd, waits = 0, doubles = 0;

	snprintf(path, sizeof(path), "%s/device", panel_class_device(label, "drm/card"));
	require(realpath(path, device));
	snprintf(path, sizeof(path), "/dev/%s", basename(dirname(device)));
	fd = (int)must(open(path, O_RDWR));
	must(ioctl(fd, I2C_SLAVE, 0x48));

	for (int i = 0; i < 200; i++) {
		int64_t bytes = emulator_value(label, "stats", "bytes");

		must(read(fd, &byte, 1));
		bytes = emulator_value(label, "stats", "bytes") - bytes;
		/*
		 * Now and then a message ends between the first count and the request, and is
		 * counted too. A driver that kept the bus for two would show in half the reads.
		 */
		require(bytes <= 2 * ONE_MESSAGE);
		doubles += bytes > ONE_MESSAGE;
		waits += bytes > 0;
		sleep_ms(random_below(8));
	}
	require(waits > 50 && doubles <= waits / 10);
}

static int wild(int limit)
{
	return random_below(4) ? random_below(limit + 1) : random_below(0x20000) - 0x10000;
}

/* Rectangles of any kind are taken or refused; those that cover the change must show it. */
static void check_damage(void)
{
	int taken = 0, refused = 0;
	uint32_t property, blob;

	start("method=atomic");
	property = kms_property(&screen, screen.plane, "FB_DAMAGE_CLIPS");

	for (int i = 0; i < 300; i++) {
		struct drm_mode_rect rects[2] = {
			{ wild(20), wild(20), wild(screen.width), wild(screen.height) },
			{ 0, 0, screen.width, screen.height },
		};
		drmModeClip clips[2] = {
			{ rects[0].x1, rects[0].y1, rects[0].x2, rects[0].y2 },
			{ 0, 0, screen.width, screen.height },
		};
		struct picture before = picture;
		int ret;

		scene_step(&picture);
		screen_render(&screen, screen.buffers[screen.front].pixels, &picture);
		must(drmModeCreatePropertyBlob(screen.fd, rects, sizeof(rects), &blob));
		if (i % 2)
			ret = drmModeDirtyFB(screen.fd, screen.buffers[screen.front].id, clips, 2);
		else
			ret = drmModeObjectSetProperty(screen.fd, screen.plane,
						       DRM_MODE_OBJECT_PLANE, property, blob);
		must(drmModeDestroyPropertyBlob(screen.fd, blob));

		require(!emulator_await(label, ret ? &before : &picture, 0));
		if (ret)
			picture = before;
		refused += !!ret;
		taken += !ret;
	}
	require(taken && refused);
}

int main(int argc, char **argv)
{
	static const char *const names[] = {
		"mode", "fbdev", "dpms", "flips", "unchanged", "vblank", "vsync", "damage",
		"newest", "sensor", "waiter",
	};
	static void (*const checks[])(void) = {
		print_mode, print_fbdev, check_dpms, check_flips, check_unchanged, check_vblank,
		check_vsync, check_damage, check_newest, check_sensor, keep_waiting,
	};

	if (argc != 3)
		errx(2, "usage: kmscheck CHECK LABEL");
	label = argv[2];
	checks[choice(argv[1], names, COUNT_OF(names))]();
	return 0;
}
