# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../ssd1306ctl/guest-lib.sh"

# As after a kernel upgrade for which DKMS built nothing
without_module() {
	local list status=0
	list=/lib/modules/$(uname -r)/modules.dep
	mv "$list" /tmp/modules.dep
	grep -v updates/ssd1306- /tmp/modules.dep >"$list"
	"$@" || status=$?
	mv /tmp/modules.dep "$list"
	return $status
}

blames_both() {
	without_module says 1 'another driver is bound' ctl taken status
	also_said 'not built for this kernel'
}

advice_works() {
	says 1 'another driver is bound: ssd130x-i2c' ctl taken status
	sed -n 's/sudo //; s/^ *\(try\)\? *\(echo .*\)/\2/p' /tmp/said | sh
	says 0 'driver +ssd1306-i2c' ctl taken status
}

describes() {
	ctl good pattern
	sleep 0.2
	says 0 '^[0-9]+-003c: solomon,ssd1306 \(good@3c\)' ctl good status
	for line in 'node +width=128 height=64 com-invdir$' 'size +128x64' "card +$(card good)" \
		"fbdev +$(fbdev good)" 'contrast +207' 'scroll +off' 'state +on' 'errors +0' \
		"frames +$(driver_stat good frames)" 'depth +32 bpp' 'bus +ok' \
		'hint .*SH1106.*identify' 'hint .*/dev/i2c-[0-9]+ get EBUSY.* unless'; do
		also_said "^  $line"
	done
	refused grep -E 'problem|note' /tmp/said
}

lists_all() {
	says 1 'ssd1306-spi' ssd1306ctl status
	expect panels "$(grep -c '^[^ ]' /tmp/said)" = 9
}

counts_errors() {
	fault good unplug
	ctl good clear || true
	sleep 0.5
	says 1 'no answer at address 0x3c' ctl good status
	fault good plug
	sleep 10
	says 0 "errors +$(driver_stat good errors) \\(the last: No such device" ctl good status
	also_said 'recoveries +1'
}

names_other_errors() {
	fault good 'limit 1'
	ctl good pattern || true
	sleep 0.5
	says 1 'cannot drive the panel: Input/output error' ctl good status
	fault good clear
	sleep 10
}

tells_noise() {
	fault good 'flaky 300'
	ctl good pattern
	sleep 40
	says 0 'the bus is noisy.* [1-9][0-9]* pieces' ctl good status
	refused grep 0x3d /tmp/said
	fault good clear
	sleep 70
	says 0 'bus +ok' ctl good status
}

tells_timeouts() {
	fault good 'stall 1'
	ctl good clear || true
	sleep 30
	says 1 'the bus times out' ctl good status
	refused grep 0x3d /tmp/said
	fault good clear
	sleep 70
}

frees_the_bus() {
	local bus
	bus=$(basename "$(device good)")
	modprobe i2c-dev
	says 1 busy i2cset -y "${bus%-*}" 0x3c 0 0xe3
	ctl good status | sed -n 's/sudo //; s/^ *\(echo .*\)/\1/p' | sh
	i2cset -y "${bus%-*}" 0x3c 0 0xe3
	bind good
}

lists_new_device() {
	local bus
	bus=$(dirname "$(grep -l plain-bus /sys/bus/i2c/devices/i2c-*/name)")
	echo ssd1306-128x32 0x3c >"$bus/new_device"
	sleep 1
	says 0 '^[0-9]+-003c: ssd1306-128x32 ' ssd1306ctl -d "${bus##*-}-003c" status
	also_said 'size +128x32'
	echo "${bus##*-}-003c" >/sys/bus/i2c/drivers/ssd1306-i2c/unbind
	says 1 'loaded but not bound' ssd1306ctl -d "${bus##*-}-003c" status
}

# identifies LABEL STATUS PATTERN: and the picture returns.
identifies() {
	ctl "$1" pattern
	sleep 0.5
	says "$2" "$3" ctl "$1" identify
	sleep 0.5
	shows "$1" pattern
}

identifies_nothing_dark() {
	ctl good off
	says 1 'while it is off' ctl good identify
	ctl good on
}

# notes PATTERN FILE VALUE RESET: in the folder of the panel "good"
notes() {
	control good "$2" "$3"
	says 0 "note .*$1" ctl good status
	control good "$2" "$4"
}

misses_debugfs() {
	umount /sys/kernel/debug
	says 0 'unknown: debugfs is not mounted' ctl good status
}

notes_no_mode() {
	unbind good
	says 1 'loaded but not bound' ctl good status
	echo 0 >/sys/module/ssd1306/parameters/fbdev_bpp
	bind good
	says 0 'no program has set a mode' ctl good status
	also_said 'fbdev +none'
}

