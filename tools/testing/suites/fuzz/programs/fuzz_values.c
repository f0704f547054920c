// SPDX-License-Identifier: GPL-2.0-only
/* Numbers and modes that are mostly right, since a call that is all wrong gets nowhere. */

#include "fuzz.h"

static int habits;

/* Each round makes only some kinds of mistake, and so makes them often and together. */
void choose_habits(void)
{
	habits = random_below(1 << HABITS);
}

bool habit(enum habit which)
{
	return (habits >> which & 1) && one_in(2);
}

bool one_in(int count)
{
	return !random_below(count);
}

int between(int least, int most)
{
	return least + random_below(most - least + 1);
}

/* At or beside a power of two, of either sign. */
uint32_t extreme(void)
{
	static const int shifts[] = { 0, 1, 3, 6, 7, 8, 12, 15, 16, 24, 30, 31, 31 };
	uint32_t value = 1U << shifts[random_below(COUNT_OF(shifts))];

	value += between(-1, 1);
	return one_in(4) ? -value : value;
}

uint32_t mostly(uint32_t value)
{
	if (!one_in(40))
		return value;
	return one_in(2) ? extreme() : value + between(-2, 2);
}

/* A total is 16 bits wide, and so are the sums that the kernel makes of it. */
static uint16_t some_total(int active)
{
	switch (random_below(4)) {
	case 0:
		return active + random_below(100);
	case 1:
		return extreme();
	default:
		return 0x10000 - active + between(-1, 3);
	}
}

static void change_timings(drmModeModeInfo *mode)
{
	if (habit(LONG_FRAMES))
		mode->vtotal = some_total(mode->vdisplay);
	if (habit(LONG_LINES) && one_in(2))
		mode->htotal = some_total(mode->hdisplay);
	if (habit(ODD_CLOCKS))
		mode->clock = one_in(2) ? extreme() :
			      (uint32_t)mode->htotal * mode->vtotal / 1000 * between(1, 240);
	if (habit(RESCANS) && one_in(2)) {
		mode->vscan = one_in(2) ? (uint32_t)random_below(5) : extreme();
		mode->hskew = mostly(0);
	}
	if (habit(ODD_SIZES) && one_in(2)) {
		mode->hsync_end = mostly(mode->htotal);
		mode->vsync_end = mostly(mode->vtotal);
		mode->hdisplay = mostly(mode->hdisplay);
		mode->vdisplay = mostly(mode->vdisplay);
	}
}

drmModeModeInfo some_mode(const drmModeModeInfo *native)
{
	drmModeModeInfo mode = *native;

	if (one_in(3))
		return mode;
	if (one_in(6)) {
		mode.clock = mode.htotal * mode.vtotal * between(30, 120) / 1000;
		return mode;
	}
	/* Frame packing is the one stereo layout that changes the size. */
	if (habit(STEREO))
		mode.flags |= DRM_MODE_FLAG_3D_FRAME_PACKING * (one_in(3) ? between(2, 9) : 1);
	if (habit(ODD_FLAGS))
		mode.flags ^= 1U << random_below(one_in(2) ? 6 : 32);
	change_timings(&mode);
	return mode;
}
