# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# ssd1306ctl in a container's /dev, and on each kind of fbdev that the kernel's options make.

panels() {
	panel large gme12864-11 spi4
	panel small ssd1306-72x40 i2c
}

panels | APPEND=PART=containers in_guest ssd1306ctl-fbdev
