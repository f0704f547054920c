# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../guest/lib.sh"

load_driver
echo "Hello" >/dev/tty1

printf '\033[H\033[2J'
glass print oled
cat <<EOF
Try:  date >/dev/tty1     cat /dev/urandom >/dev/fb0     ssd1306ctl --help
      echo left >$(device oled)/scroll     exit
EOF
glass watch oled &
PS1='guest# ' setsid cttyhack sh
kill $!
