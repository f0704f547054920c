# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
# Leaves each panel's test card in /share.
. "$(dirname "$0")/../ssd1306ctl/guest-lib.sh"

load_driver
unbind_fbcon
for label in $(labels); do
	ctl "$label" pattern || exit
done
sleep 1
for label in $(labels); do
	glass png "$label" "/share/pattern-$label.png" || exit
done
