# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# A board with no config.txt, whose panel has no node and is made by the installer's udev rule.

PANEL_RULE=/etc/udev/rules.d/72-ssd1306-panel.rules

# In place of the library's, which goes by the node
device() {
	readlink -f /sys/bus/i2c/devices/*-003d
}

is_removed_at_once() {
	ssd1306-setup disable
	refused test -e $PANEL_RULE
	refused test -e "$(device)"
	is_off oled
}

is_made_at_once() {
	local bus
	bus=$(basename "$(dirname "$(grep -lx OF_FULLNAME=/pi-i2c3 /sys/bus/i2c/devices/i2c-*/uevent)")")
	modprobe i2c-dev
	systemd-run --unit=case-fan -p "StandardInput=file:/dev/$bus" -p Type=exec sleep 1000
	ssd1306-setup --show stats enable sh1106-128x64 "bus=$bus" address=0x3d rotate=180 </dev/null >/tmp/said 2>&1
	cat /tmp/said
	grep -q 'sleep 1000 (process [0-9]*, in case-fan.service)' /tmp/said
	grep -q 'The panel is on now' /tmp/said
	expect upside_down "$(control oled upside_down)" = 1
	shows_stats
}

check_rule() {
	check "$NAME: disable removes the rule, and the panel at once" is_removed_at_once
	check "$NAME: enable names the bus's user, and starts the status screen at once" is_made_at_once
}
