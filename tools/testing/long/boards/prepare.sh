# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the names are for host.sh and the library
# What the boards need: a QEMU that has their buses, the replayer, and each one's initramfs.

REPLAY=$PI/replay

# Before version 9, QEMU gives a Pi neither I2C nor SPI.
prepare_qemu() {
	local dir=$CACHE/qemu-backport
	PI_QEMU=$(command -v qemu-system-aarch64)
	[[ $("$PI_QEMU" --version) =~ version\ [0-8]\. ]] || return 0
	cached "$dir" qemu "Fetching a newer QEMU" unpack_packages "$dir" "$GUEST_SUITE-backports" \
		"$(dpkg --print-architecture)" qemu-system-arm qemu-system-common
	PI_QEMU=$dir/usr/bin/qemu-system-aarch64
	QEMU_MODULE_DIR=$(echo "$dir"/usr/lib/*/qemu)
	export QEMU_MODULE_DIR
}

# Empty files stand for the kernel's headers, since replay/kernel.h has what is needed of them.
build_replay() {
	local model=$TOP/tools/emulator/model here=$TESTING/long/boards/replay sources
	mkdir -p "$PI/linux"
	touch "$PI"/linux/{bitops,bits,kernel,math64,string}.h
	# shellcheck disable=SC2016 # make expands this
	read -ra sources < <(make -s -f "$model/objects.mk" \
		--eval='all:; @echo $(oled-model-objs:.o=.c)')
	cc -O1 -Wall -Werror -D_GNU_SOURCE -I "$PI" -include "$here/kernel.h" -o "$REPLAY" \
		"$here"/*.c "$TESTING"/programs/{picture,util}.c "${sources[@]/#/$model/}"
}

# pack_board ROOT MODULES PROGRAMS: a Debian root, and the folders in which ours were built.
pack_board() {
	local stage=$BOARD/stage GUEST_MODULES
	GUEST_MODULES=(drm_shmem_helper drm_kms_helper backlight i2c-dev i2c-bcm2835 spi-bcm2835)
	mkdir -p "$stage/usr/bin"
	stage_kernel_modules "$stage"
	cp "$2"/ssd1306{,-i2c,-spi}.ko "$stage/usr/lib/modules/$KRELEASE/updates"
	"$TRIPLET-strip" -g "$stage/usr/lib/modules/$KRELEASE/updates"/*.ko
	ln -s usr/lib "$stage/lib"
	depmod -b "$stage" "$KRELEASE"
	cp "$3"/{draw,ssd1306ctl} "$stage/usr/bin"
	(cd "$TESTING" && cp --parents guest/lib.sh long/boards/guest*.sh "$stage")
	cp "$TESTING/guest/init" "$stage"
	rsync -a --exclude=gconv --exclude=/usr/share "$1/" "$stage"
	archive "$stage" >"$BOARD/initramfs"
}

# Only this board gets ssd1306-setup, and what it runs on.
prepare_raspi3b() {
	local TRIPLET=aarch64-linux-gnu
	make -s -C "$TOP/tools/packaging" O="$BOARD/package" DESTDIR="$BOARD/stage" install-setup
	guest_root setup "${GUEST_PACKAGES[@]}" bash coreutils findutils grep sed device-tree-compiler
	pack_board "$ROOT" "$WORK/src/$DRIVER" "$OUT/guest-bin"
}

# build_for_armel FOLDER HEADERS SYSROOT
build_for_armel() {
	local libraries=$3/usr/lib/$TRIPLET options
	options=(-s -j"$JOBS" O="$1" CC="$TRIPLET-gcc" CPPFLAGS="--sysroot=$3 -isystem $3/usr/include"
		LDFLAGS="--sysroot=$3 -B$libraries -L$libraries -Wl,-rpath-link,$libraries")
	copy_sources "$1/src"
	make -j"$JOBS" -C "$2" CROSS_COMPILE="$TRIPLET-" M="$1/src/$DRIVER" modules
	export PKG_CONFIG_SYSROOT_DIR=$3 PKG_CONFIG_LIBDIR=$libraries/pkgconfig
	make "${options[@]}" -C "$TESTING/programs" "$1/draw"
	make "${options[@]}" -C "$TOP/tools/ssd1306ctl"
}

# Debian's modpost for a 64-bit host misreads a 32-bit module's tables, so armel's own is run.
fetch_armel_kernel() {
	local modpost=usr/lib/linux-kbuild-6.1/scripts/mod/modpost.real-lsb-32
	fetch_stock_kernel "$1" linux-headers-rpi
	unpack_packages "$1/armel" "$GUEST_SUITE" armel linux-kbuild-6.1 libc6
	echo "#!/bin/sh
		exec qemu-arm -L '$1/armel' '$1/armel/$modpost' \"\$@\"" >"$1/$modpost"
}

prepare_raspi0() {
	local GUEST_ARCH=armel TRIPLET=arm-linux-gnueabi kernel=$CACHE/linux-6.1/stock-rpi
	local built=$OUT/6.1-stock-rpi
	need gcc-$TRIPLET qemu-user
	cached "$kernel" rpi "Fetching Debian's kernel for ARMv6" fetch_armel_kernel "$kernel"
	KRELEASE=$(<"$kernel/release")
	KIMAGE=$kernel/boot/vmlinuz-$KRELEASE
	KMODULES=$kernel/lib/modules/$KRELEASE
	guest_root sysroot-armel "${SYSROOT_PACKAGES[@]}"
	step "Building for ARMv6" build_for_armel "$built" \
		"$kernel/usr/src/linux-headers-$KRELEASE" "$ROOT"
	guest_root base-armel busybox-static kmod "${CTL_PACKAGES[@]}"
	pack_board "$ROOT" "$built/src/$DRIVER" "$built"
}
