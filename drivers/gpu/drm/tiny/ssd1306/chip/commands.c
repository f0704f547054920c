// SPDX-License-Identifier: GPL-2.0-only
/* Command encoding. Nothing here touches a bus. */

#include <linux/bug.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "commands.h"

#define CMD_COLUMN_LOW		0x00
#define CMD_COLUMN_HIGH		0x10
#define CMD_ADDRESS_MODE	0x20
#define   MODE_HORIZONTAL	0x00
#define   MODE_PAGE		0x02
#define CMD_COLUMN_RANGE	0x21
#define CMD_PAGE_RANGE		0x22
#define CMD_FADE		0x23
#define   FADE_OUT		0x20
#define   FADE_BLINK		0x30
#define CMD_SCROLL_RIGHT	0x26
#define CMD_SCROLL_LEFT		0x27
#define CMD_SCROLL_UP_RIGHT	0x29
#define CMD_SCROLL_UP_LEFT	0x2a
#define CMD_SCROLL_STOP		0x2e
#define CMD_SCROLL_START	0x2f
#define CMD_DCDC_8V		0x32
#define CMD_START_LINE		0x40
#define CMD_CONTRAST		0x81
#define CMD_PUMP		0x8d
#define   PUMP_OFF		0x10
#define   PUMP_7V5		0x14
#define   PUMP_8V5		0x94
#define   PUMP_9V0		0x95
#define CMD_PULSE_WIDTHS	0x91
#define CMD_SEGMENT_REMAP	0xa0
#define CMD_SCROLL_AREA		0xa3
#define CMD_SHOW_RAM		0xa4
#define CMD_INVERT		0xa6
#define CMD_MULTIPLEX		0xa8
#define CMD_IREF		0xad
#define   IREF_EXTERNAL		0x00
#define   IREF_19UA		0x10
#define   IREF_30UA		0x30
#define CMD_SUPPLY		0xad
#define   SUPPLY_DCDC_OFF	0x8a
#define   SUPPLY_DCDC_ON	0x8b
#define   SUPPLY_EXTERNAL	0x8e
#define CMD_DISPLAY_OFF		0xae
#define CMD_DISPLAY_ON		0xaf
#define CMD_PAGE		0xb0
#define CMD_SCAN_FORWARD	0xc0
#define CMD_SCAN_REVERSE	0xc8
#define CMD_COM_OFFSET		0xd3
#define CMD_CLOCK		0xd5
#define CMD_ZOOM		0xd6
#define CMD_AREA_COLOR		0xd8
#define   AREA_COLOR_ON		0x30
#define   AREA_LOW_POWER	0x05
#define CMD_PRECHARGE		0xd9
#define   PRECHARGE_SHORTEST	0x11
#define CMD_COM_PINS		0xda
#define   COM_PINS_BASE		0x02
#define   COM_PINS_ALTERNATE	0x10
#define   COM_PINS_SWAP		0x20
#define CMD_VCOMH		0xdb
#define   VCOMH_LOWEST		0x00
#define CMD_END_MODIFY		0xee
#define CMD_LOCK		0xfd
#define   LOCK_OPEN		0x12

static void append(struct ssd1306_cmds *cmds, const u8 *bytes, size_t length, bool start)
{
	if (WARN_ON_ONCE(cmds->length + length > sizeof(cmds->bytes)))
		return;

	cmds->starts |= (u64)start << cmds->length;
	memcpy(cmds->bytes + cmds->length, bytes, length);
	cmds->length += length;
}

#define append_list(cmds, start, ...)				\
	do {							\
		const u8 bytes[] = { __VA_ARGS__ };		\
								\
		append(cmds, bytes, sizeof(bytes), start);	\
	} while (0)

/* A new command, and more of the same one */
#define put(cmds, ...)		append_list(cmds, true, __VA_ARGS__)
#define put_more(cmds, ...)	append_list(cmds, false, __VA_ARGS__)

