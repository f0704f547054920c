// SPDX-License-Identifier: GPL-2.0-only
/* kmscheck CHECK LABEL [NAME=VALUE...]: one promise of the KMS and fbdev interfaces each. */

#include <string.h>
#include <xf86drm.h>

#include "kmscheck.h"

const char *label;
char **options;
struct screen screen;
struct picture picture;

void open_by(const char *method)
{
	screen_open(&screen, label, (char *[]){ (char *)method, NULL });
}

void start(const char *method)
{
	struct picture turned;

	open_by(method);
	picture_init(&picture, screen.width, screen.height);
	scene_noise(&picture);
	screen_show(&screen, &picture);

	turned = picture;
	picture_turn(&turned, number(option(options, "rotation", "0")));
	require(!emulator_await(label, &turned, 1000));
}

int64_t frame_ns(void)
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

static void check_unchanged(void)
{
	start("method=flip");
	emulator_write(label, "stats", "0");
	for (int i = 0; i < 5; i++)
		screen_show(&screen, &picture);
	require(emulator_value(label, "stats", "bytes") == 0);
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
	static const struct {
		const char *name;
		void (*run)(void);
	} checks[] = {
		{ "mode", print_mode },
		{ "dpms", check_dpms },
		{ "unchanged", check_unchanged },
		{ "damage", check_damage },
		{ "flips", check_flips },
		{ "vblank", check_vblank },
		{ "dirty-rate", check_dirty_rate },
		{ "off", check_off },
		{ "failing", check_failing },
		{ "bad-modes", check_bad_modes },
		{ "own-modes", check_own_modes },
		{ "planes", check_planes },
		{ "far-planes", check_far_planes },
		{ "io-memory", check_io_memory },
		{ "fbdev", print_fbdev },
		{ "vsync", check_vsync },
		{ "waiter", keep_waiting },
		{ "newest", check_newest },
		{ "pan", check_pan },
		{ "layout", check_layout },
		{ "first-flip", check_first_flip },
		{ "peek", peek },
	};

	if (argc < 3)
		errx(2, "usage: kmscheck CHECK LABEL [NAME=VALUE...]");
	label = argv[2];
	options = argv;

	for (size_t i = 0; i < COUNT_OF(checks); i++) {
		if (!strcmp(argv[1], checks[i].name)) {
			checks[i].run();
			return 0;
		}
	}
	errx(2, "no such check: %s", argv[1]);
}
