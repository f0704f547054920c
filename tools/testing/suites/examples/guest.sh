# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# triangles WIDTH HEIGHT
triangles() {
	echo "P1 $1 $2"
	awk "BEGIN { for (i = 0; i < $1 * $2; i++) print (i % $1 % 16 >= int(i / $1) % 16) }"
}

# The Python root is read-only, so the scripts and devices are mounted into it.
enter_python_root() {
	mkdir -p /python/usr /python/dev /python/sys
	ln -s usr/lib /python/lib
	mount -o bind /extra/usr /python/usr
	mount -o bind /dev /python/dev
	mount -o bind /sys /python/sys
	cp /*.py /python
}

python() {
	chroot /python /usr/bin/python3 -S "$@"
}

# through_fbdev LABEL COMMAND...
through_fbdev() {
	local label="$1"
	shift
	still "$label"
	"$@" "$(fbdev "$label")"
	glass is "$label" "/tmp/triangles-$label.pbm" wait=2000
}

# through_kms LABEL COMMAND...: the program holds its picture until the pipe closes.
through_kms() {
	local label="$1"
	shift
	still "$label"
	{ glass is "$label" "/tmp/triangles-$label.pbm" wait=5000 && touch /tmp/seen; } |
		"$@" "$(card "$label")"
	rm /tmp/seen
	intact "$label" wait=2000
}

load_driver
unbind_fbcon
enter_python_root
triangles 128 64 >/tmp/triangles-deep.pbm
triangles 72 40 >/tmp/triangles-mono.pbm
for label in deep mono; do
	check "fbdev.c draws on $label" through_fbdev $label example-fbdev
	check "fbdev.py draws on $label" through_fbdev $label python /fbdev.py
	check "kms.c draws on $label" through_kms $label example-kms
	check "kms.py draws on $label" through_kms $label python /kms.py
done
