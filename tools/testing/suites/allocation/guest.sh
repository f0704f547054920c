# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

FAILSLAB=/sys/kernel/debug/failslab

# Fails unless the probe made at least N allocations.
bind_failing_at() {
	local left
	echo "$2" >/proc/self/fail-nth
	echo "${1##*/}" >&3 || true
	read -r left </proc/self/fail-nth
	echo 0 >/proc/self/fail-nth
	[ "$left" = 0 ]
}

# The place in a probe's allocations of the first one by that function
place_of() {
	local tracing=/sys/kernel/tracing self rest
	read -r self rest </proc/self/stat
	echo >$tracing/trace
	echo "$self" >$tracing/set_event_pid
	echo 'kmalloc kmem_cache_alloc' >$tracing/set_event
	echo "${1##*/}" >&3
	echo >$tracing/set_event
	sed -n '/kernfs_fop_write_iter/,$p' $tracing/trace | grep -n -m 1 "$2" | cut -d: -f1
}

# unwinds LABEL FIRST LAST BEYOND: fails each allocation from the first by one function to
# some beyond the first by another.
unwinds() {
	local device nth first last failures=0
	device=$(device "$1")
	exec 3>"$device/driver/bind"
	unbind "$1"
	first=$(place_of "$device" "$2")
	unbind "$1"
	last=$(place_of "$device" "$3")

	for nth in $(seq "$first" $((last + $4))); do
		[ ! -e "$device/driver" ] || unbind "$1"
		is_off "$1"
		[ "$1" != railed ] || expect VDD "$(state "$1" vdd)" = 0
		no_violations "$1"
		bind_failing_at "$device" "$nth" 2>/dev/null
		[ -e "$device/graphics" ] || failures=$((failures + 1))
	done
	expect "probes that failed" $failures -ge 2

	[ ! -e "$device/driver" ] || unbind "$1"
	bind "$1"
	draws "$1"
}

# unwinds_up_to LABEL FIRST FUNCTION: an allocation's place varies by a few from probe to probe,
# so the function is spared by its address. Linux 6.1 cannot do that, and stops well short.
unwinds_up_to() {
	local range beyond=0
	case $(uname -r) in 6.1.*) beyond=-8 ;; esac
	range=$(grep -w -A 1 "T $3" /proc/kallsyms | cut -d ' ' -f 1 | xargs)
	echo "0x${range% *}" >$FAILSLAB/reject-start
	echo "0x${range#* }" >$FAILSLAB/reject-end
	unwinds "$@" $beyond
	echo 0 | tee $FAILSLAB/reject-start $FAILSLAB/reject-end
}

# fbcon takes the machine's first fbdev while that is being registered.
unwinds_from_fbcon() {
	local range
	unbind railed
	unbind mono
	range=$(grep -w -A 1 fbcon_open /proc/kallsyms | cut -d ' ' -f 1 | xargs)
	echo "0x${range% *}" >$FAILSLAB/require-start
	echo "0x${range#* }" >$FAILSLAB/require-end
	echo 1 >$FAILSLAB/times
	echo 100 >$FAILSLAB/probability
	bind mono
	echo 0 >$FAILSLAB/probability
	expect driver "$(bound_to mono)" = ssd1306-i2c
	expect fbdevs "$(cat /proc/fb)" = ''
	draw mono
	unbind mono
}

echo 0 >$FAILSLAB/verbose
echo N >$FAILSLAB/ignore-gfp-wait
load_driver
unbind_fbcon
# Left out are drm_dev_init(), drm_dev_register() and drm_client_modeset_probe(), which do not
# unwind cleanly under any driver.
check "the transport unwinds" unwinds railed ssd1306_spi_probe __devm_drm_dev_alloc 0
check "the core unwinds" unwinds railed drm_gem_init backlight_device_register 2
check "the fbdev unwinds" unwinds_up_to mono framebuffer_alloc drm_client_modeset_probe
check "the fbdev unwinds late" unwinds mono fb_deferred_io_init fb_deferred_io_init 1
check "the fbdev unwinds when fbcon fails" unwinds_from_fbcon
