// SPDX-License-Identifier: GPL-2.0-only
/* Shows text, all at once or as it keeps coming. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "../base/clock.h"
#include "../text/text.h"
#include "../text/unicode.h"
#include "commands.h"
#include "internal.h"

/* Far more than a panel holds, and an end to endless input */
#define MAX_TEXT 16384
/* How long to gather what belongs together before it is shown */
#define GATHER_LINE_MS		30
#define GATHER_SCREEN_MS	100

static void gather(struct terminal *terminal, struct decoder *decoder, struct input *input)
{
	wchar_t piece[INPUT_BUFFER];
	int patience = GATHER_LINE_MS;
	long long start;

	input_is_waiting(input, -1);
	start = now_ms();
	do {
		size_t count = decoder_read(decoder, piece);

		for (size_t i = 0; i < count; i++)
			if (terminal_write(terminal, piece[i]))
				patience = GATHER_SCREEN_MS;
	} while (!decoder_is_over(decoder) && ms_until(start + patience) &&
		 input_is_waiting(input, ms_until(start + patience)));
}

/* As a terminal would. Reading never waits for drawing: lines that went by unseen are lost. */
static void follow(struct screen *screen, const struct text_style *style, struct input *input)
{
	struct terminal *terminal = terminal_new(&screen->canvas, style);
	struct decoder decoder;
	bool warned = false;

	screen->lasting = true;
	screen_show(screen);

	decoder_open(&decoder, input, false);
	while (!decoder_is_over(&decoder)) {
		gather(terminal, &decoder, input);
		terminal_draw(terminal);
		screen_show(screen);

		if (decoder.spoilt && !warned)
			warnx("%s: not all of it is %s text; --encoding names another", input->name,
			      input->encoding ?: "UTF-8");
		warned = decoder.spoilt;
	}
	decoder_close(&decoder);
	terminal_free(terminal);
}

void command_text(struct screen *screen, struct request *request)
{
	static wchar_t text[MAX_TEXT];
	const struct text_style style = {
		.font = request->font ? font_open(request->font, request->font_size) :
					font_built_in(FONT_CELL),
		.scale = request->scale,
		.center = request->options & CENTER,
		.cut = request->options & CUT,
	};
	char *words = join_words(request->arguments, "\n");
	struct input input;

	if (!words[0] || !strcmp(words, "-\n"))
		input_open(&input, "-", request->encoding);
	else
		input_open_bytes(&input, words, strlen(words), "the arguments", request->encoding);
	free(words);

	if (request->options & FOLLOW) {
		follow(screen, &style, &input);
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
