# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck source-path=SCRIPTDIR/../..
# Everything at once, with 200 bind cycles. "make stress" runs it on the kasan kernel.

. "$TESTING/suites/stress/host-lib.sh"
check "the kernel has the memory checkers" grep -q '^CONFIG_KASAN=y' "$KBUILD/.config"
TIMEOUT=3600 stress 200
