# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

adapter() {
	dirname "$(grep -lE "(^|[ /])$1-bus$" /sys/bus/i2c/devices/i2c-*/name)"
}

# create LABEL NAME: with no node to go by, device() needs its link made.
create() {
	echo "$2 0x3c" >"$(adapter "$1")/new_device"
	ln -sfn "$(echo "$(adapter "$1")"/*-003c)" "/run/$1"
}

delete() {
	echo 0x3c >"$(adapter "$1")/delete_device"
}

names_the_module() {
	create "$1" "$1"
	modprobe --resolve-alias "$(cat "$(device "$1")/modalias")" | grep -x ssd1306_i2c
	delete "$1"
}

# observe LABEL: any bytes will do for a picture, if they have no symmetry.
observe() {
	local size
	size=$(cat "$(device "$1")"/graphics/fb*/virtual_size)
	head -c $((${size%,*} * ${size#*,} * 4)) /usr/bin/busybox >"$(fbdev "$1")"
	sleep 0.5
	expect "lit pixels" "$(glass lit "$1")" -gt 100
	glass save "$1" "/tmp/$1.pbm"
	grep -Ev '^(page|column|addressing|start_line)' "$EMU/$1/state" >"/tmp/$1.state"
	no_violations "$1"
}

# One at a time, since a machine has 32 fbdevs at most.
equals_its_twin() {
	create "$1" "$1"
	observe "$1"
	observe "$1-twin"
	cmp "/tmp/$1.pbm" "/tmp/$1-twin.pbm"
	diff "/tmp/$1.state" "/tmp/$1-twin.state"
	delete "$1"
}

outlives_the_modules() {
	rmmod ssd1306-i2c ssd1306
	is_off sh1106
	modprobe ssd1306-i2c
	unbind_fbcon
	observe sh1106
	cmp /tmp/sh1106.pbm /tmp/sh1106-twin.pbm
}

can_be_made_again() {
	delete ssd1306
	is_off ssd1306
	create ssd1306 ssd1306
	observe ssd1306
	cmp /tmp/ssd1306.pbm /tmp/ssd1306-twin.pbm
}

other_names_are_refused() {
	delete ssd1306
	create ssd1306 ssd1305
	expect driver "$(bound_to ssd1306)" = none
	logged 'ssd1305 needs a firmware node; without one, name the glass too'
}

# udev makes the device, and then loads the module for it.
made_by_the_rule() {
	rmmod ssd1306-i2c ssd1306
	udevadm trigger --action=add "$(adapter bridge)"
	udevadm settle
	expect lit "$(state bridge lit)" = 1
}

modprobe ssd1306-emu
NAMES=$(labels | sed -n 's/-twin$//p')
for name in $NAMES; do check "$name names the module" names_the_module "$name"; done
modprobe ssd1306-i2c
unbind_fbcon
for name in $NAMES; do check "$name is as its preset" equals_its_twin "$name"; done
create sh1106 sh1106
create ssd1306 ssd1306
check "a panel outlives the modules" outlives_the_modules
check "a panel can be deleted and made again" can_be_made_again
check "another name is refused, and the right ones given" other_names_are_refused
/lib/systemd/systemd-udevd --daemon --resolve-names=never
check "the manual's udev rule makes a panel" made_by_the_rule
