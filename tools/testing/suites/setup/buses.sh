# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The bus's clock, the lines that a bus needs, and the clashes that the panels' own lines show.

RTC=dtoverlay=i2c-rtc,ds1307
SPI=ssd1306-drm-spi,panel=gme12864-11

# gives WORDS PARAMETERS LINE...: enabling with these words gives the panel those parameters.
gives() {
	config "${@:3}"
	enable "$1"
	[[ $(overlay_lines "$CONFIG" | tail -n 1) == ssd1306-drm-???,panel=gme12864-11"$2" ]]
}

# says PATTERN WORDS LINE...
says() {
	config "${@:3}"
	enable "$2"
	said "$1"
}

# rejects MESSAGE WORDS LINE...
rejects() {
	config "${@:3}"
	refuses "$1" enable gme12864-11 "$2"
}

# on MODEL COMMAND...
on() {
	model "$1"
	"${@:2}"
}

# sets_up WORDS 'OVERLAY...' LINE...: the firmware then loads these, in this order.
sets_up() {
	config "${@:3}"
	remember
	enable "$1"
	[[ $(firmware_lines "$CONFIG" | xargs) == "$2" ]]
	restores
}

keeps_each_models_clock() {
	config '[pi0]' dtparam=i2c_arm_baudrate=10000 '[pi4]' dtparam=i2c_arm_baudrate=1000000 \
		'[gpio4=1]' dtparam=i2c_arm_baudrate=20000 '[all]' '[pi5]' $RTC
	remember
	enable
	MODEL=pi0 loads "$DEFAULT,speed=10000"
	MODEL=pi4 loads "$DEFAULT,speed=1000000"
	MODEL=pi5 loads "$DEFAULT,speed=100000"
	MODEL=pi3 loads "$DEFAULT"
	said 'from 100000 to 400000 Hz elsewhere'
	enable
	said 'already has'
	did_not_say 'Replaced|changes from'
	restores
}

tells_of_each_change() {
	enable
	said 'changes from 100000 to 400000 Hz'
	enable rotate=180
	did_not_say clock
	enable speed=50000
	said 'changes from 400000 to 50000 Hz'
}

follows_a_later_line() {
	config '[pi4]'
	enable
	echo dtoverlay=i2c-gpio,bus=5 >>"$CONFIG"
	enable bus=i2c5
	[[ $(firmware_lines "$CONFIG" | xargs) == "i2c-gpio,bus=5 $DEFAULT,bus=/i2c@5" ]]
}

# The last overlay on a bus sets its clock.
follows_a_second_panel() {
	config $RTC
	enable
	echo dtoverlay=ssd1306-drm-i2c,address=0x3d >>"$CONFIG"
	enable
	loads ssd1306-drm-i2c,address=0x3d "$DEFAULT,speed=100000"
}

enables_camera_bus() {
	gives bus=i2c_vc ,bus=i2c0,speed=50000 dtparam=i2c_vc_baudrate=50000
	grep -x dtparam=i2c_vc=on "$CONFIG"
}

trusts_the_running_tree() {
	refuses 'no such alias or node' enable gme12864-11 bus=/hat/i2c
	mkdir -p "$SYSTEM/sys/firmware/devicetree/base/hat/i2c"
	gives bus=/hat/i2c ,bus=/hat/i2c dtoverlay=hat
}

forces() {
	refuses 'add --force' enable gme12864-11 reset_pin=3
	enable reset_pin=3 --force
	loads "$DEFAULT,reset_pin=3"
}

for line in dtparam=i2c_baudrate=10000 dtparam=i2c1_baudrate=0x2710 $'dtparam=i2c_arm_baudrate=10000\r' \
	device_tree_param=i2c_arm=on,i2c_arm_baudrate=10000 'dtparam=i2c_arm_baudrate=10000 # sensor' \
	dtoverlay=i2c1-pi5:baudrate=10000 dtoverlay=w1-gpio,i2c_arm_baudrate=10000 \
	dtoverlay=ssd1306-drm-i2c,address=0x3d,speed=10000; do
	on_pi "the clock of ${line//[$'\r'#]/} is kept" gives '' ,speed=10000 "$line"
done
on_pi "so is another bus's" gives bus=i2c3 ,bus=i2c3,speed=10000 dtoverlay=i2c3,pins_4_5,baudrate=10000
on_pi "so is one on a dtparam line" gives bus=i2c3 ,bus=i2c3,speed=10000 dtoverlay=i2c3 dtparam=baudrate=10000
on_pi "so is that of a bus named by its path" gives bus=/soc/i2c@7e804000 ,speed=10000 dtparam=i2c_baudrate=10000
on_pi "a dtparam line ends with the next overlay" gives bus=i2c3 ,bus=i2c3 \
	dtoverlay=i2c3 dtoverlay=i2c4 dtparam=baudrate=10000
on_pi "the last clock counts" gives '' ,speed=20000 '[pi3]' dtparam=i2c_baudrate=10000 '[all]' \
	dtparam=i2c_baudrate=20000 '[none]' dtparam=i2c_baudrate=30000
