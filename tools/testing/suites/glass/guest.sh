# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

works() {
	draws "$@"
	shows_console "$@"
	blank "$1"
	is_off "$1"
	no_violations "$1"
}

load_driver
unbind_fbcon
check "a quarter turn swaps the sides" \
	expect mode "$(kmscheck mode turned-90 | cut -d' ' -f2,3)" = "39x96 11x22"
for rotation in 90 270; do
	check "rotation $rotation with a reflected plane" draw turned-$rotation rotation=$rotation \
		method=atomic plane-rotation=17 format=r1 margin=5
done
check "wrong COM settings do give a wrong picture" refused draw x-miswired
for label in $(labels); do
	case $label in
	x-*) ;;
	turned-* | mono-*) check "$label works" works "$label" "rotation=${label#*-}" ;;
	*) check "$label works" works "$label" ;;
	esac
done
