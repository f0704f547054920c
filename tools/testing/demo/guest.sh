# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../guest/lib.sh"

set -e

present() {
	printf '\n%s\n' "$2"
	glass print oled
	glass png oled "/share/$1.png"
}

load_driver
printf '\033[H\033[2JLinux %s\n%.15s\n%s\n# echo hello\nhello\n# ' "$(uname -r | cut -d+ -f1)" \
	"$PANEL" "$(kmscheck mode oled | cut -d' ' -f1,2)" >/dev/tty1
glass is oled console wait=2000
present fbcon "The kernel's console:"

control oled dither 1
modetest_on 2 >/dev/null 2>&1 &
sleep 1.5
present modetest "Debian's modetest, with its colour bars dithered:"
wait

no_violations oled
echo "No datasheet rule was broken."