/* Copies the command at @offset, which starts at 0, and moves on. False after the last. */
bool ssd1306_cmd_next(struct ssd1306_cmds *one, const struct ssd1306_cmds *cmds,
		      unsigned int *offset)
{
	unsigned int end = *offset + 1;

	if (*offset >= cmds->length)
		return false;

	while (end < cmds->length && !(cmds->starts & BIT_ULL(end)))
		end++;

	*one = (struct ssd1306_cmds){ .filler = end == cmds->length ? cmds->filler : 0 };
	append(one, cmds->bytes + *offset, end - *offset, true);
	*offset = end;
	return true;
}

/*
 * There is no software reset. A command that was cut short eats the next bytes as its
 * arguments, so feed it no-ops. That sets junk: every register must be written afterwards.
 */
void ssd1306_cmd_resync(struct ssd1306_cmds *cmds, const struct ssd1306_config *config)
{
	unsigned int i;

	for (i = 0; i < SSD1306_MAX_ARGUMENTS; i++)
		put(cmds, SSD1306_NOP);

	if (ssd1306_chip_has(config->chip, SSD1306_HAS_LOCK))
		put(cmds, CMD_LOCK, LOCK_OPEN);
	if (ssd1306_chip_has(config->chip, SSD1306_HAS_MODIFY_MODE))
		put(cmds, CMD_END_MODIFY);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_cmd_resync);

static u8 pump_level(u32 microvolt)
{
	switch (microvolt) {
	case 9000000:
		return PUMP_9V0;
	case 8500000:
		return PUMP_8V5;
	default:
		return PUMP_7V5;
	}
}

static void put_pump(struct ssd1306_cmds *cmds, const struct ssd1306_config *config, bool on)
{
	if (ssd1306_chip_has(config->chip, SSD1306_HAS_PUMP))
		put(cmds, CMD_PUMP, on ? pump_level(config->pump_microvolt) : PUMP_OFF);
	if (ssd1306_chip_has(config->chip, SSD1306_HAS_DCDC))
		put(cmds, CMD_SUPPLY, on ? SUPPLY_DCDC_ON : SUPPLY_DCDC_OFF);
}

void ssd1306_cmd_off(struct ssd1306_cmds *cmds, const struct ssd1306_config *config)
{
	put(cmds, CMD_DISPLAY_OFF);
	put_pump(cmds, config, false);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_cmd_off);

/*
 * With @lit, the display may be on. The SH1106 then takes no ADh, and needs none, as its
 * converter runs after a reset. On the others, a no-op that a cut 8Dh ate would stop the pump.
 * The argument itself is the better filler: in page mode it is just a column address.
 */
void ssd1306_cmd_pump_on(struct ssd1306_cmds *cmds, const struct ssd1306_config *config, bool lit)
{
	if (lit && !ssd1306_chip_has(config->chip, SSD1306_HAS_PUMP))
		return;

	if (lit && !config->external_vcc) {
		if (!config->page_mode)
			ssd1306_cmd_mode(cmds, false);
		cmds->filler = PUMP_7V5;
	}
	put_pump(cmds, config, !config->external_vcc);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_cmd_pump_on);

void ssd1306_cmd_display_on(struct ssd1306_cmds *cmds)
{
	put(cmds, CMD_DISPLAY_ON);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_cmd_display_on);

static void put_wiring(struct ssd1306_cmds *cmds, const struct ssd1306_config *config)
{
	put(cmds, CMD_MULTIPLEX, config->height - 1);
	put(cmds, CMD_COM_OFFSET, config->com_offset);
	put(cmds, CMD_SEGMENT_REMAP | config->segment_remap);
	put(cmds, config->com_invdir ? CMD_SCAN_REVERSE : CMD_SCAN_FORWARD);
	put(cmds, CMD_COM_PINS, COM_PINS_BASE | (config->com_seq ? 0 : COM_PINS_ALTERNATE) |
				(config->com_lrremap ? COM_PINS_SWAP : 0));
}

