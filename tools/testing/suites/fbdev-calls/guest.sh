# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
# Prints the answers. The host judges.
. "$(dirname "$0")/../../guest/lib.sh"

# ask LABEL PART
ask() {
	if [ -e "$(fbdev "$1")" ]; then fbcalls "$1" "$2"; else echo "fbdev: absent"; fi 2>&1 |
		sed "s/^/answer: $BOOT $1 /"
}

load_driver
unbind_fbcon
for label in $(labels); do
	control "$label" refresh_ms 0
	ask "$label" layout
done
[ "$BOOT" = plain ] || exit 0
for label in main mono; do
	ask $label alone
	console_on $label
	ask $label console
	unbind_fbcon
done
