// SPDX-License-Identifier: GPL-2.0-only
/* Firmware properties to one validated struct. */

#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../compat.h"
#include "internal.h"

#define MIN_PULSE_WIDTH	31
#define MAX_PULSE_WIDTH	63
#define MAX_SIZE_MM	1000

struct parser {
	const struct fwnode_handle *node;
	const struct ssd1306_chip *chip;
	struct ssd1306_config_report *report;
};

/* Only the first fault is kept: later ones may follow from it. */
static __printf(2, 3) void refuse(struct parser *p, const char *format, ...)
{
	va_list args;

	if (p->report->error[0])
		return;

	va_start(args, format);
	vsnprintf(p->report->error, sizeof(p->report->error), format, args);
	va_end(args);
}

static bool read_cell(struct parser *p, const char *name, u32 *value)
{
	if (!fwnode_property_present(p->node, name))
		return false;

	if (fwnode_property_count_u32(p->node, name) == 1 &&
	    !fwnode_property_read_u32(p->node, name, value))
		return true;

	refuse(p, "%s must be one 32-bit number", name);
	return false;
}

/* Returns a value in range even on a refusal, since other ranges are derived from it. */
static u32 read_steps(struct parser *p, const char *name, u32 fallback, u32 min, u32 max, u32 step)
{
	u32 value;

	if (!read_cell(p, name, &value))
		return fallback;
	if (value >= min && value <= max && value % step == 0)
		return value;

	if (step == 1)
		refuse(p, "%s is %u, valid range is %u to %u", name, value, min, max);
	else
		refuse(p, "%s is %u, valid range is %u to %u in steps of %u",
		       name, value, min, max, step);
	return fallback;
}

static u32 read_range(struct parser *p, const char *name, u32 fallback, u32 min, u32 max)
{
	return read_steps(p, name, fallback, min, max, 1);
}

/* Never refuses: gives 0 for whatever is not a number. */
static u32 read_number(struct parser *p, const char *name)
{
	u32 value;

	return fwnode_property_read_u32(p->node, name, &value) ? 0 : value;
}

static bool read_flag(struct parser *p, const char *name)
{
	return fwnode_property_present(p->node, name);
}

/* Nodes written for ssd130x may carry its properties on any chip, and must go on working. */
static bool read_flag_if(struct parser *p, const char *name, unsigned int feature)
{
	if (!read_flag(p, name))
		return false;
	if (ssd1306_chip_has(p->chip, feature))
		return true;

	strlcat(p->report->ignored, " ", sizeof(p->report->ignored));
	strlcat(p->report->ignored, name, sizeof(p->report->ignored));
	return false;
}

static bool read_cell_if(struct parser *p, const char *name, unsigned int feature, u32 *value)
{
	if (!read_cell(p, name, value))
		return false;
	if (ssd1306_chip_has(p->chip, feature))
		return true;

	refuse(p, "%s is %u, valid on the %s: none (not in this chip)",
	       name, *value, p->chip->name);
	return false;
}

static void parse_fbtft_contrast(struct parser *p, struct ssd1306_config *config)
{
	const char *text;
	u8 contrast;

	if (fwnode_property_read_string(p->node, "gamma", &text))
		return;

	if (kstrtou8(text, 16, &contrast))
		refuse(p, "gamma must be the contrast, as one hexadecimal byte");
	else if (contrast)
		config->contrast = contrast;
}

/* Replaces the defaults. To fbtft a size of 0 is no size. */
static void parse_fbtft(struct parser *p, struct ssd1306_config *config)
{
	const char *foreign = ssd1306_fbtft_foreign_property(p->node);
	/* The Raspberry Pi's overlay for the SH1106 has these. */
	u32 width = read_range(p, "sinowealth,width", SSD1306_FBTFT_WIDTH, 1, p->chip->columns);
	u32 height = read_range(p, "sinowealth,height", SSD1306_ROWS, p->chip->min_rows,
				SSD1306_ROWS);

	if (foreign)
		refuse(p, "only fbtft can follow %s, so this node is left to it", foreign);

	if (read_number(p, "width"))
		width = read_range(p, "width", width, 1, p->chip->columns);
	if (read_number(p, "height"))
		height = read_range(p, "height", height, p->chip->min_rows, SSD1306_ROWS);

	ssd1306_fbtft_defaults(config, width, height, read_steps(p, "rotate", 0, 0, 270, 90));
	parse_fbtft_contrast(p, config);
}

static void parse_geometry(struct parser *p, struct ssd1306_config *config)
{
	const struct ssd1306_chip *chip = p->chip;

	config->width = read_range(p, "solomon,width", config->width, 1, chip->columns);
	config->height = read_range(p, "solomon,height", config->height, chip->min_rows,
				    SSD1306_ROWS);
	config->col_offset = read_range(p, "solomon,col-offset", config->col_offset, 0,
					chip->columns - config->width);
	/* The picture wraps round the RAM, as the start line does. */
	/* Only checked: the picture is the same wherever in the RAM it starts. */
	read_range(p, "solomon,page-offset", 0, 0, SSD1306_PAGES - 1);
	config->width_mm = read_range(p, "width-mm", 0, 0, MAX_SIZE_MM);
	config->height_mm = read_range(p, "height-mm", 0, 0, MAX_SIZE_MM);
	config->rotation = read_steps(p, "rotation", config->rotation, 0, 270, 90);

	if (!config->rotation && read_number(p, "rotate"))
		p->report->warning = "rotate does not turn this panel: use rotation";
}

