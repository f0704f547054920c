/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_DEBUGFS_H
#define SSD1306_DEBUGFS_H

struct drm_minor;

void ssd1306_debugfs_init(struct drm_minor *minor);

#endif
