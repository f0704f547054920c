# SPDX-License-Identifier: GPL-2.0-only
# The guests' result lines to tables, and to an SVG chart in the file that "chart" names.

# result DRIVER BUS METHOD SCENE clocks messages ms fps floor-bytes longest
#        [disturbed-pixels pixel-ms most-pixel-ms]
$1 == "result" {
	if (!($5 in seen))
		scenes[++count] = seen[$5] = $5
	for (i = 1; 5 + i <= NF; i++)
		value[$2, $3, $4, $5, i] = $(5 + i)
}
# instructions DRIVER PATH SCENE mean worst-frame
$1 == "instructions" {
	if ($2 == "ssd1306" && !($3 in has_path))
		paths[++path_count] = has_path[$3] = $3
	value[$2, $3, "flip", $4, 1] = $5
	value[$2, $3, "flip", $4, 2] = $6
}
# after BUS BEFORE SCENE clocks
$1 == "after" {
	if ($3 == "black")
		after_black[$2, $4] = $5
	else if (!(($2, $4) in dearest) || $5 > dearest[$2, $4]) {
		dearest[$2, $4] = $5
		dearest_after[$2, $4] = $3
	}
}
$1 == "cursor" { cursor[$2] = $3 }
$1 == "console" { console[$2, $3] = $4 }

function ratio(a, b) {
	return b > 0 ? sprintf("%.1fx", a / b) : "-"
}

# The mean leaves out the worst case and the scenes that are there for their fixed parts.
function get(driver, bus, method, scene, field,    i, n, sum) {
	if (scene != "geomean")
		return value[driver, bus, method, scene, field]
	for (i = 1; i <= count; i++) {
		if (scenes[i] ~ /^(noise|menu|tail|spectrum)$/)
			continue
		n++
		sum += log(value[driver, bus, method, scenes[i], field] + 1e-9)
	}
	return n ? exp(sum / n) : 0
}

function ours(bus, scene, field) { return get("ssd1306", bus, "flip", scene, field) }
function peer(bus, scene, field) { return get("ssd130x", bus, "flip", scene, field) }

function bus_table(bus, title, clocks_a_byte,    i, s) {
	printf "\n%s, page flips: ssd1306 | ssd130x\n", title
	printf "%-10s %13s %6s %6s %11s %13s %13s\n", "", "clocks", "ratio", "floor", "messages",
	       "ms to glass", "frames/s"
	for (i = 1; i <= rows; i++) {
		s = scenes[i]
		printf "%-10s %6.0f|%6.0f %6s %6.0f %5.1f|%5.1f %6.2f|%6.2f %6.1f|%6.1f\n", s,
		       ours(bus, s, 1), peer(bus, s, 1), ratio(peer(bus, s, 1), ours(bus, s, 1)),
		       clocks_a_byte * ours(bus, s, 5), ours(bus, s, 2), peer(bus, s, 2),
		       ours(bus, s, 3), peer(bus, s, 3), ours(bus, s, 4), peer(bus, s, 4)
	}
}

function method_table(    i, s) {
	printf "\nI2C at 400 kHz, other interfaces, and instructions a flip: ssd1306 | ssd130x\n"
	printf "%-10s %13s %13s %15s %6s %15s\n", "", "DIRTYFB", "fbdev write", "instructions",
	       "ratio", "worst frame"
	for (i = 1; i <= rows; i++) {
		s = scenes[i]
		printf "%-10s %6.0f|%6.0f %6.0f|%6.0f %7.0f|%7.0f %6s %7.0f|%7.0f\n", s,
		       get("ssd1306", "i2c-400k", "dirty", s, 1), get("ssd130x", "i2c-400k", "dirty", s, 1),
		       get("ssd1306", "i2c-400k", "fbwrite", s, 1),
		       get("ssd130x", "i2c-400k", "fbwrite", s, 1), ours("plain", s, 1), peer("plain", s, 1),
		       ratio(peer("plain", s, 1), ours("plain", s, 1)), ours("plain", s, 2), peer("plain", s, 2)
	}
}

