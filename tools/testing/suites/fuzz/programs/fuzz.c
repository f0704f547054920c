// SPDX-License-Identifier: GPL-2.0-only
/*
 * fuzz LABEL [seed=N] [rounds=N] [rotation=DEGREES] [verbose=1]: odd clients, at random.
 *
 * A round binds the panel with one of the fbdev's depths, uses both of its devices, and
 * unbinds it while they are in use. Round R has the seed N + R, which goes to the kernel's
 * log, so that it can be run alone. The caller judges that log.
 */

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "emulator.h"
#include "fuzz.h"

#define STEPS		120
#define UNBOUND_STEPS	20
#define DEPTH_PARAMETER	"/sys/module/ssd1306/parameters/fbdev_bpp"

/* Fewer than this many are too few for the averages below to hold. */
#define JUDGED_ROUNDS	10

const char *label;
int panel_rotation;
bool bound;
int tallies[TALLIES];

static char device[PATH_MAX];
static bool verbose;

static const struct {
	const char *name;
	int least;	/* in JUDGED_ROUNDS: under half of what is usual */
} depths[TALLIES] = {
	[FRAMEBUFFERS] = { "framebuffers", 50 },
	[IMPORTS] = { "imported", 8 },
	[COMMITS] = { "commits", 130 },
	[ODD_MODES] = { "hand-made-modes", 8 },
	[PART_PLANES] = { "partial-planes", 30 },
	[REFUSALS] = { "refusals", 130 },
	[EVENTS] = { "events", 25 },
	[PICTURES] = { "exact-pictures", 35 },
	[FBDEV_CALLS] = { "fbdev-calls", 130 },
	[PAGES_1_BPP] = { "pages-at-1-bpp", 20 },
	[PAGES_32_BPP] = { "pages-at-32-bpp", 20 },
};

static void store(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);

	if (fd < 0 || write(fd, text, strlen(text)) < 0)
		err(1, "writing '%s' to %s", text, path);
	close(fd);
}

static void store_name(const char *file)
{
	char path[2 * PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", device, file);
	store(path, basename(device));
}

static void bind_with_depth(unsigned int seed)
{
	store(DEPTH_PARAMETER, seed % 2 ? "1" : "32");
	store_name("subsystem/drivers_probe");
}

/* In a process of its own, so that it can fall within a call. */
static pid_t begin_unbind(void)
{
	int delay_us = one_in(3) ? 0 : random_below(20000);
	pid_t child = (pid_t)must(fork());

	bound = false;
	if (child)
		return child;
	usleep(delay_us);
	store_name("driver/unbind");
	_exit(0);
}

static void finish_unbind(pid_t child)
{
	int status;

	must(waitpid(child, &status, 0));
	if (status)
		errx(1, "the unbind failed");
}

void take_step(const struct action *actions)
{
	const struct action *action;
	int total = 0;

	for (action = actions; action->weight; action++)
		total += action->weight;
	total = random_below(total);
	for (action = actions; total >= action->weight; action++)
		total -= action->weight;
	if (verbose)
		fprintf(stderr, "%s\n", action->name);
	action->run();
}

static void take_steps(int count)
{
	while (count--)
		take_step(one_in(3) ? fb_actions : card_actions);
}

static void play_round(unsigned int seed)
{
	char line[128];
	bool bind_early;
	pid_t child;

	snprintf(line, sizeof(line), "<4>fuzz: %s, seed %u\n", label, seed);
	store("/dev/kmsg", line);
	/* Neighbouring seeds would begin with related numbers. */
	seed_random(seed * 2654435761U);
	choose_habits();
	bind_early = one_in(2);

	bound = true;
	card_begin();
	fb_begin();
	take_steps(STEPS);
	card_await_events();

	child = begin_unbind();
	take_steps(UNBOUND_STEPS);
	finish_unbind(child);
	if (bind_early)
		bind_with_depth(seed + 1);
	take_steps(UNBOUND_STEPS);
	card_end();
	fb_end();
	if (!bind_early)
		bind_with_depth(seed + 1);
}

static bool report(int rounds)
{
	bool deep = true;

	for (int i = 0; i < TALLIES; i++) {
		int least = rounds / JUDGED_ROUNDS * depths[i].least;

		printf(" %s %d", depths[i].name, tallies[i]);
		if (tallies[i] < least) {
			printf(" (too few: %d are needed)", least);
			deep = false;
		}
	}
	printf("\n");
	return deep;
}

int main(int argc, char **argv)
{
	unsigned int seed = number(option(argv, "seed", "1"));
	int rounds = number(option(argv, "rounds", "10"));
	char link[PATH_MAX + 8];

	if (argc < 2)
		errx(2, "usage: fuzz LABEL [NAME=VALUE...]");
	label = argv[1];
	panel_rotation = number(option(argv, "rotation", "0"));
	verbose = number(option(argv, "verbose", "0"));
	snprintf(link, sizeof(link), "%s/device", panel_class_device(label, "drm/card"));
	if (!realpath(link, device))
		err(1, "%s", link);

	store_name("driver/unbind");
	bind_with_depth(seed);
	for (int round = 0; round < rounds; round++)
		play_round(seed + round);
	printf("%s, seed %u, %d rounds:", label, seed, rounds);
	return !report(rounds);
}
