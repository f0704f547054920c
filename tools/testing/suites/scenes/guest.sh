# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"
. "$(dirname "$0")/../../bench/history.sh"

# Clocks a frame for a plain planner: the best start line, then one window or each page's runs.
SIMPLE_PLAN='clock=531 dashboard=787 sprites=1084 log=882 credits=812 ticker=2183 chart=2675
	cube=2547'
# The same with the start line left alone
FIXED_PARTS='menu=6435 tail=5830 spectrum=2166'

# plays LABEL SCENE [OPTION...]: sets clocks, peak and exposure, in pixel-ms a frame.
plays() {
	local label="$1" scene="$2" longest
	shift 2
	bench "$label" "/scenes/$scene.pbm" watch=1 "$@" >/tmp/result
	read -r clocks _ _ _ _ longest peak exposure _ </tmp/result
	expect "longest message" "$longest" -le 255
}

# costs_at_most METHOD SCENE CLOCKS
costs_at_most() {
	plays oled "$2" "method=$1"
	expect clocks "$clocks" -le "$3"
	case $2 in
	log | credits) expect "pixel-ms a frame" "${exposure%.*}" -lt 100 ;;
	*) expect "disturbed pixels" "$peak" = 0 ;;
	esac
	echo "$clocks" >>"/tmp/$1.clocks"
}

mean_at_most() {
	awk -v limit="$2" 'BEGIN { product = 1 } { print; product *= $1 / limit }
		END { exit !(NR == 8 && product <= 1) }' "/tmp/$1.clocks"
}

# steady_on_short_glass SCENE CLOCKS: a scroll that was redrawn in place would cost far more.
steady_on_short_glass() {
	plays short "$1" method=dirty rows=32
	expect "disturbed pixels" "$peak" = 0
	expect clocks "$clocks" -le "$2"
}

# costs_as_after_black LABEL SCENE [OPTION...]
costs_as_after_black() {
	local label="$1" scene="/scenes/$2.pbm" before black clocks
	shift 2
	for before in black cursor console scroll; do
		leave "$label" $before "$@"
		clocks=$(follow "$label" "$scene" frames=25 "$@")
		expect "clocks after $before" "$clocks" -le $((${black:=$clocks} * 105 / 100))
	done
}

console_line_costs_at_most() {
	console_on oled
	expect clocks "$(console_line_clocks oled 'line %d\n')" -le "$1"
}

# As under tmux: the seven upper lines scroll, and the eighth stays.
status_line_stays_still() {
	console_on oled
	printf '\033[8;1H[0] sh\033[1;7r\033[7;1H' >/dev/tty1
	sleep 0.2
	echo 'hold 0 56 128 8' >"$EMU/oled/watch"
	console_line_clocks oled '\nline %d'
	expect "disturbed pixels" "$(counter oled disturbed_peak)" = 0
	glass is oled console
}

load_driver
unbind_fbcon
for label in $(labels); do control "$label" refresh_ms 0; done
for method in flip dirty fbwrite; do
	for entry in $SIMPLE_PLAN; do
		check "${entry%=*} by $method" costs_at_most $method "${entry%=*}" $((${entry#*=} * 105 / 100))
	done
	check "the mean by $method" mean_at_most $method 1170
	check "noise by $method" costs_at_most $method noise 9400
done
for entry in $FIXED_PARTS; do
	check "${entry%=*} by dirty" costs_at_most dirty "${entry%=*}" "${entry#*=}"
done
for entry in log=950 credits=950 menu=2800; do
	check "${entry%=*} on 32 rows" steady_on_short_glass "${entry%=*}" "${entry#*=}"
done
for scene in clock log ticker; do
	check "$scene costs the same after anything" costs_as_after_black oled $scene
done
check "credits on 32 rows costs the same after anything" costs_as_after_black short credits rows=32
check "a console line that ends in a newline" console_line_costs_at_most 1500
check "a console's status line stays still" status_line_stays_still
for label in $(labels); do check "no rule was broken on $label" no_violations "$label"; done
