// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nodes for panels that are made through new_device: one for each file in dts/panels/, which a
 * kernel tree does not have. The new-device suite holds each to its file.
 */

#include <linux/module.h>
#include <linux/property.h>

#include "internal.h"

#define COMPATIBLE(name)	PROPERTY_ENTRY_STRING("compatible", name)
#define FLAG(name)		PROPERTY_ENTRY_BOOL("solomon," name)
#define CELL(name, value)	PROPERTY_ENTRY_U32("solomon," name, value)
#define MM(side, value)		PROPERTY_ENTRY_U32(side "-mm", value)
#define PRESET(id, properties)	{ .name = id, .driver_data = (kernel_ulong_t)(properties) }

static const struct property_entry ssd1306_128x64[] = {
	COMPATIBLE("solomon,ssd1306"), MM("width", 22), MM("height", 11), FLAG("com-invdir"),
	CELL("contrast", 0xcf), CELL("vcomh", 0x30), CELL("prechargep1", 1),
	CELL("prechargep2", 15), { }
};

static const struct property_entry ssd1306_128x32[] = {
	COMPATIBLE("solomon,ssd1306"), CELL("height", 32), MM("width", 22), MM("height", 6),
	FLAG("com-invdir"), FLAG("com-seq"), CELL("contrast", 0x8f), CELL("prechargep1", 1),
	CELL("prechargep2", 15), { }
};

static const struct property_entry ssd1306_96x16[] = {
	COMPATIBLE("solomon,ssd1306"), CELL("width", 96), CELL("height", 16), FLAG("com-invdir"),
	FLAG("com-seq"), CELL("contrast", 0xaf), CELL("prechargep1", 1), CELL("prechargep2", 15),
	{ }
};

static const struct property_entry ssd1306_72x40[] = {
	COMPATIBLE("solomon,ssd1306"), CELL("width", 72), CELL("height", 40),
	CELL("col-offset", 28), FLAG("com-invdir"), CELL("contrast", 0xaf),
	CELL("internal-iref-microamp", 30), { }
};

static const struct property_entry ssd1306_64x48[] = {
	COMPATIBLE("solomon,ssd1306"), CELL("width", 64), CELL("height", 48),
	CELL("col-offset", 32), FLAG("com-invdir"), CELL("contrast", 0xcf), { }
};

static const struct property_entry ssd1306_64x32[] = {
	COMPATIBLE("solomon,ssd1306"), CELL("width", 64), CELL("height", 32),
	CELL("col-offset", 32), FLAG("com-invdir"), FLAG("page-mode"), CELL("contrast", 0xcf), { }
};

static const struct property_entry ssd1305_128x32[] = {
	COMPATIBLE("solomon,ssd1305"), CELL("width", 128), CELL("height", 32),
	CELL("col-offset", 4), FLAG("com-invdir"), CELL("contrast", 0xcf), CELL("prechargep1", 1),
	CELL("prechargep2", 15), { }
};

static const struct property_entry ssd1309_128x64[] = {
	COMPATIBLE("solomon,ssd1309"), FLAG("com-invdir"), CELL("contrast", 0x6f),
	CELL("prechargep1", 3), CELL("prechargep2", 13), { }
};

static const struct property_entry ssd1315_128x64[] = {
	COMPATIBLE("solomon,ssd1315"), MM("width", 22), MM("height", 11), FLAG("segment-no-remap"),
	CELL("contrast", 0xcf), CELL("vcomh", 0x40), CELL("internal-iref-microamp", 30), { }
};

static const struct property_entry sh1106_128x64[] = {
	COMPATIBLE("sinowealth,sh1106"), CELL("width", 128), CELL("col-offset", 2),
	FLAG("com-invdir"), CELL("contrast", 0xff), { }
};

const struct i2c_device_id ssd1306_presets[] = {
	PRESET("ssd1306", ssd1306_128x64), PRESET("ssd1306-128x64", ssd1306_128x64),
	PRESET("gme12864-11", ssd1306_128x64), PRESET("tvo12864ba-pcb", ssd1306_128x64),
	PRESET("zjy096-2864ksweg01", ssd1306_128x64), PRESET("ssd1306-128x32", ssd1306_128x32),
	PRESET("nb-104-0085", ssd1306_128x32), PRESET("ssd1306-96x16", ssd1306_96x16),
	PRESET("ssd1306-72x40", ssd1306_72x40), PRESET("ssd1306-64x48", ssd1306_64x48),
	PRESET("ssd1306-64x32", ssd1306_64x32), PRESET("ssd1305-128x32", ssd1305_128x32),
	PRESET("ssd1309", ssd1309_128x64), PRESET("ssd1309-128x64", ssd1309_128x64),
	PRESET("ssd1315", ssd1315_128x64), PRESET("ssd1315-128x64", ssd1315_128x64),
	PRESET("gme12864-41", ssd1315_128x64), PRESET("sh1106", sh1106_128x64),
	PRESET("sh1106-128x64", sh1106_128x64), { }
};
MODULE_DEVICE_TABLE(i2c, ssd1306_presets);

static void ssd1306_preset_detach(void *dev)
{
	device_remove_software_node(dev);
}

/* Gives a client that has no node the one that goes with its name. */
int ssd1306_preset_attach(struct i2c_client *client)
{
	const struct i2c_device_id *preset = i2c_match_id(ssd1306_presets, client);
	struct device *dev = &client->dev;
	struct software_node *node;

	if (dev_fwnode(dev))
		return 0;
	if (!preset)
		return dev_err_probe(dev, -ENODEV,
				     "%s needs a firmware node; without one, name the glass too, as in ssd1305-128x32\n",
				     client->name);

	/* Not a managed node: the I2C core would drop its reference twice at the end. */
	node = devm_kzalloc(dev, sizeof(*node), GFP_KERNEL);
	if (!node)
		return -ENOMEM;

	node->properties = (const struct property_entry *)preset->driver_data;
	return device_add_software_node(dev, node) ?:
	       devm_add_action_or_reset(dev, ssd1306_preset_detach, dev);
}
