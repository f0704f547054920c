# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What "ssd1306ctl status" says of wrong nodes, of clashes, and of other users of a bus.

# hog LABEL LINE
hog() {
	echo "&gpio { $1-hog { gpio-hog; gpios = <$2 0>; input; line-name = \"$1\"; }; };"
}

# squatter LABEL ADDRESS: a node that comes before that panel's, on its bus
squatter() {
	echo "/ { $1-bus { squatter@${2#0x} { compatible = \"test,squatter\"; reg = <$2>; }; }; };"
}

{
	panel good gme12864-11 i2c reset=no
	panel other gme12864-11 i2c reset=no
	panel plain gme12864-11 i2c reset=no node='status = "disabled";'
	panel sound gme12864-11 spi4 node='buswidth = <8>;'
	panel nine gme12864-11 spi3 node='buswidth = <9>;'

	panel low gme12864-11 spi4 reset=no node="dc-gpios = <&gpio $NEXT_LINE 1>;"
	panel low-parallel gme12864-11 8080 reset=no node="dc-gpios = <&gpio $NEXT_LINE 1>;"
	panel wide gme12864-11 spi3 node='buswidth = <8>;'
	panel mute ssd1309-128x64 i2c module='emu,no-ack;' host='emu,no-mangling;' \
		node='solomon,ignore-nak;'
	panel bare gme12864-11 i2c node='compatible = "ssd1306";'
	panel bare-spi sh1106-128x64 spi4 node='compatible = "sh1106";'
	panel bare-parallel gme12864-11 8080 node='compatible = "ssd1306";'
	panel misnamed sh1106-128x64 i2c node='compatible = "solomon,sh1106";'
	panel fallback gme12864-11 i2c node='compatible = "acme,ssd1306", "solomon,ssd1306";'

	panel no-dc gme12864-11 spi4 node='dc-gpios = <&gpio 200 0>;'
	hog fan 200
	panel no-reset gme12864-11 i2c node='reset-gpios = <&gpio 201 1>;'
	hog buzzer 201
	panel no-data gme12864-11 8080
	hog relay $((NEXT_LINE - 1))
	squatter second 0
	panel second gme12864-11 spi4
	squatter shared 0x3c
	panel shared gme12864-11 i2c
	panel beyond gme12864-11 spi4 node='reg = <9>;'
	# No driver knows these hosts, so they stay as one that failed its probe does.
	for host in 'muxed' 'selectless cs-gpios = <0>, <&gpio 202 1>;'; do
		read -r name properties <<<"$host"
		echo "/ { $name-host { compatible = \"test,host\"; #address-cells = <1>; #size-cells = <0>;
			$properties $name@0 { compatible = \"solomon,ssd1306\"; reg = <0>; }; }; };"
	done
	hog button 202
} | in_guest ssd1306ctl-nodes
