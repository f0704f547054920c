# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Edits to config.txt as people save it, and what the installer says to bad input.

# round_trip COMMAND...: on the sample as that filter saves it
round_trip() {
	"$@" <"$SAMPLE" >"$CONFIG"
	remember
	setup enable gme12864-11
	loads "$DEFAULT"
	cmp "$CONFIG.ssd1306-backup" "$PI/before/boot/firmware/config.txt"
	cp "$CONFIG" "$PI/once"
	setup enable gme12864-11 | grep 'already has'
	cmp "$CONFIG" "$PI/once"
	restores
}

# with_lines LINE...: a filter that puts them first.
with_lines() {
	printf '%s\n' "$@"
	cat
}

keeps_crlf() {
	sed -i 's/$/\r/' "$CONFIG"
	setup enable gme12864-11
	[[ $(grep -cv $'\r$' "$CONFIG") == 0 ]]
}

keeps_second_panel() {
	with_lines dtoverlay=ssd1306 dtparam=address=0x3d dtoverlay=ssd1306-spi <"$SAMPLE" >"$CONFIG"
	setup enable gme12864-11
	loads ssd1306,address=0x3d ssd1306-spi "$DEFAULT"
}

takes_only_the_overlays_dtparam() {
	with_lines dtoverlay=ssd1306-spi dtparam=rotate=90 dtparam=spi=on <"$SAMPLE" >"$CONFIG"
	setup enable gme12864-11 spi
	loads ssd1306-drm-spi,panel=gme12864-11
	grep -x dtparam=spi=on "$CONFIG"
	grep '^#.*dtparam=rotate=90' "$CONFIG"
}

changes_panel() {
	with_lines dtoverlay=ssd1306 <"$SAMPLE" | tee "$PI/first" >"$CONFIG"
	setup enable gme12864-11
	setup enable NB-104-0085 spi cs=1,3wire | grep "Replaced: dtoverlay=$DEFAULT"
	loads ssd1306 ssd1306-drm-spi,panel=nb-104-0085,cs=1,3wire
	cmp "$CONFIG.ssd1306-backup" "$PI/first"
}

splits_long_line() {
	local many=address=0x3d,speed=100000,reset_pin=17,rotate=180,contrast=200,precharge1=2
	many+=,precharge2=13,external_vcc,clock_div=1,clock_freq=8,com_offset=0,col_offset=0,page_mode
	setup enable zjy096-2864ksweg01 "$many"
	loads "ssd1306-drm-i2c,panel=zjy096-2864ksweg01,$many"
}

keeps_later_edits() {
	setup enable gme12864-11
	echo gpu_mem=16 >>"$CONFIG"
	setup disable
	diff "$CONFIG" <(cat "$SAMPLE" - <<<$'[all]\ngpu_mem=16')
	cmp "$CONFIG.ssd1306-backup" "$SAMPLE"
}

keeps_slow_bus() {
	with_lines dtparam=i2c_arm=on,i2c_arm_baudrate=50000 <"$SAMPLE" >"$CONFIG"
	setup enable gme12864-11
	loads "$DEFAULT,speed=50000"
}

