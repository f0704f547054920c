// SPDX-License-Identifier: GPL-2.0-only
/* Scroll and fade between the user's terms and the controller's. */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "../compat.h"
#include "effects.h"

#define MAX_TEXT		64
#define DEFAULT_SPEED		20
#define MAX_SPEED		1000
#define DEFAULT_STEP_MS		100
#define MAX_STEP_MS		60000
#define FADE_FRAMES		8
#define FADE_INTERVALS		16

/* Indexed by 3 * (dy + 1) + (dx + 1) */
static const char * const directions[] = {
	"up-left", "up", "up-right",
	"left", "off", "right",
	"down-left", "down", "down-right",
};

static const char * const fade_modes[] = {
	[SSD1306_FADE_OFF] = "off",
	[SSD1306_FADE_OUT] = "out",
	[SSD1306_FADE_BLINK] = "blink",
};

/* Returns "" after the last word. */
static char *next_word(char **rest)
{
	char *word;

	do {
		word = strsep(rest, " \t\r\n");
	} while (word && !*word);

	return word ?: "";
}

/* Returns what follows @key, or NULL if @word is another option. */
static char *option_value(char *word, const char *key)
{
	size_t length = str_has_prefix(word, key);

	return length ? word + length : NULL;
}

static bool parse_number(const char *text, unsigned int min, unsigned int max, unsigned int *value)
{
	return text && !kstrtouint(text, 10, value) && *value >= min && *value <= max;
}

/* Turns clockwise. Only whole pictures scroll sideways, so those need no new rows. */
static void turn_scroll(struct ssd1306_scroll *scroll, unsigned int degrees, unsigned int height)
{
	if (degrees == 180)
		scroll->first_row = height - scroll->first_row - scroll->rows;

	for (; degrees % 360; degrees -= 90) {
		swap(scroll->dx, scroll->dy);
		scroll->dx = -scroll->dx;
	}
}

/* Pixels a second, at least 1 */
static unsigned int scroll_speed(const struct ssd1306_config *config, unsigned int interval)
{
	u32 step_us = ssd1306_config_frame_ns(config) / NSEC_PER_USEC *
		      config->chip->scroll_frames[interval];

	return max_t(u32, DIV_ROUND_CLOSEST((u32)USEC_PER_SEC, step_us), 1);
}

static unsigned int nearest_interval(const struct ssd1306_config *config, int speed)
{
	unsigned int i, best = 0;

	for (i = 1; i < SSD1306_SCROLL_SPEEDS; i++)
		if (abs((int)scroll_speed(config, i) - speed) <
		    abs((int)scroll_speed(config, best) - speed))
			best = i;

	return best;
}

static const char *parse_rows(struct ssd1306_scroll *scroll, const struct ssd1306_config *config,
			      char *range)
{
	unsigned int first, last;

	if (ssd1306_config_sideways(config))
		return "rows= needs a rotation of 0 or 180";

	if (!parse_number(strsep(&range, "-"), 0, config->height - 1, &first) ||
	    !parse_number(range, first + 1, config->height - 1, &last))
		return "rows= takes FIRST-LAST, two or more rows of the picture";

	scroll->first_row = first;
	scroll->rows = last - first + 1;
	return NULL;
}

static const char *check_scroll(const struct ssd1306_scroll *scroll,
				const struct ssd1306_config *config)
{
	unsigned int end = scroll->first_row + scroll->rows;

	if (!scroll->dx && config->chip->scroll_form == SSD1306_SCROLL_FORM_1306)
		return "this chip scrolls along the glass's rows or diagonally, not across them";

	if (scroll->dx && (scroll->first_row % SSD1306_PAGE_ROWS ||
			   (end % SSD1306_PAGE_ROWS && end != config->height)))
		return "rows that move sideways must be whole bands of 8";

	return NULL;
}

