# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck source-path=SCRIPTDIR/../..
# Seeded odd clients, briefly. "make stress" has the long run, with the memory checkers.

. "$TESTING/suites/fuzz/host-lib.sh"
fuzz 1 20
