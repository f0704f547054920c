# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
# For guests that hold udev and the installed files.
. "$(dirname "$0")/../../guest/lib.sh"

# Loads the drivers as a boot does, by the aliases of the devices that it finds.
coldplug() {
	/lib/systemd/systemd-udevd --daemon --resolve-names=never
	udevadm trigger --action=add -s i2c -s spi -s platform -s graphics
	udevadm settle
}

has_links() {
	local links
	links=/dev/ssd1306/$(basename "$(device "$1")")
	expect card "$(readlink -f "$links/card")" = "$(card "$1")"
	expect fb "$(readlink -f "$links/fb")" = "$(fbdev "$1")"
}

# has_size TERMINAL 'ROWS COLUMNS'
has_size() {
	expect "tty$1" "$(stty -F "/dev/tty$1" size)" = "$2"
}

# has_console LABEL 'ROWS COLUMNS': without the test having moved it there
has_console() {
	has_size 1 "$2"
	printf '\033[H\033[2J%s\nlogin: ' "$1" >/dev/tty1
	glass is "$1" console wait=2000
	no_violations "$1"
}
