# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Byte counts on the benchmark's animations. Times are left to "make bench".

mkdir -p "$WORK/scene-files"
cp -r "$TESTING/scenes" "$WORK/scene-files"
panel oled gme12864-11 i2c | FILES=$WORK/scene-files in_guest scenes
