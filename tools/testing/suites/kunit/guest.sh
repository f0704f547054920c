# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

modprobe ssd1306-test
for suite in oled-model ssd1306-cmd ssd1306-config ssd1306-effects ssd1306-pack ssd1306-plan; do
	results=/sys/kernel/debug/kunit/$suite/results
	check "$suite passes" grep -q "^ok .*$suite" $results
done
# The kernel's log has the parameterised cases too, on every version.
dmesg | sed -n 's/^\[[ 0-9.]*\]  \+\(\(not \)\?ok\) [0-9]\+ \(- \)\?/\1 kunit: /p
	s/^\[[ 0-9.]*\] .*\(\(EXPECTATION\|ASSERTION\) FAILED.*\|Expected .*\| == .*\)/# \1/p'
