/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STATS_INTERNAL_H
#define STATS_INTERNAL_H

#include <linux/rtnetlink.h>
#include <poll.h>
#include <stdbool.h>
#include <stddef.h>

#include "../text/font.h"
#include "items.h"

/* Questions to the kernel about its routes and addresses. Nothing goes onto a network. */

struct netlink_question {
	struct nlmsghdr header;
	union {
		struct rtmsg route;
		struct ifaddrmsg address;
	};
	char attributes[64];
};

void netlink_add(struct netlink_question *question, int type, const void *value, size_t size);
/* Calls @take for each answer; a refusal has none. Returns false if the kernel cannot be asked. */
bool netlink_ask(const struct netlink_question *question,
		 void (*take)(const struct nlmsghdr *answer, void *context), void *context);
/* The value of an attribute of @answer, whose own header has @header_size, or NULL */
const void *netlink_find(const struct nlmsghdr *answer, size_t header_size, int type);
/* Whether that interface is up and has a link */
bool netlink_is_running(const char *interface);

/* worker.c */

/* Runs in the worker for each question, and calls worker_answer() once. */
typedef void worker_job(int socket, void *source);

/* Returns false, with errno set, if there can be no worker. */
bool worker_ask(struct worker *worker, worker_job *job, void *source);
void worker_answer(int socket, const struct reading *reading);
/* Once the socket is readable */
void worker_receive(struct worker *worker, struct reading *reading);
/* Gives it until @deadline to end, since not even SIGKILL ends a wait for some disks. */
void worker_stop(struct worker *worker, long long deadline);

/* Lines of the status screen that the user supplies. Both may take long, so workers call them. */

#define COMMAND_LIMIT_S 30

void own_line_read(struct reading *reading, const char *path);
/* Answers on @socket as soon as there is a line, and returns once nothing of it is running. */
void own_line_run(int socket, const char *command);

/* An item as the layout sees it. A list of them ends at one with no text. */
struct entry {
	enum role role;
	int percent;
	const wchar_t *text;
	const wchar_t *widest;		/* room is kept for this, so that nothing jumps; or NULL */
	const wchar_t *label;		/* or NULL */
	const wchar_t *heading;		/* may stand in for the label, or NULL */
	const struct entry *list;
};

/* Keeps the items' readings current, and never waits for a source. */

/* Forgets what has grown old, and takes the first of the two looks that a rate needs. */
void survey_begin(struct items *items);
/* Asks the workers that are not busy. */
void survey_ask(struct items *items);
/* Whether a worker that was asked at @time or later has still to answer */
bool survey_awaits(const struct items *items, long long time);
/* Fills in one for each item. Returns when the first answer will be overdue. */
long long survey_files(const struct items *items, struct pollfd *files);
/* Takes the answers that poll() found, and marks those overdue. Tells whether there were any. */
bool survey_collect(struct items *items, const struct pollfd *files);
/* Reads the items that need no worker, but for the watched ones. */
void survey_read(struct items *items);
/* Reads the watched ones. Returns a bit for the role of each that has changed. */
unsigned int survey_watch(struct items *items);
/* Marks those that have still to answer. */
void survey_give_up(struct items *items);
/* Ends the workers. */
void survey_end(struct items *items);
void survey_entries(const struct items *items, struct entry entries[MAX_ITEMS + 1]);

/* button.c */

#define MAX_BUTTONS	4
#define BUTTON_FILES	(MAX_BUTTONS + 1)

/* The input devices whose keys wake the status screen */
struct buttons {
	const char *path;	/* any key of this device; with NULL, KEY_DISPLAYTOGGLE of any */
	bool is_watching;	/* for devices that come later */
	bool has_warned;
	struct pollfd files[BUTTON_FILES];	/* the devices, and then the watch */
};

void buttons_init(struct buttons *buttons, const char *path);
/* To be called now and then, for as long as the machine may lack /dev/input */
void buttons_find(struct buttons *buttons);
/* After poll() on a copy of @buttons->files. Returns the number of presses. */
int buttons_read(struct buttons *buttons, const struct pollfd *files);
void buttons_close(struct buttons *buttons);

