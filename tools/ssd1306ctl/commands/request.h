/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef REQUEST_H
#define REQUEST_H

#include "../picture/picture.h"
#include "../stats/stats.h"

/* A bit for each option that only some commands take */
enum {
	DITHER = 1 << 8, INVERT = 1 << 9, NORMALIZE = 1 << 10, UNSCALED = 1 << 11,
	SCALE = 1 << 12, CENTER = 1 << 13, FOLLOW = 1 << 14, FONT = 1 << 15, FONT_SIZE = 1 << 16,
	ENCODING = 1 << 17, ONCE = 1 << 18, ITEMS = 1 << 19, FILE_LINE = 1 << 20,
	COMMAND_LINE = 1 << 21, INTERVAL = 1 << 22, HOURS = 1 << 23, TIMEOUT = 1 << 24,
	PREVIEW = 1 << 25, SIZE = 1 << 26, CUT = 1 << 27, LABEL = 1 << 28,
	PAGE_TIME = 1 << 29, BUTTON = 1 << 30,
	STATS_OPTIONS = ONCE | ITEMS | FILE_LINE | COMMAND_LINE | LABEL | INTERVAL | PAGE_TIME |
			HOURS | TIMEOUT | BUTTON,
};

/* The command line */
struct request {
	const char *command;		/* or NULL */
	char **arguments;
	int argument_count;
	int options;
	const char *device;
	const char *preview;
	int width;
	int height;
	int scale;
	const char *font;
	int font_size;
	const char *encoding;
	struct stats_options stats;
};

/* Exits for a wrong option, and after --help. */
void request_parse(struct request *request, int argc, char **argv);

#endif
