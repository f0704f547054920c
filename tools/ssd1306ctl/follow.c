// SPDX-License-Identifier: GPL-2.0-only
/* Text that keeps coming. Reading never waits for drawing: lines that went by unseen are lost. */

#include <err.h>

#include "clock.h"
#include "follow.h"
#include "unicode.h"

/* How long to gather what belongs together before it is shown */
#define GATHER_LINE_MS		30
#define GATHER_SCREEN_MS	100
#define MAX_TAIL		16384

struct tail {
	const struct image *canvas;
	const struct text_style *style;
	int rows;
	bool returned;		/* what comes next, unless it is \n, replaces the last line */
	size_t length;
	wchar_t text[MAX_TAIL + 1];
};

static void keep_from(struct tail *tail, const wchar_t *start)
{
	tail->length -= start - tail->text;
	wmemmove(tail->text, start, tail->length + 1);
}

/* Forgets what is no longer on the screen. A last \n scrolls only once more follows. */
static void scroll(struct tail *tail)
{
	const wchar_t *start = tail->text + tail->length, *line;
	int lines = 0;

	tail->text[tail->length] = L'\0';
	/* Wrapping takes far longer than counting, so it is kept for the last lines. */
	while (start > tail->text && (start[-1] != '\n' || ++lines <= tail->rows))
		start--;

	lines = 0;
	for (line = start; *line; line = text_next_line(tail->canvas, tail->style, line))
		if (++lines > tail->rows)
			start = text_next_line(tail->canvas, tail->style, start);
	keep_from(tail, start);
}

static void make_room(struct tail *tail)
{
	scroll(tail);
	/* Only endless blanks get here. */
	if (tail->length > MAX_TAIL / 2)
		tail->length = MAX_TAIL / 2;
}

static void add(struct tail *tail, wchar_t character)
{
	bool overwrites = tail->returned && character != '\n';

	tail->returned = character == '\r';
	if (tail->returned)
		return;

	while (overwrites && tail->length && tail->text[tail->length - 1] != '\n')
		tail->length--;
	if (tail->length == MAX_TAIL)
		make_room(tail);
	if (character == '\f')
		tail->length = 0;
	else
		tail->length = unicode_append(tail->text, tail->length, character);
}

static void gather(struct tail *tail, struct decoder *decoder)
{
	wchar_t piece[INPUT_BUFFER];
	int patience = GATHER_LINE_MS;
	long long start;

	input_is_waiting(decoder->input, -1);
	start = now_ms();
	do {
		size_t count = decoder_read(decoder, piece);

		for (size_t i = 0; i < count; i++)
			add(tail, piece[i]);
		if (wmemchr(piece, '\f', count))
			patience = GATHER_SCREEN_MS;
	} while (!decoder_is_over(decoder) && ms_until(start + patience) &&
		 input_is_waiting(decoder->input, ms_until(start + patience)));
}

void text_follow(struct screen *screen, const struct text_style *style, struct input *input)
{
	static struct tail tail;
	struct decoder decoder;
	bool warned = false;

	tail.canvas = &screen->canvas;
	tail.style = style;
	tail.rows = text_rows(&screen->canvas, style);
	screen->lasting = true;
	screen_show(screen);

	decoder_open(&decoder, input, false);
	while (!decoder_is_over(&decoder)) {
		gather(&tail, &decoder);
		scroll(&tail);
		image_clear(&screen->canvas);
		text_draw_lines(&screen->canvas, style, tail.text);
		screen_show(screen);

		if (decoder.spoilt && !warned)
			warnx("%s: not all of it is %s text; --encoding names another", input->name,
			      input->encoding ?: "UTF-8");
		warned = decoder.spoilt;
	}
	decoder_close(&decoder);
}
