# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

has_backlight() {
	local backlight
	backlight=$(echo "$(device "$1")"/backlight/*)
	still "$1"
	expect range "$(cat "$backlight/max_brightness")" = 255
	expect start "$(cat "$backlight/brightness")" = 207
	echo 40 >"$backlight/brightness"
	expect contrast "$(state "$1" contrast)" = 40
	echo 0 >"$backlight/brightness"
	expect "lowest contrast" "$(state "$1" contrast)" = "$2"
	echo 4 >"$backlight/bl_power"
	is_off "$1"
	echo 99 >"$backlight/brightness"
	echo 0 >"$backlight/bl_power"
	expect contrast "$(state "$1" contrast)" = 99
	intact "$1"
	no_violations "$1"
}

# Timers that belong to the driver's modules
driver_timers() {
	grep -c '^ #[0-9]*: .*, ssd1306_' /proc/timer_list || true
}

vblank_timer_rests() {
	for label in $(labels); do [ "$label" = too-wide ] || control "$label" refresh_ms 0; done
	kmscheck waiter main &
	sleep 0.3
	expect "timers while one waits" "$(driver_timers)" = 1
	wait $!
	sleep 0.2
	expect "timers afterwards" "$(driver_timers)" = 0
}

# scrolls_cheaply LABEL FONT PAGES: a line of that font touches at most that many pages.
scrolls_cheaply() {
	control "$1" refresh_ms 0
	console_on "$1"
	glass font "$1" "$2"
	expect "clocks a line" "$(console_line_clocks "$1" '\nline %d')" -le $((800 * $3))
	glass is "$1" console
	glass font "$1" VGA8x8
	unbind_fbcon
}

scrolls_within_target() {
	console_on main
	expect "clocks a line" "$(console_line_clocks main 'log %d\n')" -le 1300
	unbind_fbcon
}

is_refused() {
	expect driver "$(bound_to too-wide)" = none
	expect messages "$(dmesg | grep -c 'solomon,width is 129, valid range is 1 to 128')" = 1
	expect VDD "$(state too-wide vdd)" = 0
}

starts_after_any_owner() {
	local seed
	still "$1"
	no_violations "$1"
	for seed in 1 2 3 4 5 6; do
		unbind "$1"
		fault "$1" "left-running $seed"
		bind "$1"
		still "$1" seed=$seed
		no_violations "$1"
	done
}

without_fbdev() {
	unbind dirty-i2c
	fault dirty-i2c "left-running 9"
	echo 0 >/sys/module/ssd1306/parameters/fbdev_bpp
	bind dirty-i2c
	refused ls "$(device dirty-i2c)/graphics"
	is_off dirty-i2c
	draw dirty-i2c
	expect "lit pixels afterwards" "$(glass lit dirty-i2c)" = 0
	no_violations dirty-i2c
}

bad_depth_is_refused() {
	refused sh -c 'echo 16 >/sys/module/ssd1306/parameters/fbdev_bpp'
	logged 'fbdev_bpp must be'
}

load_driver
unbind_fbcon
check "the vblank timer runs only for a waiter" vblank_timer_rests
for name in unchanged vsync damage newest; do
	check "kmscheck $name" kmscheck $name main
done
check "waiting at 7 Hz raises no warning" kmscheck waiter slow
for format in xrgb8888 argb8888 rgb565 r8 r1; do
	for method in flip atomic dirty; do
		check "$format in a larger framebuffer, $method" \
			draw main format=$format method=$method margin=13 shades=1 frames=3
	done
done
for rotation in 4 17 33 49 20 36; do
	check "plane rotation $rotation" draw short method=atomic plane-rotation=$rotation margin=3
done
case $(uname -r) in
6.1.*) echo "ok PRIME import # SKIP lockdep in 6.1 takes two shmem buffers' locks for one" ;;
*)
	check "PRIME import on I2C" draw main import=other
	check "PRIME import on SPI" draw other import=main method=atomic
	;;
esac
check "the backlight sets the contrast" has_backlight main 0
check "the SSD1315 never gets contrast 0" has_backlight other 1
check "a console line is within its target" scrolls_within_target
for label in main short; do
	check "$label scrolls the 8x8 font" scrolls_cheaply $label VGA8x8 1
	check "$label scrolls the 8x16 font" scrolls_cheaply $label VGA8x16 2
	check "$label scrolls the 6x10 font" scrolls_cheaply $label 6x10 3
	check "$label scrolls the 7x14 font" scrolls_cheaply $label 7x14 3
done
check "the pump takes its voltage" expect 8Dh "$(state pump9v pump_setting)" = $((0x95))
check "an impossible node is refused" is_refused
check "a property for another chip is ignored" logged 'ignoring: solomon,low-power'
check "vcc-supply alone powers the whole module" draws one-pin
for label in dirty-i2c dirty-spi dirty-1309 dirty-1305 dirty-1106; do
	check "$label starts whatever was left" starts_after_any_owner $label
done
check "without an fbdev the glass is dark until used" without_fbdev
check "fbdev_bpp takes only its values" bad_depth_is_refused
for label in $(labels); do check "$label kept the rules" no_violations "$label"; done
