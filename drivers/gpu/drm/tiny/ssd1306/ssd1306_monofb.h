/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_MONOFB_H
#define SSD1306_MONOFB_H

struct ssd1306_device;

#ifdef CONFIG_DRM_FBDEV_EMULATION
int ssd1306_monofb_setup(struct ssd1306_device *ssd);
#else
static inline int ssd1306_monofb_setup(struct ssd1306_device *ssd)
{
	return 0;
}
#endif

#endif
