# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# counted NAME ARGUMENT...: a run of "faults", with its count in the log.
counted() {
	local name="$1"
	shift
	check "$name" faults "$@"
	tail -n 1 /tmp/check.out
}

load_driver
unbind_fbcon
for label in $(labels); do control "$label" refresh_ms 0; done
if [ "$HALF" = 1 ]; then
	counted "a cut at every byte of power-up on I2C" power-up bare
	counted "random faults with no reset line" random bare count=3500 seed=11
	counted "random faults on the SH1106" random sh1106 count=1500 seed=12
else
	counted "a cut at every byte of power-up on SPI" power-up railed
	counted "random faults on SPI" random railed count=2500 seed=13 silent-unplug=1
	counted "random faults with external VCC" random external count=2500 seed=14
fi
