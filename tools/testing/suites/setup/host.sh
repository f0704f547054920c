# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# ssd1306-setup on the boot folders that people have. Real DKMS and dpkg runs are in long/packages.
. "$TESTING/pi/lib.sh"

SYSTEM=$PI/system
BOOT=$SYSTEM/boot/firmware
CONFIG=$BOOT/config.txt
SETUP=$PI/stage/usr/local/sbin/ssd1306-setup
SAMPLE=$TESTING/pi/config.txt
DEFAULT=ssd1306-drm-i2c,panel=gme12864-11

setup() {
	"$SETUP" --root "$SYSTEM" "$@"
}

# on_pi NAME COMMAND...: one test on a fresh system. Every command of it must succeed.
on_pi() {
	local output status
	rm -rf "$SYSTEM"
	mkdir -p "$SYSTEM/etc"
	make_boot_folder "$BOOT"
	set +e
	output=$(set -e; "${@:2}" 2>&1)
	status=$?
	set -e
	check "$1" outcome "$status" "$output"
}

outcome() {
	echo "$2"
	return "$1"
}

# loads LINE...: these are the panel overlays that the firmware finds.
loads() {
	diff <(overlay_lines "$CONFIG") <(printf '%s\n' "$@")
}

# refuses MESSAGE ARGUMENT...: and changes nothing.
refuses() {
	local before
	before=$(find "$SYSTEM" -type f -exec md5sum {} +)
	if setup "${@:2}" 2>"$PI/error"; then return 1; fi
	cat "$PI/error"
	grep -qF -- "$1" "$PI/error"
	[[ $(find "$SYSTEM" -type f -exec md5sum {} +) == "$before" ]]
}

# config LINE...
config() {
	printf '%s\n' "$@" >"$CONFIG"
}

# model NAME: the system is running on that board.
model() {
	mkdir -p "$SYSTEM/sys/firmware/devicetree/base"
	printf 'Raspberry Pi %s\0' "$1" >"$SYSTEM/sys/firmware/devicetree/base/model"
}

remember() {
	rm -rf "$PI/before"
	cp -a "$SYSTEM" "$PI/before"
}

# Uninstalling leaves the system as it was remembered.
restores() {
	setup remove
	diff -r "$SYSTEM" "$PI/before"
}

# enable [WORD...]: the usual panel, with what the installer says kept for "said".
enable() {
	setup enable gme12864-11 "$@" 2>&1 | tee "$PI/said"
}

said() {
	grep -E -- "$1" "$PI/said"
}

did_not_say() {
	if said "$1"; then return 1; fi
}

prepare_pi
need pkgconf fonts-misaki xfonts-base "${SYSROOT_PACKAGES[@]}"
make -s -j"$JOBS" -C "$TOP/tools/packaging" O="$OUT/package" DESTDIR="$PI/stage" install
mainline_tree bcm2837-rpi-3-b "$PI/mainline.dtb"

. "$TESTING/suites/setup/editing.sh"
. "$TESTING/suites/setup/systems.sh"
. "$TESTING/suites/setup/buses.sh"
. "$TESTING/suites/setup/installing.sh"
. "$TESTING/suites/setup/running.sh"
. "$TESTING/suites/setup/other-boards.sh"
