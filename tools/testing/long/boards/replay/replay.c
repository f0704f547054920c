// SPDX-License-Identifier: GPL-2.0-only
/*
 * replay TRACE CHIP WIDTH HEIGHT COLUMN REMAP SCAN COM-PINS NAME=VALUE...
 * Plays QEMU's trace of a Raspberry Pi to the model of one module.
 *
 * core=HZ             the clock that the bus hosts divide
 * address= or cs=     the module's I2C address, or the GPIO pin of its chip select
 * dc=, reset=         GPIO pins, if they are wired
 * marker=ADDRESS, mark=N, shows=FILE
 *                     when N is written to that I2C device, the glass must show the PBM file
 *
 * With no mark, the whole trace must break no rule and leave the module off.
 */

#include <stdlib.h>
#include <string.h>

#include "../../../programs/picture.h"
#include "../../../programs/util.h"
#include "board.h"

/* QEMU's buses take no time, so each event gets that of a byte at 400 kHz. */
#define EVENT_NS	22500

static struct board board;

static enum oled_chip chip_named(const char *name)
{
	for (enum oled_chip chip = 0; chip < OLED_CHIPS; chip++)
		if (!strcmp(name, oled_chip_name(chip)))
			return chip;
	errx(2, "no such chip: %s", name);
}

static void wire(char **words)
{
	struct oled_wiring wiring = {
		.chip = chip_named(words[0]),
		.width = number(words[1]),
		.height = number(words[2]),
		.column_offset = number(words[3]),
		.segment_remap = number(words[4]),
		.com_scan = number(words[5]),
		.com_pins = number(words[6]),
	};

	board.core_hz = number(option(words, "core", ""));
	board.address = number(option(words, "address", "-1"));
	board.cs_pin = number(option(words, "cs", "-1"));
	board.dc_pin = number(option(words, "dc", "-1"));
	board.reset_pin = number(option(words, "reset", "-1"));
	wiring.wired[OLED_PIN_DC] = board.dc_pin != NOT_WIRED;
	wiring.wired[OLED_PIN_RESET] = board.reset_pin != NOT_WIRED;
	if (board.cs_pin != NOT_WIRED)
		wiring.interface = wiring.wired[OLED_PIN_DC] ? OLED_SPI4 : OLED_SPI3;
	if (!oled_init(&board.model, &wiring, 1))
		errx(2, "no %s can drive such a glass", words[0]);
}

/* The hexadecimal number that follows @name in a line of the trace */
static u64 field(const char *line, const char *name)
{
	const char *at = strstr(line, name);

	if (!at)
		errx(2, "no '%s' in the trace's line %s", name, line);
	return strtoull(at + strlen(name), NULL, 16);
}

/* False if the trace ends first. */
static bool play_to_mark(FILE *trace, int marker, int mark)
{
	char line[256];

	while (fgets(line, sizeof(line), trace)) {
		if (strstr(line, "i2c_send ")) {
			u8 byte = field(line, "data:");

			if ((int)field(line, "addr:") == marker && byte == mark)
				return true;
			board_i2c_byte(&board, byte);
		} else if (strstr(line, "i2c_event start")) {
			board_i2c_start(&board, (int)field(line, "addr:"));
		} else if (strstr(line, "i2c_event finish")) {
			board_i2c_stop(&board);
		} else if (strstr(line, "name 'bcm2835")) {
			board_write(&board, field(line, " addr "), field(line, " value "));
		}
		board.now += EVENT_NS;
	}
	return false;
}

static void expect_picture(const char *path)
{
	struct picture glass, wanted;
	int wrong;

	picture_load(&wanted, path);
	picture_init(&glass, board.model.wiring.width, board.model.wiring.height);
	for (int y = 0; y < glass.height; y++)
		for (int x = 0; x < glass.width; x++)
			glass.lit[y][x] = oled_pixel(&board.model, board.now, x, y);

	wrong = picture_differences(&glass, &wanted);
	if (wrong)
		errx(1, "%d pixels differ from %s", wrong, path);
}

static void expect_clean_end(struct oled_model *model)
{
	oled_advance(model, board.now);
	for (unsigned int i = 0; oled_violation(model, i); i++)
		warnx("%s", oled_violation(model, i));
	if (oled_violations(model))
		errx(1, "the datasheet was broken %u times", oled_violations(model));
	if (!model->counts.data_bytes)
		errx(1, "no picture ever reached the module");
	if (model->lit || oled_pump_on(model))
		errx(1, "at the end: lit %d, pump %d", model->lit, oled_pump_on(model));
}

int main(int argc, char **argv)
{
	FILE *trace;
	int mark;

	if (argc < 10)
		errx(2, "usage: replay TRACE WIRING... NAME=VALUE...");
	trace = fopen(argv[1], "r");
	if (!trace)
		err(2, "%s", argv[1]);
	wire(argv + 2);
	mark = number(option(argv, "mark", "-1"));

	if (play_to_mark(trace, number(option(argv, "marker", "-1")), mark))
		expect_picture(option(argv, "shows", ""));
	else if (mark < 0)
		expect_clean_end(&board.model);
	else
		errx(1, "mark %d is not in the trace", mark);
	fclose(trace);
	return 0;
}
