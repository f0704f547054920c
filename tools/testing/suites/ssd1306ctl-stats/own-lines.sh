# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The user's files and commands, and the file of the service's options.

keeps_current() {
	comes_to --command 'echo first' && echo second >note && comes_to --command 'echo second'
}

# after_runs COUNT COMMAND...: of a command that adds a line to "runs"
after_runs() {
	local end=$((SECONDS + 60))
	until (($(wc -l <runs) >= $1)); do
		((SECONDS < end)) || return
		sleep 0.2
	done
	"${@:2}"
}

# are_gone LINES: the processes in these lines of "runs"
are_gone() {
	local pid
	sed -n "$1p" runs | tr ' ' '\n' | while read -r pid; do
		[[ ! -e /proc/$pid ]] || exit
	done
}

# options_say PATTERN FORMAT: an empty PATTERN is for a sound file.
options_say() {
	local said
	# shellcheck disable=SC2059 # the caller's
	printf "$2" >/etc/ssd1306/stats
	said=$(ssd1306ctl status | grep /etc/ssd1306/stats)
	echo "$said"
	[[ ${said:-nothing} =~ ${1:-^nothing$} ]]
}

echo first >note
check "a changed file is shown" while_running '--file note' keeps_current
printf '\xef\xbb\xbf\r\n  Grüße   \r\nsecond\r\n' >note
check "a file gives its first line, trimmed" line_is '' Grüße --file note
iconv -t UTF-16 <<<Grüße >note
check "a file may be UTF-16" line_is '' Grüße --file note
printf 'Gr\xfc\xdfe\n' >note
check "another encoding is named" says 0 'note.*not UTF-8' stats --once --file note
check "a missing file is marked" line_is none 'not found' --file none
check "and explained" says 0 'none: No such file' stats --once --file none
mkfifo pipe
check "a pipe with no writer holds nothing up" says 0 '^$' stats --once --file pipe
check "a command gives its first line" line_is '' y --command 'echo; yes'
check "a command need not end" line_is '' early --command 'echo early; sleep 1000'
check "its status does not hide its line" line_is '' inactive --command 'echo inactive; exit 3'
check "one that says nothing is left out" cmp <(listed --command false) <(listed)
check "one that fails is marked" line_is absent failed --command 'absent --now'

: >runs
check "it is explained once" while_running "--command 'echo >>runs; absent'" \
	after_runs 3 journal_has 1 'not found'
: >runs
trap '' PIPE
check "a long output is no complaint" while_running "--command 'echo >>runs; seq 100000'" \
	after_runs 3 journal_has 0 .
trap - PIPE
: >runs
cat >leaver <<'EOF'
sleep 1000 >/dev/null &
echo $! $(setsid sh -c 'echo $$; exec sleep 1000 >/dev/null' &) >>runs
echo hi
EOF
check "what a command leaves behind is ended, even in another session" \
	while_running "--command 'sh leaver'" after_runs 3 are_gone 1,2

example=$(sed -n 's/^# *\(OPTIONS=.*awk\)/\1/p' "$TOP/tools/packaging/system/stats")
mount -t tmpfs none /etc
mkdir /etc/ssd1306
check "status takes the file's own example" options_say '' "${example//\\/\\\\}\n"
while IFS='|' read -r name pattern text; do
	check "status on options with $name" options_say "$pattern" "$text"
done <<'EOF'
CRLF||# note\r\nOPTIONS="--items host,uptime"\r\n
a mark before a comment||\xef\xbb\xbf# note\nOPTIONS="--items host"\n
two lines and another variable||TZ=UTC\n OPTIONS = "--items host \\\n --command 'echo a b'"\n
a mark before OPTIONS|line 1: a byte-order mark|\xef\xbb\xbfOPTIONS="--items host"\n
export|line 2: systemd ignores|\nexport OPTIONS="--items host"\n
no name|systemd ignores|\x2d-items host\n
another name|reads OPTIONS, not Options|Options="--items host"\n
a comment after the value|comment needs a line|OPTIONS="--items host" # short\n
spaces in a list|'uptime' belongs to no option|OPTIONS="--items host, uptime"\n
a second OPTIONS|line 1: a later OPTIONS|OPTIONS="--items host"\nOPTIONS=""\n
an open quote|never closed|OPTIONS="--items host\n
quotes within quotes|belongs to no option|OPTIONS="--command 'awk '{ print $1 }' /proc/loadavg'"\n
a wrong item|no item 'gpu'|OPTIONS="--items gpu"\n
another command's option|takes no --scale|OPTIONS="--scale 2"\n
UTF-16|not UTF-8|\xff\xfeO\0P\0
a backslash after a comment|hides the next line|# note \\\nOPTIONS="--items host"\n
EOF
