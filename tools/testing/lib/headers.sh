# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Header trees of Debian's kernels for any architecture. Each has the list of symbols that the
# real kernel exports, so a module that would not load does not link. They are prepared from
# source because the newer packages' build tools do not run on Debian 12.

# architectures FLAVOUR: Debian's name and the kernel's.
architectures() {
	case $1 in
	arm64*) echo arm64 arm64 ;;
	armmp) echo armhf arm ;;
	rpi) echo armel arm ;;
	amd64) echo amd64 x86_64 ;;
	esac
}

# fetch_description DIR VERSION FLAVOUR: that kernel's DIR/debian.config and DIR/Module.symvers.
fetch_description() {
	local dir=$1 version=$2 flavour=$3 suite arch headers
	suite=$(kernel_suite "$version")
	read -r arch _ < <(architectures "$flavour")
	# A mirror may list a package that it does not have yet, and an older one will do.
	for headers in $(private_apt "$suite" "$arch" apt-cache pkgnames "linux-headers-$version." |
		grep -E "[0-9]-$flavour\$" | sort -rV); do
		unpack_packages "$dir/packages" "$suite" "$arch" "$headers" || continue
		cp "$dir/packages/usr/src/$headers/Module.symvers" "$dir"
		cp "$dir/packages/usr/src/$headers/.config" "$dir/debian.config"
		rm -r "$dir/packages"
		return
	done
	die "the mirror has no headers of Linux $version for $flavour"
}

# drop_fbdev DIR: switches it off, and takes away what its code and DRM's clients export.
drop_fbdev() {
	printf 'CONFIG_%s=n\n' DRM_FBDEV_EMULATION DRM_CLIENT_LOG FB >>"$1/debian.config"
	grep -rhoP '^EXPORT_SYMBOL\w*\(\K\w+' "$KSRC/drivers/video/fbdev" \
		"$KSRC"/drivers/gpu/drm/drm_{fb_helper,fbdev_*,client*}.c >"$1/dropped"
	awk 'NR == FNR { dropped[$1]; next } !($2 in dropped)' "$1/dropped" "$1/Module.symvers" \
		>"$1/kept"
	mv "$1/kept" "$1/Module.symvers"
}

prepare_headers() {
	local version=$1 flavour=${2%-nofb}
	rm -rf "$HEADERS"
	fetch_description "$HEADERS" "$version" "$flavour"
	[[ $2 != *-nofb ]] || drop_fbdev "$HEADERS"
	cat "$HEADERS/debian.config" "$TESTING/config/matrix.config" >"$HEADERS/.config"
	kmake "$KARCH" -C "$KSRC" O="$HEADERS" olddefconfig modules_prepare
}

# debian_headers VERSION FLAVOUR[-nofb]: sets HEADERS, KARCH and KSRC.
debian_headers() {
	read -r _ KARCH < <(architectures "${2%-nofb}")
	need_compiler "$KARCH"
	kernel_source "$1"
	HEADERS=$CACHE/linux-$1/debian-$2
	cached "$HEADERS" "$(grep '^CONFIG' "$TESTING/config/matrix.config")" \
		"Preparing the headers of Linux $1 for $2" prepare_headers "$1" "$2"
}