/* The type of the status screen. It is set close: each letter takes only the width of its ink. */

#define MAX_LINES 12

struct lines {
	int count;
	bool splits_word;
	bool is_cut;		/* the last then ends in an ellipsis */
	wchar_t line[MAX_LINES][TEXT_LENGTH];
};

int words_width(enum font_name font, const wchar_t *text);
void words_draw(struct image *image, int left, int top, enum font_name font, const wchar_t *text);
void words_draw_centred(struct image *image, int middle, int top, enum font_name font,
			const wchar_t *text);
void words_draw_large(struct image *image, int left, int top, enum font_name font, int scale,
		      const wchar_t *text);
/* The rows from the top of a capital to its foot, and to the end of a descender */
int words_baseline(enum font_name font);
int words_height(enum font_name font);
/* The rows that @text has below its baseline */
int words_descent(enum font_name font, const wchar_t *text);
/* Whether @font has all the letters. The cell font stands for every script. */
bool words_suit(enum font_name font, const wchar_t *text);
/* The first font from @font down that suits @text and fits it in @width, or else the smallest */
enum font_name words_font(enum font_name font, const wchar_t *text, int width);
/* Into at most @most lines, of about the same width */
void words_wrap(struct lines *lines, enum font_name font, const wchar_t *text, int width, int most);

/* The entry's text, or what is kept room for if that is wider */
const wchar_t *words_widest(const struct entry *entry);
/* Its label, with an ellipsis if it is wider than @width, and still unlike the others */
void words_label(wchar_t label[TEXT_LENGTH], const struct entry *entry, enum font_name font,
		 int width);

/* widgets.c */

/* The forms of a gauge. A bar lies under its label and value, and a strip between them. */
enum form { DIAL, METER, BAR, STRIP };

#define LARGE_DIAL_SIDE 39

/* With the gap to the next, and the whole label */
int gauge_width(enum form form, const struct entry *entry);
int gauge_height(enum form form, const struct entry *entry);
/* In the middle of @width columns, in a row of @height */
void gauge_draw(struct image *image, enum form form, int left, int top, int width, int height,
		const struct entry *entry);

void large_dial_draw(struct image *image, int middle, int top, const struct entry *entry);
void bar_draw(struct image *image, int left, int top, int width, int height, int percent);
/* Dotted */
void rule_draw(struct image *image, int left, int top, int width);

/* layout_rows.c */

/* A label may have a row of its own. */
#define MAX_ROWS (MAX_ITEMS * (MAX_LINES + 1))

struct style {
	enum form form;		/* the best that gauges may have */
	bool bold_host;
	bool bold_address;
};

/* Gauges side by side, or text with perhaps more at its right */
struct row {
	const struct entry *entry;	/* the first of the gauges */
	int gauge_count;
	enum form form;
	enum font_name font;
	enum font_name aside_font;
	const wchar_t *aside;
	bool is_joined;			/* it goes on from the row above */
	int height;
	int page;
	wchar_t text[TEXT_LENGTH];
};

struct rows {
	struct style style;
	int width;
	int height;		/* of a page */
	int title_height;	/* that the first entry must keep to if it is a line; or 0 */
	int count;
	struct row row[MAX_ROWS];
};

/* All but @count and @row must have been filled in. */
void rows_make(struct rows *rows, const struct entry *entries);
void row_draw(struct image *image, const struct row *row, int left, int top, int width);

/* layout_large.c */

struct box {
	int left;
	int top;
	int width;
	int height;
};

/* Fills @box with one or two entries. Draws nothing, and returns false, if they would be small. */
bool large_draw(struct image *image, struct box box, const struct entry *entries, int count);
/* The same for up to three side by side, with their labels in @heads */
bool large_draw_columns(struct image *image, struct box heads, struct box box,
			const struct entry *entries, int count);

/* layout.c */

struct view {
	unsigned int turns;	/* how often the page has been turned */
	unsigned int moves;	/* how often the picture has moved against burn-in */
	bool upside_down;	/* so that the yellow rows of two-colour glass are at the bottom */
};

/* Draws one page of the status screen, and returns how many there are. */
int layout_draw(struct image *image, const struct entry *entries, const struct view *view);

#endif
