# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# fbtft sets D/C as if no GPIO chip could sleep, and on the emulator's each time draws a warning.
load_fbtft() {
	dmesg -n 1
	modprobe -a "$@"
}

unload_fbtft() {
	unbind_fbcon
	rmmod fb_ssd1306 fb_sh1106
	dmesg -n 5
}

# observe LABEL WHOSE: the size, the registers and the glass, for the same text on the console.
observe() {
	local register
	console_on "$1"
	printf 'Top left\n2\n3\n4 end' >/dev/tty1
	glass is "$1" console wait=2000
	glass save "$1" "/tmp/$1.$2.pbm"
	{
		cat "/sys/class/graphics/$(basename "$(fbdev "$1")")/virtual_size"
		for register in multiplex display_offset segment_remap com_reverse com_pins contrast \
			clock precharge vcomh; do
			echo "$register $(state "$1" $register)"
		done
	} >"/tmp/$1.$2"
}

under_fbtft() {
	case $(bound_to "$1") in fb_*) ;; *) fail "bound to $(bound_to "$1")" ;; esac
	observe "$1" theirs
}

same_as_fbtft() {
	expect driver "$(bound_to "$1")" = ssd1306-spi
	observe "$1" ours
	diff "/tmp/$1.theirs" "/tmp/$1.ours"
	cmp "/tmp/$1.theirs.pbm" "/tmp/$1.ours.pbm"
	no_violations "$1"
}

left_to_fbtft() {
	logged 'only fbtft can follow init'
	load_fbtft fb_ssd1306
	expect driver "$(bound_to own-init)" = fb_ssd1306
}

compared() {
	local label
	modprobe ssd1306-emu
	load_fbtft fb_ssd1306 fb_sh1106
	for label in $(labels | grep '^same-'); do
		check "$label shows its console under fbtft" under_fbtft "$label"
	done

	unload_fbtft
	for label in $(labels); do echo >"$EMU/$label/violations"; done
	load_driver
	for label in $(labels | grep '^same-'); do
		check "$label is as under fbtft" same_as_fbtft "$label"
	done
	check "a rotate that turns nothing is named" \
		logged "$(basename "$(device same-180)"): rotate does not turn this panel"
	check "a node with its own init sequence is left to fbtft" left_to_fbtft
}

stands() {
	draw "$1" frames=2 "rotation=${1##*-}"
	no_violations "$1"
}

alone() {
	local label
	load_driver
	unbind_fbcon
	for label in $(labels); do check "$label shows as its node asks" stands "$label"; done
}

if [ "$PART" = compared ]; then compared; else alone; fi
