# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
# Draws the manual's pictures of the status screen. It is run on the made-up machine.

ALL=host,ip,uptime,cpu,temp,memory,disk=/sys/made/DISK

# page SIZE [OPTION...]: a silent command moves the CPU's counts on between the two looks at them.
page() {
	echo 'cpu  900 0 0 100 0 0 0 0 0 0' >/sys/made/stat
	ssd1306ctl --preview - --size "$1" stats --once \
		--command 'echo "cpu  915 1 4 170 7 1 1 1 9 1" >/sys/made/stat' \
		--items "$ALL" "${@:2}" | pngtopnm
}

# glass SCALE: with a rim, in the colours of two-colour glass if it is 128x64
glass() {
	local page
	page=$(pamtopnm -plain)
	if [[ $(pamfile -size <<<"$page") == '128 64' ]]; then
		pamcat -tb <(pamcut -height 16 <<<"$page" | pamdepth -quiet 255 | pgmtoppm '#ffdc28') \
			<(pamcut -top 16 <<<"$page" | pamdepth -quiet 255 | pgmtoppm '#5ad2ff')
	else
		pamdepth -quiet 255 <<<"$page" | pgmtoppm white
	fi | pnmpad -black -left 3 -right 3 -top 3 -bottom 3 | pamenlarge "$1"
}

# tile FILE SIZE [OPTION...]
tile() {
	page "${@:2}" | glass 2 | pnmpad -white -right 8 -bottom 8 >"$1"
}

stats_picture() {
	page 128x64 | glass 4
}

# For glass that has pages, the first of text above the first of gauges
sizes_picture() {
	local size
	tile large 128x64 --command 'echo Backup done at 03:10'
	tile low 128x32
	ALL=clock=12:34 tile one 128x64
	ALL=host,ip,load,memory-bytes,Backup:disk=/none tile list 128x64
	for size in 96x16 72x40 64x48 64x32; do
		tile text $size
		ALL=${ALL#*uptime,} tile gauges $size
		pamcat -tb text gauges >$size
	done
	pamcat -tb -white -jleft <(pamcat -lr -white -jtop large low) <(pamcat -lr one list) \
		<(pamcat -lr -white -jtop 96x16 72x40 64x48 64x32)
}