static void put_levels(struct ssd1306_cmds *cmds, const struct ssd1306_config *config, bool dim)
{
	put(cmds, CMD_PRECHARGE,
	    dim ? PRECHARGE_SHORTEST : config->precharge2 << 4 | config->precharge1);
	put(cmds, CMD_VCOMH, dim ? VCOMH_LOWEST : config->vcomh);
}

static void put_drive(struct ssd1306_cmds *cmds, const struct ssd1306_config *config, bool dim)
{
	const struct ssd1306_chip *chip = config->chip;

	put(cmds, CMD_CLOCK, config->clock_frequency << 4 | (config->clock_divider - 1));
	put_levels(cmds, config, dim);

	if (config->iref_microamp)
		put(cmds, CMD_IREF, config->iref_microamp == 30 ? IREF_30UA : IREF_19UA);
	else if (ssd1306_chip_has(chip, SSD1306_HAS_IREF))
		put(cmds, CMD_IREF, IREF_EXTERNAL);

	if (ssd1306_chip_has(chip, SSD1306_HAS_SUPPLY_SELECT))
		put(cmds, CMD_SUPPLY, SUPPLY_EXTERNAL);
	if (ssd1306_chip_has(chip, SSD1306_HAS_DCDC))
		put(cmds, CMD_DCDC_8V);

	if (ssd1306_chip_has(chip, SSD1306_HAS_AREA_COLOR)) {
		put(cmds, CMD_AREA_COLOR, (config->area_color ? AREA_COLOR_ON : 0) |
					  (config->low_power ? AREA_LOW_POWER : 0));
		put(cmds, CMD_PULSE_WIDTHS);
		append(cmds, config->pulse_widths, sizeof(config->pulse_widths), false);
	}
}

/* Every register that the firmware decides. Harmless on a lit panel, which must be repainted. */
void ssd1306_cmd_setup(struct ssd1306_cmds *cmds, const struct ssd1306_config *config,
		       const struct ssd1306_effects *effects)
{
	ssd1306_cmd_scroll_stop(cmds, config, effects);
	put_wiring(cmds, config);
	put_drive(cmds, config, effects->dim);
	put(cmds, CMD_SHOW_RAM);

	/* A clone that lacks 20h takes its 02h for a column, which does no harm. */
	if (ssd1306_chip_has(config->chip, SSD1306_HAS_WINDOWS))
		ssd1306_cmd_mode(cmds, !config->page_mode);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_cmd_setup);

static bool may_send(const struct ssd1306_config *config, const struct ssd1306_effects *effects,
		     enum ssd1306_optional command)
{
	return !config->page_mode || effects->used & command;
}

static u8 fade_argument(const struct ssd1306_fade *fade)
{
	if (fade->mode == SSD1306_FADE_OFF)
		return 0;

	return (fade->mode == SSD1306_FADE_OUT ? FADE_OUT : FADE_BLINK) | fade->interval;
}

/* All but the scroll, where @wanted differs from @now. With @now NULL, nothing is known. */
void ssd1306_cmd_effects(struct ssd1306_cmds *cmds, const struct ssd1306_config *config,
			 const struct ssd1306_effects *now, const struct ssd1306_effects *wanted)
{
	if (!now || now->contrast != wanted->contrast)
		put(cmds, CMD_CONTRAST, max(wanted->contrast, config->chip->min_contrast));
	if (!now || now->invert != wanted->invert)
		put(cmds, CMD_INVERT | wanted->invert);
	/* Otherwise they are part of the set-up, so that a refresh does not flash. */
	if (now && now->dim != wanted->dim)
		put_levels(cmds, config, wanted->dim);

	if (!ssd1306_chip_has(config->chip, SSD1306_HAS_FADE_ZOOM))
		return;

	if (now ? fade_argument(&now->fade) != fade_argument(&wanted->fade) :
		  may_send(config, wanted, SSD1306_OPTIONAL_FADE))
		put(cmds, CMD_FADE, fade_argument(&wanted->fade));
	if (now ? now->zoom != wanted->zoom : may_send(config, wanted, SSD1306_OPTIONAL_ZOOM))
		put(cmds, CMD_ZOOM, wanted->zoom);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_cmd_effects);

