// SPDX-License-Identifier: GPL-2.0-only
/* Modes, plane rectangles and framebuffers that the driver must take or refuse. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <xf86drm.h>

#include "kmscheck.h"

#define SHEET_WIDTH	200
#define SHEET_HEIGHT	160

struct placement {
	int src_x, src_y;
	int width, height;
	int left, top;
	int rotation;
};

/* What the framebuffer of the plane checks holds */
static bool sheet[SHEET_HEIGHT][SHEET_WIDTH];

/* With the corner of the sheet in it, and no byte to spare */
static uint32_t create_framebuffer(int width, int height)
{
	struct drm_mode_create_dumb dumb = { .width = width, .height = height, .bpp = 32 };
	struct drm_mode_map_dumb map = {};
	uint32_t id, *pixels;

	must(drmIoctl(screen.fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	map.handle = dumb.handle;
	must(drmIoctl(screen.fd, DRM_IOCTL_MODE_MAP_DUMB, &map));
	pixels = mmap(NULL, dumb.size, PROT_WRITE, MAP_SHARED, screen.fd, (off_t)map.offset);
	require(pixels != MAP_FAILED);

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			sheet[y][x] = random_below(2);
			pixels[y * dumb.pitch / 4 + x] = -(uint32_t)sheet[y][x];
		}
	}
	must(drmModeAddFB(screen.fd, width, height, 24, 32, dumb.pitch, dumb.handle, &id));
	return id;
}

static int set_mode(uint32_t fb, drmModeModeInfo *mode)
{
	return drmModeSetCrtc(screen.fd, screen.crtc, fb, 0, 0, &screen.connector, 1, mode);
}

void check_bad_modes(void)
{
	drmModeModeInfo modes[6];
	uint32_t one_row;

	start("method=flip");
	must(drmSetClientCap(screen.fd, DRM_CLIENT_CAP_STEREO_3D, 1));
	one_row = create_framebuffer(screen.width, 1);

	for (size_t i = 0; i < COUNT_OF(modes); i++)
		modes[i] = screen.mode;
	modes[0].clock = INT_MAX;
	modes[1].htotal = 32768;
	modes[1].vtotal = 32768;
	modes[1].vscan = 4;
	modes[2].htotal = 65535;
	modes[2].vtotal = 65535;
	modes[3].vscan = 65535;
	modes[4].flags |= DRM_MODE_FLAG_3D_TOP_AND_BOTTOM;
	/* The kernel adds these two up in 16 bits, and takes the sum for the height. */
	modes[5].flags |= DRM_MODE_FLAG_3D_FRAME_PACKING;
	modes[5].vtotal = 65537 - screen.height;

	for (size_t i = 0; i < COUNT_OF(modes); i++) {
		if (set_mode(screen.buffers[screen.front].id, &modes[i]) != -EINVAL ||
		    set_mode(one_row, &modes[i]) != -EINVAL)
			errx(1, "mode %zu is not refused as invalid", i);
		require(!emulator_await(label, &picture, 0));
	}
}

/* 60 Hz with porches, and a monitor's timing with only the size changed */
void check_own_modes(void)
{
	static const struct { int clock, htotal, vtotal; } timings[] = {
		{ 1344, 160, 140 }, { 148500, 2200, 1125 },
	};

	start("method=flip");
	for (size_t i = 0; i < COUNT_OF(timings); i++) {
		screen.mode = (drmModeModeInfo){
			.clock = timings[i].clock, .vrefresh = 60,
			.hdisplay = screen.width, .hsync_start = screen.width + 2,
			.hsync_end = screen.width + 4, .htotal = timings[i].htotal,
			.vdisplay = screen.height, .vsync_start = screen.height + 2,
			.vsync_end = screen.height + 4, .vtotal = timings[i].vtotal,
			.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC,
		};
		screen.mode_is_set = false;
		scene_noise(&picture);
		screen_show(&screen, &picture);
		require(!emulator_await(label, &picture, 0));
	}
}

static int place(uint32_t fb, const struct placement *at, int fraction)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	int ret;

	kms_set(&screen, request, screen.plane, "FB_ID", fb);
	kms_set(&screen, request, screen.plane, "SRC_X", (at->src_x << 16) + fraction);
	kms_set(&screen, request, screen.plane, "SRC_Y", (at->src_y << 16) + fraction);
	kms_set(&screen, request, screen.plane, "SRC_W", at->width << 16);
	kms_set(&screen, request, screen.plane, "SRC_H", at->height << 16);
	kms_set(&screen, request, screen.plane, "CRTC_X", at->left);
	kms_set(&screen, request, screen.plane, "CRTC_Y", at->top);
	kms_set(&screen, request, screen.plane, "CRTC_W", at->width);
	kms_set(&screen, request, screen.plane, "CRTC_H", at->height);
	kms_set(&screen, request, screen.plane, "rotation", at->rotation);
	ret = drmModeAtomicCommit(screen.fd, request, 0, NULL);
	drmModeAtomicFree(request);
	return ret;
}

