# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# The installed rules under Debian's udev: links, seats, and the console beside a monitor.
. "$TESTING/pi/lib.sh"

files=$WORK/udev
copy_udev_root "$files"
# The guest has no coreutils.
ln -s /busybox/{chgrp,chmod} "$files/usr/bin"
# The rules for seats come with logind.
seats=$CACHE/roots/systemd
cached "$seats" systemd "Fetching systemd's udev rules" \
	unpack_packages "$seats" "$GUEST_SUITE" arm64 systemd
cp "$seats"/lib/udev/rules.d/7[13]-seat*.rules "$files/usr/lib/udev/rules.d/"

guest_root sysroot "${SYSROOT_PACKAGES[@]}"
libraries=$ROOT/usr/lib/aarch64-linux-gnu
PKG_CONFIG_SYSROOT_DIR=$ROOT PKG_CONFIG_LIBDIR=$libraries/pkgconfig \
	make -s -j"$JOBS" -C "$TOP/tools/packaging" O="$OUT/package-arm64" DESTDIR="$files" \
	CC=aarch64-linux-gnu-gcc CPPFLAGS="--sysroot=$ROOT -isystem $ROOT/usr/include" \
	LDFLAGS="--sysroot=$ROOT -B$libraries -L$libraries -Wl,-rpath-link,$libraries" install

# The guest's programs cannot run here, but systemd only looks for an executable file.
for unit in ssd1306-{console,stats}.service; do
	sed "s|=/usr/local|=$files/usr/local|" "$files/usr/local/lib/systemd/system/$unit" >"$WORK/$unit"
	if command -v systemd-analyze >/dev/null; then
		check "systemd accepts $unit" systemd-analyze verify --man=no "$WORK/$unit"
	else
		echo "ok systemd accepts $unit # SKIP no systemd on this host"
	fi
done

{
	panel first gme12864-11 i2c
	panel second nb-104-0085 spi4
	panel wide zjy096-2864ksweg01 8080
	# For a monitor, a screen that has another driver: only ssd130x takes this contrast.
	echo '/ { monitor-bus { compatible = "emu,i2c"; #address-cells = <1>; #size-cells = <0>;
		clock-frequency = <400000>; emu,sensor-address = <0x3c>;
		monitor@3c { compatible = "solomon,ssd1306"; reg = <0x3c>; solomon,contrast = <256>;
			solomon,width = <128>; solomon,height = <64>; }; }; };'
} | FILES=$files APPEND=fbcon=font:VGA8x16 in_guest udev
