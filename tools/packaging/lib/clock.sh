# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the names are shared with the files beside this
# The overlay sets the clock of a whole I2C bus. Whoever chose another did so for a reason.

OVERLAY_HZ=400000
STANDARD_HZ=100000

# is_slow OVERLAY WORDS: it adds a chip that is made for 100 kHz at most, or that stretches the
# clock, which a Pi's hosts get wrong more often the faster they run. Sets "chip".
is_slow() {
	local chips=()
	case $1 in
	i2c-rtc) chips=(ds1307 pcf8583) ;;
	i2c-sensor) chips=(bno055 ccs811 mlx90614 scd30 sps30) ;;
	ds1307-rtc) chip=ds1307 && return ;;
	hd44780-i2c-lcd | pcf857x) chip=pcf8574 && ! has_flag "$2" 'pcf8575|pca8574' && return ;;
	esac
	for chip in "${chips[@]}"; do
		if has_flag "$2" "$chip"; then return 0; fi
	done
	return 1
}

# clock_set_by STEP BUS
clock_set_by() {
	local name=${step_overlay[$1]} names=none
	case $2 in
	i2c1) names='i2c_baudrate|i2c_arm_baudrate|i2c1_baudrate' ;;
	i2c0 | i2c10) names='i2c_vc_baudrate|i2c0_baudrate' ;;
	esac
	if [[ $name == "$2"?(-pi5) ]]; then
		names+='|baudrate'
	elif [[ $name == ssd1306-drm-i2c && $(panel_bus "${all_words[step_head[$1]]}") == "$2" ]]; then
		names+='|speed'
	fi
	parameter "${step_words[$1]}" "$names"
}

# add_clock FILTERS HZ REASON: a later one replaces an earlier one wherever both hold.
add_clock() {
	local i
	for i in "${!clock_hz[@]}"; do
		[[ -n $1 && $1 != "${clock_filter[i]}" ]] || unset 'clock_hz[i]'
	done
	i=${#clock_filter[@]}
	clock_filter[i]=$1 clock_hz[i]=$2 clock_reason[i]=$3
}

# find_clocks BUS: a slow device comes first, since a clock that the user has set outranks it.
find_clocks() {
	local i chip hz
	for i in "${!all_words[@]}"; do
		is_slow "${step_overlay[i]}" "${all_words[i]}" || continue
		[[ $(i2c_bus_of "${all_words[i]}") == "$1" ]] || continue
		slow_chip="the ${chip^^} of ${step_text[i]}"
		add_clock "${step_filter[i]}" $STANDARD_HZ "for $slow_chip"
	done
	for i in "${!step_words[@]}"; do
		[[ ${step_words[i]} == *@(baudrate|speed)=* ]] || continue
		hz=$(clock_set_by "$i" "$1")
		if is_number "$hz" && ((hz)); then
			add_clock "${step_filter[i]}" $((hz)) "as set by ${step_text[i]}"
		fi
	done
}

# installed_clock BUS: what our present lines ask of it on every model, if they are for it.
installed_clock() {
	local line
	for line in "${our_lines[@]}"; do
		if [[ $line == dtoverlay=ssd1306-drm-i2c,* && $(panel_bus "$line") == "$1" ]]; then
			parameter "$line" speed $OVERLAY_HZ
			return
		fi
	done
}

# keep_clocks: the one for all models goes on the overlay's line, and the rest under their filters.
keep_clocks() {
	local i filters
	for i in "${!clock_hz[@]}"; do
		say "Keeping the I2C clock at ${clock_hz[i]} Hz, ${clock_reason[i]}; speed= overrides it"
		if [[ -z ${clock_filter[i]} ]]; then
			request+=,speed=${clock_hz[i]}
		else
			mapfile -t filters < <(grep -o '[^]]*]' <<<"${clock_filter[i]}")
			lines_after+=("${filters[@]}" "dtparam=speed=${clock_hz[i]}" '[all]')
		fi
	done
}

# choose_clock BUS: adds to the request and lines_after, and tells of any change.
choose_clock() {
	local clock_filter=() clock_hz=() clock_reason=() slow_chip='' i asked before after has_exceptions=''
	asked=$(parameter "$request" speed)
	if [[ $1 == @(/i2c@*|*/mux@*) ]]; then
		[[ -z $asked ]] || warn "speed= does nothing on a GPIO bus or behind a multiplexer"
		return 0
	fi

	find_clocks "$1"
	[[ -n $asked ]] || keep_clocks
	before=$(installed_clock "$1")
	after=$(($(parameter "$request" speed $OVERLAY_HZ)))
	for i in "${!clock_hz[@]}"; do
		if [[ -z ${clock_filter[i]} ]]; then
			before=${before:-${clock_hz[i]}}
		elif [[ -z $asked ]]; then
			has_exceptions=1
		elif ((clock_hz[i] != after)); then
			say "The I2C clock changes from ${clock_hz[i]} to $after Hz under ${clock_filter[i]}"
		fi
	done
	is_number "$before" || before=$STANDARD_HZ
	((before == after)) || say "The I2C clock changes from $((before)) to $after Hz${has_exceptions:+ elsewhere}," \
		"for every device on the bus; speed=$((before)) keeps it"
	[[ -z $slow_chip ]] || ((after <= STANDARD_HZ)) || [[ -n $has_exceptions ]] ||
		warn "$after Hz is too fast for $slow_chip: give speed=$STANDARD_HZ"
}
