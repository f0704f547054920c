# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Kernels for the guest and for the compile matrix, kept in the cache.

KERNEL_TOOLS=(make gcc libc6-dev flex bison bc libssl-dev libelf-dev xz-utils kmod)

# compiler_prefix ARCH: for a kernel architecture.
compiler_prefix() {
	case $1 in
	arm64) echo aarch64-linux-gnu- ;;
	arm) echo arm-linux-gnueabihf- ;;
	x86_64) echo x86_64-linux-gnu- ;;
	esac
}

need_compiler() {
	local prefix
	prefix=$(compiler_prefix "$1")
	need "${KERNEL_TOOLS[@]}"
	prefix=${prefix%-}
	command -v "$prefix-gcc" >/dev/null || need "gcc-${prefix//_/-}"
}

# kmake ARCH ARGUMENT...
kmake() {
	local arch=$1
	shift
	make -j"$JOBS" ARCH="$arch" CROSS_COMPILE="$(compiler_prefix "$arch")" "$@"
}

# kernel_suite VERSION: the part of Debian that has it.
kernel_suite() {
	if [[ $1 == 6.* ]]; then echo "$GUEST_SUITE"; else echo trixie-backports; fi
}

fetch_source() {
	local version=$1 dir=$2
	rm -rf "$dir" "$dir.deb"
	unpack_packages "$dir.deb" "$(kernel_suite "$version")" arm64 "linux-source-$version"
	mkdir "$dir"
	echo "unpacking the source"
	tar -x -I 'xz -T0' -f "$dir.deb/usr/src/linux-source-$version.tar.xz" -C "$dir" \
		--strip-components=1
	rm -r "$dir.deb"
}

# kernel_source VERSION: sets KSRC.
kernel_source() {
	[[ $1 =~ ^(6\.1|6\.12|7\.2|7\.3)$ ]] || die "KERNEL=$1: choose 6.1, 6.12, 7.2 or 7.3"
	need xz-utils
	KSRC=$CACHE/linux-$1/source
	cached "$KSRC" "$1" "Fetching the source of Linux $1" fetch_source "$1" "$KSRC"
}

# configure_kernel SOURCE BUILD ARCH FRAGMENT...
configure_kernel() {
	local source=$1 build=$2 arch=$3
	shift 3
	mkdir -p "$build"
	cat "$@" >"$build/wanted.config"
	kmake "$arch" -C "$source" O="$build" KCONFIG_ALLCONFIG="$build/wanted.config" allnoconfig
}

build_kernel() {
	configure_kernel "$KSRC" "$KBUILD" arm64 "$@"
	kmake arm64 -C "$KBUILD" Image modules
	rm -rf "$KBUILD/root"
	kmake arm64 -C "$KBUILD" INSTALL_MOD_PATH="$KBUILD/root" modules_install
}

# built_kernel VERSION FLAVOUR: an arm64 guest kernel, "test" or "kasan".
# Sets KSRC, KBUILD, KIMAGE, KRELEASE and KMODULES.
built_kernel() {
	local fragments=("$TESTING"/config/{driver,guest}.config)
	[[ $2 == test ]] || fragments+=("$TESTING/config/$2.config")
	need_compiler arm64
	kernel_source "$1"
	KBUILD=$CACHE/linux-$1/$2
	cached "$KBUILD" "$(grep -h '^CONFIG' "${fragments[@]}")" \
		"Building the $2 kernel from Linux $1 (once; about ten minutes on two cores)" \
		build_kernel "${fragments[@]}"
	KIMAGE=$KBUILD/arch/arm64/boot/Image
	KRELEASE=$(<"$KBUILD/include/config/kernel.release")
	KMODULES=$KBUILD/root/lib/modules/$KRELEASE
	export KIMAGE KRELEASE KMODULES
}

# dependency_of PACKAGE PATTERN: the dependency of a guest package that matches.
dependency_of() {
	private_apt "$GUEST_SUITE" "$GUEST_ARCH" apt-cache depends --important "$1" |
		awk -v pattern="$2" '$1 ~ /Depends/ && $2 ~ pattern && !found++ { print $2 }'
}

fetch_stock_kernel() {
	local dir=$1 meta=$2 headers release image
	headers=$(dependency_of "$meta" '^linux-headers-')
	release=${headers#linux-headers-}
	image=linux-image-$release
	[[ $GUEST_ARCH != arm64 ]] || image+=-unsigned
	rm -rf "$dir"
	mkdir -p "$dir/usr/lib"
	ln -s usr/lib "$dir/lib"
	unpack_packages "$dir" "$GUEST_SUITE" "$GUEST_ARCH" "$image" "$headers" \
		"$(dependency_of "$headers" '^linux-headers-.*-common')"
	unpack_packages "$dir" "$GUEST_SUITE" "$(dpkg --print-architecture)" \
		"$(dependency_of "$headers" '^linux-kbuild-')"
	# The headers expect to be installed under /.
	sed -i "s|/usr/src/|$dir/usr/src/|" "$dir/usr/src/$headers/Makefile"
	# Without this file kbuild adds no type information, and so needs no pahole.
	rm -f "$dir/usr/src/$headers/vmlinux"
	echo "indexing the modules"
	depmod -b "$dir" "$release"
	echo "$release" >"$dir/release"
}

# stock_kernel VERSION: Debian's own arm64 kernel, which needs no build.
# Sets KBUILD, KIMAGE, KRELEASE and KMODULES.
stock_kernel() {
	local dir=$CACHE/linux-$1/stock meta
	case $1 in
	6.1) meta="linux-headers-arm64" ;;
	6.12) meta="linux-headers-6.12-arm64" ;;
	*) die "KERNEL=$1: Debian 12 has stock kernels for 6.1 and 6.12 only" ;;
	esac
	need_compiler arm64
	cached "$dir" "$meta" "Fetching Debian's arm64 kernel $1" fetch_stock_kernel "$dir" "$meta"
	KRELEASE=$(<"$dir/release")
	KBUILD=$dir/usr/src/linux-headers-$KRELEASE
	KIMAGE=$dir/boot/vmlinuz-$KRELEASE
	KMODULES=$dir/lib/modules/$KRELEASE
}

# use_kernel VERSION test|kasan|stock: also sets WORK, the folder for what is built on it.
use_kernel() {
	if [[ $2 == stock ]]; then stock_kernel "$1"; else built_kernel "$1" "$2"; fi
	export WORK=$OUT/$1-$2
	mkdir -p "$WORK"
}

# copy_sources DIR: kbuild writes beside the source, so each kernel gets its own copy.
copy_sources() {
	need rsync
	mkdir -p "$1"
	(cd "$TOP" && rsync -aRL --delete --exclude=ssd1306_features.h --include='*/' \
		--include='*.'{'[ch]',mk,sh} --include={Kbuild,Makefile} --exclude='*' \
		--filter='P *.mod.c' drivers tools/emulator "$1")
}
