# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the names are for host.sh
# One Debian system in two halves, so that nothing is compiled or configured under emulation.
# The half for this machine's processor is configured by dpkg, and takes the installation.
# The guest gets its /etc and all that was installed, over the same packages for arm64.

SYSTEM_PACKAGES=(systemd systemd-sysv udev dbus kmod console-setup kbd login)
# Debian's packages do not say that they need these.
ESSENTIAL_PACKAGES=(base-files bash coreutils dash findutils grep gzip hostname libc-bin mawk
	ncurses-base sed util-linux)
BUILD_PACKAGES=(build-essential crossbuild-essential-arm64 ccache debhelper dkms libelf1
	pkgconf:arm64)

# Those of debian/control, with the libraries for arm64
build_dependencies() {
	perl -MDpkg::Control::Info - "$TOP/debian/control" \
		<<<'print Dpkg::Control::Info->new(shift)->get_source->{"Build-Depends"}' |
		grep -oE '[a-z][-+.a-z0-9]+' | sed '/-compat$/d; s/-dev$/&:arm64/'
}

# bootstrap DIR PACKAGE...
bootstrap() {
	local dir=$1 stock=${KIMAGE%/boot/*}
	shift
	rm -rf "$dir"
	apt_sources "$GUEST_SUITE" | grep -v ^deb-src | mmdebstrap --mode=root --variant=apt \
		--architectures="$(dpkg --print-architecture),arm64" --include="$*" \
		--aptopt="$(apt-config dump Acquire::Check-Valid-Until Acquire::Check-Date)" \
		--dpkgopt='path-exclude=/usr/share/locale/*' --dpkgopt=force-unsafe-io \
		"$GUEST_SUITE" "$dir" -
	# The headers' own package would bring a compiler that runs on arm64.
	cp -a "$stock"/usr/src/* "$dir/usr/src"
	cp -a "$stock"/usr/lib/linux-kbuild-* "$dir/usr/lib"
	sed -i "s|$stock||" "$dir/usr/src/linux-headers-$KRELEASE/Makefile"
}

# Sets SYSTEM.
host_half() {
	local packages
	need mmdebstrap libdpkg-perl
	mapfile -t packages < <({
		build_dependencies
		printf '%s\n' "${SYSTEM_PACKAGES[@]}" "${BUILD_PACKAGES[@]}"
	} | sort -u)
	SYSTEM=$CACHE/roots/system-$KRELEASE
	cached "$SYSTEM" "${packages[*]}" "Making a Debian system to install into" \
		bootstrap "$SYSTEM" "${packages[@]}"
}

# kernel_modules DIR: few, since DKMS indexes them all again at every step.
kernel_modules() {
	local GUEST_MODULES=(drm_shmem_helper drm_kms_helper bochs dummy autofs4 i2c-dev evdev uinput)
	local modules=$1/usr/lib/modules/$KRELEASE
	stage_kernel_modules "$1"
	cp "$WORK/stage/usr/lib/modules/$KRELEASE/updates/ssd1306-emu.ko" "$modules/kernel"
	ln -s "/usr/src/linux-headers-$KRELEASE" "$modules/build"
	mkdir "$1/boot"
	cp "${KIMAGE%/*}/config-$KRELEASE" "$1/boot"
}

# guest_half INITRAMFS: without what it can spare, as every byte is unpacked under emulation.
guest_half() {
	local stage=$1.stage
	guest_root system "${SYSTEM_PACKAGES[@]}" "${ESSENTIAL_PACKAGES[@]}" "${CTL_PACKAGES[@]}" \
		busybox-static device-tree-compiler diffutils
	rsync -a --delete --exclude={/etc,gconv,hwdb.d,'perl*',/usr/share/{X11,bash-completion,zsh}} \
		"$ROOT/" "$stage"
	ln -s mawk "$stage/usr/bin/awk"
	cp "$OUT"/guest-bin/{glass,button} "$stage/usr/bin"
	cp "$TESTING/long/systems/init" "$stage"
	cp "$TESTING/long/systems/ssd1306-test.service" "$stage/usr/lib/systemd/system"
	(cd "$TESTING" && cp --parents guest/lib.sh {suites/udev,long/systems}/guest*.sh "$stage")
	archive "$stage" >"$1"
}
