# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Every fbdev call and boot option, against the answers that the releases gave.

# with NAME KERNEL-ARGUMENTS
with() {
	{
		panel main gme12864-11 i2c
		panel mono gme12864-11 i2c 'node=compatible = "solomon,ssd1306fb-i2c";'
	} | TREE=fbdev-calls-$1 APPEND="BOOT=$1 $2" in_guest fbdev-calls
}

{
	with plain ''
	with 16-bpp-2-pages 'video=Unknown-1:128x64-16 drm_kms_helper.drm_fbdev_overalloc=200'
	with 24-bpp-turned 'video=Unknown-1:128x64-24 video=Unknown-2:128x64,rotate=180'
	with no-emulation drm_kms_helper.fbdev_emulation=0
} >"$WORK/fbdev-calls.out"
grep -v '^answer: ' "$WORK/fbdev-calls.out"
awk -f "$TESTING/suites/fbdev-calls/verdict.awk" "$TESTING/suites/fbdev-calls/answers" \
	"$WORK/fbdev-calls.out"
