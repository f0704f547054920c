# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# The runner of the IGT suite, with its real list, on a mock of the programs.
. "$TESTING/long/igt/build.sh"

export IGT=$WORK/igt-runner
rm -rf "$IGT"
mkdir -p "$IGT"
cp "$TESTING/long/igt/tests" "$IGT/list"
for program in $(igt_programs); do ln -s "$TESTING/suites/igt-runner/mock" "$IGT/$program"; done
# shellcheck disable=SC2016 # for the inner shell
sh -c '. "$1"; after_test() { :; }; run_list' sh "$TESTING/long/igt/guest-lib.sh" >"$IGT/results"

# gives PREFIX LINE...: the results of the tests whose names begin so.
gives() {
	diff <(sed -n "s/ *$//; s/^igt: \($1\)/\1/p" "$IGT/results") <(printf '%s\n' "${@:2}")
}

# complains LINE: the kernel's log would be judged bad for it.
complains() {
	grep -Eq "$KERNEL_COMPLAINT" <<<"$1"
}

tells_debug_from_bug() {
	complains '[    1.000000] BUG: Bad page state' && ! complains '(kms_flip:99) DEBUG: flipping'
}

check "create-clear is left out" gives dumb_buffer 'dumb_buffer@create-valid pass'
check "kms_setmode runs basic alone" gives kms_setmode 'kms_setmode@basic pass'
check "only an assertion after a skip is forgiven" gives kms_sequence \
	'kms_sequence@passes pass' \
	'kms_sequence@skips skip needs a second pipe' \
	'kms_sequence@fails fail status 98: Failed assertion: ret == 0' \
	'kms_sequence@skips-then-aborts skip needs a second pipe' \
	'kms_sequence@passes-then-aborts fail status 134:' \
	'kms_sequence@skips-then-crashes fail status 139:' \
	'kms_sequence@skips-a-part-then-fails fail status 98: Failed assertion: ret == 0'
check "and so in a program without subtests" gives core_getstats \
	'core_getstats skip needs a second pipe'
check "DEBUG: is no complaint of the kernel's" tells_debug_from_bug
