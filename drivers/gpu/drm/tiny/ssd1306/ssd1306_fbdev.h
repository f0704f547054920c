/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FBDEV_H
#define SSD1306_FBDEV_H

#include <linux/types.h>

struct ssd1306_device;

#ifdef CONFIG_DRM_FBDEV_EMULATION
int ssd1306_fbdev_setup(struct ssd1306_device *ssd, unsigned int bpp);
void ssd1306_fbdev_set_suspended(struct ssd1306_device *ssd, bool suspended);
#else
static inline int ssd1306_fbdev_setup(struct ssd1306_device *ssd, unsigned int bpp)
{
	return 0;
}

static inline void ssd1306_fbdev_set_suspended(struct ssd1306_device *ssd, bool suspended)
{
}
#endif

#endif
