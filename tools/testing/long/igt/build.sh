# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# IGT's test programs, cross-built for the guest.

IGT_PACKAGES=(libcairo2-dev libdrm-dev libdw-dev libglib2.0-dev libkmod-dev libpciaccess-dev
	libproc2-dev libudev-dev libunwind-dev libatomic1)

fetch_igt() {
	rm -rf "$1" "$1.deb"
	mkdir "$1.deb"
	cd "$1.deb" || return
	private_apt "$GUEST_SUITE" arm64 apt-get -q source --download-only intel-gpu-tools || {
		echo "# apt could not fetch IGT: give IGT_SOURCE=DIR, an unpacked copy of it" >&2
		return 1
	}
	dpkg-source -x ./*.dsc "$1"
	rm -r "$1.deb"
}

# cross_file SYSROOT: for meson.
cross_file() {
	local libraries=$1/usr/lib/aarch64-linux-gnu
	cat <<-END
		[binaries]
		c = 'aarch64-linux-gnu-gcc'
		ar = 'aarch64-linux-gnu-ar'
		pkgconfig = 'pkgconf'
		[properties]
		sys_root = '$1'
		pkg_config_libdir = ['$libraries/pkgconfig', '$1/usr/share/pkgconfig']
		[built-in options]
		c_args = ['--sysroot=$1', '-isystem', '$1/usr/include/aarch64-linux-gnu']
		c_link_args = ['--sysroot=$1', '-B$libraries', '-Wl,-rpath-link,$libraries']
		[host_machine]
		system = 'linux'
		cpu_family = 'aarch64'
		cpu = 'aarch64'
		endian = 'little'
	END
}

# build_igt DIR SOURCE SYSROOT PROGRAM...: DIR becomes SYSROOT with the programs in /igt.
build_igt() {
	local dir=$1 source=$2 sysroot=$3 build=$1.build
	shift 3
	rm -rf "$dir" "$build"
	mkdir "$build"
	cross_file "$sysroot" >"$build/cross"
	meson setup --cross-file "$build/cross" --buildtype=debug -Ddebug=false \
		-Ddocs=disabled -Dman=disabled -Doverlay=disabled -Drunner=disabled "$build" "$source"
	ninja -C "$build" -j"$JOBS" "${@/#/tests/}"
	rsync -aH --exclude=/usr/include --exclude='*.a' "$sysroot/" "$dir"
	mkdir "$dir/igt"
	cp -t "$dir/igt" "${@/#/$build/tests/}"
	find "$build/lib" -maxdepth 1 -name '*.so*' ! -type d -exec cp -Pt "$dir/usr/lib" {} +
	cp "$TESTING/long/igt/tests" "$dir/igt/list"
	rm -r "$build"
}

igt_programs() {
	grep -o '^[a-z][^ @]*' "$TESTING/long/igt/tests" | sort -u
}

# igt_root: sets ROOT to a root with the programs of long/igt/tests. IGT_SOURCE names an
# unpacked source tree to use in place of Debian's.
igt_root() {
	local source=${IGT_SOURCE:-$CACHE/igt/source} dir=$CACHE/igt/root programs key
	if [[ -z ${IGT_SOURCE-} ]]; then
		need dpkg-dev
		cached "$source" "$GUEST_SUITE" "Fetching the source of IGT" fetch_igt "$source"
	fi
	[[ -f $source/tests/meson.build ]] || die "$source is not a source tree of IGT"
	need meson ninja-build
	guest_root igt "${IGT_PACKAGES[@]}"
	mapfile -t programs < <(igt_programs)
	key=$(cat "$TESTING"/long/igt/{tests,build.sh}; find "$source" -type f -printf '%p %T@\n')
	cached "$dir" "$key" "Building IGT" build_igt "$dir" "$source" "$ROOT" "${programs[@]}"
	ROOT=$dir
}