function steadiness_table(bus, title,    i, s) {
	printf "\n%s at 400 kHz, disturbed pixels: ssd1306 | ssd130x\n", title
	printf "%-10s %13s %11s %17s %17s\n", "", "clocks", "at once", "pixel-ms a frame",
	       "in the worst"
	for (i = 1; i <= count; i++) {
		s = scenes[i]
		printf "%-10s %6.0f|%6.0f %5.0f|%5.0f %8.1f|%8.1f %8.1f|%8.1f\n", s, ours(bus, s, 1),
		       peer(bus, s, 1), ours(bus, s, 7), peer(bus, s, 7), ours(bus, s, 8),
		       peer(bus, s, 8), ours(bus, s, 9), peer(bus, s, 9)
	}
}

function history(bus, s,    black) {
	black = after_black[bus, s]
	return sprintf("%6d %7d %6s %-10s", black, dearest[bus, s],
		       black ? sprintf("%.2f", dearest[bus, s] / black) : "-",
		       dearest[bus, s] > black ? dearest_after[bus, s] : "")
}

function history_table(    i, titles) {
	printf "\nClocks after black, and after the dearest of every other scene, a console, a lone " \
	       "cursor and an odd scroll: 128x64 | 128x32\n"
	titles = sprintf("%6s %7s %6s %-10s", "black", "dearest", "ratio", "after")
	printf "%-10s %s|%s\n", "", titles, titles
	for (i = 1; i <= count; i++)
		printf "%-10s %s|%s\n", scenes[i], history("i2c-400k", scenes[i]),
		       history("short", scenes[i])
}

function path_table(    i, p) {
	printf "\nInstructions a frame on each path: ssd1306\n%-10s", ""
	for (p = 1; p <= path_count; p++)
		printf " %9s", paths[p]
	for (i = 1; i <= rows; i++) {
		printf "\n%-10s", scenes[i]
		for (p = 1; p <= path_count; p++)
			printf " %9.0f", ours(paths[p], scenes[i], 1)
	}
	print ""
}

function bar(y, clocks, colour) {
	printf "<rect x=\"90\" y=\"%d\" width=\"%.0f\" height=\"10\" fill=\"%s\"/>", y, clocks / 20,
	       colour >chart
	printf "<text x=\"%.0f\" y=\"%d\" font-size=\"10\">%.0f</text>\n", 94 + clocks / 20, y + 9,
	       clocks >chart
}

function draw_chart(    i, y) {
	printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"620\" height=\"%d\" " \
	       "font-family=\"sans-serif\" font-size=\"13\">\n", 40 + 42 * rows >chart
	print "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>" >chart
	print "<text x=\"90\" y=\"20\">I2C clocks a frame: <tspan fill=\"#c60\">ssd130x</tspan>, " \
	      "<tspan fill=\"#06b\">ssd1306</tspan>, <tspan fill=\"#888\">floor</tspan></text>" >chart
	for (i = 1; i <= rows; i++) {
		y = 42 * i - 8
		printf "<text x=\"8\" y=\"%d\">%s</text>\n", y + 20, scenes[i] >chart
		bar(y, peer("i2c-400k", scenes[i], 1), "#c60")
		bar(y + 11, ours("i2c-400k", scenes[i], 1), "#06b")
		bar(y + 22, 9 * ours("i2c-400k", scenes[i], 5), "#888")
	}
	print "</svg>" >chart
}

END {
	rows = count
	if (count > 1)
		scenes[++rows] = "geomean"
	bus_table("i2c-400k", "I2C at 400 kHz", 9)
	bus_table("i2c-100k", "I2C at 100 kHz", 9)
	bus_table("spi-10m", "SPI at 10 MHz", 8)
	method_table()
	steadiness_table("i2c-400k", "128x64")
	steadiness_table("short", "128x32, the top half of each scene,")
	history_table()
	path_table()
	if (("ssd1306", "after") in console)
		printf "\nClocks for a scrolled fbcon line of ten characters: %d|%d with the newline " \
		       "before it, %d|%d with the newline after it\n", console["ssd1306", "before"],
		       console["ssd130x", "before"], console["ssd1306", "after"],
		       console["ssd130x", "after"]
	if ("mono" in cursor)
		printf "Millions of instructions a minute for a blinking cursor: %.1f at 32 bpp, " \
		       "%.1f at 1 bpp\n", cursor["i2c-400k"] / 1e6, cursor["mono"] / 1e6
	draw_chart()
}
