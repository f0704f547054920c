// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the status screen current. Each thing that it does has its own time. */

#include <err.h>
#include <signal.h>
#include <sys/param.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "../base/clock.h"
#include "internal.h"
#include "stats.h"

#define MOVE_MS			120000
/* No longer than a Raspberry Pi's under-voltage alarm lasts */
#define WATCH_MS		2000
#define FIRST_SAMPLE_MS		250
#define ONCE_PATIENCE_MS	5000
#define PATIENCE_MS		500
#define PANEL_SEARCH_MS		1000
#define NEVER			LLONG_MAX

struct watch {
	struct screen *screen;
	struct stats_options *options;
	struct buttons buttons;
	struct view view;
	int pages;
	bool is_lit;		/* by the schedule */
	bool must_wake;		/* the glass, with the next picture */
	bool must_draw;
	bool is_complete;	/* everything has been read since it was lit */
	long long asked_at;	/* while the workers' answers are awaited, or else NEVER */
	long long next_update;
	long long next_watch;
	long long minute;	/* when a clock next changes */
	long long next_turn;
	long long next_move;
};

static int signals;

/* They are taken only while we sleep, so that the glass is always left in order. */
static void hold_signals(void)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGTERM };
	struct sigaction action;
	sigset_t held;

	sigemptyset(&held);
	sigaddset(&held, SIGUSR1);
	/* Under nohup, a held SIGHUP would get through. */
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		if (!sigaction(endings[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&held, endings[i]);
	sigprocmask(SIG_BLOCK, &held, NULL);
	signals = signalfd(-1, &held, SFD_NONBLOCK | SFD_CLOEXEC);
	if (signals < 0)
		cannot("wait for", "signals");
}

/* Returns false if it is time to end. */
static bool take_signals(struct stats_options *options)
{
	struct signalfd_siginfo info;

	while (read(signals, &info, sizeof(info)) > 0) {
		if (info.ssi_signo != SIGUSR1)
			return false;
		schedule_call(&options->schedule);
	}
	return true;
}

static int draw(struct screen *screen, const struct items *items, struct view *view)
{
	struct entry entries[MAX_ITEMS + 1];

	view->upside_down = screen_is_upside_down(screen);
	survey_entries(items, entries);
	return layout_draw(&screen->canvas, entries, view);
}

void stats_once(struct screen *screen, struct stats_options *options)
{
	struct view view = {};
	struct items *items = &options->items;
	struct pollfd files[MAX_ITEMS];
	long long deadline;

	survey_begin(items);
	usleep(FIRST_SAMPLE_MS * 1000);
	survey_ask(items);
	deadline = now_ms() + ONCE_PATIENCE_MS;
	while (survey_awaits(items, 0) && ms_until(deadline)) {
		survey_files(items, files);
		poll(files, items->count, ms_until(deadline));
		survey_collect(items, files);
	}
	survey_give_up(items);
	survey_watch(items);
	survey_read(items);
	survey_end(items);
	draw(screen, items, &view);
	screen_show(screen);
}

/* If *@time has come, moves it on by whole periods, so that it does not drift. */
static bool is_due(long long *time, int period_ms)
{
	long long now = now_ms();

	if (now < *time)
		return false;

	*time += ((now - *time) / period_ms + 1) * period_ms;
	return true;
}

static void restart_page(struct watch *watch)
{
	watch->next_turn = watch->options->page_ms ? now_ms() + watch->options->page_ms : NEVER;
}

/* What was read before the dark is not shown again. */
static void light(struct watch *watch)
{
	survey_begin(&watch->options->items);
	watch->is_complete = false;
	watch->asked_at = NEVER;
	watch->next_update = now_ms() + FIRST_SAMPLE_MS;
	watch->next_watch = watch->next_update;
	watch->next_move = watch->next_update + MOVE_MS;
	watch->view.turns = 0;
}

/* Returns false if the panel has gone. Whoever else draws wakes the glass, so it is checked. */
static bool keep_dark(struct watch *watch, bool was_lit)
{
	struct screen *screen = watch->screen;

	if (!was_lit && (!screen->panel || screen_is_blanked(screen)))
		return true;

	image_clear(&screen->canvas);
	return screen_try_show(screen) && screen_power(screen, false);
}

/* The picture waits a moment for the workers, so that an update is one frame. */
static void update(struct watch *watch)
{
	struct items *items = &watch->options->items;

	if (is_due(&watch->next_update, watch->options->interval_ms)) {
		watch->asked_at = now_ms();
		survey_ask(items);
	}
	if (watch->asked_at == NEVER ||
	    (survey_awaits(items, watch->asked_at) && ms_until(watch->asked_at + PATIENCE_MS)))
		return;

	survey_read(items);
	if (!watch->is_complete)
		restart_page(watch);
	watch->asked_at = NEVER;
	watch->is_complete = true;
	watch->must_draw = true;
}

/* Returns false if the panel has gone. */
static bool keep_lit(struct watch *watch)
{
	struct screen *screen = watch->screen;
	bool wakes = watch->must_wake;

	update(watch);
	if (!watch->is_complete || watch->asked_at != NEVER)
		return true;

	if (is_due(&watch->next_turn, watch->options->page_ms) && watch->pages > 1) {
		watch->view.turns++;
		watch->must_draw = true;
	}
	if (is_due(&watch->next_move, MOVE_MS)) {
		watch->view.moves++;
		watch->must_draw = true;
	}
	if (!watch->must_draw)
		return true;

	watch->must_draw = false;
	watch->must_wake = false;
	watch->pages = draw(screen, &watch->options->items, &watch->view);
	/* Not every time, so that "ssd1306ctl off" holds. */
	return screen_try_show(screen) && (!wakes || screen_power(screen, true));
}

/* Does all that is due. Returns false if the panel has gone. */
static bool step(struct watch *watch)
{
	struct stats_options *options = watch->options;
	bool was_lit = watch->is_lit;

	if (is_due(&watch->next_watch, MIN(options->interval_ms, WATCH_MS)) ||
	    watch->minute <= now_ms()) {
		unsigned int changed = survey_watch(&options->items);

		if (changed & 1U << ROLE_ADDRESS)
			schedule_restart(&options->schedule);
		watch->must_draw |= changed != 0;
		watch->minute = next_minute();
		buttons_find(&watch->buttons);
	}

	watch->is_lit = schedule_is_lit(&options->schedule);
	if (watch->is_lit && !was_lit) {
		light(watch);
		watch->must_wake = true;
		watch->view.moves++;
	}
	return watch->is_lit ? keep_lit(watch) : keep_dark(watch, was_lit);
}

/* The first press only wakes a dark glass. */
static void press(struct watch *watch, int presses)
{
	schedule_call(&watch->options->schedule);
	if (!watch->is_lit || watch->must_wake)
		return;

	if (screen_is_blanked(watch->screen))
		watch->must_wake = true;
	else
		watch->view.turns += presses;
	watch->must_draw = true;
	restart_page(watch);
}

static long long next_step(const struct watch *watch)
{
	long long next = MIN(watch->next_watch, watch->minute);

	next = MIN(next, schedule_next_change(&watch->options->schedule));
	if (!watch->is_lit)
		return next;
	if (watch->asked_at != NEVER)
		return MIN(next, watch->asked_at + PATIENCE_MS);

	next = MIN(next, watch->next_update);
	return watch->is_complete && watch->pages > 1 ? MIN(next, watch->next_turn) : next;
}

/* Returns false if it is time to end. */
static bool rest(struct watch *watch)
{
	struct pollfd files[1 + BUTTON_FILES + MAX_ITEMS] = { { signals, POLLIN, 0 } };
	struct pollfd *buttons = files + 1, *workers = buttons + BUTTON_FILES;
	struct items *items = &watch->options->items;
	long long overdue = survey_files(items, workers), next = next_step(watch);
	int presses;

	for (int i = 0; i < BUTTON_FILES; i++)
		buttons[i] = watch->buttons.files[i];
	poll(files, 1 + BUTTON_FILES + items->count, ms_until(MIN(next, overdue)));
	if (files[0].revents && !take_signals(watch->options))
		return false;

	watch->must_draw |= survey_collect(items, workers);
	presses = buttons_read(&watch->buttons, buttons);
	if (presses)
		press(watch, presses);
	return true;
}

/* Returns true if the panel has gone, or false after a signal. */
static bool keep(struct screen *screen, struct stats_options *options)
{
	struct watch watch = { .screen = screen, .options = options, .is_lit = true };
	bool is_there;

	screen->lasting = true;
	schedule_restart(&options->schedule);
	buttons_init(&watch.buttons, options->button);
	light(&watch);
	do {
		is_there = step(&watch);
	} while (is_there && rest(&watch));
	buttons_close(&watch.buttons);
	return !is_there;
}

void stats_keep_preview(struct screen *screen, struct stats_options *options)
{
	hold_signals();
	keep(screen, options);
	survey_end(&options->items);
}

/* Returns NULL after a signal. */
static struct panel *await_panel(const char *device, struct stats_options *options)
{
	struct pollfd signalled = { signals, POLLIN, 0 };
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
		poll(&signalled, 1, PANEL_SEARCH_MS);
		if (!take_signals(options))
			return NULL;
		panel = panel_find(device);
		if (panel && was_there)
			return panel;
	}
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
		/*
		 * Figures that nobody keeps current would mislead, and burn in. A glass that is on
		 * stays on, as a program that only writes to the fbdev cannot wake it.
		 */
		if (!gone)
			screen_erase(&screen);
		screen_close(&screen);
		panel_free(panel);
	}
	survey_end(&options->items);
}