on_pi "a clock past column 98 does not" gives '' '' "dtparam=$(printf 'audio=on,%.0s' {1..10})i2c_baudrate=10000"
on_pi "nor does another bus's" gives '' '' dtoverlay=i2c3,baudrate=10000 dtparam=i2c_vc_baudrate=10000
on_pi "each model keeps its clock" keeps_each_models_clock
on_pi "a DS1307 keeps 100 kHz" gives '' ,speed=100000 dtparam=i2c_arm=on $RTC
on_pi "and the reason is given" says '100000 Hz, for the DS1307' '' dtoverlay=i2c-rtc dtparam=ds1307=on
on_pi "a switch of the board does not move it" gives '' ,speed=100000 $RTC dtparam=i2c_vc=on
on_pi "a PCF8574 keeps 100 kHz too" gives '' ,speed=100000 dtoverlay=pcf857x,addr=0x27
on_pi "so does an SPS30" gives '' ,speed=100000 dtoverlay=i2c-sensor,sps30
on_pi "a slower clock stays slower" gives '' ,speed=10000 dtparam=i2c_baudrate=10000 $RTC
on_pi "a DS3231, or a DS1307 on another bus, slows nothing" gives '' '' dtoverlay=i2c-rtc,ds3231 $RTC,i2c0
on_pi "a speed that is too much for a device gets a warning" says 'too fast for the DS1307' speed=400000 $RTC
on_pi "a second panel does not undo the clock" follows_a_second_panel
on_pi "each change of the clock is announced" tells_of_each_change

on_pi "bus=i2c_arm is the main bus" gives bus=i2c_arm ''
on_pi "a GPIO bus is found by its number" gives bus=i2c12 ,bus=/i2c@c dtoverlay=i2c-gpio,bus=12
on_pi "so is one with a hardware bus's number" gives bus=i2c3 ,bus=/i2c@3 dtoverlay=i2c-gpio,bus=3
on_pi "so is one with no number" gives bus=i2c3 ,bus=/i2c@0 dtoverlay=i2c-gpio
on_pi "so is one on the main bus's pins" gives '' ,bus=/i2c@3 \
	dtoverlay=i2c-gpio,bus=3,i2c_gpio_sda=2,i2c_gpio_scl=3
on_pi "a GPIO bus that is not there is refused" rejects dtoverlay=i2c-gpio bus=/i2c@3 dtoverlay=i2c-gpio,bus=4
on_pi "the panel's line moves below its bus's" follows_a_later_line
on_pi "SPI1 is set up first" sets_up 'spi spi1-0' "spi1-1cs $SPI,spi1-0"
on_pi "with enough chip selects" sets_up 'spi spi1-2' "spi1-3cs $SPI,spi1-2"
on_pi "and not twice" sets_up 'spi spi1-1' "spi1-3cs $SPI,spi1-1" dtoverlay=spi1-3cs
on_pi "and on every model" sets_up 'spi spi1-0' "spi1-1cs,cs0_pin=5 $SPI,spi1-0" '[pi4]' dtoverlay=spi1-1cs,cs0_pin=5
on_pi "too few chip selects are refused" rejects 'Change it to spi0-2cs' 'spi cs=1' dtoverlay=spi0-1cs
on_pi "a Pi 4's I2C4 is set up first" on '4 Model B' sets_up bus=i2c4 "i2c4 $DEFAULT,bus=i2c4"
on_pi "so is a Pi 5's I2C3" on 'Compute Module 5' sets_up bus=i2c3 "i2c3-pi5 $DEFAULT,bus=i2c3"
on_pi "a Zero has no I2C3" on 'Zero 2 W' rejects 'no such bus' bus=i2c3 dtoverlay=i2c3
on_pi "the cameras' bus is switched on" enables_camera_bus
on_pi "another overlay's bus must be known" trusts_the_running_tree

on_pi "D/C cannot be the reset pin" rejects 'GPIO 25 would be used twice' 'spi dc_pin=25'
on_pi "unless there is no reset line" gives 'spi dc_pin=25 no_reset' ,dc_pin=25,no_reset
on_pi "a pin cannot be the bus's own" rejects 'GPIO 3 would' reset_pin=3
on_pi "nor one of SPI1's" rejects 'GPIO 17 would' 'spi spi1-1 dc_pin=0x11'
on_pi "nor MISO" rejects no_miso 'spi dc_pin=9'
on_pi "unless that has been freed" gives 'spi dc_pin=9' ,dc_pin=9 dtoverlay=spi0-2cs,no_miso
on_pi "nor a second panel's" rejects 'GPIO 24 would' 'spi cs=1' dtoverlay=ssd1306-spi
on_pi "unless that is another model's" on '3 Model B' gives 'spi cs=1' ,cs=1 '[pi4]' dtoverlay=ssd1306-spi
on_pi "--force overrides it" forces
on_pi "two chip selects are refused" rejects 'only one chip select' 'spi cs=1 spi1-0'
on_pi "other overlays' pins are not guessed" on '5 Model B' gives 'spi reset_pin=4' ,reset_pin=4 \
	dtoverlay={spi0-cs,uart4,spi3-1cs,gpio-led,sdio\,gpios_34_39} '[cm4]' dtoverlay=gpio-shutdown
on_pi "and a card is told so" says 'pins are free is not checked' ''
on_pi "fbtft's line for the panel is its old one" sets_up spi "$SPI" \
	dtoverlay=fbtft,spi0-0,sh1106 dtparam=dc_pin=24,reset_pin=25
on_pi "one for another chip is not" sets_up spi "fbtft,spi0-1,ili9341 $SPI" dtoverlay=fbtft,spi0-1,ili9341
on_pi "a pin that gpio= sets up gets a warning" says "GPIO 25 is the panel's reset_pin" spi gpio=4,25-27=op,dh
