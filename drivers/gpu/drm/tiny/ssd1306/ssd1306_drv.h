/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_DRV_H
#define SSD1306_DRV_H

#include "ssd1306_backlight.h"
#include "ssd1306_debugfs.h"
#include "ssd1306_device.h"
#include "ssd1306_plane.h"

#endif