const char *ssd1306_scroll_parse(struct ssd1306_scroll *result,
				 const struct ssd1306_config *config, const char *text)
{
	struct ssd1306_scroll scroll = { .rows = config->height };
	char copy[MAX_TEXT], *rest = copy, *word;
	unsigned int speed = DEFAULT_SPEED;
	const char *error = NULL;
	int direction;

	if (strscpy(copy, text, sizeof(copy)) < 0)
		return "the text is too long";

	direction = match_string(directions, ARRAY_SIZE(directions), next_word(&rest));
	if (direction < 0)
		return "give off, left, right, up, down, or a diagonal such as up-left";
	scroll.dx = direction % 3 - 1;
	scroll.dy = direction / 3 - 1;

	while (!error && *(word = next_word(&rest))) {
		char *rows = option_value(word, "rows=");

		if (!ssd1306_scroll_is_on(&scroll))
			error = "off takes no option";
		else if (rows)
			error = parse_rows(&scroll, config, rows);
		else if (!parse_number(option_value(word, "speed="), 1, MAX_SPEED, &speed))
			error = "the options are rows=FIRST-LAST and speed=1 to 1000";
	}
	if (error)
		return error;

	if (!ssd1306_scroll_is_on(&scroll)) {
		memset(result, 0, sizeof(*result));
		return NULL;
	}

	scroll.interval = nearest_interval(config, speed);
	turn_scroll(&scroll, config->rotation, config->height);
	error = check_scroll(&scroll, config);
	if (!error)
		*result = scroll;
	return error;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_scroll_parse);

const char *ssd1306_scroll_turn_over(struct ssd1306_scroll *scroll,
				     const struct ssd1306_config *config)
{
	struct ssd1306_scroll turned = *scroll;

	if (!ssd1306_scroll_is_on(scroll))
		return NULL;

	turn_scroll(&turned, 180, config->height);
	if (check_scroll(&turned, config))
		return "the rows that scroll would not be whole bands of 8; stop the scroll first";

	*scroll = turned;
	return NULL;
}

int ssd1306_scroll_print(char *text, size_t size, const struct ssd1306_scroll *scroll,
			 const struct ssd1306_config *config)
{
	struct ssd1306_scroll seen = *scroll;
	char rows[sizeof(" rows=255-255")] = "";

	if (!ssd1306_scroll_is_on(scroll))
		return scnprintf(text, size, "off\n");

	turn_scroll(&seen, 360 - config->rotation, config->height);
	if (!ssd1306_config_sideways(config))
		scnprintf(rows, sizeof(rows), " rows=%u-%u", seen.first_row,
			  seen.first_row + seen.rows - 1);

	return scnprintf(text, size, "%s%s speed=%u\n", directions[3 * (seen.dy + 1) + seen.dx + 1],
			 rows, scroll_speed(config, seen.interval));
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_scroll_print);

static u32 shortest_fade_step_us(const struct ssd1306_config *config)
{
	return ssd1306_config_frame_ns(config) / NSEC_PER_USEC * FADE_FRAMES;
}

const char *ssd1306_fade_parse(struct ssd1306_fade *fade, const struct ssd1306_config *config,
			       const char *text)
{
	char copy[MAX_TEXT], *rest = copy, *word;
	unsigned int step_ms = DEFAULT_STEP_MS, steps;
	int mode;

	if (strscpy(copy, text, sizeof(copy)) < 0)
		return "the text is too long";

	mode = match_string(fade_modes, ARRAY_SIZE(fade_modes), next_word(&rest));
	if (mode < 0)
		return "give off, out or blink";

	while (*(word = next_word(&rest))) {
		if (mode == SSD1306_FADE_OFF)
			return "off takes no option";
		if (!parse_number(option_value(word, "step_ms="), 1, MAX_STEP_MS, &step_ms))
			return "the one option is step_ms=1 to 60000";
	}

	steps = DIV_ROUND_CLOSEST(step_ms * (u32)USEC_PER_MSEC, shortest_fade_step_us(config));
	fade->mode = mode;
	fade->interval = mode == SSD1306_FADE_OFF ? 0 : clamp_val(steps, 1, FADE_INTERVALS) - 1;
	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_fade_parse);

int ssd1306_fade_print(char *text, size_t size, const struct ssd1306_fade *fade,
		       const struct ssd1306_config *config)
{
	u32 step_us = shortest_fade_step_us(config) * (fade->interval + 1);

	if (fade->mode == SSD1306_FADE_OFF)
		return scnprintf(text, size, "off\n");

	return scnprintf(text, size, "%s step_ms=%u\n", fade_modes[fade->mode],
			 DIV_ROUND_CLOSEST(step_us, (u32)USEC_PER_MSEC));
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_fade_print);
