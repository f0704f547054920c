# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../suites/udev/guest-lib.sh"

is_from_dkms() {
	local module
	for module in ssd1306 "$(bound_to oled)"; do
		modprobe --show-depends "$module" | tail -n 1 | grep "/updates/dkms/$module.ko"
	done
}

is_beside_hdmi() {
	expect fbdev "$(fbdev oled)" = /dev/fb1
	has_console oled '8 16'
	has_size 2 '30 80'
}

shows_card() {
	local before
	before=$(glass lit oled)
	ssd1306ctl status
	ssd1306ctl pattern
	sleep 1
	expect "lit pixels" "$(glass lit oled)" -gt "$before"
}

PATH=/usr/local/bin:$PATH
modprobe ssd1306-emu
coldplug
check "$ROUTE: udev loads the modules that DKMS built" is_from_dkms
check "$ROUTE: the panel has its links" has_links oled
check "$ROUTE: the console is on the panel, though HDMI has fb0" is_beside_hdmi
check "$ROUTE: ssd1306ctl runs" shows_card
unbind_fbcon
check "$ROUTE: pictures are exact" draws oled
