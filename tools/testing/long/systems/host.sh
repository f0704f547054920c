# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# A whole Debian system, with systemd, udev, console-setup and a monitor, booted after each way
# of installing and upgrading. Needs root, for the mounts. BOOTS is a pattern that chooses boots,
# STEPS one that chooses installations, and REUSE=1 boots what the last run installed.

[[ $FLAVOUR == stock ]] || die "this suite boots Debian's kernel: run 'make test-pi'"
if ((EUID)); then
	echo "ok systems # SKIP needs root"
	exit
fi
. "$TESTING/pi/lib.sh"
. "$TESTING/long/systems/roots.sh"

declare -A RELEASES=([first]=c96200f [second]=4a0b264)
EXCHANGE=$WORK/systems
QEMU+=(-device "bochs-display,romfile=")
SPI_PINS='emu,interface = "spi4"; emu,dc-line = <24>; emu,reset-line = <25>;'

# The compiler's cache stays, since DKMS builds the same source several times.
install_every_way() {
	local release
	mkdir -p "$EXCHANGE/ccache"
	find "$EXCHANGE" -mindepth 1 -maxdepth 1 ! -name ccache -exec rm -r {} +
	for release in "${!RELEASES[@]}"; do
		git -C "$TOP" archive -o "$EXCHANGE/$release.tar" "${RELEASES[$release]}" ||
			die "an upgrade starts from commit ${RELEASES[$release]}, which this clone lacks"
	done
	git -C "$TOP" ls-files -z | tar -C "$TOP" --null -T - -cf "$EXCHANGE/current.tar"
	kernel_modules "$EXCHANGE/kernel"
	cp "$TESTING"/{pi/config.txt,long/systems/{compiler,install-steps}} "$EXCHANGE"
	host_half
	SYSTEM=$SYSTEM timeout 5400 unshare --mount --pid --fork --kill-child \
		"$TESTING/long/packages/throwaway-system" "$EXCHANGE" /exchange/install-steps "$KRELEASE"
}

# probe_first ROOT monitor|panel|nothing: with "nothing", the panel's bus is missing at boot.
probe_first() {
	[[ $2 == nothing ]] || echo ssd1306-emu >"$1/etc/modules-load.d/emulator.conf"
	if [[ $2 == panel ]]; then
		echo 'blacklist bochs' >"$1/etc/modprobe.d/order.conf"
		echo 'ACTION=="add", KERNEL=="fb0", RUN+="/sbin/modprobe bochs"' \
			>"$1/etc/udev/rules.d/99-order.rules"
	else
		echo 'softdep ssd1306-emu pre: bochs' >"$1/etc/modprobe.d/order.conf"
	fi
}

# boots INSTALLED FIRST EXPECTATIONS GLASS BUS ADDRESS [PINS]
boots() {
	local system=$EXCHANGE/$1 name=$1-$2-first
	local files=$PI/$name dtb=$PI/$name.dtb
	[[ $name =~ ${BOOTS:-.} ]] || return 0
	if [[ ! -d $system ]]; then
		echo "not ok $name: nothing was installed to boot"
		return
	fi
	cp -a "$system" "$files"
	probe_first "$files" "$2"

	{ pi_source pi; module_source pi oled "${@:4}"; } | compile_tree "$dtb"
	if [[ -d $system/boot/firmware/overlays ]]; then
		select_pi "$dtb" pi
		OVERLAYS=$system/boot/firmware/overlays load_overlay "$dtb" \
			"$(overlay_lines "$system/boot/firmware/config.txt")"
		name_display "$dtb" oled
	else
		fdtput -ts "$dtb" /pi-i2c1 status okay
		fdtput -ts "$dtb" /pi-i2c3 status okay
	fi

	# As on a Pi, the kernel chooses its font and the boot's messages go to tty1.
	WORK=$PI FILES=$files TIMEOUT=${TIMEOUT:-1500} APPEND="fbcon=font: console=tty1 cryptomgr.notests
		systemd.wants=ssd1306-test.service systemd.mask=serial-getty@ttyAMA0.service
		NAME=$name FIRST=$2 $3" run_guest "$dtb" /long/systems/guest.sh
	check "$name: the glass is dark after poweroff" \
		grep -q 'at power-off: lit 0 pump 0 violations 0' "$PI/$name.console"
	rm -r "$files" "$PI/$name.initramfs"
}

prepare_pi
[[ -n ${REUSE-} ]] || install_every_way
guest_half "$PI/initramfs"

boots packages monitor SHOWS=console gme12864-11 i2c1 0x3c
boots packages panel SHOWS=console gme12864-11 i2c1 0x3c
boots upgraded-packages monitor 'SHOWS=console ROTATION=180 CONTRAST=64' sh1106-128x64 i2c1 0x3d
boots upgraded-make panel 'SHOWS=console ROTATION=180 CONTRAST=200' gme12864-41 spi0 1 "$SPI_PINS"
boots stats-make panel SHOWS=stats gme12864-11 i2c1 0x3c
boots stats-packages monitor SHOWS=stats gme12864-41 spi0 0 "$SPI_PINS"
boots stats-later nothing SHOWS=stats gme12864-11 i2c1 0x3c
boots other-board monitor 'SHOWS=console ROTATION=180 BY_RULE=1' sh1106-128x64 i2c3 0x3d
