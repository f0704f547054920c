// SPDX-License-Identifier: GPL-2.0-only
/* ssd1306ctl: its commands. */

#include <err.h>
#include <stdio.h>
#include <string.h>

#include "commands/commands.h"
#include "panel/console.h"

static void draw_stats(struct screen *screen, struct request *request)
{
	if (request->options & ONCE)
		stats_once(screen, &request->stats);
	else
		stats_keep_preview(screen, &request->stats);
}

static void draw_nothing(struct screen *screen, struct request *request)
{
	screen_show(screen);
}

static bool resume_console(const struct panel *panel, const struct request *request)
{
	console_resume(panel);
	return true;
}

/* A command draws on one screen, acts on one panel, or with neither, reports on all. */
static const struct command {
	const char *name;
	const char *usage;
	int least_arguments;
	int most_arguments;
	int options;
	void (*draw)(struct screen *screen, struct request *request);
	/* Returns false if it has found a problem. */
	bool (*act)(const struct panel *panel, const struct request *request);
} commands[] = {
	{ "status", "", .act = NULL },
	{ "stats", " [--once] [--items LIST] [--file FILE] [--command COMMAND] [OPTION...]", 0, 0,
	  STATS_OPTIONS, .draw = draw_stats },
	{ "pattern", "", .draw = command_pattern },
	{ "show", " [--dither] [--invert] [--normalize] [--unscaled] [--once] FILE", 1, 1,
	  DITHER | INVERT | NORMALIZE | UNSCALED | ONCE, .draw = command_show },
	{ "text", " [--scale N] [--center] [--follow] [--font FILE] [OPTION...] [WORD...]", 0,
	  INT_MAX, SCALE | CENTER | CUT | FOLLOW | FONT | FONT_SIZE | ENCODING,
	  .draw = command_text },
	{ "clear", "", .draw = draw_nothing },
	{ "on", "", .act = command_on_off },
	{ "off", "", .act = command_on_off },
	{ "capture", " FILE.png", 1, 1, .act = command_capture },
	{ "identify", "", .act = command_identify },
	{ "console", "", .act = resume_console },
	{ "get", " [NAME]", 0, 1, .act = command_get },
	{ "set", " NAME VALUE", 2, INT_MAX, .act = command_set },
};

static const struct command *find_command(const char *name)
{
	if (!name)
		errx(2, "give a command, such as 'status'; --help lists them");

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];
	errx(2, "there is no command '%s'; --help lists them", name);
}

static void check_usage(const struct command *command, const struct request *request)
{
	if (request->preview && !command->draw)
		errx(2, "--preview is for the commands that draw, and %s does not", command->name);
	if (request->argument_count < command->least_arguments ||
	    request->argument_count > command->most_arguments ||
	    request->options & ~(command->options | PREVIEW | SIZE))
		errx(2, "usage: ssd1306ctl [--device PANEL] %s%s", command->name, command->usage);
}

static void draw(const struct command *command, struct request *request)
{
	struct panel *panel = request->preview ? NULL : panel_choose(request->device);
	struct screen screen;

	if (panel)
		screen_init(&screen, panel);
	else
		screen_init_preview(&screen, request->preview, request->width, request->height);
	command->draw(&screen, request);
	screen_close(&screen);
	panel_free(panel);
}

static bool act(const struct command *command, const struct request *request)
{
	struct panel *panel = panel_choose(request->device);
	bool healthy = command->act(panel, request);

	panel_free(panel);
	return healthy;
}

int main(int argc, char **argv)
{
	static struct request request;
	const struct command *command;
	bool healthy = true;

	request_parse(&request, argc, argv);
	command = find_command(request.command);
	check_usage(command, &request);

	/* The one command that does not need its panel to be there */
	if (command->draw == draw_stats && !(request.options & (ONCE | PREVIEW)))
		stats_keep_panel(request.device, &request.stats);
	else if (command->draw)
		draw(command, &request);
	else
		healthy = command->act ? act(command, &request) : command_status(request.device);

	if (fflush(stdout))
		cannot("write to", "standard output");
	return !healthy;
}
