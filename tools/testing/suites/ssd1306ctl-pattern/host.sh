# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
# Each wrong setting gives a test card of its own, which is the one in the manual.

need netpbm
cards=$WORK/cards
rm -rf "$cards"
mkdir -p "$cards"
# shellcheck source=tools/testing/suites/ssd1306ctl-pattern/panels.sh
. "$TESTING/suites/ssd1306ctl-pattern/panels.sh" | SHARE=$cards in_guest ssd1306ctl-pattern

is_unique() {
	local other
	for other in "$cards"/*.png; do
		[[ $other == "$1" ]] || ! cmp -s "$1" "$other" || return
	done
}

is_in_manual() {
	grep -q "images/${1##*/}" "$TOP/Documentation/troubleshooting.rst" &&
		cmp <(pngtopnm "$1") <(pngtopnm "$TOP/Documentation/images/${1##*/}")
}

for card in "$cards"/*.png; do
	check "${card##*/} is like no other" is_unique "$card"
	# Where the scraps land on the wrong chip depends on every byte sent before.
	[[ $card != *-sh1106.png ]] || continue
	check "${card##*/} is as the manual shows it" is_in_manual "$card"
done
