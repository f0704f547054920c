# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2153 # the names are shared with the files beside this
# The packages and kernel headers that building needs.

# As debian/control has them. A cross build takes the second list for its target.
BUILD_TOOLS=(device-tree-compiler fonts-misaki xfonts-base)
BUILD_LIBRARIES=(pkgconf libdrm-dev libfreetype-dev libgif-dev libjpeg-dev libnetpbm-dev libpng-dev
	libunistring-dev zlib1g-dev)

is_installed() {
	dpkg-query -Wf '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

# Debian 11 has no libnetpbm-dev, and its pkgconf would remove pkg-config. Ubuntu 22.04 is alike.
need_recent_system() {
	if grep -qsE '^([0-9]|1[01])\.|^(buster|bullseye|bookworm)/sid' "$ROOT/etc/debian_version" ||
		grep -qsE '^VERSION_CODENAME="?(buster|bullseye|focal|jammy)' "$ROOT/etc/os-release"; then
		die "this system is too old. The oldest that works is Debian 12 or Raspberry Pi OS Bookworm," \
			"or a system as recent, such as Ubuntu 24.04."
	fi
}

has_apt() {
	command -v apt-get >/dev/null
}

missing_packages() {
	local package
	for package; do is_installed "$package" || echo "$package"; done
}

# install_packages PACKAGE...: those that are missing.
install_packages() {
	local missing sudo=(env DEBIAN_FRONTEND=noninteractive)
	mapfile -t missing < <(missing_packages "$@")
	((${#missing[@]})) || return 0
	((EUID == 0)) || sudo=(sudo "${sudo[@]}")
	say "Installing ${missing[*]}"
	# apt does nothing until what was interrupted is finished.
	! compgen -G '/var/lib/dpkg/updates/[0-9]*' >/dev/null || "${sudo[@]}" dpkg --configure -a || true
	# One broken source fails the update, though the others may have all that is needed.
	[[ -n ${apt_updated-} ]] || "${sudo[@]}" apt-get -qq update || true
	apt_updated=1
	# A new system runs its own upgrades at first.
	"${sudo[@]}" apt-get -q -y -o DPkg::Lock::Timeout=600 --no-install-recommends --no-remove \
		install "${missing[@]}"
}

# Without apt
need_build_tools() {
	local tool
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

# headers_package RELEASE: nothing, if it has none.
headers_package() {
	"${BASH_SOURCE[0]%/*}/../headers-package" "$1" || true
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

# is_foreign_kernel RELEASE USERLAND-BITS
is_foreign_kernel() {
	[[ $2 == 32 && $1 =~ -(v8|2712)\+?$ ]]
}

# missing_headers_advice RELEASE USERLAND-BITS
missing_headers_advice() {
	local package
	package=$(headers_package "$1")
	echo "no headers for Linux $1 in /lib/modules/$1/build."
	if is_foreign_kernel "$@"; then
		echo "This 32-bit system runs a 64-bit kernel, and cannot build modules for it."
		if has_32_bit_kernel; then
			echo "Put arm_64bit=0 in config.txt and reboot, or use the 64-bit system."
		else
			echo "No 32-bit kernel is ready for this model, so use the 64-bit system."
		fi
	elif [[ -z $package ]]; then
		echo "A kernel from rpi-update, or one that you built, has no package of headers."
		echo "Go back to your system's own kernel, or link that folder to this one's built source."
	else
		echo "Install the package $package."
		echo "If it is gone, or is for a newer kernel, upgrade the system and reboot first."
	fi
}

need_headers() {
	has_headers "$1" || die "$(missing_headers_advice "$1" "$(getconf LONG_BIT)")"
}

# headers_to_fetch RELEASE: its own, and the package that brings those of each later kernel.
headers_to_fetch() {
	local flavour
	flavour=$(flavour_of "$1")
	{
		has_headers "$1" || headers_package "$1"
		! is_installed "linux-image-$flavour" || missing_packages "linux-headers-$flavour"
	} | uniq
}

# install_headers RELEASE: one package at a time, since either may be gone from the archive.
install_headers() {
	local package
	for package in $(headers_to_fetch "$1"); do
		install_packages "$package" || warn "$package could not be installed, and DKMS needs it"
	done
}
