# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# ctl LABEL ARGUMENT...
ctl() {
	local label="$1"
	shift
	# Each process costs the guest time, so take the link that device() leaves.
	[ -L "/run/$label" ] || device "$label" >/dev/null
	ssd1306ctl -d "/run/$label" "$@"
}

# says STATUS PATTERN COMMAND...: it exits with that status, and prints a matching line.
says() {
	local wanted="$1" pattern="$2" status=0
	shift 2
	"$@" >/tmp/said 2>&1 || status=$?
	also_said "$pattern"
	expect "status of $*" $status = "$wanted"
}

also_said() {
	grep -Eq -- "$1" /tmp/said || fail "no '$1' in: $(cat /tmp/said)"
}

# as_user COMMAND-LINE: as someone who has the video devices, but is not root.
as_user() {
	mkdir -p /etc
	echo 'user:x:1000:1000::/:/busybox/sh' >/etc/passwd
	chmod 666 /dev/fb* /dev/dri/card*
	su user -c "/usr/bin/$1"
}

# with_master LABEL COMMAND...: while another program shows a picture through KMS.
with_master() {
	local label="$1" status=0
	shift
	mkfifo /tmp/hold /tmp/ready
	example-kms "$(card "$label")" </tmp/hold >/tmp/ready &
	exec 8>/tmp/hold
	read -r _ </tmp/ready
	rm /tmp/hold /tmp/ready
	"$@" || status=$?
	exec 8>&-
	wait
	return $status
}
