# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The packages and kernel headers that building needs.

# As debian/control has them. A cross build takes the second list for its target.
BUILD_TOOLS=(device-tree-compiler fonts-misaki xfonts-base)
BUILD_LIBRARIES=(pkgconf libdrm-dev libfreetype-dev libgif-dev libjpeg-dev libnetpbm-dev libpng-dev
	libunistring-dev zlib1g-dev)

is_installed() {
	dpkg-query -Wf '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

apt_updated=''

# install_packages PACKAGE...: those that are missing.
install_packages() {
	local package missing=() sudo=()
	for package; do is_installed "$package" || missing+=("$package"); done
	((${#missing[@]})) || return 0
	((EUID == 0)) || sudo=(sudo)
	say "Installing ${missing[*]}"
	# One broken source fails the update, though the others may have all that is needed.
	[[ -n $apt_updated ]] || "${sudo[@]}" apt-get -qq update || true
	apt_updated=1
	"${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends \
		--no-remove install "${missing[@]}"
}

install_build_tools() {
	local tool
	if command -v apt-get >/dev/null; then
		install_packages dkms gcc libc6-dev make kmod "${BUILD_TOOLS[@]}" "${BUILD_LIBRARIES[@]}" ||
			die "apt could not install the build tools"
		return
	fi
	for tool in dkms cc dtc fdtget pkg-config; do
		command -v $tool >/dev/null || die "install $tool first; only apt is used automatically"
	done
	pkg-config --exists libdrm freetype2 libjpeg libpng zlib ||
		die "first install what Debian calls ${BUILD_LIBRARIES[*]} ${BUILD_TOOLS[*]}"
}

has_headers() {
	[[ -f /lib/modules/$1/build/Makefile ]]
}

# flavour_of RELEASE: rpi-v8 for 6.12.25+rpt-rpi-v8, arm64 for 6.1.0-30-arm64
flavour_of() {
	sed -E 's/^[^-]*-((rpi)?[0-9]+-)?//' <<<"$1"
}

# headers_package RELEASE: Raspberry Pi OS had one for all kernels before Bookworm.
headers_package() {
	if [[ $1 =~ ^[0-9.]+(-v7|-v7l|-v8)?\+$ ]]; then
		echo raspberrypi-kernel-headers
	else
		echo "linux-headers-$1"
	fi
}

# Only then does a Pi still boot with arm_64bit=0. Trixie has no such kernel for the Pi 4.
has_32_bit_kernel() (
	read_boot_folder
	[[ -n $BOOT && -z $(value_here kernel '') ]] || return 1
	case $FAMILY in
	0 | 2 | 3) [[ -f $BOOT/$(os_prefix)kernel7.img ]] ;;
	4) [[ -f $BOOT/$(os_prefix)kernel7l.img ]] ;;
	*) return 1 ;;
	esac
)

# missing_headers_advice RELEASE USERLAND-BITS
missing_headers_advice() {
	echo "no headers for Linux $1 in /lib/modules/$1/build."
	if [[ $2 == 32 && $1 =~ -(v8|2712)\+?$ ]]; then
		echo "This 32-bit system runs a 64-bit kernel, and cannot build modules for it."
		if has_32_bit_kernel; then
			echo "Put arm_64bit=0 in config.txt and reboot, or use the 64-bit system."
		else
			echo "No 32-bit kernel is ready for this model, so use the 64-bit system."
		fi
		return
	fi
	echo "Install the package $(headers_package "$1")."
	echo "If it is gone, or is for a newer kernel, upgrade the system and reboot first."
}

install_headers() {
	local release=$1 flavour
	flavour=$(flavour_of "$release")
	if command -v apt-get >/dev/null; then
		has_headers "$release" || install_packages "$(headers_package "$release")" || true
		# This one brings the headers of each later kernel, for DKMS to build against.
		if has_headers "$release" && is_installed "linux-image-$flavour"; then
			install_packages "linux-headers-$flavour" ||
				warn "install linux-headers-$flavour, or a kernel upgrade will lose the driver"
		fi
	fi
	has_headers "$release" || die "$(missing_headers_advice "$release" "$(getconf LONG_BIT)")"
}
