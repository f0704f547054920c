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

# same_picture PNG PNG: however each was compressed
same_picture() {
	ssd1306ctl --preview /tmp/first.png --size 128x128 show --unscaled "$1" 2>/dev/null
	ssd1306ctl --preview /tmp/second.png --size 128x128 show --unscaled "$2" 2>/dev/null
	cmp /tmp/first.png /tmp/second.png
}

# shows LABEL ARGUMENT...: the glass has what that command previews.
shows() {
	local label="$1"
	shift
	ssd1306ctl --preview /tmp/preview.png "$@"
	glass_png "$label" /tmp/glass.png
	same_picture /tmp/preview.png /tmp/glass.png
}

# glass_png LABEL FILE: pixel for pixel, with no border
glass_png() {
	glass save "$1" /tmp/glass.pbm
	ssd1306ctl --preview "$2" show --unscaled /tmp/glass.pbm 2>/dev/null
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
