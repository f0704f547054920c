// SPDX-License-Identifier: GPL-2.0-only
/* Text that keeps coming. Reading never waits for drawing: lines that went by unseen are lost. */

#include <err.h>

#include "../base/clock.h"
#include "../text/terminal.h"
#include "../text/unicode.h"
#include "follow.h"

/* How long to gather what belongs together before it is shown */
#define GATHER_LINE_MS		30
#define GATHER_SCREEN_MS	100

static void gather(struct terminal *terminal, struct decoder *decoder)
{
	wchar_t piece[INPUT_BUFFER];
	int patience = GATHER_LINE_MS;
	long long start;

	input_is_waiting(decoder->input, -1);
	start = now_ms();
	do {
		size_t count = decoder_read(decoder, piece);

		for (size_t i = 0; i < count; i++)
			if (terminal_write(terminal, piece[i]))
				patience = GATHER_SCREEN_MS;
	} while (!decoder_is_over(decoder) && ms_until(start + patience) &&
		 input_is_waiting(decoder->input, ms_until(start + patience)));
}

void text_follow(struct screen *screen, const struct text_style *style, struct input *input)
{
	struct terminal *terminal = terminal_new(&screen->canvas, style);
	struct decoder decoder;
	bool warned = false;

	screen->lasting = true;
	screen_show(screen);

	decoder_open(&decoder, input, false);
	while (!decoder_is_over(&decoder)) {
		gather(terminal, &decoder);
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
