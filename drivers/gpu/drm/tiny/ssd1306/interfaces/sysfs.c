// SPDX-License-Identifier: GPL-2.0-only
/* Run-time controls, as in Documentation/ABI/testing/sysfs-driver-ssd1306. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "internal.h"

#define MAX_REFRESH_MS		86400000
#define MAX_PIXEL_SHIFT_S	86400

/* A control while the panel is locked for it. @config has the rotation that is wanted. */
struct access {
	const struct control *control;
	struct ssd1306_panel *panel;
	struct ssd1306_wanted *wanted;
	struct ssd1306_config config;
};

/**
 * struct control - an attribute that stands for part of the panel's wanted state
 * @attribute: the file
 * @print: writes the value into a page
 * @parse: returns NULL, or why the text is refused, having changed nothing
 * @offset: of a switch or a period in the wanted state
 * @prepare: for a switch, if a change has conditions; returns as @parse
 * @max: of a period
 * @range: says so
 * @redraw: the value decides how pixels become a frame
 */
struct control {
	struct device_attribute attribute;
	int (*print)(char *text, const struct access *access);
	const char *(*parse)(const char *text, const struct access *access);
	size_t offset;
	const char *(*prepare)(const struct access *access, bool on);
	unsigned int max;
	const char *range;
	bool redraw;
};

static struct access begin(struct device *dev, struct device_attribute *attribute)
{
	struct ssd1306_device *ssd = dev_get_drvdata(dev);
	struct ssd1306_wanted *wanted = ssd1306_panel_begin(&ssd->panel);

	return (struct access){ container_of(attribute, struct control, attribute), &ssd->panel,
				wanted, ssd1306_turned_config(ssd, wanted) };
}

static ssize_t ssd1306_control_show(struct device *dev, struct device_attribute *attribute,
				    char *text)
{
	const struct access access = begin(dev, attribute);
	int length = access.control->print(text, &access);

	ssd1306_panel_abort(access.panel);
	return length;
}

static ssize_t ssd1306_control_store(struct device *dev, struct device_attribute *attribute,
				     const char *text, size_t length)
{
	const struct access access = begin(dev, attribute);
	const char *error = access.control->parse(text, &access);

	if (error) {
		ssd1306_panel_abort(access.panel);
		dev_info_ratelimited(dev, "%s: %s\n", attribute->attr.name, error);
		return -EINVAL;
	}

	ssd1306_effects_note_use(&access.wanted->effects);
	ssd1306_panel_commit(access.panel);
	if (access.control->redraw)
		ssd1306_plane_redraw(dev_get_drvdata(dev));
	return length;
}

static void *value_of(const struct access *access)
{
	return (void *)access->wanted + access->control->offset;
}

static int switch_print(char *text, const struct access *access)
{
	return sysfs_emit(text, "%d\n", *(bool *)value_of(access));
}

/* kstrtobool() looks at one or two letters only, and would take "nonsense" for "no". */
static const char *switch_parse(const char *text, const struct access *access)
{
	static const char * const words[] = { "0", "1", "off", "on" };
	int index = sysfs_match_string(words, text);
	bool on = index % 2, *value = value_of(access);
	const char *error = NULL;

	if (index < 0)
		return "give 0, 1, off or on";

	if (on != *value && access->control->prepare)
		error = access->control->prepare(access, on);
	if (!error)
		*value = on;
	return error;
}

static int period_print(char *text, const struct access *access)
{
	return sysfs_emit(text, "%u\n", *(unsigned int *)value_of(access));
}

static const char *period_parse(const char *text, const struct access *access)
{
	unsigned int period;

	if (kstrtouint(text, 10, &period) || period > access->control->max)
		return access->control->range;

	*(unsigned int *)value_of(access) = period;
	return NULL;
}

static int scroll_print(char *text, const struct access *access)
{
	return ssd1306_scroll_print(text, PAGE_SIZE, value_of(access), &access->config);
}

static const char *scroll_parse(const char *text, const struct access *access)
{
	return ssd1306_scroll_parse(value_of(access), &access->config, text);
}

static int fade_print(char *text, const struct access *access)
{
	return ssd1306_fade_print(text, PAGE_SIZE, value_of(access), &access->config);
}

static const char *fade_parse(const char *text, const struct access *access)
{
	return ssd1306_fade_parse(value_of(access), &access->config, text);
}

static const char *turn_scroll(const struct access *access, bool on)
{
	return ssd1306_scroll_turn_over(&access->wanted->effects.scroll, &access->config);
}

static const char *check_rails(const struct access *access, bool on)
{
	return on && !ssd1306_panel_status(access->panel)->can_stay_lit ?
	       "a switched supply would fall under a lit glass" : NULL;
}

static const char *check_wiring(const struct access *access, bool on)
{
	return on && access->config.com_seq ?
	       "the chip cannot zoom glass with sequential COM wiring" : NULL;
}

#define CONTROL(name, kind, member, ...)						\
	struct control name##_control = {						\
		.attribute = __ATTR(name, 0644, ssd1306_control_show, ssd1306_control_store), \
		.print = kind##_print,							\
		.parse = kind##_parse,							\
		.offset = offsetof(struct ssd1306_wanted, member),			\
		__VA_ARGS__								\
	}

static CONTROL(refresh_ms, period, refresh_ms, .max = MAX_REFRESH_MS,
	       .range = "give 0 (off) to " __stringify(MAX_REFRESH_MS));
static CONTROL(pixel_shift_s, period, pixel_shift_s, .max = MAX_PIXEL_SHIFT_S,
	       .range = "give 0 (off) to " __stringify(MAX_PIXEL_SHIFT_S));
static CONTROL(invert, switch, effects.invert);
static CONTROL(dim, switch, effects.dim);
static CONTROL(keep_at_halt, switch, keep_at_halt, .prepare = check_rails);
static CONTROL(zoom, switch, effects.zoom, .prepare = check_wiring);
static CONTROL(scroll, scroll, effects.scroll);
static CONTROL(fade, fade, effects.fade);
static CONTROL(dither, switch, dither, .redraw = true);
static CONTROL(upside_down, switch, upside_down, .prepare = turn_scroll, .redraw = true);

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
	const struct ssd1306_device *ssd = dev_get_drvdata(kobj_to_dev(kobj));
	const struct ssd1306_chip *chip = ssd->config.chip;

	if (attr == &scroll_control.attribute.attr && chip->scroll_form == SSD1306_SCROLL_UNKNOWN)
		return 0;
	if ((attr == &zoom_control.attribute.attr || attr == &fade_control.attribute.attr) &&
	    !ssd1306_chip_has(chip, SSD1306_HAS_FADE_ZOOM))
		return 0;

	return attr->mode;
}

const struct attribute_group ssd1306_controls = {
	.attrs = attributes,
	.is_visible = ssd1306_is_visible,
};
