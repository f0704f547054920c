# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# The binding, and every device tree here against it.
. "$TESTING/pi/lib.sh"

BINDING=Documentation/devicetree/bindings/display/solomon,ssd1306.yaml
SCHEMA=$PI/schema.json

# says_nothing COMMAND...: dt-schema's tools exit with 0 whatever they find.
says_nothing() {
	local output
	output=$("$@" 2>&1) && [[ -z $output ]] && return
	echo "$output"
	return 1
}

# The binding refers to the kernel's own for SPI devices.
make_schema() {
	local bindings=$PI/bindings spi=$KSRC/Documentation/devicetree/bindings/spi
	mkdir -p "$bindings"/{display,spi}
	cp "$TOP/$BINDING" "$bindings/display"
	# Its last part refers on to particular controllers.
	sed '/^allOf:/,/^$/d' "$spi/spi-peripheral-props.yaml" >"$bindings/spi/spi-peripheral-props.yaml"
	dt-doc-validate -u "$bindings" "$bindings/display"
	dt-mk-schema -j "$bindings" >"$SCHEMA"
}

# small_tree NAME: the source on standard input, on a board with nothing else.
small_tree() {
	{
		echo '/dts-v1/; / { compatible = "test"; model = "test"; #address-cells = <1>;
			#size-cells = <1>; aliases { };'
		echo 'gpio: gpio { gpio-controller; #gpio-cells = <2>; };'
		echo 'i2c_arm: i2c1: i2c { #address-cells = <1>; #size-cells = <0>; };'
		echo 'spi0: spi { #address-cells = <1>; #size-cells = <0>; }; };'
		cat
	} | cpp -nostdinc -undef -x assembler-with-cpp -P -I "$TOP/dts" - | dtc -q -@ -o "$PI/$1.dtb"
}

# merged NAME LINE
merged() {
	echo '&spi0 { spidev@0 { reg = <0>; }; spidev@1 { reg = <1>; }; };
		/ { aliases { spi0 = &spi0; }; };' | small_tree "$1"
	load_overlay "$PI/$1.dtb" "$2"
}

# bad NAME PROPERTIES
bad() {
	echo "&i2c1 { display@3c { reg = <0x3c>; $2 }; };" | small_tree "bad-$1"
}

# complaints PREFIX: about the panels in those trees
complaints() {
	grep -A 1 -E "/$1[^/]*\.dtb:.*[ /]display" "$PI/complaints"
}

is_valid() {
	ls "$PI/$1"*.dtb && ! complaints "$1"
}

is_invalid() {
	complaints "bad-$1" | grep -F "$2"
}

need dt-schema
kernel_source 6.12
prepare_pi
check "the binding is a valid schema" says_nothing make_schema

dt-extract-example "$TOP/$BINDING" | cpp -nostdinc -undef -x assembler-with-cpp -P - |
	dtc -q -o "$PI/binding.dtb"
for file in "$TOP"/dts/panels/*.dtsi; do
	name=$(basename "$file" .dtsi)
	printf '&i2c1 { display@3c { reg = <0x3c>;\n#include "panels/%s.dtsi"\n}; };' "$name" |
		small_tree "panel-$name"
	merged "overlay-i2c-$name" "ssd1306-drm-i2c,panel=$name"
	merged "overlay-spi-$name" "ssd1306-drm-spi,panel=$name"
done
shared=panel=gme12864-41,width=96,height=32,offset=1,normal,sequential,remapped,inverted,rotate=90
shared+=,col_offset=8,com_offset=8,contrast=9,precharge1=3,precharge2=4,vcomh=0x10,clock_div=2
shared+=,clock_freq=9,iref=19,pump=9000000,external_vcc,page_mode,reset_pin=4,speed=100000
shared+=,keep_at_halt
merged overlay-i2c-all "ssd1306-drm-i2c,$shared,address=0x3d,ignore_nak"
merged overlay-spi-all "ssd1306-drm-spi,$shared,cs=1,3wire,fps=1,debug=1"
for file in "$TOP"/dts/examples/*.dtso; do
	name=$(basename "$file" .dtso)
	compile_example "$name"
	small_tree "example-$name" </dev/null
	fdtoverlay -i "$PI/example-$name.dtb" -o "$PI/example-$name.dtb" "$OVERLAYS/example-$name.dtbo"
done
bad width 'compatible = "solomon,ssd1306"; solomon,width = <132>;'
bad rotation 'compatible = "solomon,ssd1306"; rotation = <45>;'
bad name 'compatible = "solomon,ssd1306"; solomon,contrst = <1>;'
bad pump 'compatible = "solomon,ssd1306"; solomon,charge-pump-microvolt = <9000000>;'
bad iref 'compatible = "sinowealth,sh1106"; solomon,internal-iref-microamp = <30>;'

# -m also reports a compatible that no schema has.
dt-validate -m -s "$SCHEMA" "$PI"/*.dtb >"$PI/complaints" 2>&1
check "the binding's examples are valid" is_valid binding
check "the panels are valid" is_valid panel
check "the merged overlays are valid" is_valid overlay
check "the examples for other boards are valid" is_valid example
check "a width beyond the RAM is invalid" is_invalid width solomon,width
check "an odd angle is invalid" is_invalid rotation rotation
check "a misspelt property is invalid" is_invalid name solomon,contrst
check "another chip's pump level is invalid" is_invalid pump charge-pump-microvolt
check "another chip's property is invalid" is_invalid iref internal-iref-microamp
