# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../ssd1306ctl/guest-lib.sh"

name() {
	basename "$(device "$1")"
}

never_said() {
	refused grep -E -- "$1" /tmp/said
}

is_not_blamed() {
	says 0 'driver +ssd1306-' ctl "$1" status
	never_said 'problem|warns'
}

warns_once() {
	unbind low
	bind low
	says 0 'dc-gpios is active low' ctl low status
	expect warnings "$(grep -c warns /tmp/said)" = 1
}

# The log outlives a node that was corrected at run time.
forgets_old_warning() {
	echo "<4>ssd1306-spi $(name sound): of an earlier node" >/dev/kmsg
	unbind sound
	bind sound
	says 0 'warns: of an earlier node' ctl sound status
	unbind sound
	bind sound
	is_not_blamed sound
}

still_draws() {
	unbind_fbcon
	ctl wide pattern
	sleep 0.5
	shows wide pattern
}

blames_adapter() {
	says 1 'try +i2c-gpio' ctl mute status
	never_said 0x3d
}

# This kernel has no pinctrl, so its words are put into the log.
pinctrl_refuses() {
	echo "<3>pinctrl-bcm2835 gpio: pin $1 already requested by $2; cannot claim for $3" >/dev/kmsg
	echo "<3>pinctrl-bcm2835 gpio: error -EINVAL: pin-9 ($3)" >/dev/kmsg
}

names_holder_of_bus_pin() {
	pinctrl_refuses gpio4 onewire muxed-host2
	says 1 'bus is not running' ssd1306ctl -d muxed@0 status
	pinctrl_refuses gpio9 serial4 muxed-host
	says 1 'muxed-host .*pin gpio9 already requested by serial4$' ssd1306ctl -d muxed@0 status
	pinctrl_refuses gpio9 "pinctrl-bcm2835:$((512 + 200))" muxed-host
	says 1 "as a GPIO, by 'fan'" ssd1306ctl -d muxed@0 status
}

names_holder_of_strict_pin() {
	unbind sound
	pinctrl_refuses gpio24 dpi pinctrl-bcm2835:536
	echo "<3>ssd1306-spi $(name sound): error -EINVAL: cannot get dc-gpios" >/dev/kmsg
	says 1 'pin gpio24 already requested by dpi$' ctl sound status
	bind sound
	unbind sound
	says 1 'loaded but not bound' ctl sound status
}

lists_clash_beside_panels() {
	says 1 'chip select 0 is held' ssd1306ctl status
	also_said 'good@3c'
	never_said plain@3c
}

# made_by NAME STATUS PATTERN: through new_device, and then unbound
made_by() {
	local bus
	bus=$(dirname "$(grep -l plain-bus /sys/bus/i2c/devices/i2c-*/name)")
	echo "$1" 0x3c >"$bus/new_device"
	# shellcheck disable=SC2064 # the bus is known now
	trap "echo 0x3c >$bus/delete_device" EXIT
	echo "${bus##*-}-003c" >/sys/bus/i2c/drivers/ssd1306-i2c/unbind || true
	says "$2" "$3" ssd1306ctl -d "${bus##*-}-003c" status
}

# intrudes NODE WAY OUTCOME: the program stays, as "intruder", until the test ends.
intrudes() {
	local outcome
	mkfifo /tmp/hold /tmp/outcome
	intruder "$1" "$2" </tmp/hold >/tmp/outcome &
	intruder=$!
	exec 8>/tmp/hold
	read -r outcome </tmp/outcome
	rm /tmp/hold /tmp/outcome
	expect outcome "$outcome" = "$3"
}

is_named() {
	intrudes "$BUS" "$1" "$2"
	says 0 "$BUS is open in 'intruder $BUS $1' \\(pid $intruder\\)" ctl good status
	also_said 'I2C_SLAVE_FORCE or I2C_RDWR'
	also_said 'fan'
	says 0 'state' ctl other status
	never_said 'is open in|fan'
}

# names_unit GROUPS UNIT: this kernel has no control groups, so the process gets a copied folder.
names_unit() {
	intrudes "$BUS" rdwr sent
	rm -rf /tmp/process
	mkdir /tmp/process
	cp -a "/proc/$intruder/fd" "/proc/$intruder/cmdline" /tmp/process
	printf '%b' "$1" >/tmp/process/cgroup
	mount --bind /tmp/process "/proc/$intruder"
	says 0 "pid $intruder, unit $2\\)" ctl good status
}

names_user_of_other_node() {
	cp -a "$BUS" /dev/renamed
	intrudes /dev/renamed rdwr sent
	says 0 "$BUS is open in 'intruder /dev/renamed" ctl good status
}

load_driver
unbind_fbcon
modprobe i2c-dev
sleep 2
BUS=/dev/i2c-$(name good | cut -d- -f1)

for label in good sound nine fallback; do
	check "nothing is wrong with $label" is_not_blamed $label
done
for label in low low-parallel; do
	check "D/C active low: $label" says 0 'note .*dc-gpios is active low.* 0 ' ctl $label status
done
check "a warning is told once" warns_once
check "a warning is told only of the last probe" forgets_old_warning
check "buswidth 8 without D/C" says 0 'dc-gpios is missing.* 3-wire' ctl wide status
check "a 3-wire module with that node still works" still_draws
check "ignore-nak on an adapter that cannot" blames_adapter
for label in bare bare-parallel; do
	check "no vendor: $label" says 1 'compatible = "solomon,ssd1306"' ctl $label status
done
for label in bare-spi misnamed; do
	check "not the vendor: $label" says 1 'compatible = "sinowealth,sh1106"' ctl $label status
done
check "a name that new_device does not take" made_by ssd1306-128x65 1 'knows no panel called'

check "a held D/C line" says 1 "dc-gpios needs GPIO 200 .* 'fan'" ctl no-dc status
check "a held reset line" says 1 "reset-gpios needs GPIO 201 .* 'buzzer'" ctl no-reset status
check "a held line in a list" says 1 "data-gpios needs .* 'relay'" ctl no-data status
check "a held chip select" says 1 'chip select 0 is held by spi[0-9]+\.0 \(node squatter@0' \
	ssd1306ctl -d second@0 status
check "a held address" says 1 'address 0x3c is held by [0-9]+-003c \(node squatter@3c' \
	ssd1306ctl -d shared@3c status
check "a chip select that the bus lacks" says 1 'made no device' ssd1306ctl -d beyond@0 status
check "a held line of the bus" says 1 "cs-gpios needs GPIO 202 .* 'button'" \
	ssd1306ctl -d selectless@0 status
check "a pin of the bus has another function" names_holder_of_bus_pin
check "a line has another function" names_holder_of_strict_pin
check "a clash is listed beside the panels that work" lists_clash_beside_panels
check "a disabled node, by name" says 1 'plain@3c is disabled' ssd1306ctl -d plain@3c status

check "I2C_SLAVE gets EBUSY, and is named" is_named slave 'Device or resource busy'
check "I2C_SLAVE_FORCE gets through, and is named" is_named force sent
check "I2C_RDWR gets through, and is named" is_named rdwr sent
check "a service is named" names_unit '0::/system.slice/poe-hat.service\n' poe-hat.service
check "a user's service is named" names_unit \
	'0::/user.slice/user-1000.slice/user@1000.service/app.slice/oled.service\n' oled.service
check "a bus is known by its numbers" names_user_of_other_node
