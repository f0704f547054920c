# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Byte counts and disturbed pixels on the benchmark's animations. Times are left to "make bench".

mkdir -p "$WORK/scene-files"
cp -r "$TESTING/scenes" "$WORK/scene-files"
cp "$TESTING/scenes/credits.pbm" "$WORK/scene-files/scroll.pbm"
{
	panel oled gme12864-11 i2c 'module=emu,page-mode-wraps;'
	panel short nb-104-0085 i2c 'module=emu,page-mode-wraps;'
} | FILES=$WORK/scene-files in_guest scenes
