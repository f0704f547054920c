# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# What a scene costs after something else. An fbdev keeps its picture from one program to the next.

# follow LABEL SCENE [OPTION...]: plays it over what the panel shows, and prints its clocks a frame.
follow() {
	bench "$@" method=fbwrite clear=0
}

# leave LABEL black|cursor|console|scroll [OPTION...]: that scroll ends off a page's edge.
leave() {
	local label="$1" what="$2"
	shift 2
	if [ "$what" = scroll ]; then
		follow "$label" /scroll.pbm frames=12 "$@" >/dev/null
		return
	fi

	console_on "$label"
	sleep 0.2
	case $what in
	cursor) printf _ ;;
	console) for line in $(seq 13); do printf '\nline %d' $((line * 7919)) && sleep 0.2; done ;;
	esac >/dev/tty1
	sleep 0.2
	unbind_fbcon
}

# histories LABEL [OPTION...]: prints "after LABEL BEFORE SCENE CLOCKS" for every pair. They make
# one chain, so that a scene that is measured is also the next one's history.
histories() {
	local label="$1" before scene other clocks
	shift
	for scene in /scenes/*; do
		for before in cursor console scroll black; do
			leave "$label" $before "$@"
			clocks=$(follow "$label" "$scene" "$@")
			echo "after $label $before ${scene##*/} $clocks"
		done
		for other in /scenes/*; do
			[ "$other" != "$scene" ] || break
			clocks=$(follow "$label" "$other" "$@")
			echo "after $label ${scene##*/} ${other##*/} $clocks"
			clocks=$(follow "$label" "$scene" "$@")
			echo "after $label ${other##*/} ${scene##*/} $clocks"
		done
	done
}
