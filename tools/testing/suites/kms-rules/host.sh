# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What DRM and fbdev demand of any driver, and what no program may do to the kernel.

{
	panel main gme12864-11 i2c
	panel fast gme12864-41 spi4
	panel slow gme12864-11 i2c 'node=solomon,dclk-div = <16>;'
	panel turned ssd1306-72x40 spi4 'node=rotation = <90>;'
	panel mono gme12864-11 i2c 'node=compatible = "solomon,ssd1306fb-i2c";'
} | in_guest kms-rules
