# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
# Draws, and tells the host where in its trace each glass must show which picture.
. "$(dirname "$0")/../../guest/lib.sh"
. "$(dirname "$0")/guest-pins.sh"

PANELS='plain paged four three'

# look LABEL WHAT: the glass should now show /tmp/wanted.pbm.
look() {
	local mark bus
	mark=$(($(cat /tmp/mark) + 1))
	echo $mark >/tmp/mark
	bus=$(basename "$(device plain)")
	i2cset -y "${bus%-*}" "$MARKER" "$(printf %#x $mark)" c
	{
		echo "look at $1 $mark $2"
		base64 /tmp/wanted.pbm | sed "s/^/picture $mark /"
	} >/dev/console
}

# look_at_fbdev LABEL WHAT: the glass should come to show what another program put there.
look_at_fbdev() {
	local size
	size=$(cat "$(device "$1")"/graphics/fb*/virtual_size)
	sleep 1
	hexdump -v -e '1/4 "%06x\n"' "$(fbdev "$1")" | sed 's/.*000000$/1/; t; s/.*/0/' >/tmp/pixels
	grep -q 0 /tmp/pixels || fail "the frame buffer is dark, which would prove nothing"
	{ echo P1 "${size%,*}" "${size#*,}"; cat /tmp/pixels; } >/tmp/wanted.pbm
	look "$@"
}

# is_on LABEL DRIVER PATH-TO-HOST HOST-DRIVER
is_on() {
	expect driver "$(bound_to "$1")" = "$2"
	expect host "$(basename "$(readlink -f "$(readlink -f "$(device "$1")")/$3/driver")")" = "$4"
}

writes_console() {
	seq 20 >/dev/tty1
	printf 'login: ' >/dev/tty1
	look_at_fbdev "$(cat /sys/class/graphics/fb0/device/of_node/name)" "the console"
}

# draws_through LABEL METHOD
draws_through() {
	local program
	rm -f /tmp/wanted.pbm
	draw "$1" method="$2" frames=4 seed="$(cat /tmp/mark)" check=no hold=1 save=/tmp/wanted.pbm &
	program=$!
	until [ -s /tmp/wanted.pbm ]; do
		kill -0 $program
		sleep 0.1
	done
	sleep 0.5
	look "$1" "what was drawn by $2"
	kill $program
	wait $program || true
}

runs_tool() {
	ssd1306ctl status
	ssd1306ctl --device "$(basename "$(device paged)")" text 'Raspberry Pi'
	look_at_fbdev paged "ssd1306ctl's text"
}

# Short transfers are polled and long ones interrupt.
used_both_spi_paths() {
	local path
	for path in polling irq; do
		expect $path "$(cat /sys/kernel/debug/spi-bcm2835-*/count_transfer_$path)" -gt 0
	done
}

echo 0 >/tmp/mark
if [ -d /usr/local/sbin ]; then
	prepare_setup
	check "$MACHINE: a bus that is off is refused if a pin of it is held" names_holder_of_bus_pin
fi
modprobe -a i2c-dev i2c-bcm2835 spi-bcm2835
echo "core clock $(cat /sys/kernel/debug/clk/vpu/clk_rate)"
# By alias, as udev does
for label in $PANELS; do modprobe "$(cat "$(device "$label")/modalias")"; done
for label in plain paged; do
	check "$MACHINE: $label binds on I2C" is_on $label ssd1306-i2c ../.. i2c-bcm2835
done
for label in four three; do
	check "$MACHINE: $label binds on SPI" is_on $label ssd1306-spi ../../.. spi-bcm2835
done
check "$MACHINE: the console is written" writes_console
unbind_fbcon
for label in $PANELS; do
	for method in flip fbmmap; do
		check "$MACHINE: $label is drawn on by $method" draws_through "$label" $method
	done
done
check "$MACHINE: ssd1306ctl runs" runs_tool
check "$MACHINE: SPI was both polled and interrupted" used_both_spi_paths
[ ! -d /usr/local/sbin ] || check_pins
