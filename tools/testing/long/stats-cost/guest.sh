# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

set -e
TRACING=/sys/kernel/tracing
SETTLE=10
SECONDS_WATCHED=120

# All the time that the one CPU has not been idle: programs, kernel threads and interrupts.
busy_ns() {
	awk '$1 == "now" { now = $3 } $1 ~ /^\.(idle|iowait)_sleeptime/ { idle += $3 }
		END { printf "%.0f\n", now - idle }' /proc/timer_list
}

trace_emulator() {
	echo 0 >$TRACING/tracing_on
	echo emu_i2c_xfer >$TRACING/set_ftrace_filter
	echo function_graph >$TRACING/current_tracer
	echo nosleep-time >$TRACING/trace_options
}

# The emulator's own work, which would count against whoever sends more bytes
emulator_ns() {
	awk '/ us / { for (i = 1; $i != "us"; i++) us = $i; sum += us }
		END { printf "%.0f\n", sum * 1000 }' $TRACING/trace
}

# watch: sets CLOCKS, a second, and NS, in all.
watch() {
	local before
	sleep $SETTLE
	echo >$TRACING/trace
	zero_counters main
	echo 1 >$TRACING/tracing_on
	before=$(busy_ns)
	sleep $SECONDS_WATCHED
	NS=$(($(busy_ns) - before))
	echo 0 >$TRACING/tracing_on
	CLOCKS=$(($(counter main clocks) / SECONDS_WATCHED))
	NS=$((NS - $(emulator_ns)))
}

# workers_memory PID: the rest of their pages they share with it.
workers_memory() {
	grep -l "^PPid:.$1\$" /proc/[0-9]*/status 2>/dev/null | while read -r status; do
		cat "${status%/*}/smaps_rollup"
	done
}

# measure NAME PROGRAM...: writes /tmp/NAME, in "name value" lines.
measure() {
	local name="$1"
	shift
	"$@" &
	watch
	{
		echo "clocks $CLOCKS"
		echo "cpu_us $(((NS - IDLE_NS) / SECONDS_WATCHED / 1000))"
		workers_memory $! | awk '$1 ~ /^(VmRSS|Private_Dirty|Private_Clean):/ { kib += $2 }
			$1 ~ /^ssd1306(_i2c)?$/ { kib += $2 / 1024 }
			END { print "memory_kib", int(kib) }' - /proc/$!/status /proc/modules
		echo "lit $(glass lit main)"
	} >"/tmp/$name"
	glass print main
	kill $!
	wait $! || true
	echo "result $name: $(xargs <"/tmp/$name")"
}

# The guest is idle, so its figures hardly change. This gives it a new load every second.
feign_load() {
	local user=0 idle=0 load=1
	while :; do
		load=$(((load * 37 + 11) % 101))
		user=$((user + load)) idle=$((idle + 100 - load))
		echo "cpu  $user 0 0 $idle 0 0 0 0 0 0" 1<>/tmp/stat
		sleep 1
	done
}

# at_most RUN FIGURE SHARE: that part of luma's, and both had a screenful of text up.
at_most() {
	expect "luma's lit pixels" "$(value /tmp/luma lit)" -gt 300
	expect "lit pixels" "$(value "/tmp/$1" lit)" -gt 300
	expect "$2" "$(value "/tmp/$1" "$2")" -gt 0
	expect "$2" "$(value "/tmp/$1" "$2")" -le $(($(value /tmp/luma "$2") / $3))
}

hostname raspberrypi
/usr/sbin/insmod /dummy.ko*
ip address add 192.0.2.123/24 dev dummy0
ip link set dummy0 up
ip route add default dev dummy0
modprobe -a ssd1306-emu i2c-dev
trace_emulator
# Compiling is no part of running: see that every module has been.
(cd / && python3 -c 'import luma_stats')

watch
IDLE_NS=$NS
measure luma python3 /luma_stats.py "$(basename "$(device main)" | cut -d - -f 1)"
echo >"$EMU/main/violations"

modprobe ssd1306-i2c
unbind_fbcon
measure stats ssd1306ctl stats
measure each-second ssd1306ctl stats --interval 1

touch /tmp/stat
mount -o bind /tmp/stat /proc/stat
# Only the clocks count here, as the CPU time includes the feigning.
feign_load &
measure loaded ssd1306ctl stats

set +e
check "an eighth of luma's bus clocks" at_most stats clocks 8
check "a seventh of them when the load keeps changing" at_most loaded clocks 7
check "a twentieth of its CPU time" at_most stats cpu_us 20
check "a third of its memory" at_most stats memory_kib 3
check "no broken rule" no_violations main
