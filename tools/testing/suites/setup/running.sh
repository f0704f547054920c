# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the installer asks the running system, with its answers as files under --root. The real
# kernel answers in long/boards and long/systems.

TREE=$SYSTEM/sys/firmware/devicetree/base

# put FILE LINE...
put() {
	mkdir -p "${1%/*}"
	printf '%s\n' "${@:2}" >"$1"
}

# add_device FOLDER NODE [COMPATIBLE]
add_device() {
	mkdir -p "$1" "$TREE$2"
	ln -s "$TREE$2" "$1/of_node"
	[[ -z ${3-} ]] || printf '%s\0' "$3" >"$TREE$2/compatible"
}

# runs_bus i2c1|spi0: under another number than its name has, to show that none is assumed
runs_bus() {
	mkdir -p "$TREE/aliases"
	printf '%s\0' "/soc/$1" >"$TREE/aliases/$1"
	if [[ $1 == i2c1 ]]; then
		add_device "$SYSTEM/sys/bus/i2c/devices/i2c-7" "/soc/$1"
	else
		add_device "$SYSTEM/sys/class/spi_master/spi7" "/soc/$1"
	fi
}

# muxes CONTROLLER 'GPIO STATE'...
muxes() {
	local pin lines=()
	for pin in "${@:2}"; do lines+=("pin ${pin%% *} (gpio${pin%% *}): ${pin#* }"); done
	put "$SYSTEM/sys/kernel/debug/pinctrl/$1/pinmux-pins" 'Pinmux settings per pin' "${lines[@]}"
}

pi4_muxes() {
	muxes fe200000.gpio-pinctrl-bcm2711 '0 (MUX UNCLAIMED) (GPIO UNCLAIMED)' "$@"
}

# lines_in_use 'GPIO LABEL'...: in the form of Linux 6.12, beside another chip's lines
lines_in_use() {
	local line
	{
		echo 'gpiochip0: GPIOs 512-569, parent: platform/fe200000.gpio, pinctrl-bcm2711:'
		for line; do printf ' gpio-%d (%-20s|%-20s) out hi \n' $((512 + ${line%% *})) NAME "${line#* }"; done
		printf '%s\n' ' gpio-517 (GPIO5               )' '' \
			'gpiochip1: GPIOs 570-577, parent: platform/soc:firmware:gpio, raspberrypi-exp-gpio, can sleep:' \
			' gpio-575 (CAM_GPIO            |cam1_regulator      ) out lo '
	} >"$SYSTEM/sys/kernel/debug/gpio"
}

names_a_held_bus_pin() {
	pi4_muxes '2 fe209000.dpi (GPIO UNCLAIMED) function alt2 group gpio2'
	add_device "$SYSTEM/sys/bus/platform/devices/fe209000.dpi" /soc/dpi brcm,bcm2835-dpi
	refuses "GPIO 2 would be used twice: by the panel's bus i2c1, and by fe209000.dpi (brcm,bcm2835-dpi)" \
		enable gme12864-11
	enable --force
	said '^warning: GPIO 2 would'
	loads "$DEFAULT"
}

names_a_held_line() {
	pi4_muxes
	lines_in_use '4 my led'
	refuses "by 'my led'" enable gme12864-11 reset_pin=4
	enable reset_pin=5
	did_not_say 'not checked'
}

# Its SoC has pins with the same names, and Linux 6.18 counts each chip's lines from 0.
asks_a_pi_5() {
	muxes 107d504100.pinctrl-pinctrl-bcm2712 '24 107d50c000.serial (GPIO UNCLAIMED)'
	muxes 1f000d0000.gpio-pinctrl-rp1 '24 UNCLAIMED' '25 UNCLAIMED' '17 GPIO pinctrl-rp1:586' \
		'18 device 1f0003c000.serial function uart3 group gpio18'
	put "$SYSTEM/sys/kernel/debug/gpio" 'gpiochip0: 54 GPIOs, parent: platform/1f000d0000.gpio, pinctrl-rp1:' \
		' gpio-17  (GPIO17              |fan                 ) in  hi IRQ ACTIVE LOW'
	refuses 'by 1f0003c000.serial' enable gme12864-11 spi dc_pin=18
	refuses "by 'fan'" enable gme12864-11 spi dc_pin=17
	enable spi
}

runs_spi() {
	runs_bus spi0
	pi4_muxes {7,8,9,10,11}' fe204000.spi (GPIO UNCLAIMED) function alt0' "$@"
}

spares_the_bus_and_the_old_panel() {
	runs_spi '24 spi7.0 pinctrl-bcm2711:536 function gpio_out'
	lines_in_use '8 spi0 CS0' '24 dc' '25 reset'
	add_device "$SYSTEM/sys/bus/spi/devices/spi7.0" /soc/spi0/sh1106@0 sinowealth,sh1106
	printf '\0\0\0\7\0\0\0\31\0\0\0\1' >"$TREE/soc/spi0/sh1106@0/reset-gpios"
	put "$SYSTEM/sys/bus/spi/devices/spi7.1/modalias" spi:spidev
	refuses 'by fe204000.spi' enable gme12864-11 spi dc_pin=10
	refuses 'by spi7.0 (sinowealth,sh1106)' enable gme12864-11 spi cs=1
	enable spi cs=1 dc_pin=5 reset_pin=6
	enable spi
}