with_panels() {
	check "status: no bus" says 1 'node /.*-bus/.* bus is not running' ssd1306ctl status
	modprobe ssd1306-emu
	check "status: not built" without_module \
		says 1 "ssd1306-spi is not built for this kernel, $(uname -r)" ctl serial status
	check "status: not loaded" says 1 'ssd1306-i2c is not loaded' ctl good status
	check "drawing points to status" says 1 "no panel; 'ssd1306ctl status'" ssd1306ctl clear

	load_driver
	unbind_fbcon
	unbind taken
	if modprobe ssd130x-i2c && [ "$(bound_to taken)" = ssd130x-i2c ]; then
		rmmod ssd1306-i2c
		check "status: another driver, as ours is not built" blames_both
		modprobe ssd1306-i2c
		check "status: another driver, and its cure" advice_works
		rmmod ssd130x-i2c
		bind invalid
	else
		echo "ok status: another driver # SKIP this kernel has no ssd130x"
	fi
	unbind_fbcon

	check "status: an empty picture" says 0 'picture is all black' ctl serial status
	check "status: no acknowledge on SPI" says 0 'has no acknowledge' ctl serial status
	check "status describes a good panel" describes
	check "status lists every panel" lists_all
	check "status: wrong address" says 1 'no answer at address 0x3d' ctl elsewhere status
	check "drawing tells of a failing panel" says 1 'cannot reach' ctl elsewhere pattern
	check "status: a refused node" says 1 'refused.*height is 99' ctl invalid status
	check "status counts errors" counts_errors
	check "status: a bus error" names_other_errors
	check "status: noise" tells_noise
	check "status: a host that times out" tells_timeouts
	check "status: reset active high on SPI" says 0 'reset line .* active high' ctl high status
	check "status: reset active high on I2C" says 1 'reset line .* active high' ctl held status
	check "status: a script gets the bus back" frees_the_bus
	check "status: a panel from new_device" lists_new_device
	unbind_fbcon
	check "identify: an SH1106 sold as an SSD1306" says 1 'panel=sh1106-128x64' ctl fake identify
	check "identify: an SH1106" identifies true 0 'is an SH1106'
	check "identify: an SSD1306" identifies good 0 'like an SSD1306'
	check "identify: off" identifies_nothing_dark
	check "identify: SPI" says 1 'takes an I2C bus' ctl serial identify
	check "identify: no answer" says 1 "'ssd1306ctl status' says more" ctl elsewhere identify
	check "identify: not root" says 1 'try sudo' as_user "ssd1306ctl -d good@3c identify"
	check "status: faded out" notes 'faded out' fade out off
	check "status: backlight off" notes 'by its backlight' \
		"backlight/$(basename "$(device good)")/bl_power" 4 0
	check "status: a master" with_master good says 0 'DRM master \(example-kms' ctl good status
	check "status: not root" says 0 'unknown: only root' as_user "ssd1306ctl -d good@3c status"
	check "status: unbound, then no mode" notes_no_mode
	check "status: no debugfs" misses_debugfs
}

# configured FILE TEXT PATTERN: with that file, and no other advice than the pattern's
configured() {
	FILE=$1
	trap 'rm -f "$FILE" "${FILE%/*}/config.txt"' EXIT
	mkdir -p "${1%/*}"
	echo dtparam=audio=on >"${1%/*}/config.txt"
	printf '%b' "$2" >"$1"
	says 1 "$3" ssd1306ctl status
	expect problems "$(grep -c problem /tmp/said)" = 1
}

without_panels() {
	local line=dtoverlay=ssd1306-drm-i2c,panel=ssd1306-128x64 file
	check "status: no overlay" says 1 'no overlay' ssd1306ctl status
	for file in /boot/firmware/config.txt /boot/config.txt /boot/userconfig.txt; do
		check "status: $file awaits a reboot" \
			configured $file "[all]\r\n$line\r\n" "$file turns a panel on.* reboot"
	done
	check "status: a first line after a byte-order mark" \
		configured /boot/config.txt "\0357\0273\0277$line" 'takes a reboot'
	check "status: a line that is switched off" configured /boot/config.txt "#$line\n" 'no overlay'
	check "status: a rule whose adapter is absent" configured \
		/etc/udev/rules.d/72-ssd1306-panel.rules \
		'# SPDX\n# panel=sh1106-128x64 address=0x3d adapter=/soc/i2c@1c2ac00\n' \
		'asks for sh1106-128x64 .*i2c@1c2ac00'
	check "status: an unknown name" says 1 "no panel is called 'oled'" ssd1306ctl -d oled status
}

if [ -n "${NO_PANEL-}" ]; then without_panels; else with_panels; fi
