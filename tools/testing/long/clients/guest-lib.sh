# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Starts and stops Debian's programs, and works out what they should put on the glass.
# The panel is "main", its mode is $WIDTH x $HEIGHT, and it is turned by $ROTATION.

LIMIT=120

ffmpeg() {
	timeout $LIMIT ffmpeg -nostdin -y -v error "$@"
}

# start PROGRAM...: its input is $INPUT, or a pipe that press_enter writes to.
# Sets CLIENT, which is the program itself, since busybox's timeout ends in exec.
start() {
	rm -f /tmp/keys
	mkfifo /tmp/keys
	timeout -s KILL $LIMIT "$@" <>"${INPUT:-/tmp/keys}" &
	CLIENT=$!
	STARTED="$STARTED $CLIENT"
	trap stop_started EXIT
}

# After a failure too, a program must get its chance to hand the console back.
stop_started() {
	# shellcheck disable=SC2086 # one process a word
	{ kill $STARTED; kill -CONT $STARTED; } 2>/dev/null || true
	wait
}

press_enter() {
	echo 1<>/tmp/keys
}

# eventually COMMAND...
eventually() {
	for _ in $(seq 300); do
		"$@" && return
		sleep 0.1
	done
	fail "never true: $*"
}

# frames_reach COUNT
frames_reach() {
	kill -0 "$CLIENT" || fail "the program has died"
	[ "$(value /sys/kernel/debug/dri/0/stats frames)" -ge "$1" ]
}

# await_frames MORE: until the driver has sent that many more.
await_frames() {
	eventually frames_reach $(($(driver_stat main frames) + $1))
}

# make_pictures COUNT: /tmp/N.pbm and /tmp/N.png. In noise, every misplaced pixel counts.
make_pictures() {
	awk -v count="$1" -v width="$WIDTH" -v height="$HEIGHT" 'BEGIN {
		srand(1)
		for (n = 1; n <= count; n++) {
			file = "/tmp/" n ".pbm"
			print "P1\n" width, height >file
			for (i = 1; i <= width * height; i++)
				printf "%d%s", rand() < 0.5, i % width ? " " : "\n" >file
		}
	}'
	ffmpeg -i /tmp/%d.pbm -pix_fmt rgb24 /tmp/%d.png
}

# shows NAME...: each /tmp/NAME.pbm in turn, to the pixel.
shows() {
	local name
	for name; do
		glass is main "/tmp/$name.pbm" wait=10000 rotation="$ROTATION"
	done
}

# shows_at_each_enter NAME...: for a program that is slow to start, and then waits for input.
shows_at_each_enter() {
	local name
	for name; do
		glass is main "/tmp/$name.pbm" wait=60000 rotation="$ROTATION"
		press_enter
	done
}

# shows_scanout NAME: the glass is the plane's buffer, cut at half luminance. ffmpeg reads
# that through PRIME, so none of the driver's pixel code has a part in /tmp/NAME.pbm.
shows_scanout() {
	kill -STOP "$CLIENT"
	sleep 0.2
	ffmpeg -f kmsgrab -i - -frames:v 1 -vf "hwdownload,format=${2:-bgr0}" \
		-pix_fmt bgr0 -f rawvideo /tmp/scanout
	{
		echo "P1 $WIDTH $HEIGHT"
		hexdump -ve '4/1 "%u " "\n"' /tmp/scanout | awk '{ print ($1 + 6 * $2 + 3 * $3 < 1280) }'
	} >"/tmp/$1.pbm"
	expect "lit pixels" "$(grep -cx 0 "/tmp/$1.pbm")" -gt 50
	expect "dark pixels" "$(grep -cx 1 "/tmp/$1.pbm")" -gt 50
	glass is main "/tmp/$1.pbm" rotation="$ROTATION"
	kill -CONT "$CLIENT"
}

# animates: at two moments the glass is exact, and they differ.
animates() {
	await_frames 5
	shows_scanout earlier
	await_frames 15
	shows_scanout later
	refused cmp -s /tmp/earlier.pbm /tmp/later.pbm
}

# ends: the client exits with success, and the console is back.
ends() {
	wait "$CLIENT"
	glass is main console wait=2000 rotation="$ROTATION"
}

# judged TEST...: starts from a console with text on it, and keeps the datasheet's rules.
judged() {
	console_on main
	echo Console >/dev/tty1
	glass is main console wait=2000 rotation="$ROTATION"
	"$@"
	no_violations main
}
