# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The in-tree drivers on the model, which is the check on the model itself, and the 1 bpp
# fbdev beside ssd1307fb's.

legacy='compatible = "solomon,ssd1306fb-i2c"; solomon,page-offset = <0>;'
{
	panel i2c gme12864-11 i2c 'node=solomon,page-offset = <0>;'
	panel spi zjy096-2864ksweg01 spi4 'node=solomon,page-offset = <0>;'
	# ssd1307fb takes one panel only. This one's rows end within a byte.
	panel legacy gme12864-11 i2c 'wiring=ssd1306 92 32 0 0xa1 0xc8 0x12' \
		"node=$legacy solomon,width = <92>; solomon,height = <32>;"
} | in_guest peers
