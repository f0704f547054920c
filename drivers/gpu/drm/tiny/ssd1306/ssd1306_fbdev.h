/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_FBDEV_H
#define SSD1306_FBDEV_H

struct ssd1306_device;

#ifdef CONFIG_DRM_FBDEV_EMULATION
int ssd1306_fbdev_setup(struct ssd1306_device *ssd, unsigned int bpp);
#else
static inline int ssd1306_fbdev_setup(struct ssd1306_device *ssd, unsigned int bpp)
{
	return 0;
}
#endif

#endif
