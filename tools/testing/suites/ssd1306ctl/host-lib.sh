# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
# For tests of ssd1306ctl on the host, through --preview and under the sanitizers.

# host_ctl NAME: builds it, puts it in the PATH, and enters an empty folder.
host_ctl() {
	need netpbm pkgconf xfonts-base fonts-misaki "${SYSROOT_PACKAGES[@]}"
	flock "$OUT/host-ctl.lock" make -s -j"$JOBS" -C "$TOP/tools/ssd1306ctl" O="$OUT/host-ctl" \
		CFLAGS='-g -Wall -Werror -fsanitize=address,undefined -fno-sanitize-recover=all'
	PATH=$OUT/host-ctl:$PATH
	# A refusal exits on the spot, with its memory still held.
	export ASAN_OPTIONS=detect_leaks=0:exitcode=9 UBSAN_OPTIONS=exitcode=9
	rm -rf "$OUT/files/$1"
	mkdir -p "$OUT/files/$1"
	cd "$OUT/files/$1" || exit
}

# drawn ARGUMENT...: the picture, as a PBM
drawn() {
	ssd1306ctl --preview - "$@" | pngtopnm
}

# gives PBM ARGUMENT...
gives() {
	drawn "${@:2}" | cmp - "$1"
}

# says STATUS PATTERN ARGUMENT...: with a cap on memory. A failure leaves no picture.
says() {
	local said status=0
	rm -f said.png
	said=$(ASAN_OPTIONS+=:max_allocation_size_mb=8 \
		timeout 60 ssd1306ctl --preview said.png "${@:3}" 2>&1) || status=$?
	echo "status $status: $said"
	[[ $status == "$1" && $said =~ $2 ]] && [[ $status == 0 || ! -e said.png ]]
}

# lit: the number of lit pixels in the PBM on standard input
lit() {
	pamsumm -sum -brief
}

# comes_to_show PNG PBM: a running command's preview, however slow the machine is
comes_to_show() {
	local end=$((SECONDS + 60))
	until pngtopnm "$1" 2>/dev/null | cmp -s - "$2"; do
		((SECONDS < end)) || { echo "$1 never showed $2"; return 1; }
		sleep 0.05
	done
}
