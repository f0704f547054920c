# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The programs in Documentation/examples, on both kinds of fbdev.

guest_root python python3
files=$WORK/files/examples
mkdir -p "$files"
cp "$TOP"/Documentation/examples/*.py "$files"

{
	panel deep gme12864-11 spi4
	panel mono ssd1306-72x40 i2c node='compatible = "solomon,ssd1306fb-i2c";'
} | FILES=$files EXTRA=$ROOT in_guest examples
