# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The arm64 guest: what it holds, and how it is booted. Call use_kernel first.

DRIVER=drivers/gpu/drm/tiny/ssd1306
# What ssd1306ctl and the test programs are built against, and what ssd1306ctl needs to run.
SYSROOT_PACKAGES=(libdrm-dev libpng-dev libfreetype-dev libjpeg-dev libgif-dev libnetpbm-dev
	libunistring-dev)
CTL_PACKAGES=(libdrm2 libpng16-16 libfreetype6 libjpeg62-turbo libgif7 libnetpbm11 libunistring2)
GUEST_PACKAGES=(busybox-static kmod libdrm-tests "${CTL_PACKAGES[@]}")
# Those that the kernel has are copied into the guest, with what they depend on.
GUEST_MODULES=(drm_shmem_helper drm_kms_helper 9p 9pnet_virtio virtio_mmio i2c-dev fixed vgem
	vkms ssd130x-i2c ssd130x-spi ssd1307fb fb_ssd1306 fb_sh1106 spidev)
QEMU=(qemu-system-aarch64 -M "virt,gic-version=2" -cpu cortex-a53 -m 1024 -nodefaults
	-display none -no-reboot)

# guest_root NAME PACKAGE...: sets ROOT to a cached arm64 root of these packages.
guest_root() {
	local name=$1
	shift
	# Named by its contents, so that checkouts with different lists can share the cache.
	ROOT=$CACHE/roots/$name-$(sha256sum <<<"$*" | cut -c -8)
	cached "$ROOT" "$*" "Fetching arm64 packages: $*" unpack_root "$ROOT" "$@"
}

# archive DIR: a cpio archive on standard output.
archive() {
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0)
}

build_modules() {
	local tests=()
	copy_sources "$WORK/src"
	grep -q '^CONFIG_KUNIT=y' "$KBUILD/.config" && tests=(CONFIG_DRM_SSD1306_KUNIT_TEST=m)
	kmake arm64 -C "$KBUILD" M="$WORK/src/$DRIVER" "${tests[@]}" modules
	kmake arm64 -C "$KBUILD" M="$WORK/src/tools/emulator" modules
}

# Every folder named here has a Makefile that takes O, CC, CPPFLAGS and LDFLAGS.
build_programs() {
	local sysroot=$1 libraries=$1/usr/lib/aarch64-linux-gnu dir
	mkdir -p "$OUT/guest-bin"
	for dir in "$TESTING/programs" "$TOP/tools/ssd1306ctl" "$TOP/Documentation/examples"; do
		[[ -f $dir/Makefile ]] || continue
		PKG_CONFIG_SYSROOT_DIR=$sysroot PKG_CONFIG_LIBDIR=$libraries/pkgconfig \
			make -s -j"$JOBS" -C "$dir" O="$OUT/guest-bin" CC=aarch64-linux-gnu-gcc \
			CPPFLAGS="--sysroot=$sysroot -isystem $sysroot/usr/include" \
			LDFLAGS="--sysroot=$sysroot -B$libraries -L$libraries -Wl,-rpath-link,$libraries"
	done
}

# stage_kernel_modules DIR: the kernel's own modules, uncompressed to spare the guest.
stage_kernel_modules() {
	local dir=$1/usr/lib/modules/$KRELEASE module
	mkdir -p "$dir/kernel" "$dir/updates"
	cp "$KMODULES"/modules.{order,builtin,builtin.modinfo} "$dir"
	for module in "${GUEST_MODULES[@]}"; do
		modprobe -q -C /dev/null -d "${KMODULES%/lib/modules/*}" -S "$KRELEASE" \
			--show-depends "$module" || true
	done | awk '$1 == "insmod" { print $2 }' | sort -u | xargs -r cp -t "$dir/kernel"
	find "$dir" -name '*.xz' -exec unxz {} +
}

