// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the status screen current. It wakes once an interval, and for nothing else. */

#include <err.h>
#include <signal.h>
#include <sys/param.h>
#include <unistd.h>

#include "clock.h"
#include "layout.h"
#include "machine.h"
#include "settings.h"
#include "stats.h"

#define PAGE_MS			6000
#define MOVE_MS			120000
#define FIRST_SAMPLE_US		250000
#define FIRST_PATIENCE_MS	5000
#define PATIENCE_MS		500
#define PANEL_SEARCH_MS		1000

/* The driver's own refresh would cost several times what this screen does. */
#define DEFAULT_REFRESH_MS	"10000"
#define SLOW_REFRESH_MS		"60000"
/* udev may not have given us the attribute yet. */
#define REFRESH_TRIES		5

static sigset_t signals;
static bool refresh_is_slowed;

/* They are taken only while we sleep, so that the glass is always left in order. */
static void hold_signals(void)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGTERM };
	struct sigaction action;

	sigemptyset(&signals);
	sigaddset(&signals, SIGUSR1);
	/* Under nohup, a held SIGHUP would get through. */
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		if (!sigaction(endings[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&signals, endings[i]);
	sigprocmask(SIG_BLOCK, &signals, NULL);
}

/* Returns false if it is time to end. */
static bool rest(struct stats_options *options, int ms)
{
	const struct timespec time = { ms / 1000, ms % 1000 * 1000000L };
	int signal = sigtimedwait(&signals, NULL, &time);

	if (signal == SIGUSR1)
		schedule_call(&options->schedule);
	return signal < 0 || signal == SIGUSR1;
}

/* The load is a difference between two looks. */
static struct view begin(const struct screen *screen)
{
	uint32_t rotation = 0;
	int unused;

	if (screen->panel)
		panel_property(&rotation, screen->panel, "rotation");
	machine_cpu_percent(&unused);
	usleep(FIRST_SAMPLE_US);
	return (struct view){ .upside_down = rotation == 180 };
}

void stats_once(struct screen *screen, struct stats_options *options)
{
	struct view view = begin(screen);

	items_update_addresses(&options->items);
	items_update(&options->items, FIRST_PATIENCE_MS);
	items_stop(&options->items);
	layout_draw(&screen->canvas, &options->items, &view);
	screen_show(screen);
}

/* Returns true if the panel has gone, or false after a signal. */
static bool keep(struct screen *screen, struct stats_options *options)
{
	unsigned int ticks_a_page = howmany(PAGE_MS, options->interval_ms);
	unsigned int ticks_a_move = howmany(MOVE_MS, options->interval_ms);
	struct view view = begin(screen);
	bool was_lit = true;
	long long tries = 0;

	screen->lasting = true;
	refresh_is_slowed = false;
	schedule_restart(&options->schedule);
	for (unsigned int tick = 0;; tick++) {
		bool lit;

		if (screen->panel && tries++ < REFRESH_TRIES && !refresh_is_slowed)
			refresh_is_slowed = settings_exchange(screen->panel, "refresh_ms",
							      DEFAULT_REFRESH_MS, SLOW_REFRESH_MS);
		if (items_update_addresses(&options->items))
			schedule_restart(&options->schedule);
		lit = schedule_is_lit(&options->schedule);

		image_clear(&screen->canvas);
		if (lit) {
			tick = was_lit ? tick : 0;
			view.turns = tick / ticks_a_page;
			view.moves += !was_lit || tick % ticks_a_move == ticks_a_move - 1;
			items_update(&options->items, PATIENCE_MS);
			layout_draw(&screen->canvas, &options->items, &view);
		}
		/* Only at a change, so that "ssd1306ctl off" holds. */
		if (!screen_try_show(screen) || (lit != was_lit && !screen_power(screen, lit)))
			return true;
		was_lit = lit;

		if (!rest(options, options->interval_ms))
			return false;
	}
}

void stats_keep_preview(struct screen *screen, struct stats_options *options)
{
	hold_signals();
	keep(screen, options);
	items_stop(&options->items);
}

/* Returns NULL after a signal. */
static struct panel *await_panel(const char *device, struct stats_options *options)
{
	struct panel *panel = panel_find(device);

	if (panel && panel->fbdev[0])
		return panel;
	if (!panel)
		warnx("waiting for %s; 'ssd1306ctl status' says why it is not there",
		      device ?: "a panel");

	/* Twice, since a new panel's fbdev and permissions come a moment after it. */
	for (;;) {
		bool was_there = panel;

		panel_free(panel);
		if (!rest(options, PANEL_SEARCH_MS))
			return NULL;
		panel = panel_find(device);
		if (panel && was_there)
			return panel;
	}
}

/* Figures that nobody keeps current would mislead, and burn in. */
static void leave(struct screen *screen)
{
	image_clear(&screen->canvas);
	if (screen_try_show(screen))
		screen_power(screen, true);
	if (refresh_is_slowed)
		settings_exchange(screen->panel, "refresh_ms", SLOW_REFRESH_MS, DEFAULT_REFRESH_MS);
}

void stats_keep_panel(const char *device, struct stats_options *options)
{
	struct panel *panel;
	bool gone = true;

	hold_signals();
	while (gone && (panel = await_panel(device, options))) {
		struct screen screen;

		screen_init(&screen, panel);
		gone = keep(&screen, options);
		if (!gone)
			leave(&screen);
		screen_close(&screen);
		panel_free(panel);
	}
	items_stop(&options->items);
}
