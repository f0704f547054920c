# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

check "the tests load" modprobe ssd1306-test
for folder in /sys/kernel/debug/kunit/*; do
	suite=${folder##*/}
	check "$suite passes" grep -q "^ok .*$suite" "$folder/results"
done
# The kernel's log has the parameterised cases too, on every version.
dmesg | sed -n 's/^\[[ 0-9.]*\]  \+\(\(not \)\?ok\) [0-9]\+ \(- \)\?/\1 kunit: /p
	s/^\[[ 0-9.]*\] .*\(\(EXPECTATION\|ASSERTION\) FAILED.*\|Expected .*\| == .*\)/# \1/p'