static void expect_on_black(const struct placement *at)
{
	bool turned = at->rotation & DRM_MODE_ROTATE_180;
	bool flip_x = turned != !!(at->rotation & DRM_MODE_REFLECT_X);
	bool flip_y = turned != !!(at->rotation & DRM_MODE_REFLECT_Y);

	picture_init(&picture, screen.width, screen.height);
	for (int y = 0; y < screen.height; y++) {
		for (int x = 0; x < screen.width; x++) {
			int64_t column = (int64_t)x - at->left, row = (int64_t)y - at->top;

			if (column < 0 || column >= at->width || row < 0 || row >= at->height)
				continue;
			picture.lit[y][x] =
				sheet[at->src_y + (flip_y ? at->height - 1 - row : row)]
				     [at->src_x + (flip_x ? at->width - 1 - column : column)];
		}
	}
	picture_turn(&picture, number(option(options, "rotation", "0")));

	if (emulator_await(label, &picture, 0))
		errx(1, "%dx%d from %d,%d at %d,%d with rotation %#x is wrong", at->width,
		     at->height, at->src_x, at->src_y, at->left, at->top, at->rotation);
}

/* Smaller and larger than the glass, on it and partly or wholly off it */
void check_planes(void)
{
	const struct placement video = { .width = 32, .height = 24, .left = 16, .top = 4,
					 .rotation = DRM_MODE_ROTATE_0 };
	uint32_t fb;

	start("method=atomic");
	fb = create_framebuffer(video.width, video.height);
	must(drmModeSetPlane(screen.fd, screen.plane, screen.crtc, fb, 0, video.left, video.top,
			     video.width, video.height, 0, 0, video.width << 16,
			     video.height << 16));
	expect_on_black(&video);

	fb = create_framebuffer(SHEET_WIDTH, SHEET_HEIGHT);
	for (int i = 0; i < 64; i++) {
		struct placement at = {
			.width = 1 + random_below(i % 3 ? 60 : SHEET_WIDTH - 1),
			.height = 1 + random_below(i % 3 ? 40 : SHEET_HEIGHT - 1),
			.rotation = (i & 1 ? DRM_MODE_ROTATE_180 : DRM_MODE_ROTATE_0) |
				    (i & 2 ? DRM_MODE_REFLECT_X : 0) |
				    (i & 4 ? DRM_MODE_REFLECT_Y : 0),
		};

		at.src_x = random_below(SHEET_WIDTH - at.width);
		at.src_y = random_below(SHEET_HEIGHT - at.height);
		at.left = random_below(screen.width + at.width + 4) - at.width - 2;
		at.top = random_below(screen.height + at.height + 4) - at.height - 2;
		must(place(fb, &at, i & 8 ? 0xffff : 0));
		expect_on_black(&at);
	}
}

void check_far_planes(void)
{
	static const int far[] = { INT_MIN, INT_MIN + 1, -65536, 65536, INT_MAX - SHEET_WIDTH };
	const struct placement near = { .width = SHEET_WIDTH, .height = SHEET_HEIGHT,
					.rotation = DRM_MODE_ROTATE_0 };
	uint32_t fb;

	start("method=atomic");
	fb = create_framebuffer(SHEET_WIDTH, SHEET_HEIGHT);

	for (size_t i = 0; i < 2 * COUNT_OF(far); i++) {
		struct placement at = near;

		must(place(fb, &at, 0));
		expect_on_black(&at);
		*(i % 2 ? &at.left : &at.top) = far[i / 2];
		must(place(fb, &at, 0));
		expect_on_black(&at);
	}
}

void check_io_memory(void)
{
	const struct placement at = { .width = 32, .height = 32, .rotation = DRM_MODE_ROTATE_0 };
	char path[PATH_MAX];
	uint32_t handle, fb;
	int exporter, buffer;

	start("method=atomic");
	snprintf(path, sizeof(path), "/sys/kernel/debug/ssd1306-emu/%s/io_memory", label);
	exporter = (int)must(open(path, O_RDONLY));
	buffer = (int)must(ioctl(exporter, 0, screen.size));
	must(drmPrimeFDToHandle(screen.fd, buffer, &handle));
	must(drmModeAddFB(screen.fd, screen.width, screen.height, 24, 32, screen.pitch, handle,
			  &fb));

	require(set_mode(fb, &screen.mode) == -EINVAL);
	require(drmModePageFlip(screen.fd, screen.crtc, fb, 0, NULL) == -EINVAL);
	require(place(fb, &at, 0) == -EINVAL);
	require(!emulator_await(label, &picture, 0));
}
