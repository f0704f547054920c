# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What every script of the installer starts with.

set -euo pipefail
shopt -s inherit_errexit extglob
umask 022
# config.txt is bytes, in no known encoding.
export LC_ALL=C
PATH=$PATH:/usr/sbin:/sbin
# Where the system to work on is mounted, if it is not the running one
# shellcheck disable=SC2034
ROOT=''

say() {
	printf '%s\n' "$*"
}

warned=()

warn() {
	warned+=("warning: $*")
	printf 'warning: %s\n' "$*" >&2
}

die() {
	printf 'error: %s\n' "$*" >&2
	exit 1
}
