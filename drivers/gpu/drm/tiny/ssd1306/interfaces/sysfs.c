// SPDX-License-Identifier: GPL-2.0-only
/* Run-time controls, as in Documentation/ABI/testing/sysfs-driver-ssd1306. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "../ssd1306.h"
#include "device.h"
#include "plane.h"

#define MAX_REFRESH_MS		86400000
#define MAX_PIXEL_SHIFT_S	86400

/**
 * struct control - an attribute that stands for part of the panel's wanted state
 * @attribute: the file
 * @print: writes the value into a page
 * @parse: returns NULL, or why the text is refused, having changed nothing
 * @redraw: the value decides how pixels become a frame
 */
struct control {
	struct device_attribute attribute;
	int (*print)(char *text, const struct ssd1306_wanted *wanted,
		     const struct ssd1306_config *config);
	const char *(*parse)(const char *text, struct ssd1306_wanted *wanted,
			     const struct ssd1306_config *config);
	bool redraw;
};

static struct ssd1306_panel *panel_of(struct device *dev)
{
	return &((struct ssd1306_device *)dev_get_drvdata(dev))->panel;
}

static ssize_t ssd1306_control_show(struct device *dev, struct device_attribute *attribute,
				    char *text)
{
	const struct control *control = container_of(attribute, struct control, attribute);
	struct ssd1306_panel *panel = panel_of(dev);
	const struct ssd1306_wanted *wanted = ssd1306_panel_begin(panel);
	struct ssd1306_config config = ssd1306_panel_turned(panel);
	int length = control->print(text, wanted, &config);

	ssd1306_panel_abort(panel);
	return length;
}

static ssize_t ssd1306_control_store(struct device *dev, struct device_attribute *attribute,
				     const char *text, size_t length)
{
	const struct control *control = container_of(attribute, struct control, attribute);
	struct ssd1306_panel *panel = panel_of(dev);
	struct ssd1306_wanted *wanted = ssd1306_panel_begin(panel);
	struct ssd1306_config config = ssd1306_panel_turned(panel);
	const char *error = control->parse(text, wanted, &config);

	if (error) {
		ssd1306_panel_abort(panel);
		dev_info_ratelimited(dev, "%s: %s\n", attribute->attr.name, error);
		return -EINVAL;
	}

	ssd1306_effects_note_use(&wanted->effects);
	ssd1306_panel_commit(panel);
	if (control->redraw)
		ssd1306_plane_redraw(dev_get_drvdata(dev));
	return length;
}

#define CONTROL(name, ...)							\
	struct control name##_control = {					\
		.attribute = __ATTR(name, 0644, ssd1306_control_show,		\
				    ssd1306_control_store),			\
		.print = name##_print,						\
		.parse = name##_parse,						\
		__VA_ARGS__							\
	}

/* kstrtobool() looks at one or two letters only, and would take "nonsense" for "no". */
static const char *parse_switch(const char *text, bool *value)
{
	static const char * const words[] = { "0", "1", "off", "on" };
	int index = sysfs_match_string(words, text);

	if (index < 0)
		return "give 0, 1, off or on";

	*value = index % 2;
	return NULL;
}

static bool parse_period(const char *text, unsigned int max, unsigned int *period)
{
	unsigned int value;

	if (kstrtouint(text, 10, &value) || value > max)
		return false;

	*period = value;
	return true;
}

static int refresh_ms_print(char *text, const struct ssd1306_wanted *wanted,
			    const struct ssd1306_config *config)
{
	return sysfs_emit(text, "%u\n", wanted->refresh_ms);
}

static const char *refresh_ms_parse(const char *text, struct ssd1306_wanted *wanted,
				    const struct ssd1306_config *config)
{
	return parse_period(text, MAX_REFRESH_MS, &wanted->refresh_ms) ?
	       NULL : "give 0 (off) to " __stringify(MAX_REFRESH_MS);
}

static int pixel_shift_s_print(char *text, const struct ssd1306_wanted *wanted,
			       const struct ssd1306_config *config)
{
	return sysfs_emit(text, "%u\n", wanted->pixel_shift_s);
}

static const char *pixel_shift_s_parse(const char *text, struct ssd1306_wanted *wanted,
				       const struct ssd1306_config *config)
{
	return parse_period(text, MAX_PIXEL_SHIFT_S, &wanted->pixel_shift_s) ?
	       NULL : "give 0 (off) to " __stringify(MAX_PIXEL_SHIFT_S);
}

static int invert_print(char *text, const struct ssd1306_wanted *wanted,
			const struct ssd1306_config *config)
{
	return sysfs_emit(text, "%d\n", wanted->effects.invert);
}

static const char *invert_parse(const char *text, struct ssd1306_wanted *wanted,
				const struct ssd1306_config *config)
{
	return parse_switch(text, &wanted->effects.invert);
}

static int dim_print(char *text, const struct ssd1306_wanted *wanted,
		     const struct ssd1306_config *config)
{
	return sysfs_emit(text, "%d\n", wanted->effects.dim);
}

