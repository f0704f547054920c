# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"
. "$(dirname "$0")/guest-lib.sh"
. "$(dirname "$0")/guest-toolkits.sh"

# object_id -c|-p TITLE: the first object under that title in modetest's listing.
object_id() {
	timeout $LIMIT modetest -M ssd1306 "$1" | awk -v title="$2:" '$1 == title { row = NR + 2 }
		NR == row { print $1 }'
}

# on_plane PROGRAM: the framebuffer in use is that program's.
on_plane() {
	grep -q "allocated by = $1" /sys/kernel/debug/dri/0/state
}

# modetest_sets FOURCC FFMPEG-FORMAT
modetest_sets() {
	start modetest -M ssd1306 -s "$CONNECTOR:$MODE@$1"
	eventually on_plane modetest
	shows_scanout bars "$2"
	press_enter
	ends
}

modetest_sets_atomically() {
	start modetest -M ssd1306 -a -s "$CONNECTOR@$CRTC:$MODE" -P "$PLANE@$CRTC:$MODE"
	eventually on_plane modetest
	shows_scanout bars
	press_enter
	ends
}

# Its second buffer is a grey that is just under half luminance.
modetest_flips() {
	modetest_sets XR24 bgr0
	sed '2,$s/0/1/' /tmp/bars.pbm >/tmp/dark.pbm
	start modetest -M ssd1306 -s "$CONNECTOR:$MODE" -v 2>/tmp/rates
	eventually grep -q '^freq: ' /tmp/rates
	shows bars dark bars dark
	press_enter
	ends
}

vbltest_counts() {
	local wanted
	wanted=$(state main frame_rate_mhz)
	start vbltest -M ssd1306 2>/tmp/rates
	sleep 3
	press_enter
	ends
	expect "error in mHz" "$(awk -v wanted="$wanted" '$1 == "freq:" { off = $2 * 1000 - wanted }
		END { if (off != "") print int(off < 0 ? -off : off) }' /tmp/rates)" -lt 100
}

# On I2C, libdrm's drmGetDevice() fails, which is also why every program is given the card.
drm_info_describes() {
	local text
	timeout $LIMIT drm_info /dev/dri/card0 >/tmp/info 2>/tmp/errors
	refused grep -v '^drmGetDevice:' /tmp/errors
	for text in 'Driver: ssd1306' 'DRM_CLIENT_CAP_ATOMIC supported' 'Status: connected' \
		"$MODE@" XRGB8888 ARGB8888 RGB565 FB_DAMAGE_CLIPS; do
		grep -qF "$text" /tmp/info || fail "drm_info does not say: $text"
	done
	glass is main console rotation="$ROTATION"
}

kmscube_spins() {
	start kmscube -D /dev/dri/card0
	animates
	press_enter
	ends
}

start_weston() {
	cat >/tmp/weston.ini <<-END
		[core]
		require-input=false
		[shell]
		background-image=/tmp/1.png
		background-type=tile
		panel-position=none
		startup-animation=none
		[input-method]
		path=
	END
	start weston --backend=drm-backend.so --use-pixman --tty=1 --config=/tmp/weston.ini \
		--socket=wayland-0
	shows 1
}

weston_composes() {
	local window
	start_weston
	timeout $LIMIT weston-simple-shm &
	window=$!
	STARTED="$STARTED $window"
	animates
	kill -INT $window
	shows 1
	kill "$CLIENT"
	ends
}

# With its default queue of three, mpv holds frames back and then shows them in a burst.
# It exits as soon as the last one is up, so that one is spare.
mpv_plays() {
	start mpv --no-config --quiet --vo=drm --drm-device=/dev/dri/card0 --osd-level=0 \
		--swapchain-depth=1 --mf-fps=2 mf:///tmp/[2-6].png
	shows 2 3 4 5
	ends
}

ffmpeg_plays() {
	start ffmpeg -nostdin -v error -re -framerate 2 -start_number 6 -i /tmp/%d.png \
		-pix_fmt bgra -f fbdev /dev/fb0
	shows 6 7 8 9
	wait "$CLIENT"
}

fbi_shows() {
	INPUT=/dev/tty1 start fbi -device /dev/fb0 -noverbose -once -timeout 2 /tmp/2.png /tmp/7.png
	shows 2 7
	ends
}

client() {
	local name="$1"
	shift
	[ -z "$ONLY" ] || [ "$ONLY" = "${name%% *}" ] || return 0
	check "$PANEL: $name" judged "$@"
}

load_driver fbdev_bpp=32
# Installing the packages would have put these on the library path.
export LD_LIBRARY_PATH=/usr/lib/aarch64-linux-gnu/blas:/usr/lib/aarch64-linux-gnu/lapack
export HOME=/tmp XDG_RUNTIME_DIR=/tmp/runtime
mkdir -m 700 $XDG_RUNTIME_DIR

MODE=${WIDTH}x$HEIGHT
CONNECTOR=$(object_id -c Connectors)
CRTC=$(object_id -p CRTCs)
PLANE=$(object_id -p Planes)
make_pictures 9

client "drm_info describes the device" drm_info_describes
client "modetest sets XRGB8888" modetest_sets XR24 bgr0
client "modetest sets RGB565" modetest_sets RG16 rgb565le
client "modetest sets a mode atomically" modetest_sets_atomically
client "modetest flips" modetest_flips
client "vbltest counts the panel's rate" vbltest_counts
client "kmscube spins" kmscube_spins
client "mpv plays" mpv_plays
client "ffmpeg plays on the fbdev" ffmpeg_plays
client "fbi shows pictures on the fbdev" fbi_shows
client "pygame flips" pygame_flips
client "Qt paints on the fbdev" qt_paints
client "Xorg runs with modesetting" xorg_runs modesetting 'Option "kmsdev" "/dev/dri/card0"'
client "Xorg runs on the fbdev" xorg_runs fbdev 'Option "fbdev" "/dev/fb0"'
client "GStreamer plays" gstreamer_plays "$WIDTH" "$HEIGHT"
client "GStreamer plays a 4:3 picture on black" gstreamer_plays 32 24
# Last, because a weston that crashes leaves the console in graphics mode.
client "weston composes" weston_composes
