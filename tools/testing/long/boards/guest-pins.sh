# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# ssd1306-setup asks this kernel who has the pins. The tree has a hog on GPIO 4.

# asks WORD...: the Pi's own lines are left in /tmp/said.
asks() {
	bash /usr/local/sbin/ssd1306-setup check gme12864-11 "$@" >/tmp/said 2>&1 && return
	cat /tmp/said
	return 1
}

# is_refused PATTERN WORD...
is_refused() {
	local pattern="$1"
	shift
	refused asks "$@"
	grep -E "^error: $pattern" /tmp/said
}

is_free() {
	asks "$@"
	refused grep -E 'warning|not checked' /tmp/said
}

# Before SPI's host is loaded
names_holder_of_bus_pin() {
	local line
	line=$(($(cat /sys/bus/platform/devices/*.gpio/gpio/gpiochip*/base) + 9))
	echo $line >/sys/class/gpio/export
	is_refused "GPIO 9 .* bus spi0, and by 'sysfs'" spi dc_pin=5 reset_pin=6
	echo $line >/sys/class/gpio/unexport
}

forces_held_pin() {
	is_refused "GPIO 4 .* reset_pin, and by 'case-fan'" reset_pin=4
	asks --force reset_pin=4
}

names_bus_user() {
	local bus program
	bus=$(basename "$(device plain)")
	sleep 1000 3<"/dev/i2c-${bus%-*}" &
	program=$!
	asks
	kill $program
	grep -F "sleep 1000 (process $program)" /tmp/said
}

prepare_setup() {
	ln -s /proc/self/fd /dev/fd
	mkdir -p /etc /boot/firmware/overlays
	echo upstream_kernel=1 >/boot/firmware/config.txt
}

check_pins() {
	check "$MACHINE: a line in use is refused by its label, unless forced" forces_held_pin
	check "$MACHINE: a pin of another device's is refused by its name" \
		is_refused 'GPIO 10 .* by [0-9a-f]+.spi .brcm,bcm2835-spi' reset_pin=10
	check "$MACHINE: so is a second panel's" is_refused "GPIO 24 .* by 'dc'" spi cs=1
	check "$MACHINE: the bus and the panel being replaced are no clash" is_free spi
	check "$MACHINE: a program that has the bus open is named" names_bus_user
}
