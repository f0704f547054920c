// SPDX-License-Identifier: GPL-2.0-only
/*
 * faults power-up|update LABEL [stride=N]: cuts the transfer at every Nth byte in turn.
 * faults random LABEL [count=N] [seed=N] [silent-unplug=1]: seeded faults of every kind.
 *
 * After each, the glass must come back to the exact picture with no help from this program.
 */

#include <string.h>

#include "emulator.h"
#include "scene.h"
#include "screen.h"
#include "util.h"

#define RECOVERY_MS	1000
#define REFRESH_MS	200
/* One period, and the time that a refresh itself takes on the slowest emulated bus */
#define HEAL_MS		(REFRESH_MS + 60)

static const char *label;
static struct screen screen;
static struct picture picture;
static char fault[64];
static int64_t good_registers[16];

/* Those that a right picture does not vouch for */
static const char *const registers[] = {
	"contrast", "pump", "frame_rate_mhz", "precharge", "vcomh", "clock", "scroll", "fade",
};

static void inject(const char *kind, int argument)
{
	snprintf(fault, sizeof(fault), argument < 0 ? "%s" : "%s %d", kind, argument);
	emulator_write(label, "fault", fault);
}

static const char *wrong_register(void)
{
	for (size_t i = 0; i < COUNT_OF(registers); i++)
		if (emulator_value(label, "state", registers[i]) != good_registers[i])
			return registers[i];
	return NULL;
}

static void expect_recovery(int ms, int round)
{
	int64_t deadline = now_ns() + ms * 1000000LL;
	const char *broken;

	/* Lets a first retry run, even if the picture happens to look right already. */
	sleep_ms(15);
	while (emulator_await(label, &picture, 0) || wrong_register()) {
		if (now_ns() > deadline)
			errx(1, "round %d, after '%s': %s is wrong", round, fault,
			     wrong_register() ?: "the picture");
		sleep_ms(30);
	}

	broken = emulator_read(label, "violations");
	if (*broken)
		errx(1, "round %d, after '%s': %s", round, fault, broken);
}

static void power_up(void)
{
	kms_set_power(&screen, true);
}

static void power_down(void)
{
	kms_set_power(&screen, false);
}

/* A scroll by eight rows, with a window and two runs to write. It is always the same. */
static void prepare_update(void)
{
	seed_random(1);
	scene_noise(&picture);
	screen_show(&screen, &picture);
}

static void update(void)
{
	picture_move(&picture, 0, -8);
	for (int i = 0; i < 200; i++)
		picture.lit[i % 20][10 + i / 20] ^= 1;
	picture.lit[2][50] ^= 1;
	screen_show(&screen, &picture);
}

static void sweep(void (*prepare)(void), void (*act)(void), int stride)
{
	int cuts = 0;

	for (int byte = 0;; byte += stride) {
		prepare();
		emulator_write(label, "stats", "0");
		inject(cuts % 2 ? "nak" : "cut", byte);
		act();
		if (!emulator_value(label, "stats", "failed_messages"))
			break;
		expect_recovery(RECOVERY_MS, byte);
		cuts++;
	}

	inject("clear", -1);
	if (cuts * stride < 100)
		errx(1, "only %d cuts took effect", cuts);
	printf("%d cuts\n", cuts);
}

static void animate(int frames)
{
	while (frames--) {
		scene_step(&picture);
		screen_show(&screen, &picture);
	}
}

/* Draws until a fault that waits for its byte has struck. */
static void strike(const char *kind)
{
	inject(kind, random_below(random_below(2) ? 24 : 600));
	while (strcmp(emulator_read(label, "fault"), "none") != 0)
		animate(1);
}

/* A silent fault is left to the refresh; the others must heal without it. */
static int random_fault(bool silent_unplug)
{
	static const char *const reported[] = { "nak", "cut", "timeout" };
	int kind = random_below(8);
	bool silent = kind >= 4 || (kind == 3 && silent_unplug);

	panel_set(label, "refresh_ms", silent ? "200" : "0");
	if (kind < 3) {
		strike(reported[kind]);
	} else if (kind == 3) {
		inject("unplug", -1);
		scene_noise(&picture);
		screen_show(&screen, &picture);
		sleep_ms(random_below(1500));
		inject("plug", -1);
	} else if (kind == 4) {
		strike("lose");
	} else if (kind == 5) {
		inject("brownout", -1);
	} else {
		inject(kind == 6 ? "corrupt" : "corrupt-ram", random_below(1000000));
	}
	animate(random_below(3));

	if (!silent)
		return RECOVERY_MS;
	/* All of a period, since not every register's damage shows at once. */
	sleep_ms(HEAL_MS - 15);
	return 0;
}

int main(int argc, char **argv)
{
	int stride = number(option(argv, "stride", "1"));
	bool silent_unplug = number(option(argv, "silent-unplug", "0"));
	int count = number(option(argv, "count", "100"));

	if (argc < 3)
		errx(2, "usage: faults power-up|update|random LABEL [NAME=VALUE...]");
	label = argv[2];

	panel_set(label, "refresh_ms", "0");
	screen_open(&screen, label, argv);
	picture_init(&picture, screen.width, screen.height);
	prepare_update();
	for (size_t i = 0; i < COUNT_OF(registers); i++)
		good_registers[i] = emulator_value(label, "state", registers[i]);

	if (!strcmp(argv[1], "power-up")) {
		sweep(power_down, power_up, stride);
	} else if (!strcmp(argv[1], "update")) {
		sweep(prepare_update, update, stride);
	} else {
		seed_random(number(option(argv, "seed", "1")));
		for (int round = 0; round < count; round++)
			expect_recovery(random_fault(silent_unplug), round);
		printf("%d faults\n", count);
	}
	return 0;
}
