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
	mkdir -p /python/usr /python/dev /python/sys /python/examples
	ln -s usr/lib /python/lib
	mount -o bind /extra/usr /python/usr
	mount -o bind /dev /python/dev
	mount -o bind /sys /python/sys
	cp /*.py /python/examples
}

python() {
	PYTHONPATH=/examples:/usr/lib/python3/dist-packages \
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

# link LABEL: makes the name that udev gives its fbdev.
link() {
	mkdir -p "/dev/ssd1306/$1"
	ln -sf "../../$(basename "$(fbdev "$1")")" "/dev/ssd1306/$1/fb"
	echo "/dev/ssd1306/$1/fb"
}

bus_number() {
	basename "$(device scripted)" | cut -d - -f 1
}

# The luma example's drawing, as a script does it that knows nothing of the driver.
luma_on_the_bus() {
	python -c "
from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306
import luma_fbdev
panel = ssd1306(i2c(port=$(bus_number), address=0x3C))
panel.persist = True
luma_fbdev.draw_on(panel)"
}

bus_is_busy() {
	refused luma_on_the_bus 2>/tmp/errors
	grep -F '[Errno 16] Device or resource busy' /tmp/errors
	i2cdetect -y -r "$(bus_number)" 0x3c 0x3c | grep UU
}

bus_is_given_back() {
	basename "$(device scripted)" >/sys/bus/i2c/drivers/ssd1306-i2c/unbind
	luma_on_the_bus
	glass save scripted /tmp/luma.pbm
	# The border alone has 380.
	expect "lit pixels" "$(glass lit scripted)" -gt 450
	# What luma sends is not the driver's to answer for.
	echo >"$EMU/scripted/violations"
	basename "$(device scripted)" >/sys/bus/i2c/drivers/ssd1306-i2c/bind
	unbind_fbcon
	still scripted
	no_violations scripted
}

luma_draws_the_same() {
	python /examples/luma_fbdev.py "$(link scripted)"
	glass is scripted /tmp/luma.pbm wait=2000
}

# pillow_draws LABEL WIDTH HEIGHT: the glass is the image as Pillow itself saves it.
pillow_draws() {
	still "$1"
	python -c "import pillow_fbdev; pillow_fbdev.greeting($2, $3).save('/wanted.pbm')"
	python /examples/pillow_fbdev.py "$(link "$1")"
	glass is "$1" /python/wanted.pbm wait=2000
}

load_driver
modprobe i2c-dev
unbind_fbcon
enter_python_root
triangles 128 64 >/tmp/triangles-deep.pbm
triangles 72 40 >/tmp/triangles-mono.pbm
for label in deep mono; do
	check "fbdev.c draws on $label" through_fbdev $label example-fbdev
	check "fbdev.py draws on $label" through_fbdev $label python /examples/fbdev.py
	check "kms.c draws on $label" through_kms $label example-kms
	check "kms.py draws on $label" through_kms $label python /examples/kms.py
done
check "pillow_fbdev.py draws on deep" pillow_draws deep 128 64
check "pillow_fbdev.py draws on mono" pillow_draws mono 72 40
check "luma.oled gets EBUSY, and i2cdetect shows UU" bus_is_busy
check "luma.oled works after an unbind, and the driver after a bind" bus_is_given_back
check "luma_fbdev.py draws what luma.oled drew" luma_draws_the_same
