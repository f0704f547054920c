# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
# Runs /igt/list on $DRIVER and prints "igt: NAME pass|skip|fail DETAIL". The host judges.
. "$(dirname "$0")/../../guest/lib.sh"

# run NAME PROGRAM [OPTION...]
run() {
	local name="$1" result
	shift
	timeout -s KILL 180 "$@" >/tmp/igt.out 2>&1 </dev/null
	case $? in
	0) result=pass ;;
	77) result="skip $(sed -n 's/^Test requirement: /needs /p' /tmp/igt.out | tail -n 1)" ;;
	*) result="fail status $?: $(grep -m 1 'Failed assertion' /tmp/igt.out)" ;;
	esac
	echo "igt: $name $result"
	[ "$DRIVER" = ssd1306 ] || return 0
	(no_violations main) >/tmp/broken || echo "not ok $name: $(cat /tmp/broken)"
}

# matches WORD PATTERN...
matches() {
	local word="$1" pattern
	shift
	for pattern; do
		# shellcheck disable=SC2254 # a pattern on purpose
		case $word in $pattern) return ;; esac
	done
	return 1
}

# run_program PROGRAM [PATTERN...]: a process for each subtest, so that a crash costs one.
run_program() {
	local program="$1" subtests subtest
	shift
	subtests=$(timeout 30 "/igt/$program" --list-subtests </dev/null)
	[ -n "$subtests" ] || run "$program" "/igt/$program"
	for subtest in $subtests; do
		matches "$subtest" "$@" ||
			run "$program@$subtest" "/igt/$program" --run-subtest "$subtest"
	done
}

modprobe ssd1306-emu
modprobe "$DRIVER-i2c"
[ "$(bound_to main)" = "$DRIVER-i2c" ] || fail "$DRIVER did not bind"

set -f
grep '^[a-z]' /igt/list | while read -r line; do
	# shellcheck disable=SC2086 # the program, then its patterns
	run_program $line
done
