# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The fbdev against a DRM master's fence, rmmod and power-off.

tree() {
	panel main gme12864-11 i2c
	panel mono gme12864-11 i2c 'node=compatible = "solomon,ssd1306fb-i2c";'
}

# The emulator's hash of 128x64 lit pixels
WHITE=3161779164

tree | in_guest fbdev
for label in main mono; do
	tree | TREE=fbdev-halt-$label APPEND="loglevel=6 HALT=$label" in_guest fbdev
	check "$label: the last write outlasts a halt" \
		grep "$label-module: left showing picture $WHITE" "$WORK/trees/fbdev-halt-$label.console"
done
