// SPDX-License-Identifier: GPL-2.0-only
/* ssd1306ctl: its commands. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands/follow.h"
#include "commands/glass.h"
#include "commands/pattern.h"
#include "commands/request.h"
#include "commands/settings.h"
#include "commands/show.h"
#include "commands/status.h"
#include "panel/console.h"
#include "text/unicode.h"

/* Far more than a panel holds, and an end to endless input */
#define MAX_TEXT 16384

/* The words with a space between them, and @end after the last */
static char *join(char **words, const char *end)
{
	char *text = NULL;
	size_t size;
	FILE *stream = open_memstream(&text, &size);

	if (!stream)
		errx(1, "out of memory");
	for (; *words; words++)
		fprintf(stream, "%s%s", *words, words[1] ? " " : end);
	if (fclose(stream))
		errx(1, "out of memory");
	return text;
}

static void draw_pattern(struct screen *screen, struct request *request)
{
	pattern_draw(&screen->canvas);
	screen_show(screen);
}

static void draw_file(struct screen *screen, struct request *request)
{
	const struct picture_style style = {
		.invert = request->options & INVERT,
		.dither = request->options & DITHER,
		.normalize = request->options & NORMALIZE,
		.unscaled = request->options & UNSCALED,
	};

	show_file(screen, request->arguments[0], style, request->options & ONCE || screen->file);
}

static void draw_text(struct screen *screen, struct request *request)
{
	static wchar_t text[MAX_TEXT];
	const struct text_style style = {
		.font = request->font ? font_open(request->font, request->font_size) :
					font_built_in(FONT_CELL),
		.scale = request->scale,
		.center = request->options & CENTER,
		.cut = request->options & CUT,
	};
	char *words = join(request->arguments, "\n");
	struct input input;

	if (!words[0] || !strcmp(words, "-\n"))
		input_open(&input, "-", request->encoding);
	else
		input_open_bytes(&input, words, strlen(words), "the arguments", request->encoding);
	free(words);

	if (request->options & FOLLOW) {
		text_follow(screen, &style, &input);
	} else {
		if (style.cut)
			unicode_read_starts(text, MAX_TEXT, &input);
		else
			unicode_read(text, MAX_TEXT, &input, true);
		text_draw(&screen->canvas, &style, text);
		screen_show(screen);
	}
	input_close(&input);
}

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

static bool switch_glass(const struct panel *panel, const struct request *request)
{
	glass_switch(panel, !strcmp(request->command, "on"));
	return true;
}

static bool capture(const struct panel *panel, const struct request *request)
{
	glass_capture(panel, request->arguments[0]);
	return true;
}

static bool identify(const struct panel *panel, const struct request *request)
{
	return glass_identify(panel);
}

static bool resume_console(const struct panel *panel, const struct request *request)
{
	console_resume(panel);
	return true;
}

static bool get_setting(const struct panel *panel, const struct request *request)
{
	settings_print(panel, request->arguments[0], "");
	return true;
}

static bool set_setting(const struct panel *panel, const struct request *request)
{
	char *value = join(request->arguments + 1, "");

	settings_set(panel, request->arguments[0], value);
	free(value);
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
	{ "pattern", "", .draw = draw_pattern },
	{ "show", " [--dither] [--invert] [--normalize] [--unscaled] [--once] FILE", 1, 1,
	  DITHER | INVERT | NORMALIZE | UNSCALED | ONCE, .draw = draw_file },
	{ "text", " [--scale N] [--center] [--follow] [--font FILE] [OPTION...] [WORD...]", 0,
	  INT_MAX, SCALE | CENTER | CUT | FOLLOW | FONT | FONT_SIZE | ENCODING,
	  .draw = draw_text },
	{ "clear", "", .draw = draw_nothing },
	{ "on", "", .act = switch_glass },
	{ "off", "", .act = switch_glass },
	{ "capture", " FILE.png", 1, 1, .act = capture },
	{ "identify", "", .act = identify },
	{ "console", "", .act = resume_console },
	{ "get", " [NAME]", 0, 1, .act = get_setting },
	{ "set", " NAME VALUE", 2, INT_MAX, .act = set_setting },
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
		healthy = command->act ? act(command, &request) : status_print(request.device);

	if (fflush(stdout))
		cannot("write to", "standard output");
	return !healthy;
}
