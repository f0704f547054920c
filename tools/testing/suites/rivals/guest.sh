# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

unload() {
	local module
	unbind_fbcon
	for module in ssd130x_i2c ssd130x_spi ssd1307fb fb_ssd1306 fb_sh1106 ssd1306_i2c ssd1306_spi; do
		[ ! -d /sys/module/$module ] || rmmod $module
	done
}

# loses RIVAL BUS LABEL: though it alone is asked for
loses() {
	unload
	modprobe "$1"
	test -d "/sys/module/$(echo "$1" | tr - _)"
	expect driver "$(bound_to "$3")" = "ssd1306-$2"
}

keeps() {
	expect driver "$(bound_to "$1")" = ssd130x-i2c
}

works() {
	case $(bound_to "$1") in ssd1306-*) ;; *) fail "bound to $(bound_to "$1")" ;; esac
	draw "$1" method=flip frames=2
	draw "$1" method=fbwrite frames=2
	no_violations "$1"
}

# ssd1307fb's name for the backlight, and this driver's, are one control.
has_both_backlights() {
	local theirs ours
	theirs=/sys/class/backlight/ssd1307$(basename "$(fbdev "$1")")
	ours=/sys/class/backlight/$(basename "$(device "$1")")
	expect start "$(cat "$theirs/brightness") $(cat "$theirs/max_brightness")" = "127 255"
	echo 40 >"$theirs/brightness"
	expect contrast "$(state "$1" contrast) $(cat "$ours/brightness")" = "40 40"
	echo 90 >"$ours/brightness"
	expect contrast "$(state "$1" contrast) $(cat "$theirs/brightness")" = "90 90"
	echo 4 >"$ours/bl_power"
	echo 50 >"$theirs/brightness"
	is_off "$1"
	echo 0 >"$theirs/bl_power"
	expect lit "$(state "$1" lit) $(state "$1" contrast) $(cat "$ours/bl_power")" = "1 50 0"
	expect "in its folder" "$(ls "$(device "$1")/backlight")" = "${ours##*/}"
	unbind "$1"
	refused test -e "$theirs"
	bind "$1"
}

wins_without_softdep() {
	unload
	modprobe -C /dev/null -a ssd130x-i2c ssd1306-i2c
	keeps pi
}

modprobe ssd1306-emu
modprobe -a ssd130x-i2c ssd130x-spi
unbind_fbcon
for label in $(labels); do
	check "the node of $label works unchanged" works "$label"
done
check "an fb-i2c node has ssd1307fb's backlight too" has_both_backlights pi32
check "another node has not" refused test -e "/sys/class/backlight/ssd1307$(basename "$(fbdev pispi)")"
check "an SSD1307 gets the in-tree driver" keeps ssd1307
if grep -q "ssd1327.* ssd130x_i2c" /lib/modules/*/modules.alias; then
	check "an SSD1327 gets the in-tree driver" keeps ssd1327
else
	echo "ok an SSD1327 gets the in-tree driver # SKIP this kernel has none"
fi

check "ssd1307fb loses" loses ssd1307fb i2c pi
check "fb_ssd1306 loses" loses fb_ssd1306 spi pispi
check "fb_sh1106 loses" loses fb_sh1106 spi sh1106spi
check "ssd130x-spi loses" loses ssd130x-spi spi pispi
check "ssd130x-i2c loses" loses ssd130x-i2c i2c pi
check "without the softdep, the rival wins" wins_without_softdep
