# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck source-path=SCRIPTDIR/../..
# Everything at once, briefly. "make stress" has the full run, with the memory checkers.

. "$TESTING/suites/stress/host-lib.sh"
stress 10
