# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Device-tree source for emulated modules and for the nodes that describe them.

# wiring GLASS: how the glass is bonded: chip, width, height, first column, and the
# remap, scan and COM pin bytes that show it upright. This is the emulator's half, and it
# is deliberately not derived from dts/panels/, whose files it is there to check.
wiring() {
	case $1 in
	zjy096-2864ksweg01 | gme12864-11 | tvo12864ba-pcb | ssd1306-128x64)
		echo ssd1306 128 64 0 0xa1 0xc8 0x12
		;;
	nb-104-0085 | ssd1306-128x32) echo ssd1306 128 32 0 0xa1 0xc8 0x02 ;;
	gme12864-41 | ssd1315-128x64) echo ssd1315 128 64 0 0xa0 0xc0 0x12 ;;
	ssd1306-96x16) echo ssd1306 96 16 0 0xa1 0xc8 0x02 ;;
	ssd1306-72x40) echo ssd1306 72 40 28 0xa1 0xc8 0x12 ;;
	ssd1306-64x48) echo ssd1306 64 48 32 0xa1 0xc8 0x12 ;;
	ssd1306-64x32) echo ssd1306 64 32 32 0xa1 0xc8 0x12 ;;
	ssd1309-128x64) echo ssd1309 128 64 0 0xa1 0xc8 0x12 ;;
	ssd1305-128x32) echo ssd1305 128 32 4 0xa1 0xc8 0x12 ;;
	sh1106-128x64) echo sh1106 128 64 2 0xa1 0xc8 0x12 ;;
	*) die "no such panel: $1 (choose from: $(basename -s .dtsi "$TOP"/dts/panels/* | xargs))" ;;
	esac
}

NEXT_LINE=0

# wire EMULATOR-PROPERTY NODE-PROPERTY FLAGS: one more GPIO line, on both sides.
wire() {
	pins+="emu,$1-line = <$NEXT_LINE>; "
	gpios+="$2-gpios = <&gpio $NEXT_LINE $3>; "
	NEXT_LINE=$((NEXT_LINE + 1))
}

wire_parallel() {
	local bit data=()
	wire dc dc 0
	wire cs cs 1
	if [[ $1 == 8080 ]]; then
		wire wr wr 1
		wire rd rd 1
	else
		wire rd enable 0
		wire wr rw 0
	fi
	for bit in {0..7}; do data+=("<&gpio $((NEXT_LINE + bit)) 0>,"); done
	pins+="emu,data-line = <$NEXT_LINE>; "
	gpios+="data-gpios = ${data[*]:0:7} ${data[7]%,}; "
	NEXT_LINE=$((NEXT_LINE + 8))
}

# panel LABEL GLASS i2c|spi4|spi3|8080|6800 [OPTION=VALUE...]
# An emulated module and a node for it, which includes dts/panels/GLASS.dtsi.
#   rails=pump|external  switched VDD and VBAT, or switched VDD and VCC
#   reset=no             no reset line
#   address=N            I2C address or chip select
#   on=LABEL             share that panel's bus
#   preset=no            leave the .dtsi out
#   wiring='...'         as wiring() prints it, in place of the glass's own
#   node=, module=, host=  more properties for the node, the emulated module and the bus
panel() {
	local label=$1 glass=$2 interface=$3 id=${1//-/_}
	local rails='' reset=yes address='' on='' preset=yes wiring='' node='' module='' host=''
	local pins='' gpios='' supplies='' rail chip width height column upright bus
	shift 3
	(($# == 0)) || local "$@"
	[[ -n $wiring ]] || wiring=$(wiring "$glass") || exit
	read -r chip width height column upright <<<"$wiring"
	bus=bus_${on:-$label}
	bus=${bus//-/_}

	((NEXT_LINE)) ||
		echo '/ { gpio: emu-gpio { compatible = "emu,gpio"; gpio-controller; #gpio-cells = <2>; }; };'
	((NEXT_LINE)) || NEXT_LINE=1
	[[ $reset == no ]] || wire reset reset 1
	case $interface in
	i2c)
		: "${address:=0x3c}"
		[[ -n $on ]] || echo "/ { $bus: $label-bus { compatible = \"emu,i2c\";
			#address-cells = <1>; #size-cells = <0>; clock-frequency = <400000>; }; };"
		;;
	spi[34])
		: "${address:=0}"
		[[ $interface == spi3 ]] || wire dc dc 0
		gpios+="spi-max-frequency = <10000000>; "
		[[ -n $on ]] || echo "/ { $bus: $label-bus { compatible = \"emu,spi\";
			#address-cells = <1>; #size-cells = <0>; }; };"
		;;
	*) wire_parallel "$interface" ;;
	esac
	if [[ -n $address ]]; then
		echo "&$bus { $host $id: $label@${address#0x} { reg = <$address>; }; };"
		pins+="emu,bus = <&$bus>; emu,address = <$address>; "
	else
		echo "/ { $id: $label { }; };"
	fi

	case $rails in
	pump) rails='vdd vbat' ;;
	external) rails='vdd vcc' pins+='emu,external-vcc; ' ;;
	esac
	[[ $rails != *vcc* || $chip != ssd13[01][65] || $chip == ssd1305 ]] ||
		gpios+='solomon,external-vcc; '
	for rail in $rails; do
		supplies+="${id}_$rail: $rail { }; "
		gpios+="$rail-supply = <&${id}_$rail>; "
	done
	echo "/ { $label-module { compatible = \"emu,oled\"; label = \"$label\"; emu,chip = \"$chip\";
		emu,glass-size = <$width $height>; emu,column-offset = <$column>;
		emu,upright = <$upright>; emu,interface = \"$interface\"; emu,gpio = <&gpio>;
		$pins $module $supplies }; };"
	[[ $preset == no ]] || printf '&%s {\n#include "panels/%s.dtsi"\n};\n' "$id" "$glass"
	echo "&$id { $gpios };"
	echo "&$id { $node };"
}
