# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

is_off_by_default() {
	expect keep_at_halt "$(control kept keep_at_halt)" = 0
	control kept keep_at_halt 1
	expect keep_at_halt "$(control kept keep_at_halt)" = 1
}

needs_steady_rails() {
	refused control railed keep_at_halt 1
	logged "a switched supply would fall"
	control railed keep_at_halt 0
	expect driver "$(bound_to refused)" = none
	logged "every supply must be regulator-always-on"
}

unbind_is_no_halt() {
	unbind flagged
	is_off flagged
	bind flagged
}

modprobe -q fixed
load_driver
if [ -n "$REBOOT" ]; then
	echo "guest: done"
	reboot -f
fi

check "keep_at_halt is off by default" is_off_by_default
check "keep_at_halt is refused on switched rails" needs_steady_rails
check "an unbind is no halt" unbind_is_no_halt
unbind_fbcon
still kept
blank blanked
