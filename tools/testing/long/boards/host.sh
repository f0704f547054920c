# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# QEMU's Raspberry Pis, with Debian's kernels and device trees, our overlays and the real
# i2c-bcm2835 and spi-bcm2835. QEMU has no OLED, so its trace of the buses and pins is played
# to the model afterwards. BOARDS chooses among them.

[[ $FLAVOUR == stock ]] || die "this suite boots Debian's kernels: run 'make test-pi'"
. "$TESTING/pi/lib.sh"
. "$TESTING/long/boards/prepare.sh"

# Label, glass, overlay with its parameters, and how replay finds the module in the trace
PANELS=(
	'plain gme12864-11 i2c address=0x3c'
	'paged sh1106-128x64 i2c,address=0x3d,reset_pin=17 address=0x3d reset=17'
	'four gme12864-41 spi,upstream cs=8 dc=24 reset=25'
	'three nb-104-0085 spi,upstream,cs=1,3wire,no_reset cs=7'
)
# The guest writes a number to this I2C device where the glass is to be looked at.
MARKER=0x50
HOG=/soc/gpio@7e200000/fan-hog

# make_tree BOARD-DTB
make_tree() {
	local dtb=$BOARD/$MACHINE.dtb panel label glass overlay
	cp "$1" "$dtb"
	# QEMU has its console where the radio is, no DMA for SPI, and no power domains.
	fdtput -ts "$dtb" /chosen stdout-path serial0
	if fdtget -l "$1" /soc/serial@7e201000 | grep -qx bluetooth; then
		fdtput -r "$dtb" /soc/serial@7e201000/bluetooth
	fi
	fdtput -d "$dtb" /soc/spi@7e204000 dmas dma-names
	fdtput -ts "$dtb" /soc/watchdog@7e100000 status disabled
	fdtput -p "$dtb" $HOG gpio-hog
	fdtput "$dtb" $HOG input
	fdtput "$dtb" $HOG gpios 4 0
	fdtput -ts "$dtb" $HOG line-name case-fan
	for panel in "${PANELS[@]}"; do
		read -r label glass overlay _ <<<"$panel"
		load_overlay "$dtb" "ssd1306-drm-$overlay,panel=$glass"
		# The guest's tools find a panel by its node's name.
		dtc -q -I dtb -O dts "$dtb" | sed "s/display@/$label@/" >"$BOARD/tree.dts"
		dtc -q -o "$dtb" "$BOARD/tree.dts"
	done
}

# In place of the library's, for run_guest. A Pi cannot switch itself off, so QEMU is ended
# when the kernel has had its last word.
boot() {
	local address line options=()
	# Anything that acknowledges will do.
	for address in 0x3c 0x3d $MARKER; do
		options+=(-device "at24c-eeprom,bus=i2c-bus.1,address=$address,rom-size=256")
	done
	rm -f "$BOARD/trace"
	coproc timeout --foreground "${TIMEOUT:-1200}" "$PI_QEMU" -M "$MACHINE" -nodefaults \
		-display none -no-reboot -serial stdio -icount shift=0,sleep=off "${options[@]}" \
		-D "$BOARD/trace" -trace i2c_event -trace i2c_send -trace memory_region_ops_write \
		-kernel "$KIMAGE" -initrd "$BOARD/initramfs" -dtb "$1" -append \
		"console=ttyAMA0 earlycon loglevel=5 panic=-1 oops=panic cryptomgr.notests
		 vt.global_cursor_default=0 SCRIPT=$2 MACHINE=$MACHINE MARKER=$MARKER" </dev/null 2>&1
	while IFS= read -r line; do
		echo "$line"
		[[ $line != *@(reboot: |Kernel panic)* ]] || break
	done <&"${COPROC[0]}"
	kill "${COPROC_PID-}" 2>/dev/null || true
	wait
}

# said WORDS: the rest of the guest's lines that start so.
said() {
	sed -n "s/^$1 //p" "$BOARD/$MACHINE.console"
}

# judge LABEL GLASS OVERLAY PIN...
judge() {
	local label=$1 mark what replay
	read -ra replay <<<"$(wiring "$2") ${*:4} marker=$MARKER core=$(said 'core clock')"
	replay=("$REPLAY" "$BOARD/trace" "${replay[@]}")
	while read -r mark what; do
		said "picture $mark" | base64 -d >"$BOARD/$mark.pbm"
		check "$MACHINE: $label shows $what" "${replay[@]}" mark="$mark" shows="$BOARD/$mark.pbm"
	done < <(said "look at $label")
	check "$MACHINE: $label is treated by the datasheet, and is off at the end" "${replay[@]}"
}

# try_board MACHINE TREE
try_board() {
	local MACHINE=$1 BOARD=$PI/$1 panel
	mkdir -p "$BOARD"
	"prepare_$MACHINE"
	make_tree "$(find "${KIMAGE%/boot/*}/usr/lib" -name "$2.dtb")"
	run_guest "$BOARD/$MACHINE.dtb" /long/boards/guest.sh | grep -v '^picture '
	for panel in "${PANELS[@]}"; do
		# shellcheck disable=SC2086 # one argument a word
		judge $panel
	done
}

prepare_pi
prepare_qemu
build_replay
for board in ${BOARDS:-raspi3b raspi0}; do
	case $board in
	raspi3b) (try_board raspi3b bcm2837-rpi-3-b) ;;
	raspi0) (try_board raspi0 bcm2835-rpi-zero) ;;
	*) die "BOARDS=$board: choose raspi3b or raspi0" ;;
	esac
done