pack_guest() {
	local base=$1 stage=$WORK/stage
	rm -rf "$stage"
	mkdir -p "$stage/usr/bin"
	stage_kernel_modules "$stage"
	find "$WORK/src" -name '*.ko' -exec cp -t "$stage/usr/lib/modules/$KRELEASE/updates" {} +
	aarch64-linux-gnu-strip -g "$stage/usr/lib/modules/$KRELEASE/updates"/*.ko
	ln -s usr/lib "$stage/lib"
	depmod -b "$stage" "$KRELEASE"
	find "$OUT/guest-bin" -maxdepth 1 -type f -executable -exec cp -t "$stage/usr/bin" {} +
	(cd "$TESTING" && cp -r --parents guest {bench,demo}/*.sh {suites,long}/*/guest*.sh "$stage")
	cp "$TESTING/guest/init" "$stage/init"
	{ archive "$base"; archive "$stage"; } >"$WORK/initramfs"
	"${QEMU[@]}" -smp 2 -M dumpdtb="$WORK/virt.dtb"
	dtc -q -I dtb -O dts -o "$WORK/virt.dts" "$WORK/virt.dtb"
}

# Builds the modules and programs, and packs them into $WORK/initramfs.
prepare_guest() {
	need qemu-system-arm device-tree-compiler cpio pkgconf rsync xfonts-base fonts-misaki
	step "Building the driver and the emulator for Linux $KRELEASE" build_modules
	guest_root sysroot "${SYSROOT_PACKAGES[@]}"
	step "Building the guest's programs" build_programs "$ROOT"
	guest_root base "${GUEST_PACKAGES[@]}"
	step "Packing the guest" pack_guest "$ROOT"
}

# compile_tree OUTPUT: QEMU's own tree plus the source on standard input.
compile_tree() {
	cat "$WORK/virt.dts" - |
		cpp -nostdinc -undef -x assembler-with-cpp -P -I "$TOP/dts" - |
		dtc -q -@ -I dts -O dtb -o "$1"
}

# boot DTB SCRIPT: runs SCRIPT in the guest, with its console on standard output.
#   CPUS     1 (default): the clock counts instructions, so runs repeat and sleeps are free.
#            2: two real threads, on the wall clock.
#   SHARE    a host folder, mounted on /share
#   EXTRA    a host folder, mounted read-only on /extra
#   FILES    a host folder that is laid over the guest's root
#   APPEND   more kernel arguments; the guest sees NAME=value as its environment
#   TIMEOUT  seconds, default 400; 0 for none
#   SERIAL   a QEMU character device for the console
boot() {
	local dtb=$1 script=$2 initramfs=$WORK/initramfs options=()
	if [[ ${CPUS:-1} == 1 ]]; then
		options+=(-icount "shift=0,sleep=off")
	else
		options+=(-smp "$CPUS" -accel "tcg,thread=multi")
	fi
	[[ -z ${SHARE-} ]] || options+=(-device "virtio-9p-device,fsdev=share,mount_tag=share"
		-fsdev "local,id=share,path=$SHARE,security_model=none")
	[[ -z ${EXTRA-} ]] || options+=(-device "virtio-9p-device,fsdev=extra,mount_tag=extra"
		-fsdev "local,id=extra,path=$EXTRA,security_model=none,readonly=on")
	if [[ -n ${FILES-} ]]; then
		initramfs=${dtb%.dtb}.initramfs
		{ cat "$WORK/initramfs"; archive "$FILES"; } >"$initramfs"
	fi
	timeout --foreground "${TIMEOUT:-400}" "${QEMU[@]}" "${options[@]}" -serial "${SERIAL:-stdio}" \
		-kernel "$KIMAGE" -initrd "$initramfs" -dtb "$dtb" -append \
		"console=ttyAMA0 nr_cpus=${CPUS:-1} loglevel=5 panic=-1 oops=panic
		 vt.global_cursor_default=0
		 init_on_alloc=1 fbcon=font:VGA8x8 suspend.pm_test_delay=0 log_buf_len=1M kunit.enable=1
		 kunit.autorun=1 SCRIPT=$script
		 ${SHARE:+HAS_SHARE=1} ${EXTRA:+HAS_EXTRA=1} ${APPEND-}"
}