uses_old_folder() {
	mv "$BOOT"/* "$SYSTEM/boot"
	setup enable gme12864-11
	CONFIG=$SYSTEM/boot/config.txt loads "$DEFAULT"
	cmp "$SYSTEM/boot/overlays/ssd1306-drm-spi.dtbo" "$OVERLAYS/ssd1306-drm-spi.dtbo"
}

skips_the_stub() {
	echo 'This file has moved' >"$SYSTEM/boot/config.txt"
	ln -s firmware/overlays "$SYSTEM/boot/overlays"
	setup enable gme12864-11
	loads "$DEFAULT"
	[[ $(<"$SYSTEM/boot/config.txt") == 'This file has moved' ]]
}

switches_off_later_dtparam() {
	config dtoverlay=piscreen
	enable
	printf '%s\n' dtparam=audio=on dtparam=rotate=180 dtoverlay=pitft22 dtparam=rotate=90 >>"$CONFIG"
	enable rotate=0
	said 'overrule.*rotate=180'
	[[ $(firmware_lines "$CONFIG" | xargs) == "piscreen $DEFAULT,rotate=0 pitft22,rotate=90" ]]
	grep -x dtparam=audio=on "$CONFIG"
	setup disable 2>&1 | tee "$PI/said"
	said "^warning: 'dtparam=rotate=180'"
	did_not_say 'rotate=90|audio'
}

names_mixed_dtparam() {
	enable
	echo dtparam=i2s=on,rotate=180 >>"$CONFIG"
	enable rotate=0
	said "^warning: 'dtparam=i2s=on,rotate=180'.* overrules"
	grep -x dtparam=i2s=on,rotate=180 "$CONFIG"
}

leaves_config_alone() {
	setup overlays
	cmp "$CONFIG" "$SAMPLE"
	test -f "$BOOT/overlays/ssd1306-drm-i2c.dtbo" -a ! -e "$SYSTEM/etc/ssd1306"
}

keeps_console_choice() {
	setup enable gme12864-11
	grep -x on "$SYSTEM/etc/ssd1306/console"
	setup console off
	setup enable gme12864-41
	grep -x off "$SYSTEM/etc/ssd1306/console"
}

# refuses_file MESSAGE COMMAND...
refuses_file() {
	"${@:2}" <"$SAMPLE" >"$CONFIG"
	refuses "$1" enable gme12864-11
}

# The limit on a file's size stands in for a full card.
survives_failed_write() {
	setup overlays
	printf '#%1000s\n' '' >"$CONFIG"
	cp "$CONFIG" "$PI/first"
	(trap '' XFSZ && ulimit -f 1 && ! setup enable gme12864-11) 2>&1 | grep 'is unchanged'
	cmp "$CONFIG" "$PI/first"
	test ! -e "$CONFIG.ssd1306-new"
}

# Otherwise a dtparam line would be left behind when its overlay is commented out.
knows_every_parameter() {
	local name
	. "$TOP/tools/packaging/lib/config-txt.sh"
	for name in $(fdtget -p "$OVERLAYS/ssd1306-drm-i2c.dtbo" /__overrides__) \
		$(fdtget -p "$OVERLAYS/ssd1306-drm-spi.dtbo" /__overrides__); do
		echo "$name"
		[[ $name =~ $PANEL_PARAMETER ]]
	done
}

on_pi "a plain config.txt is edited and restored" round_trip cat
on_pi "so is one with CRLF" round_trip sed 's/$/\r/'
on_pi "so is one with a BOM before a stock overlay" round_trip with_lines $'\xef\xbb\xbfdtoverlay=ssd1306'
on_pi "so is one with no final newline" round_trip head -c -1
on_pi "so is an empty one" round_trip true
on_pi "so is one in Latin-1" round_trip with_lines $'# \xe9cran'
on_pi "so is one with a line for this overlay" round_trip with_lines dtoverlay=ssd1306-drm-i2c,address=60
on_pi "CRLF stays CRLF" keeps_crlf
on_pi "other panels stay on" keeps_second_panel
on_pi "a replaced overlay takes its own dtparam lines with it" takes_only_the_overlays_dtparam
on_pi "another panel replaces the first" changes_panel
on_pi "a long line is continued with dtparam" splits_long_line
on_pi "later edits survive, and stay unfiltered" keeps_later_edits
on_pi "a bus that was slowed stays slow" keeps_slow_bus
on_pi "/boot is used before Bookworm" uses_old_folder
on_pi "the stub in /boot is left alone" skips_the_stub
on_pi "a dtparam line below ours is switched off, and named on removal" switches_off_later_dtparam
on_pi "one that is also the board's is only named" names_mixed_dtparam
on_pi "without a panel, config.txt is left alone" leaves_config_alone
on_pi "the console's setting is kept" keeps_console_choice
on_pi "a failed write loses nothing" survives_failed_write
on_pi "the editor knows every parameter" knows_every_parameter

on_pi "an unknown panel is refused" refuses 'Choose from: gme12864-11' enable ssd1327
on_pi "the other bus's parameter is refused" refuses "no parameter 'dc_pin'" enable gme12864-11 dc_pin=5
on_pi "a bad angle is refused" refuses '0 90 180 270' enable gme12864-11 rotate=45
on_pi "a missing number is refused" refuses 'from 0 to 255' enable gme12864-11 contrast
on_pi "an 8-bit address is explained" refuses 'use 0x3c' enable gme12864-11 address=0x78
on_pi "a bad console is refused" refuses 'on, off, auto' console yes
on_pi "UTF-16 is refused" refuses_file UTF-16 iconv -t UTF-16
on_pi "CR line endings are refused" refuses_file 'CR alone' tr '\n' '\r'
on_pi "half a block is refused" refuses_file 'or neither' with_lines '# ssd1306-setup begin'