static const char *dim_parse(const char *text, struct ssd1306_wanted *wanted,
			     const struct ssd1306_config *config)
{
	return parse_switch(text, &wanted->effects.dim);
}

static int dither_print(char *text, const struct ssd1306_wanted *wanted,
			const struct ssd1306_config *config)
{
	return sysfs_emit(text, "%d\n", wanted->dither);
}

static const char *dither_parse(const char *text, struct ssd1306_wanted *wanted,
				const struct ssd1306_config *config)
{
	return parse_switch(text, &wanted->dither);
}

static int upside_down_print(char *text, const struct ssd1306_wanted *wanted,
			     const struct ssd1306_config *config)
{
	return sysfs_emit(text, "%d\n", wanted->upside_down);
}

static const char *upside_down_parse(const char *text, struct ssd1306_wanted *wanted,
				     const struct ssd1306_config *config)
{
	bool upside_down;
	const char *error = parse_switch(text, &upside_down);

	if (!error && upside_down != wanted->upside_down)
		error = ssd1306_scroll_turn_over(&wanted->effects.scroll, config);
	if (!error)
		wanted->upside_down = upside_down;
	return error;
}

static int keep_at_halt_print(char *text, const struct ssd1306_wanted *wanted,
			      const struct ssd1306_config *config)
{
	return sysfs_emit(text, "%d\n", wanted->keep_at_halt);
}

static const char *keep_at_halt_parse(const char *text, struct ssd1306_wanted *wanted,
				      const struct ssd1306_config *config)
{
	bool keep;
	const char *error = parse_switch(text, &keep);

	if (error)
		return error;
	if (keep && !ssd1306_panel_can_stay_lit(container_of(wanted, struct ssd1306_panel, wanted)))
		return "a switched supply would fall under a lit glass";

	wanted->keep_at_halt = keep;
	return NULL;
}

static int zoom_print(char *text, const struct ssd1306_wanted *wanted,
		      const struct ssd1306_config *config)
{
	return sysfs_emit(text, "%d\n", wanted->effects.zoom);
}

static const char *zoom_parse(const char *text, struct ssd1306_wanted *wanted,
			      const struct ssd1306_config *config)
{
	bool zoom;
	const char *error = parse_switch(text, &zoom);

	if (error)
		return error;
	if (zoom && config->com_seq)
		return "the chip cannot zoom glass with sequential COM wiring";

	wanted->effects.zoom = zoom;
	return NULL;
}

static int scroll_print(char *text, const struct ssd1306_wanted *wanted,
			const struct ssd1306_config *config)
{
	return ssd1306_scroll_print(text, PAGE_SIZE, &wanted->effects.scroll, config);
}

static const char *scroll_parse(const char *text, struct ssd1306_wanted *wanted,
				const struct ssd1306_config *config)
{
	return ssd1306_scroll_parse(&wanted->effects.scroll, config, text);
}

static int fade_print(char *text, const struct ssd1306_wanted *wanted,
		      const struct ssd1306_config *config)
{
	return ssd1306_fade_print(text, PAGE_SIZE, &wanted->effects.fade, config);
}

static const char *fade_parse(const char *text, struct ssd1306_wanted *wanted,
			      const struct ssd1306_config *config)
{
	return ssd1306_fade_parse(&wanted->effects.fade, config, text);
}

static CONTROL(refresh_ms);
static CONTROL(pixel_shift_s);
static CONTROL(invert);
static CONTROL(dim);
static CONTROL(keep_at_halt);
static CONTROL(zoom);
static CONTROL(scroll);
static CONTROL(fade);
static CONTROL(dither, .redraw = true);
static CONTROL(upside_down, .redraw = true);

static struct attribute *attributes[] = {
	&refresh_ms_control.attribute.attr,
	&pixel_shift_s_control.attribute.attr,
	&invert_control.attribute.attr,
	&dim_control.attribute.attr,
	&keep_at_halt_control.attribute.attr,
	&zoom_control.attribute.attr,
	&scroll_control.attribute.attr,
	&fade_control.attribute.attr,
	&dither_control.attribute.attr,
	&upside_down_control.attribute.attr,
	NULL
};

static umode_t ssd1306_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct ssd1306_chip *chip = panel_of(kobj_to_dev(kobj))->config.chip;

	if (attr == &scroll_control.attribute.attr && chip->scroll_form == SSD1306_SCROLL_UNKNOWN)
		return 0;
	if ((attr == &zoom_control.attribute.attr || attr == &fade_control.attribute.attr) &&
	    !ssd1306_chip_has(chip, SSD1306_HAS_FADE_ZOOM))
		return 0;

	return attr->mode;
}

static const struct attribute_group group = {
	.attrs = attributes,
	.is_visible = ssd1306_is_visible,
};

const struct attribute_group *ssd1306_groups[] = { &group, NULL };
EXPORT_SYMBOL_GPL(ssd1306_groups);
