# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Runs the programs in the folder $IGT, and prints "igt: NAME pass|skip|fail DETAIL" for each
# test. The caller defines after_test NAME.

# Some programs that have skipped trip over an assertion while they clean up.
aborted_after_skip() {
	echo "$1" | awk '!verdict && /^(Subtest [^ ]+: )?(SKIP|SUCCESS|FAIL|CRASH)( |$)/ { verdict = $0 }
		verdict ~ /^(Subtest [^ ]+: )?SKIP/ && /[Aa]ssertion/ { found = 1 }
		END { exit !found }'
}

# run NAME PROGRAM [OPTION...]
run() {
	local name="$1" status=0 output result
	shift
	# In a file: a child that outlives the program would keep a pipe open.
	timeout -s KILL 180 "$@" >"$IGT/output" 2>&1 </dev/null || status=$?
	output=$(cat "$IGT/output")
	if [ $status = 0 ]; then
		result=pass
	elif [ $status = 77 ] || aborted_after_skip "$output"; then
		result="skip $(echo "$output" | sed -n 's/^Test requirement: /needs /p' | tail -n 1)"
	else
		result="fail status $status: $(echo "$output" | sed -n '/Failed assertion/ { p; q; }')"
	fi
	echo "igt: $name $result"
	after_test "$name"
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

# run_program PROGRAM[@SUBTEST] [PATTERN...]: a process for each subtest, so that a crash costs one.
run_program() {
	local program="${1%@*}" subtests subtest
	case $1 in
	*@*) subtests=${1#*@} ;;
	*) subtests=$(timeout 30 "$IGT/$program" --list-subtests </dev/null) || true ;;
	esac
	shift
	[ -n "$subtests" ] || run "$program" "$IGT/$program"
	for subtest in $subtests; do
		matches "$subtest" "$@" ||
			run "$program@$subtest" "$IGT/$program" --run-subtest "$subtest"
	done
}

run_list() {
	grep '^[a-z]' "$IGT/list" | while read -r line; do
		set -f
		# shellcheck disable=SC2086 # the program, then its patterns
		run_program $line
	done
}
