# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# Installs a clone of the last commit, and then its Debian packages, in a throwaway copy of
# this system. Each time DKMS builds against Debian's own arm64 kernel, which is then booted
# with the installed files and the installed config.txt. Needs root, for the mounts.

use_kernel 6.12 stock
. "$TESTING/pi/lib.sh"

if ((EUID)); then
	echo "ok packages # SKIP needs root"
	exit
fi

# boots NAME: what the throwaway system exported
boots() {
	local system=$PI/$1 files=$PI/$1-files dtb=$PI/$1.dtb modules
	copy_udev_root "$files"
	cp -a "$system"/{etc,usr} "$files"
	modules=$files/usr/lib/modules/$KRELEASE
	# The harness's own build of the driver is in updates/, and must not be what is loaded.
	rsync -a --exclude='updates/ssd1306.ko' --exclude='updates/ssd1306-[isp]*.ko' \
		"$WORK/stage/usr/lib/modules/$KRELEASE/" "$modules"
	depmod -b "$files" "$KRELEASE"

	{
		pi_source pi
		module_source pi oled "$2" "${@:3}"
		# As on a Pi, the firmware's frame buffer for HDMI is there first.
		echo '/ { reserved-memory { #address-cells = <2>; #size-cells = <2>; ranges;
				hdmi@70000000 { reg = <0 0x70000000 0 0x200000>; no-map; }; };
			hdmi@70000000 { compatible = "simple-framebuffer"; reg = <0 0x70000000 0 0x200000>;
				width = <640>; height = <480>; stride = <2560>; format = "a8r8g8b8"; }; };'
	} | compile_tree "$dtb"
	select_pi "$dtb" pi
	OVERLAYS=$system/boot/firmware/overlays load_overlay "$dtb" \
		"$(overlay_lines "$system/boot/firmware/config.txt")"
	name_display "$dtb" oled
	FILES=$files APPEND="fbcon=font:VGA8x16 ROUTE=$1" run_guest "$dtb" /long/packages/guest.sh
}

prepare_guest
prepare_pi
git clone -q --bare "$TOP" "$PI/ssd1306.git"
cp "$TESTING"/{pi/config.txt,long/packages/{throwaway-system,install-steps}} "$PI"
cp -a "$CACHE/linux-6.12/stock" "$PI/kernel"
timeout 2400 unshare --mount --pid --fork --kill-child "$PI/throwaway-system" "$PI" \
	/exchange/install-steps
rm -r "$PI/kernel"

boots clone gme12864-11 i2c1 0x3c
boots packages gme12864-41 spi0 1 'emu,interface = "spi4"; emu,dc-line = <24>; emu,reset-line = <25>;'
