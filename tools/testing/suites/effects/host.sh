# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The attributes in sysfs.

{
	panel ssd1306 gme12864-11 i2c
	panel ssd1315 gme12864-41 spi4
	panel ssd1309 ssd1309-128x64 i2c
	panel ssd1305 ssd1305-128x32 i2c
	panel sh1106 sh1106-128x64 i2c
	panel short nb-104-0085 i2c
	panel narrow ssd1306-72x40 i2c
	panel turned gme12864-41 i2c 'node=rotation = <180>;'
	panel sideways gme12864-11 i2c 'node=rotation = <90>;'
} | in_guest effects
