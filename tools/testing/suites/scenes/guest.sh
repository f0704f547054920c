# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# Clocks a frame for a plain planner: the best start line, then one window or each page's runs.
SIMPLE_PLAN='clock=531 dashboard=787 sprites=1084 log=882 credits=812 ticker=2183 chart=2675
	cube=2547'

# costs_at_most METHOD SCENE CLOCKS
costs_at_most() {
	local result
	result=$(bench oled "/scenes/$2.pbm" "method=$1")
	expect clocks "${result%% *}" -le "$3"
	expect "longest message" "${result##* }" -le 255
	echo "${result%% *}" >>"/tmp/$1.clocks"
}

mean_at_most() {
	awk -v limit="$2" 'BEGIN { product = 1 } { print; product *= $1 / limit }
		END { exit !(NR == 8 && product <= 1) }' "/tmp/$1.clocks"
}

load_driver
unbind_fbcon
control oled refresh_ms 0
for method in flip dirty fbwrite; do
	for entry in $SIMPLE_PLAN; do
		check "${entry%=*} by $method" costs_at_most $method "${entry%=*}" $((${entry#*=} * 105 / 100))
	done
	check "the mean by $method" mean_at_most $method 1218
	check "noise by $method" costs_at_most $method noise 9450
done
check "no rule was broken" no_violations oled
