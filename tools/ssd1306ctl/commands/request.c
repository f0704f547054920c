// SPDX-License-Identifier: GPL-2.0-only
/* Options, and their help. */

#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"
#include "request.h"

#define MAX_SCALE	8
#define MAX_SIDE	1024
#define MIN_FONT_SIZE	4
#define MAX_FONT_SIZE	256
#define MAX_INTERVAL	3600
#define MAX_TIMEOUT	1000000

static const struct option options[] = {
	{ "device", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	{ "preview", required_argument, NULL, PREVIEW },
	{ "size", required_argument, NULL, SIZE },
	{ "dither", no_argument, NULL, DITHER },
	{ "invert", no_argument, NULL, INVERT },
	{ "normalize", no_argument, NULL, NORMALIZE },
	{ "unscaled", no_argument, NULL, UNSCALED },
	{ "scale", required_argument, NULL, SCALE },
	{ "center", no_argument, NULL, CENTER },
	{ "cut", no_argument, NULL, CUT },
	{ "follow", no_argument, NULL, FOLLOW },
	{ "font", required_argument, NULL, FONT },
	{ "font-size", required_argument, NULL, FONT_SIZE },
	{ "encoding", required_argument, NULL, ENCODING },
	{ "once", no_argument, NULL, ONCE },
	{ "items", required_argument, NULL, ITEMS },
	{ "file", required_argument, NULL, FILE_LINE },
	{ "command", required_argument, NULL, COMMAND_LINE },
	{ "interval", required_argument, NULL, INTERVAL },
	{ "hours", required_argument, NULL, HOURS },
	{ "timeout", required_argument, NULL, TIMEOUT },
	{ "label", required_argument, NULL, LABEL },
	{ "page-time", required_argument, NULL, PAGE_TIME },
	{ "button", required_argument, NULL, BUTTON },
	/* Abbreviations that scripts may use, and that other options would make ambiguous */
	{ "h", no_argument, NULL, 'h' },
	{ "i", no_argument, NULL, INVERT },
	{ "in", no_argument, NULL, INVERT },
	{ "s", required_argument, NULL, SCALE },
	{ "p", required_argument, NULL, PREVIEW },
	{ "c", no_argument, NULL, CENTER },
	{}
};

static void print_help(void)
{
	puts("Usage: ssd1306ctl [--device PANEL | --preview FILE.png [--size WxH]] COMMAND\n"
	     "Looks at, draws on and sets up OLED panels of the ssd1306 driver.\n"
	     "\n"
	     "Commands:\n"
	     "  status         the panels, their settings and errors; why there is no picture\n"
	     "  stats          keep showing the machine's name, address, load and temperature\n"
	     "    --once       draw the first page and end\n"
	     "    --items LIST of those below, such as host,temp=F,Backup:disk=/mnt\n"
	     "    --file FILE, --command COMMAND   add its first line\n"
	     "    --label TEXT after either of those, a label for its line\n"
	     "    --interval SECONDS   between updates, 2 by default\n"
	     "    --page-time SECONDS  between pages, 6 by default; 0 leaves it to the button\n"
	     "    --button DEVICE      an input device whose keys wake it and turn the page\n"
	     "    --hours 07:00-23:00  off at other times\n"
	     "    --timeout SECONDS    off after that long, until a new address or SIGUSR1\n"
	     "  pattern        show a test card\n"
	     "  show FILE      show a PNG, JPEG, GIF, BMP, XBM or PNM, scaled to fit; - is stdin\n"
	     "    --dither     show grey as a pattern of dots\n"
	     "    --invert     light the dark parts instead\n"
	     "    --normalize  light the brighter parts, however dim\n"
	     "    --unscaled   pixel for pixel\n"
	     "    --once       play an animation once\n"
	     "  text [WORD...] show the words, or else standard input\n"
	     "    --scale N    characters N times as large, 1 to 8\n"
	     "    --center     in the middle of the panel\n"
	     "    --cut        cut long lines instead of wrapping them\n"
	     "    --follow     show lines as they arrive; a form feed starts a new screen\n"
	     "    --font FILE  a BDF, PCF or TrueType font\n"
	     "    --font-size PIXELS   of a TrueType font, 12 by default\n"
	     "    --encoding NAME      of text that is not UTF-8, such as CP1252\n"
	     "  clear          show black\n"
	     "  on, off        switch the glass; the picture is kept\n"
	     "  capture FILE   save what is on the glass as a PNG file; - is stdout\n"
	     "  identify       tell an SH1106 from an SSD1306, on I2C\n"
	     "  console        bring the console back to the panel, or move it there\n"
	     "  get [NAME]     print one setting, or all\n"
	     "  set NAME VALUE change a setting\n"
	     "\n"
	     "Options:\n"
	     "  -d, --device PANEL   which of several: 1-003c, spi0.0, card1, fb1 or a path\n"
	     "  --preview FILE.png   draw into a picture instead; needs no panel\n"
	     "  --size WxH           of that picture, 128x64 by default\n"
	     "  -h, --help           print this\n"
	     "\n"
	     "Items of stats:");
	items_help();
	puts("\nSettings:");
	settings_help();
}

static int parse_number(const char *option, const char *text, int least, int most)
{
	char *end;
	long number = strtol(text, &end, 10);

	if (*end || end == text || number < least || number > most)
		errx(2, "%s takes %d to %d, not '%s'", option, least, most, text);
	return (int)number;
}

static void parse_size(struct request *request, const char *text)
{
	char *end;
	long width = strtol(text, &end, 10);
	long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;

	if (*end || width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE)
		errx(2, "--size takes a size such as 128x32, of up to %d a side, not '%s'",
		     MAX_SIDE, text);
	request->width = (int)width;
	request->height = (int)height;
}

static void parse_value(struct request *request, int option, char *value, int previous)
{
	struct stats_options *stats = &request->stats;

	switch (option) {
	case PREVIEW:
		request->preview = value;
		break;
	case SIZE:
		parse_size(request, value);
		break;
	case SCALE:
		request->scale = parse_number("--scale", value, 1, MAX_SCALE);
		break;
	case FONT:
		request->font = value;
		break;
	case FONT_SIZE:
		request->font_size = parse_number("--font-size", value, MIN_FONT_SIZE,
						  MAX_FONT_SIZE);
		break;
	case ENCODING:
		request->encoding = value;
		break;
	case ITEMS:
		items_add_list(&stats->items, value);
		break;
	case FILE_LINE:
	case COMMAND_LINE:
		items_add_own(&stats->items, option == FILE_LINE ? &file_kind : &command_kind,
			      value);
		break;
	case LABEL:
		if (previous != FILE_LINE && previous != COMMAND_LINE)
			errx(2, "--label follows --file or --command; items take LABEL:ITEM");
		items_label_last(&stats->items, value);
		break;
	case PAGE_TIME:
		stats->page_ms = 1000 * parse_number("--page-time", value, 0, MAX_INTERVAL);
		break;
	case BUTTON:
		stats->button = value;
		break;
	case INTERVAL:
		stats->interval_ms = 1000 * parse_number("--interval", value, 1, MAX_INTERVAL);
		break;
	case HOURS:
		schedule_set_hours(&stats->schedule, value);
		break;
	case TIMEOUT:
		stats->schedule.timeout_ms = 1000LL * parse_number("--timeout", value, 1,
								   MAX_TIMEOUT);
		break;
	}
}

static void check_together(const struct request *request)
{
	if (request->options & SIZE && !request->preview)
		errx(2, "--size goes with --preview; a panel has its own");
	if (request->preview && request->device)
		errx(2, "give --preview or --device, not both");
	if (request->options & FONT_SIZE && !request->font)
		errx(2, "--font-size goes with --font; --scale enlarges the built-in one");
	if (request->options & FOLLOW && request->argument_count &&
	    (request->argument_count > 1 || strcmp(request->arguments[0], "-") != 0))
		errx(2, "--follow reads standard input, and takes no words");
	if (request->options & ONCE && request->options & (INTERVAL | HOURS | TIMEOUT))
		errx(2, "--interval, --hours and --timeout have no use with --once");
	if (request->options & ONCE && request->options & (PAGE_TIME | BUTTON))
		errx(2, "--page-time and --button have no use with --once");
}

/* Its options are kept in a file, where a mistake needs more than the usage to be found. */
static void check_stats(const struct request *request)
{
	for (const struct option *option = options; option->name; option++)
		if (option->val & request->options & ~(STATS_OPTIONS | PREVIEW | SIZE))
			errx(2, "usage: stats takes no --%s", option->name);
	if (request->argument_count)
		errx(2, "usage: '%s' belongs to no option; %s", request->arguments[0],
		     "a value with spaces needs quotes, and a list of items has none");
}

void request_parse(struct request *request, int argc, char **argv)
{
	int option, previous = 0;

	request->width = 128;
	request->height = 64;
	request->scale = 1;
	request->font_size = 12;
	request->stats.interval_ms = 2000;
	request->stats.page_ms = 6000;

	while ((option = getopt_long(argc, argv, "d:h", options, NULL)) != -1) {
		if (option == 'h') {
			print_help();
			exit(0);
		} else if (option == '?') {
			errx(2, "see --help; words that start with a dash go after --");
		} else if (option == 'd') {
			request->device = optarg;
		} else {
			request->options |= option;
			parse_value(request, option, optarg, previous);
			previous = option;
		}
	}
	if (!(request->options & ITEMS))
		items_add_defaults(&request->stats.items);
	items_choose_labels(&request->stats.items);

	request->command = argv[optind];
	request->arguments = argv + optind + 1;
	request->argument_count = request->command ? argc - optind - 1 : 0;
	check_together(request);
	if (request->command && !strcmp(request->command, "stats"))
		check_stats(request);
}

char *join_words(char **words, const char *end)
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
