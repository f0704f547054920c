# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck source-path=SCRIPTDIR/../..
# Everything at once, with 200 bind cycles, and then the fuzzer from a new seed.
# "make stress" runs them on the kasan kernel.

. "$TESTING/suites/stress/host-lib.sh"
. "$TESTING/suites/fuzz/host-lib.sh"
check "the kernel has the memory checkers" grep -q '^CONFIG_KASAN=y' "$KBUILD/.config"
TIMEOUT=3600 stress 200
TIMEOUT=3600 CPUS=2 fuzz $((RANDOM * 1000)) 30
