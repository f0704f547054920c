# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

runs_modetest() {
	local card
	card=$(card "$1")
	# modetest opens the first card that has the driver's name.
	mkdir -p /tmp/dri
	mv /dev/dri/card* /tmp/dri
	mv "/tmp/dri/${card##*/}" /dev/dri
	modetest_on 1 &
	sleep 0.8
	glass save "$1" /tmp/modetest.pbm
	wait
	modetest_on 2 -v >/tmp/modetest.out 2>&1
	mv /tmp/dri/* /dev/dri
	# Of the seven bars, grey, yellow and cyan are above half luminance.
	sed -n 3p /tmp/modetest.pbm | grep -Ex '0{55}1{73}'
	grep -q '^freq: ' /tmp/modetest.out
}

blanks() {
	kmscheck dpms "$1"
	blank "$1"
	is_off "$1"
	expect VDD "$(state "$1" vdd)" = 0
	unblank "$1"
	no_violations "$1"
}

# has_mode LABEL MODE MM: and the rate that the model works out from its registers.
has_mode() {
	expect mode "$(kmscheck mode "$1")" = "ssd1306 $2 $3 $(state "$1" frame_rate_mhz)"
}

has_registers() {
	local label="$1" pair
	shift
	for pair; do
		expect "${pair%=*}" $(($(state "$label" "${pair%=*}"))) = $((${pair#*=}))
	done
}

unbinds() {
	unbind "$1"
	is_off "$1"
	expect VDD "$(state "$1" vdd)" = 0
	no_violations "$1"
}

load_driver
unbind_fbcon
for label in $(labels); do
	check "$label powers up by the rules" no_violations "$label"
	check "$label draws" draws "$label"
	check "$label shows fbcon" shows_console "$label"
	check "$label blanks" blanks "$label"
	case $label in
	*-pump) check "$label runs its pump" has_registers "$label" pump=1 vbat=1 ;;
	*) check "$label runs on VCC" has_registers "$label" pump=0 vcc=1 ;;
	esac
	case $label in
	nb-*)
		check "$label has its mode" has_mode "$label" 128x32 22x6
		check "$label has its settings" has_registers "$label" contrast=0x8f precharge=0xf1
		;;
	gme41-*)
		check "$label has its mode" has_mode "$label" 128x64 22x11
		check "$label has its settings" has_registers "$label" contrast=0xcf precharge=0x22 \
			vcomh=0x40 iref=0x30 clock=0x80
		;;
	*)
		check "$label has its mode" has_mode "$label" 128x64 22x11
		check "$label has its settings" has_registers "$label" contrast=0xcf precharge=0xf1 \
			vcomh=0x30 clock=0x80
		;;
	esac
	check "$label runs modetest" runs_modetest "$label"
	check "$label unbinds" unbinds "$label"
done