static void parse_wiring(struct parser *p, struct ssd1306_config *config)
{
	config->com_offset = read_range(p, "solomon,com-offset", 0, 0, SSD1306_ROWS - 1);
	config->segment_remap = !read_flag(p, "solomon,segment-no-remap");
	config->com_invdir |= read_flag(p, "solomon,com-invdir");
	config->com_seq |= read_flag(p, "solomon,com-seq");
	config->com_lrremap = read_flag_if(p, "solomon,com-lrremap", SSD1306_HAS_COM_SWAP);
	config->page_mode = read_flag(p, "solomon,page-mode") ||
			    !ssd1306_chip_has(p->chip, SSD1306_HAS_WINDOWS);
}

static void parse_pulse_widths(struct parser *p, u8 widths[SSD1306_PULSE_WIDTHS])
{
	static const char name[] = "solomon,lookup-table";
	unsigned int i;

	/* As after reset */
	memset(widths, MAX_PULSE_WIDTH, SSD1306_PULSE_WIDTHS);
	widths[0] = p->chip->drive_clocks - 1;

	if (!read_flag_if(p, name, SSD1306_HAS_AREA_COLOR))
		return;

	if (fwnode_property_read_u8_array(p->node, name, widths, SSD1306_PULSE_WIDTHS))
		refuse(p, "%s must be %u bytes", name, SSD1306_PULSE_WIDTHS);

	for (i = 0; i < SSD1306_PULSE_WIDTHS; i++)
		if (widths[i] < MIN_PULSE_WIDTH || widths[i] > MAX_PULSE_WIDTH)
			refuse(p, "%s is %u at index %u, valid range is %u to %u",
			       name, widths[i], i, MIN_PULSE_WIDTH, MAX_PULSE_WIDTH);
}

static void parse_drive(struct parser *p, struct ssd1306_config *config)
{
	const struct ssd1306_chip *chip = p->chip;

	config->contrast = read_range(p, "solomon,contrast", config->contrast, chip->min_contrast,
				      U8_MAX);
	config->precharge1 = read_range(p, "solomon,prechargep1", config->precharge1, 1, 15);
	config->precharge2 = read_range(p, "solomon,prechargep2", config->precharge2, 1, 15);
	config->clock_divider = read_range(p, "solomon,dclk-div", 1, 1, 16);
	config->clock_frequency = read_range(p, "solomon,dclk-frq", config->clock_frequency, 0, 15);
	config->vcomh = read_steps(p, "solomon,vcomh", config->vcomh, 0, chip->max_vcomh,
				   chip->vcomh_step);
	config->area_color = read_flag_if(p, "solomon,area-color-enable", SSD1306_HAS_AREA_COLOR);
	config->low_power = read_flag_if(p, "solomon,low-power", SSD1306_HAS_AREA_COLOR);
	parse_pulse_widths(p, config->pulse_widths);
	/* Only the SSD1307 takes its clock from a PWM. */
	read_flag_if(p, "pwms", 0);
}

static u32 parse_pump(struct parser *p)
{
	static const char name[] = "solomon,charge-pump-microvolt";
	bool levels = ssd1306_chip_has(p->chip, SSD1306_HAS_PUMP_LEVELS);
	u32 value;

	if (!read_cell_if(p, name, SSD1306_HAS_PUMP, &value))
		return 7500000;

	if (value != 7500000 && !(levels && (value == 8500000 || value == 9000000)))
		refuse(p, "%s is %u, valid on the %s: 7500000%s", name, value, p->chip->name,
		       levels ? ", 8500000 or 9000000" : "");
	return value;
}

static u32 parse_iref(struct parser *p)
{
	static const char name[] = "solomon,internal-iref-microamp";
	u32 value;

	if (!read_cell_if(p, name, SSD1306_HAS_IREF | SSD1306_MAY_HAVE_IREF, &value))
		return 0;

	if (value != 19 && value != 30)
		refuse(p, "%s is %u, valid on the %s: 19 or 30", name, value, p->chip->name);
	return value;
}

/* Returns 0, or -EINVAL with the cause in @report. */
int ssd1306_config_parse(struct ssd1306_config *config, const struct ssd1306_chip *chip,
			 const struct fwnode_handle *node, struct ssd1306_config_report *report)
{
	struct parser p = { .node = node, .chip = chip, .report = report };

	memset(report, 0, sizeof(*report));
	*config = (struct ssd1306_config){
		.chip = chip,
		.width = chip->columns,
		.height = SSD1306_ROWS,
		.contrast = 127,
		.precharge1 = 2,
		.precharge2 = 2,
		.clock_frequency = chip->default_frequency,
		.vcomh = chip->default_vcomh,
	};

	if (ssd1306_fbtft_owns(node))
		parse_fbtft(&p, config);
	parse_geometry(&p, config);
	parse_wiring(&p, config);
	parse_drive(&p, config);
	config->external_vcc = read_flag(&p, "solomon,external-vcc") ||
			       !ssd1306_chip_has(chip, SSD1306_HAS_PUMP | SSD1306_HAS_DCDC);
	config->pump_microvolt = parse_pump(&p);
	config->iref_microamp = parse_iref(&p);
	config->keep_at_halt = read_flag(&p, "solomon,keep-at-halt");

	return report->error[0] ? -EINVAL : 0;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_config_parse);
