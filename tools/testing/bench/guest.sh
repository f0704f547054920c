# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../guest/lib.sh"
. "$(dirname "$0")/history.sh"

set -e
TRACING=/sys/kernel/tracing

# play LABEL METHOD SCENE [OPTION...]
play() {
	local label="$1" method="$2" scene="$3" result
	shift 3
	result=$(bench "$label" "$scene" "method=$method" "$@")
	echo "result $DRIVER $label $method ${scene##*/} $result"
}

# count PATH LABEL [OPTION...]. The clock counts instructions, so a traced duration in ns is a
# count of them. This is the time that $WORKERS run, less that in $TRANSFERS.
count() {
	local path="$1" label="$2" scene
	shift 2
	for scene in /scenes/*; do
		echo >$TRACING/trace
		bench "$label" "$scene" "$@" method=dirty trace=1
		awk -v name="$DRIVER $path ${scene##*/}" -v transfers="$TRANSFERS" '
			BEGIN { gsub(/ /, "|", transfers) }
			/\/\* frame \*\// {
				if (marks++) { sum += ns; if (ns > worst) worst = ns }
				ns = 0
			}
			/ us / {
				for (i = 1; $i != "us"; i++) took = $i * 1000
				ns += $0 ~ transfers ? -took : took
			}
			END { print "instructions", name, sum / (marks - 1), worst }' $TRACING/trace
	done
}

# Of the whole machine, the emulator included
busy_ns_in_a_minute() {
	local before
	before=$(busy_ns)
	sleep 60
	echo $(($(busy_ns) - before))
}

busy_ns() {
	awk '$1 == "now" { now = $3 } $1 == ".idle_sleeptime" { printf "%.0f\n", now - $3; exit }' \
		/proc/timer_list
}

blinking_cursor() {
	local without
	console_on "$1"
	printf 'A line of text\nand another\n$ ' >/dev/tty1
	without=$(busy_ns_in_a_minute)
	printf '\033[?25h' >/dev/tty1
	echo "cursor $1 $(($(busy_ns_in_a_minute) - without))"
	printf '\033[?25l' >/dev/tty1
	unbind_fbcon
}

modprobe -a ssd1306-emu "$DRIVER-i2c" "$DRIVER-spi"
unbind_fbcon
if [ "$DRIVER" = ssd1306 ]; then
	for label in $(labels); do control "$label" refresh_ms 0; done
	WORKERS='ssd1306_plane_atomic_update ssd1306_panel_work ssd1306_emulation_write
		ssd1306_mono_write ssd1306_mono_expand'
	TRANSFERS=ssd1306_i2c_write
else
	WORKERS=ssd130x_primary_plane_atomic_update
	TRANSFERS='regmap_bulk_write regmap_write'
	# It sets its first page range before the mode that takes one, and then relies on it.
	# That is harmless only on 64 rows, so make it set another.
	unblank short
	head -c 1024 /dev/zero >"$(fbdev short)"
	sleep 0.2
fi

for scene in /scenes/*; do
	play i2c-100k flip "$scene"
	play i2c-400k flip "$scene" watch=1
	play spi-10m flip "$scene"
	play short flip "$scene" watch=1 rows=32
	play i2c-400k dirty "$scene"
	play i2c-400k fbwrite "$scene"
done

if [ "$DRIVER" = ssd1306 ]; then
	histories i2c-400k
	histories short rows=32
fi

if [ -z "$OWN_SCENES" ]; then
	console_on i2c-400k
	echo "console $DRIVER before $(console_line_clocks i2c-400k '\nline %d')"
	echo "console $DRIVER after $(console_line_clocks i2c-400k 'line %d\n')"
	unbind_fbcon
	if [ "$DRIVER" = ssd1306 ]; then
		blinking_cursor i2c-400k
		blinking_cursor mono
	fi
fi

echo 8192 >$TRACING/buffer_size_kb
# One at a time, so that a function that is gone is an error and not a saving.
for function in $WORKERS $TRANSFERS; do echo "$function" >>$TRACING/set_ftrace_filter; done
echo function_graph >$TRACING/current_tracer
echo funcgraph-tail >$TRACING/trace_options
echo nosleep-time >$TRACING/trace_options

count plain i2c-400k
[ "$DRIVER" = ssd1306 ] || exit 0
count rotated sideways rotation=90
for format in rgb565 r8 r1; do count $format i2c-400k format=$format; done
count fbdev-32 i2c-400k method=fbwrite
count fbdev-1 mono method=fbwrite
control i2c-400k dither 1
count dither i2c-400k