/* The picture must be in RAM at start line 0, since the chip counts rows from there. */
void ssd1306_cmd_scroll_start(struct ssd1306_cmds *cmds, const struct ssd1306_config *config,
			      const struct ssd1306_scroll *scroll)
{
	enum ssd1306_scroll_form form = config->chip->scroll_form;
	u8 first_page = scroll->first_row / SSD1306_PAGE_ROWS;
	u8 last_page = (scroll->first_row + scroll->rows - 1) / SSD1306_PAGE_ROWS;

	if (!ssd1306_scroll_is_on(scroll))
		return;

	if (scroll->dy) {
		put(cmds, CMD_SCROLL_AREA, scroll->first_row, scroll->rows);
		put(cmds, scroll->dx < 0 ? CMD_SCROLL_UP_LEFT : CMD_SCROLL_UP_RIGHT,
		    form != SSD1306_SCROLL_FORM_1306 && scroll->dx,
		    first_page, scroll->interval, last_page);
		/* The chip only scrolls up, but all the way round less one is down. */
		put_more(cmds, scroll->dy < 0 ? 1 : scroll->rows - 1);
	} else {
		put(cmds, scroll->dx < 0 ? CMD_SCROLL_LEFT : CMD_SCROLL_RIGHT, 0,
		    first_page, scroll->interval, last_page);
		if (form == SSD1306_SCROLL_FORM_1309)
			put_more(cmds, 0);
		if (form == SSD1306_SCROLL_FORM_1306)
			put_more(cmds, 0x00, 0xff);
	}

	if (form != SSD1306_SCROLL_FORM_1306)
		put_more(cmds, config->col_offset, config->col_offset + config->width - 1);
	put(cmds, CMD_SCROLL_START);

	/* An SSD1315 sold as an SSD1306 takes two more arguments, and would eat what follows. */
	if (scroll->dy && form == SSD1306_SCROLL_FORM_1306)
		put_more(cmds, SSD1306_NOP, SSD1306_NOP);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_cmd_scroll_start);

/* The scroll area goes back to its reset value, since the start line must lie within it. */
void ssd1306_cmd_scroll_stop(struct ssd1306_cmds *cmds, const struct ssd1306_config *config,
			     const struct ssd1306_effects *effects)
{
	if (!ssd1306_chip_has(config->chip, SSD1306_HAS_SCROLL))
		return;

	put(cmds, CMD_SCROLL_STOP);
	if (may_send(config, effects, SSD1306_OPTIONAL_SCROLL_AREA))
		put(cmds, CMD_SCROLL_AREA, 0, SSD1306_ROWS);
}

void ssd1306_cmd_start_line(struct ssd1306_cmds *cmds, unsigned int line)
{
	put(cmds, CMD_START_LINE | line);
}

void ssd1306_cmd_mode(struct ssd1306_cmds *cmds, bool windows)
{
	put(cmds, CMD_ADDRESS_MODE, windows ? MODE_HORIZONTAL : MODE_PAGE);
}

void ssd1306_cmd_page(struct ssd1306_cmds *cmds, unsigned int page)
{
	put(cmds, CMD_PAGE | page);
}

void ssd1306_cmd_column_low(struct ssd1306_cmds *cmds, unsigned int column)
{
	put(cmds, CMD_COLUMN_LOW | (column & 0xf));
}

void ssd1306_cmd_column(struct ssd1306_cmds *cmds, unsigned int column)
{
	ssd1306_cmd_column_low(cmds, column);
	put(cmds, CMD_COLUMN_HIGH | column >> 4);
}

void ssd1306_cmd_page_range(struct ssd1306_cmds *cmds, unsigned int first, unsigned int count)
{
	put(cmds, CMD_PAGE_RANGE, first, first + count - 1);
}

void ssd1306_cmd_column_range(struct ssd1306_cmds *cmds, unsigned int first, unsigned int count)
{
	put(cmds, CMD_COLUMN_RANGE, first, first + count - 1);
}