names_a_taken_place() {
	runs_spi
	runs_bus i2c1
	add_device "$SYSTEM/sys/bus/spi/devices/spi7.0" /soc/spi0/can@0 microchip,mcp2515
	put "$SYSTEM/sys/bus/i2c/devices/7-003c/name" ov5640
	refuses 'chip select 0 of SPI bus 7 is taken by spi7.0 (microchip,mcp2515)' enable gme12864-11 spi
	refuses 'address 0x3c of I2C bus 7 is taken by 7-003c (ov5640)' enable gme12864-11
	enable address=0x3d
}

# opens PID DEVICE COMMAND UNIT: the bus's node is a stand-in, which a container names otherwise.
opens() {
	mkdir -p "$SYSTEM/proc/$1/fd" "$SYSTEM/dev"
	ln -s "$2" "$SYSTEM/proc/$1/fd/3"
	tr ' ' '\0' <<<"$3" >"$SYSTEM/proc/$1/cmdline"
	echo "0::/system.slice/$4" >"$SYSTEM/proc/$1/cgroup"
}

runs_fan_script() {
	runs_bus i2c1
	opens 412 /dev/zero 'python3 hat.py' poe-hat.service
	opens 413 /dev/null bystander other.service
	ln -s /dev/zero "$SYSTEM/dev/i2c-7"
}

warns_without_terminal() {
	runs_fan_script
	enable </dev/null
	said 'python3 hat.py +\(process 412, in poe-hat.service\)'
	said 'may also drive a fan'
	did_not_say bystander
	loads "$DEFAULT"
}

# answers WORD: on a terminal
answers() {
	DEBIAN_FRONTEND='' script -qec "$SETUP --root $SYSTEM enable gme12864-11" /dev/null <<<"$1" | tee "$PI/said"
}

asks_on_a_terminal() {
	runs_fan_script
	remember
	if answers ''; then return 1; fi
	said 'Go on\?'
	diff -r --no-dereference "$SYSTEM" "$PI/before"
	answers y
	loads "$DEFAULT"
}

spares_the_old_scripts_lines() {
	runs_spi
	lines_in_use '24 lg' '25 lg'
	refuses "by 'lg'" enable gme12864-11 spi
	opens 412 /dev/zero 'python3 oled.py' oled.service
	ln -s /dev/zero "$SYSTEM/dev/spidev7.0"
	ln -s anon_inode:gpio-line "$SYSTEM/proc/412/fd/4"
	enable spi </dev/null
	said oled.service
}

# in_mounts SCRIPT: with mounts of its own, which end with it
in_mounts() {
	SETUP=$SETUP SYSTEM=$SYSTEM unshare --map-root-user --mount bash -ec "$1" 2>&1 | tee "$PI/said"
}

# shellcheck disable=SC2016 # for the inner shell
refuses_read_only() {
	remember
	in_mounts 'mount --bind -o ro "$SYSTEM"/boot/firmware{,}
		for verb in check enable; do "$SETUP" --root "$SYSTEM" $verb gme12864-11 || echo refused; done'
	[[ $(said "^error: $BOOT is mounted read-only|^refused" | wc -l) == 4 ]]
	did_not_say 'use sudo|clock'
	diff -r "$SYSTEM" "$PI/before"
}

# shellcheck disable=SC2016 # for the inner shell
warns_of_overlay_root() {
	mkdir -p "$PI/layers"
	in_mounts 'cd "$SYSTEM/../layers"; mount -t tmpfs layers "$PWD"; cd "$PWD"; mkdir upper work
		mount -t overlay -o "lowerdir=$SYSTEM,upperdir=upper,workdir=work" overlay "$SYSTEM"
		"$SETUP" --root "$SYSTEM" enable gme12864-11'
	said 'a reboot will discard'
}

on_pi "a bus's pin that is held is refused by its holder's name, unless forced" names_a_held_bus_pin
on_pi "so is a GPIO line in use" names_a_held_line
on_pi "so they are on a Pi 5" asks_a_pi_5
on_pi "the bus itself and the panel being replaced are no clash" spares_the_bus_and_the_old_panel
on_pi "nor are the lines of the panel's old script" spares_the_old_scripts_lines
on_pi "a chip select or an address that is taken is refused" names_a_taken_place
on_pi "a program on the bus is named with its unit" warns_without_terminal
on_pi "on a terminal, the user is asked first" asks_on_a_terminal
if unshare --map-root-user --mount true 2>/dev/null; then
	on_pi "a read-only boot folder is refused first" refuses_read_only
	on_pi "an overlay root gets a warning" warns_of_overlay_root
else
	echo "ok read-only and overlay mounts # SKIP no user namespaces"
fi
