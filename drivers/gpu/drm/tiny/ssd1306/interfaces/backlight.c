// SPDX-License-Identifier: GPL-2.0-only
/* Contrast as a backlight device. */

#include <linux/backlight.h>
#include <linux/kdev_t.h>
#include <linux/major.h>

#include "internal.h"

static void mirror(struct backlight_device *to, const struct backlight_device *from)
{
	if (!to || to == from)
		return;

	WRITE_ONCE(to->props.brightness, from->props.brightness);
	WRITE_ONCE(to->props.power, from->props.power);
}

/*
 * Not backlight_get_brightness(): older kernels mark every backlight blanked when any fbdev
 * is, and this panel's own blanking comes through its CRTC. Contrast 0 is not dark either.
 */
static int ssd1306_backlight_update_status(struct backlight_device *device)
{
	struct ssd1306_backlight *backlight = bl_get_data(device);
	struct ssd1306_wanted *wanted = ssd1306_panel_begin(backlight->panel);

	mirror(backlight->device, device);
	mirror(backlight->alias, device);
	wanted->effects.contrast = device->props.brightness;
	wanted->backlight_off = device->props.power;
	ssd1306_panel_commit(backlight->panel);
	return 0;
}

static const struct backlight_ops ssd1306_backlight_ops = {
	.update_status = ssd1306_backlight_update_status,
};

int ssd1306_backlight_init(struct ssd1306_device *ssd)
{
	struct ssd1306_backlight *backlight = &ssd->backlight;
	struct device *dev = ssd->drm.dev;
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = ssd->config.contrast,
		.max_brightness = U8_MAX,
		.scale = BACKLIGHT_SCALE_LINEAR,
	};
	struct backlight_device *device;

	backlight->panel = &ssd->panel;
	device = devm_backlight_device_register(dev, dev_name(dev), dev, backlight,
						&ssd1306_backlight_ops, &properties);
	if (IS_ERR(device))
		return PTR_ERR(device);

	backlight->device = device;
	return 0;
}

static void set_alias(struct ssd1306_backlight *backlight, struct backlight_device *alias)
{
	ssd1306_panel_begin(backlight->panel);
	backlight->alias = alias;
	mirror(alias, backlight->device);
	ssd1306_panel_abort(backlight->panel);
}

static int ssd1306_backlight_name_alias(struct device *child, void *name)
{
	return MAJOR(child->devt) == FB_MAJOR && sprintf(name, "ssd1307fb%u", MINOR(child->devt));
}

/*
 * ssd1307fb numbers its backlight as its fbdev, which must therefore be there. A driver cannot
 * put a link in a class's folder, so this is a second device. It is a child of the first, to
 * leave the panel with one backlight in its own folder.
 */
void ssd1306_backlight_add_alias(struct ssd1306_backlight *backlight)
{
	struct backlight_device *alias, *device = backlight->device;
	char name[sizeof("ssd1307fb1048575")];

	if (!device_for_each_child(device->dev.parent, name, ssd1306_backlight_name_alias))
		return;

	alias = backlight_device_register(name, &device->dev, backlight, &ssd1306_backlight_ops,
					  &device->props);
	if (IS_ERR(alias))
		dev_warn(device->dev.parent, "cannot register the backlight as %s: %pe\n", name,
			 alias);
	else
		set_alias(backlight, alias);
}

/* Call it before the fbdev goes, since another panel may then get the number. */
void ssd1306_backlight_remove_alias(struct ssd1306_backlight *backlight)
{
	struct backlight_device *alias = backlight->alias;

	if (!alias)
		return;

	set_alias(backlight, NULL);
	backlight_device_unregister(alias);
}
