# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# What ssd1306ctl draws and sets, and that the picture stays.

need netpbm gifsicle
files=$WORK/files/ssd1306ctl
rm -rf "$files"
mkdir -p "$files/pictures"
cd "$files/pictures" || exit
. "$TESTING/suites/ssd1306ctl/pictures.sh"
pamtogif -quiet wanted.pbm >first.gif
pamtogif -quiet inverted.pbm >second.gif
gifsicle --loopcount=forever --delay 200 first.gif second.gif >endless.gif
gifsicle --loopcount=1 --delay 200 first.gif second.gif >twice.gif
for file in wanted inverted upright black; do pnmtopng $file.pbm >$file.png; done

{
	panel deep gme12864-11 spi4
	panel mono gme12864-11 i2c node='compatible = "solomon,ssd1306fb-i2c";'
	panel bare gme12864-11 spi4
	panel turned gme12864-11 spi4 node='rotation = <90>;'
	panel plain sh1106-128x64 8080
} | FILES=$files in_guest ssd1306ctl
