# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A guest with a large Debian root in it.

# in_userland ROOT NAME: as in_guest NAME, with ROOT laid over the guest's own.
# Not through 9p: while the guest waits for the host, its clock jumps from timer to timer,
# so every timeout in it would fire early on a busy host.
in_userland() {
	local QEMU=("${QEMU[@]}" -m 3072)
	FILES=$1 TIMEOUT=${TIMEOUT:-1200} in_guest "$2"
	rm -f "$WORK/trees/${TREE:-$2}.initramfs"
}

# unpack_python_root DIR PACKAGE...: as unpack_root, with the modules compiled as installing does.
# If the host's Python is of another version, the guest compiles them again, only more slowly.
unpack_python_root() {
	unpack_root "$@"
	/usr/bin/python3 -m compileall -q -x '/(tests?|examples|lib2to3|encodings|pydoc_data)/' \
		"$1"/usr/lib/python3{,.*}/
}

# luma_root: sets ROOT to Debian's Python with luma.oled and Pillow.
luma_root() {
	local packages=(python3 python3-luma.oled)
	need python3
	ROOT=$CACHE/roots/luma
	cached "$ROOT" "${packages[*]}" "Fetching arm64 packages: ${packages[*]}" \
		unpack_python_root "$ROOT" "${packages[@]}"
}
