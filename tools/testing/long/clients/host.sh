# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# Debian's own programs, judged by the glass. ONLY=PROGRAM runs the tests of that one.
. "$TESTING/lib/userland.sh"

# run_clients NAME WIDTH HEIGHT ROTATION GLASS BUS: a guest each, as programs take the first card.
run_clients() {
	panel main "$5" "$6" rails=pump node="rotation = <$4>;" |
		TREE=clients-$1 APPEND="PANEL=$1 WIDTH=$2 HEIGHT=$3 ROTATION=$4 ONLY=${ONLY-}" \
		in_userland "$ROOT" clients
}

PACKAGES=(libdrm-tests drm-info kmscube libgl1-mesa-dri weston mpv ffmpeg fbi fonts-dejavu-core
	python3-pygame libgles2 python3-pyqt5 xserver-xorg-video-fbdev xloadimage dash
	gstreamer1.0-tools gstreamer1.0-plugins-base)

# kmssink needs none of the many libraries that its package depends on.
unpack_clients() {
	unpack_python_root "$ROOT" "${PACKAGES[@]}"
	unpack_packages "$ROOT" "$GUEST_SUITE" arm64 gstreamer1.0-plugins-bad
}

need python3
ROOT=$CACHE/roots/clients
cached "$ROOT" "${PACKAGES[*]}" "Fetching the arm64 clients" unpack_clients
run_clients i2c 128 64 0 zjy096-2864ksweg01 i2c
# Turned, and with rows that suit no program's alignment
run_clients spi-turned 40 72 90 ssd1306-72x40 spi4
