# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# shows LABEL [OPTION...]
shows() {
	draw "$@" method=flip frames=2
	no_violations "$1"
}

# is LABEL REGISTER VALUE
is() {
	expect "$2" "$(state "$1" "$2")" = $(($3))
}

is_driven() {
	is driven contrast 17
	is driven precharge 0x93
	is driven vcomh 0x10
	is driven clock 0xc1
	is driven iref 0x10
	is driven pump_setting 0x95
}

# runs_at LABEL KHZ: to within a tenth, since an SPI transfer has an overhead.
runs_at() {
	local khz
	khz=$(($(counter "$1" clocks) * 1000000 / $(counter "$1" busy_ns)))
	expect kHz $khz -le "$2"
	expect kHz $khz -gt $(($2 * 9 / 10))
}

# spidevs LABEL LIST: the chip selects that spidev still has on that panel's bus.
spidevs() {
	expect spidevs "$(grep -l spi:spidev "$(device "$1")"/../spi*/modalias |
		sed 's|.*\.\(.\)/modalias|\1|' | xargs)" = "$2"
}

modprobe -a ssd1306-emu ssd1306-i2c ssd1306-spi
unbind_fbcon
for label in $(labels); do
	case $label in
	moved) check "$label is turned, and exact" shows moved rotation=90 ;;
	*) check "$label is upright, and exact" shows "$label" ;;
	esac
done

[ -d $EMU/driven ] || exit 0
check "the drive parameters reach the registers" is_driven
check "the preset's drive is the default" is default contrast 0xcf
check "external_vcc stops the pump" is clone pump 0
check "I2C runs at 400 kHz" runs_at default 400
check "speed sets the I2C clock" runs_at moved 200
check "speed sets the SPI clock" runs_at twin-b 2000
check "only the panel's spidev goes" spidevs threewire '0 2'
check "two panels free two chip selects" spidevs twin-a 2
