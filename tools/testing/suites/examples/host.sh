# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# The programs in Documentation/examples, on both kinds of fbdev, and what scripts.rst says.
. "$TESTING/lib/userland.sh"

luma_root
files=$WORK/files/examples
mkdir -p "$files"
cp "$TOP"/Documentation/examples/*.py "$files"

{
	panel deep gme12864-11 spi4
	panel mono ssd1306-72x40 i2c node='compatible = "solomon,ssd1306fb-i2c";'
	panel scripted gme12864-11 i2c reset=no
} | FILES=$files EXTRA=$ROOT in_guest examples
