# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../guest/lib.sh"

set -e
TRACING=/sys/kernel/tracing

# The clock counts instructions, so a traced duration in ns is a count of them. This is the
# plane's update less its bus transfers: for ssd130x, the conversion.
instructions() {
	echo >$TRACING/trace
	echo 1 >$TRACING/tracing_on
	bench i2c-400k "$1" method=dirty >/dev/null
	echo 0 >$TRACING/tracing_on
	awk '!/ us / { next }
		{ for (i = 1; $i != "us"; i++) ns = $i * 1000 }
		!/atomic_update/ { bus += ns; next }
		++frames > 3 { sum += ns - bus; if (ns - bus > worst) worst = ns - bus; counted++ }
		{ bus = 0 }
		END { print counted ? sum / counted : 0, worst }' $TRACING/trace
}

play() {
	local result
	result=$(bench "$1" "$3" "method=$2")
	echo "result $DRIVER $1 $2 ${3##*/} $result"
}

modprobe -a ssd1306-emu "$DRIVER-i2c" "$DRIVER-spi"
unbind_fbcon
if [ "$DRIVER" = ssd1306 ]; then
	for label in $(labels); do control "$label" refresh_ms 0; done
	traced='ssd1306_plane_atomic_update ssd1306_i2c_write'
else
	traced='ssd130x_primary_plane_atomic_update regmap_bulk_write regmap_write'
fi

for scene in /scenes/*; do
	for label in $(labels); do play "$label" flip "$scene"; done
	play i2c-400k dirty "$scene"
	play i2c-400k fbwrite "$scene"
done

if [ -z "$OWN_SCENES" ]; then
	console_on i2c-400k
	echo "console $DRIVER before $(console_line_clocks i2c-400k '\nline %d')"
	echo "console $DRIVER after $(console_line_clocks i2c-400k 'line %d\n')"
	unbind_fbcon
fi

echo 0 >$TRACING/tracing_on
echo 8192 >$TRACING/buffer_size_kb
echo "$traced" >$TRACING/set_ftrace_filter
echo function_graph >$TRACING/current_tracer
echo funcgraph-tail >$TRACING/trace_options
for scene in /scenes/*; do
	echo "instructions $DRIVER ${scene##*/} $(instructions "$scene")"
done
