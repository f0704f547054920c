# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# In kB: slab objects, vmalloc and shared memory
in_use() {
	local cache
	sleep 30
	for cache in /sys/kernel/slab/*/shrink; do echo 1 >"$cache"; done
	echo 3 >/proc/sys/vm/drop_caches
	awk '/^(SUnreclaim|VmallocUsed|Shmem):/ { sum += $2 } END { print sum }' /proc/meminfo
}

frames() {
	draw oled "frames=$1" check=last
	no_violations oled
}

load_driver
unbind_fbcon
echo 0 >$EMU/oled/wire_time
check "10,000 frames" frames 10000
in_use >/dev/null
early=$(in_use)
check "90,000 more" frames 90000
late=$(in_use)
echo "in use: $early kB after 10,000 frames, $late kB after 100,000"
# The smallest leak, 8 bytes a frame, would be 700 kB. Slab pages come and go by a few.
check "memory has not grown" expect kB "$late" -le $((early + 32))
