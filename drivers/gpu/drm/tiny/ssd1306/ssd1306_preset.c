// SPDX-License-Identifier: GPL-2.0-only
/* Nodes for panels that no firmware describes. Each has the settings of a file in dts/panels/. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "ssd1306.h"

/* gme12864-11 */
static const struct property_entry ssd1306[] = {
	PROPERTY_ENTRY_STRING("compatible", "solomon,ssd1306"),
	PROPERTY_ENTRY_U32("width-mm", 22),
	PROPERTY_ENTRY_U32("height-mm", 11),
	PROPERTY_ENTRY_BOOL("solomon,com-invdir"),
	PROPERTY_ENTRY_U32("solomon,contrast", 0xcf),
	PROPERTY_ENTRY_U32("solomon,prechargep1", 1),
	PROPERTY_ENTRY_U32("solomon,prechargep2", 15),
	PROPERTY_ENTRY_U32("solomon,vcomh", 0x30),
	{ }
};

/* nb-104-0085 */
static const struct property_entry ssd1306_128x32[] = {
	PROPERTY_ENTRY_STRING("compatible", "solomon,ssd1306"),
	PROPERTY_ENTRY_U32("solomon,height", 32),
	PROPERTY_ENTRY_U32("width-mm", 22),
	PROPERTY_ENTRY_U32("height-mm", 6),
	PROPERTY_ENTRY_BOOL("solomon,com-invdir"),
	PROPERTY_ENTRY_BOOL("solomon,com-seq"),
	PROPERTY_ENTRY_U32("solomon,contrast", 0x8f),
	PROPERTY_ENTRY_U32("solomon,prechargep1", 1),
	PROPERTY_ENTRY_U32("solomon,prechargep2", 15),
	{ }
};

/* ssd1309-128x64 */
static const struct property_entry ssd1309[] = {
	PROPERTY_ENTRY_STRING("compatible", "solomon,ssd1309"),
	PROPERTY_ENTRY_BOOL("solomon,com-invdir"),
	PROPERTY_ENTRY_U32("solomon,contrast", 0x6f),
	PROPERTY_ENTRY_U32("solomon,prechargep1", 3),
	PROPERTY_ENTRY_U32("solomon,prechargep2", 13),
	{ }
};

/* gme12864-41 */
static const struct property_entry ssd1315[] = {
	PROPERTY_ENTRY_STRING("compatible", "solomon,ssd1315"),
	PROPERTY_ENTRY_U32("width-mm", 22),
	PROPERTY_ENTRY_U32("height-mm", 11),
	PROPERTY_ENTRY_BOOL("solomon,segment-no-remap"),
	PROPERTY_ENTRY_U32("solomon,contrast", 0xcf),
	PROPERTY_ENTRY_U32("solomon,vcomh", 0x40),
	PROPERTY_ENTRY_U32("solomon,internal-iref-microamp", 30),
	{ }
};

/* sh1106-128x64 */
static const struct property_entry sh1106[] = {
	PROPERTY_ENTRY_STRING("compatible", "sinowealth,sh1106"),
	PROPERTY_ENTRY_U32("solomon,width", 128),
	PROPERTY_ENTRY_U32("solomon,col-offset", 2),
	PROPERTY_ENTRY_BOOL("solomon,com-invdir"),
	PROPERTY_ENTRY_U32("solomon,contrast", 0xff),
	{ }
};

static const struct {
	const char *name;
	const struct property_entry *properties;
} presets[] = {
	{ "ssd1306", ssd1306 },
	{ "ssd1306-128x32", ssd1306_128x32 },
	{ "ssd1309", ssd1309 },
	{ "ssd1315", ssd1315 },
	{ "sh1106", sh1106 },
};

static void ssd1306_preset_detach(void *dev)
{
	device_remove_software_node(dev);
}

/* Not a managed node: the I2C core drops its reference to one twice when the device goes. */
static int attach(struct device *dev, const struct property_entry *properties)
{
	struct software_node *node = devm_kzalloc(dev, sizeof(*node), GFP_KERNEL);

	if (!node)
		return -ENOMEM;

	node->properties = properties;
	return device_add_software_node(dev, node) ?:
	       devm_add_action_or_reset(dev, ssd1306_preset_detach, dev);
}

int ssd1306_preset_attach(struct device *dev, const char *name)
{
	unsigned int i;

	if (dev_fwnode(dev))
		return 0;

	for (i = 0; i < ARRAY_SIZE(presets); i++)
		if (!strcmp(name, presets[i].name))
			return attach(dev, presets[i].properties);

	return dev_err_probe(dev, -ENODEV,
			     "%s needs a firmware node; without one, use ssd1306, ssd1306-128x32, ssd1309, ssd1315 or sh1106\n",
			     name);
}
EXPORT_SYMBOL_GPL(ssd1306_preset_attach);
