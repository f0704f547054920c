// SPDX-License-Identifier: GPL-2.0-only
/* Nodes written for fbtft say little about the glass. Its drivers assume the rest, as here. */

#include <linux/kernel.h>
#include <linux/property.h>

#include "internal.h"

static const char * const ssd130x_properties[] = {
	"solomon,width", "solomon,height", "solomon,page-offset", "solomon,col-offset",
	"solomon,com-offset", "solomon,segment-no-remap", "solomon,com-seq", "solomon,com-lrremap",
	"solomon,com-invdir", "solomon,prechargep1", "solomon,prechargep2", "solomon,dclk-div",
	"solomon,dclk-frq", "solomon,lookup-table", "solomon,area-color-enable",
	"solomon,low-power", NULL
};

static const char *first_present(const struct fwnode_handle *node, const char * const *names)
{
	while (*names && !fwnode_property_present(node, *names))
		names++;

	return *names;
}

/* A node that serves both drivers, as the Raspberry Pi's ssd1306-spi does, is ssd130x's. */
bool ssd1306_fbtft_owns(const struct fwnode_handle *node)
{
	return fwnode_property_present(node, "buswidth") &&
	       !first_present(node, ssd130x_properties);
}

/* Returns a property that the picture depends on and this driver cannot follow, or NULL. */
const char *ssd1306_fbtft_foreign_property(const struct fwnode_handle *node)
{
	static const char * const names[] = { "init", "led-gpios", NULL };

	return first_present(node, names);
}

static void set_ssd1306(struct ssd1306_config *config)
{
	if (config->width == 64 && config->height == 48)
		config->col_offset = 32;
	config->vcomh = min_t(u32, 0x40, config->chip->max_vcomh);

	/* fb_ssd1306 shows this unturned, so whoever has it is used to that picture. */
	if (config->rotation == 180)
		config->rotation = 0;
}

static void set_ssd1305(struct ssd1306_config *config)
{
	config->col_offset = 4;
	config->com_invdir = false;
	config->com_seq = config->height != 64;
}

static void set_sh1106(struct ssd1306_config *config)
{
	config->col_offset = 2;
	config->contrast = 0xcd;
}

/*
 * The arguments must be in range. Where fbtft garbles the picture or refuses the node, as for
 * every quarter turn, the panel does what the node asks.
 */
void ssd1306_fbtft_defaults(struct ssd1306_config *config, u32 width, u32 height, u32 rotate)
{
	config->width = width;
	config->height = height;
	config->rotation = rotate;
	config->com_invdir = true;
	config->com_seq = height != 64 && height != 48;
	config->contrast = height == 64 ? 0xcf : 0x8f;
	config->precharge1 = 1;
	config->precharge2 = 15;
	config->clock_frequency = 8;

	if (config->chip == &ssd1306_chips[SSD1306_CHIP_SSD1305])
		set_ssd1305(config);
	else if (config->chip == &ssd1306_chips[SSD1306_CHIP_SH1106])
		set_sh1106(config);
	else
		set_ssd1306(config);

	config->col_offset = min(config->col_offset, config->chip->columns - width);
}
