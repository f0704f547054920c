// SPDX-License-Identifier: GPL-2.0-only
/* Vblanks and flip events. These are bounds on order, not on speed. */

#include <errno.h>
#include <stdlib.h>
#include <xf86drm.h>

#include "kmscheck.h"

/* Events are stamped in microseconds, and the model gives its rate in mHz. */
static bool are_frames(int64_t ns, unsigned int frames)
{
	return llabs(ns - frames * frame_ns()) < 2000 + ns / (1000000000000LL / frame_ns());
}

static drmVBlankReply wait_for_vblanks(unsigned int count)
{
	drmVBlank vblank = { .request = { DRM_VBLANK_RELATIVE, count, 0 } };

	must(drmWaitVBlank(screen.fd, &vblank));
	return vblank.reply;
}

static int64_t time_of(drmVBlankReply vblank)
{
	return vblank.tval_sec * 1000000000LL + vblank.tval_usec * 1000LL;
}

static void flip_at_any_phase(int flips)
{
	for (int i = 0; i < flips; i++) {
		unsigned int sequence = screen.flip_sequence;
		int64_t previous = screen.flip_ns, begin;
		drmVBlankReply latest;

		sleep_ms(random_below(2) * random_below(30));
		scene_step(&picture);
		screen_render(&screen, screen_next_buffer(&screen), &picture);
		begin = now_ns();
		screen_present(&screen);
		latest = wait_for_vblanks(0);

		require(screen.flip_ns + 1000 > begin && screen.flip_ns <= now_ns());
		require(!emulator_await(label, &picture, 0));
		require(screen.flip_ns + frame_ns() + 1000 >
			emulator_value(label, "stats", "last_byte_ns"));
		require(screen.flip_sequence > sequence);
		require(are_frames(screen.flip_ns - previous, screen.flip_sequence - sequence));

		/* Weston aborts if the latest vblank is older than the latest flip. */
		require(time_of(latest) >= screen.flip_ns);
		require(are_frames(time_of(latest) - screen.flip_ns,
				   latest.sequence - screen.flip_sequence));
	}
}

void check_flips(void)
{
	unsigned int first;

	start("method=flip");
	screen_show(&screen, &picture);
	flip_at_any_phase(40);

	screen_show(&screen, &picture);
	first = screen.flip_sequence;
	for (int i = 0; i < 10; i++)
		screen_show(&screen, &picture);
	require(screen.flip_sequence == first + 10);
}

void check_vblank(void)
{
	drmVBlankReply before, after;

	start("method=flip");
	before = wait_for_vblanks(1);
	/* The count goes on while the timer is stopped. */
	sleep_ms(200);
	after = wait_for_vblanks(10);

	require(after.sequence - before.sequence >= 10 + 200000000 / frame_ns());
	require(are_frames(time_of(after) - time_of(before), after.sequence - before.sequence));
}

/* One DIRTYFB a vblank, whether or not the program waits for it too */
void check_dirty_rate(void)
{
	start("method=dirty");

	for (unsigned int waits = 0; waits <= 1; waits++) {
		unsigned int first = wait_for_vblanks(1).sequence;

		screen_present(&screen);
		for (int i = 0; i < 10; i++) {
			wait_for_vblanks(waits);
			screen_present(&screen);
		}
		require(wait_for_vblanks(0).sequence == first + 10);
	}
}

/* Leaves the plane as it is. */
static void switch_crtc(bool on, uint32_t flags)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	uint32_t mode = 0;

	if (on)
		must(drmModeCreatePropertyBlob(screen.fd, &screen.mode, sizeof(screen.mode),
					       &mode));
	kms_set(&screen, request, screen.connector, "CRTC_ID", on ? screen.crtc : 0);
	kms_set(&screen, request, screen.crtc, "MODE_ID", mode);
	kms_set(&screen, request, screen.crtc, "ACTIVE", on);
	must(drmModeAtomicCommit(screen.fd, request, DRM_MODE_ATOMIC_ALLOW_MODESET | flags, NULL));
	drmModeAtomicFree(request);
	if (flags & DRM_MODE_PAGE_FLIP_EVENT)
		kms_await_flip(&screen);
}

void check_off(void)
{
	static const uint32_t ways[] = { 0, DRM_MODE_PAGE_FLIP_EVENT | DRM_MODE_ATOMIC_NONBLOCK };

	start("method=atomic");

	for (size_t i = 0; i < COUNT_OF(ways); i++) {
		drmVBlank query = { .request = { DRM_VBLANK_RELATIVE, 0, 0 } };
		drmVBlankReply before = wait_for_vblanks(1), after;
		drmModePlane *plane;

		switch_crtc(false, ways[i]);
		plane = drmModeGetPlane(screen.fd, screen.plane);
		require(plane && plane->fb_id == screen.buffers[screen.front].id);
		drmModeFreePlane(plane);
		require(!emulator_value(label, "state", "lit"));
		require(drmWaitVBlank(screen.fd, &query) && errno == EINVAL);

		sleep_ms(100);
		switch_crtc(true, ways[i]);
		require(!emulator_await(label, &picture, 0));

		/* DRM adds one for the modeset. */
		after = wait_for_vblanks(1);
		require(after.sequence > before.sequence);
		require(after.sequence - before.sequence <=
			(time_of(after) - time_of(before)) / frame_ns() + 2);

		screen_show(&screen, &picture);
		flip_at_any_phase(3);
	}
}

/* For a panel whose frame lasts over 100 ms. No flip waits that long on a failing bus. */
void check_failing(void)
{
	start("method=flip");
	require(frame_ns() > 100000000);
	emulator_write(label, "fault", option(options, "fault", ""));
	scene_noise(&picture);
	screen_show(&screen, &picture);
	sleep_ms(500);

	for (int i = 0; i < 10; i++) {
		int64_t begin = now_ns();

		screen_show(&screen, &picture);
		require(now_ns() - begin < 100000000);
	}
}
