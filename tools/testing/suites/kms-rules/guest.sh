# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

has_layout() {
	expect layout "$(kmscheck fbdev "$1")" = "$2"
	kmscheck layout "$1"
}

# survives_reader LABEL MS: it keeps its mapping for that long, which may be past the unbind.
survives_reader() {
	kmscheck peek "$1" hold="$2" &
	sleep 1
	unbind "$1"
	wait $!
	bind "$1"
	expect "bad pages" "$(dmesg | grep -c 'Bad page')" = 0
	still "$1"
}

blanks_under_master() {
	draw "$1" frames=1 hold=1 save="/tmp/$1.pbm" &
	sleep 1
	blank "$1" || { kill $!; fail "refused"; }
	unblank "$1"
	intact "$1"
	kill $!
	wait $! || true
}

flips_on_failing_bus() {
	kmscheck failing slow fault=unplug
	fault slow plug
}

load_driver
unbind_fbcon
for label in $(labels); do control "$label" refresh_ms 0; done
for label in main fast slow; do
	check "$label: flip events are whole periods apart" kmscheck flips $label
	check "$label: vblanks are whole periods apart" kmscheck vblank $label
done
check "DIRTYFB runs at the panel's rate" kmscheck dirty-rate fast
check "the CRTC goes off under its plane, and the count goes on" kmscheck off main
check "hand-made modes are taken" kmscheck own-modes main
check "a plane of any size and place is shown on black" kmscheck planes fast
check "and so on a turned panel" kmscheck planes turned rotation=90
check "a plane that is far away shows nothing" kmscheck far-planes fast
check "imported I/O memory is refused" kmscheck io-memory main
check "the 32 bpp fbdev keeps its layout" has_layout main \
	'ssd1306drmfb: 128x64 of 128x64, 32 bpp, type 0, visual 2, line 512, size 32768, rgb 888'
check "the 1 bpp fbdev keeps its layout" has_layout mono \
	'Solomon SSD1307: 128x64 of 128x64, 1 bpp, type 0, visual 1, line 16, size 1024, rgb 111'
for label in main mono; do
	check "$label: a pan waits only for the bus" kmscheck pan $label
	check "$label: a first flip needs no modeset" kmscheck first-flip $label
	check "$label: a blank leaves a DRM master alone" blanks_under_master $label
	check "$label: unbind after a read-only mapping" survives_reader $label 0
	check "$label: unbind under a read-only mapping" survives_reader $label 3000
done
for label in $(labels); do check "$label kept the rules" no_violations "$label"; done
check "a slow panel on a failing bus holds up no flip" flips_on_failing_bus
check "stereo and overflowing modes are refused" kmscheck bad-modes main
