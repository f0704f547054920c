# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The driver's and the model's KUnit suites.

in_guest kunit </dev/null
