# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
# What ssd1306ctl draws and sets, and that the picture stays.

need netpbm
files=$WORK/files/ssd1306ctl
rm -rf "$files"
mkdir -p "$files/pictures"
cp "$TESTING"/suites/ssd1306ctl/text-*.pbm "$files/pictures"
# shellcheck source=tools/testing/suites/ssd1306ctl/pictures.sh
(cd "$files/pictures" && . "$TESTING/suites/ssd1306ctl/pictures.sh")

{
	panel deep gme12864-11 spi4
	panel mono gme12864-11 i2c node='compatible = "solomon,ssd1306fb-i2c";'
	panel bare gme12864-11 spi4
	panel turned gme12864-11 spi4 node='rotation = <90>;'
	panel plain sh1106-128x64 8080
} | FILES=$files in_guest ssd1306ctl
