# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What a person sees of the text console: colours, the cursor, and rows that stay still.

{
	panel colour gme12864-11 i2c
	panel deep16 gme12864-11 i2c
	panel mono gme12864-11 i2c 'node=compatible = "solomon,ssd1306fb-i2c";'
	panel turned ssd1306-72x40 spi4 'node=rotation = <270>;'
} | APPEND=video=Unknown-2:128x64-16 in_guest console
