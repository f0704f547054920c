# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Uptime, memory, disks, rates and sensors.

ZONE=/sys/class/thermal/thermal_zone0
HWMON=/sys/class/hwmon/hwmon

# degrees ITEM MILLI
degrees() {
	put /sys/made/sensor "$2"
	alike "X:$1" X:temp=/sys/made/sensor
}

# hwmon NUMBER NAME [CHANNEL MILLI LABEL]...
hwmon() {
	local folder=$HWMON$1
	put "$folder/name" "$2"
	shift 2
	while (($#)); do
		put "$folder/$1_input" "$2"
		[[ -z $3 ]] || put "$folder/$1_label" "$3"
		shift 3
	done
}

# explains ITEM WORDS PATTERN
explains() {
	reads "$1" "$2" && says 0 "$3" stats --once --items "$1"
}

# The sensor fails, and comes back.
outlasts_blip() {
	local round
	for round in 1 2; do
		put $ZONE/temp '' && comes_to --items temp && put $ZONE/temp 7${round}000 &&
			comes_to --items temp || return
	done
	journal_has 1 'cannot be'
}

takes_late_sensor() {
	comes_to --items temp && hwmon 1 k10temp temp1 71000 '' && comes_to --items temp
}

remembers_dip() {
	comes_to --command 'echo ok' --label POWER && put ${HWMON}5/in0_lcrit_alarm 1 &&
		comes_to --command 'echo TOO LOW' --label POWER && put ${HWMON}5/in0_lcrit_alarm 0 &&
		comes_to --command 'echo low 0m ago' --label POWER
}

# Another item goes on, and the screen then ends though the share is still dead.
outlasts_share() {
	comes_to --command 'echo no answer' --label X --command 'echo first' && echo second >note &&
		comes_to --command 'echo no answer' --label X --command 'echo second' &&
		journal_has 1 'does not answer'
}

# With a clock that cannot have moved on meanwhile
tells_time() {
	local before
	until before=$(LC_ALL=C date "+$2") && listed --items "$1" >clock.pbm &&
		[[ $before == $(LC_ALL=C date "+$2") ]]; do :; done
	listed --command "echo $before" | cmp - clock.pbm
}

while read -r seconds text; do
	echo "$seconds.50 0" >/sys/made/uptime
	check "an uptime of $seconds s is '$text'" reads uptime "$text"
done <<EOF
3599 up 59m
3660 up 1h 1m
90000 up 1d 1h
31536000 up 365d
EOF
check "the load average" reads load '0.42 1.05 12.30'
check "the clock" tells_time clock %H:%M
check "the date" tells_time date '%a %-d %b'
check "a clock of the user's" tells_time clock=%Y:%j %Y:%j
check "memory in bytes" reads memory-bytes 371M/977M
check "a disk in bytes" reads disk-bytes=/sys/made/DISK 4.2M/6.2M

mkdir /sys/made/DISK/raid /sys/made/private
mkdir -m 0 /sys/made/private/pi
check "a folder is no disk" explains disk=/sys/made/DISK/raid 'not mounted' 'nothing is mounted'
check "nor is a missing one" explains disk-bytes=/none 'not mounted' 'no folder /none'
mount --rbind /usr /usr
if [[ $(stat -c %d /) == $(stat -c %d /usr) ]]; then
	check "nor is a folder that a sandbox has mounted on itself" reads disk=/usr 'not mounted'
fi
check "a folder that is shut is named" grep 'may not enter /sys/made/private/pi;' \
	<(setpriv --bounding-set=-all ssd1306ctl --preview shut.png stats --once \
		--items disk=/sys/made/private/pi/STICK 2>&1)

mkdir /sys/made/share
if { exec 9<>/dev/fuse; } 2>/dev/null &&
	mount -i -t fuse -o fd=9,rootmode=40000,user_id=0,group_id=0 none /sys/made/share; then
	for source in '--items X:disk=/sys/made/share' '--file /sys/made/share/note --label X'; do
		echo first >note
		check "$source does not answer, and the rest goes on" \
			while_running "$source --file note" outlasts_share
	done
	exec 9<&-
else
	echo "ok a share that does not answer # SKIP no FUSE"
fi

put /sys/block/sda/stat '1 0 2048 0 1 0 4096 0 0 0 0'
mkdir /sys/block/sda/device /sys/class/block
ln -s /sys/block/sda /sys/class/block
check "an idle drive" reads io=/dev/sda $'R\u00a00B/s W\u00a00B/s'
check "a missing drive" explains io=sdb 'not found' 'no drive sdb'

check "temp=F is another figure" differs alike temp temp=F
hwmon 0 nvme temp1 36000 Composite temp2 41000 'Sensor 1'
check "the processor's sensor goes first" degrees temp 47200
for name in nvme nvme/Composite hwmon0/temp1; do
	check "temp=$name is that sensor" degrees temp=$name 36000
done
check "a sensor can go by its label" degrees 'temp=Sensor 1' 41000
check "a named sensor takes Fahrenheit" alike X:temp=nvme:F X:drive-temp=F
check "a missing sensor is said" explains temp=gpu 'not found' 'no such sensor'
check "a drive's temperature" degrees drive-temp 36000
put /sys/block/sda/device/hwmon/hwmon7/temp1_input 29000
check "a named drive's temperature" degrees drive-temp=sda 29000
for wrong in -273150 255000 47x; do
	put $ZONE/temp $wrong
	check "$wrong is no figure, and no other sensor's" degrees temp ''
done
check "a failed sensor is marked, and then shown again" while_running '--items temp' outlasts_blip

put $ZONE/type acpitz
check "other sensors are not the processor's" explains temp 'not found' 'no known sensor'
check "unless it was asked for, it is left out" cmp <(drawn --size 96x32 stats --once | pamcut -width 32) \
	<(drawn --size 96x32 stats --once --items host,ip,uptime,cpu,memory,disk | pamcut -width 32)
check "a sensor that loads late is taken" while_running '--items temp' takes_late_sensor
hwmon 1 k10temp temp1 91000 Tctl temp2 64000 Tdie
check "AMD's true figure goes before the fans'" degrees temp 64000
rm -r ${HWMON}1
hwmon 10 coretemp temp2 55000 'Core 0' temp10 56000 'Core 8'
check "a sensor need not be the first channel" degrees temp 55000
rm -r ${HWMON}10
hwmon 2 nct6775 temp1 30000 SYSTIN temp2 52000 CPUTIN
check "a board's chip may have the processor's sensor" degrees temp 52000
rm -r ${HWMON}2
put $ZONE/temp 61000
put $ZONE/cdev0/type cpufreq-cpu0
check "a zone that slows the processor is its own" degrees temp 61000

check "only a Raspberry Pi has a power warning" explains power 'not found' rpi_volt
put ${HWMON}5/name rpi_volt
put ${HWMON}5/in0_lcrit_alarm 0
check "an under-voltage is shown, and remembered" while_running '--items power' remembers_dip

mkdir -p /sys/made/proc
mount --rbind /proc /sys/made/proc
mount -t tmpfs none /proc
ln -s /sys/made/proc/{self,meminfo} /proc
put /proc/spl/kstat/zfs/arcstats $'name type data\nc_min 4 10240000\nl2_size 4 1\nsize 4 194560000'
check "what ZFS would give back is available" reads memory-bytes 195M/977M
