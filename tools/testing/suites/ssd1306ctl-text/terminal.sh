# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What --follow leaves on the glass. Each input is also kept in printed/, for the fuzzer.

# leaves SHOWN INPUT [OPTION...]: both have backslash escapes.
leaves() {
	printf %b "$2" | tee "printed/$(printf %s "$2" | cksum | cut -d' ' -f1)" |
		says 0 '^$' text --follow "${@:3}" &&
		printf %b "$1" | drawn text "${@:3}" | cmp - <(pngtopnm said.png)
}

mkdir printed
full='1\n2\n3\n4\n5\n6\n7\n8'
long='a line that is too long'
while IFS='|' read -r name shown input; do
	check "--follow obeys $name" leaves "$shown" "$input"
done <<EOF
CR|XYcdef|abcdef\rXY
CR and erasing|9%|100%\r\e[K9%
CR on a wrapped line|b${long#a}|$long\rb
backspace|Working done|Working -\b/\bdone\n
backspace at the margin|a\nc|a\nb\b\b\bc
backspace over a wide character|a b|a温\bb
writing over half a wide character|x 度|温度\rx
a tab over text|abcdXf|abcdef\r\tX
writing into a tab|a x b|a\tb\e[3Gx
an accent in mid-line|éb|ab\re\u0301
erasing below|one\ntwo|one\ntwo\n\e[J
erasing below the cursor|one\nt|one\ntwo\nthree\e[2;2H\e[0J
erasing above|\n  o\nthree|one\ntwo\nthree\e[2;2H\e[1J
erasing the start of a line|   def|abcdef\e[3G\e[1K
erasing a whole line|   x|abc\e[2Kx
erasing characters|a  def|abcdef\e[2G\e[2X
erasing only the history|a|a\e[3J
clear|b|a\n\e[H\e[2J\e[3Jb
a reset|q|a\n\e(0\e[2;3r\ecq
home|Xne\ntwo|one\ntwo\n\e[HX
home on a full screen|X${full#1}|0\n$full\n\e[HX
home after wrapping|X${full:7}\n$long|$full\n$long\e[HX
placing|\n\n    x|\e[3;5fx
placing past the corner|\n\n\n\n\n\n\n$(printf %21s x)|\e[999;999Hx
moves|a  d\n b\nc e|a\e[Bb\e[Ec\e[2A\e[2Cd\e[3d\e[2De
lines that are redrawn|${full%7*}b\nc|$full\n\e[2A\e[2Kb\n\e[2Kc\n
a line that is redrawn and left|${full:3:-4}x\n8\n9|$full\n\e[2Fx\r\e[2B9
a saved cursor|aXc\nd|a\e7bc\nd\e8X
the other saved cursor|aXc|a\e[sbc\e[uX
deleting and inserting characters|a  def|abcdef\e[2G\e[2P\e[2@
insert mode|aXYc|abc\e[2G\e[4hX\e[4lY
deleting and inserting lines|\na\nc|a\nb\nc\e[2H\e[M\e[H\e[L
scrolling|\nc|a\nb\nc\e[2S\e[T
index and reverse index|  c\na\n b\nd|a\eDb\eM\eMc\e[3H\eEd
a scrolling region|head\nb\nc\nfoot|head\e[4Hfoot\e[2;3r\e[2Ha\nb\nc
a repeat|-----|-\e[4b
the other screen|b|a\n\e[?1049hb
the end of the other screen|a\nc|a\n\e[?1049hb\e7\e[?1049lc
no private sequence|abc|a\e[?25l\e[>4;2m\e[?2J\e[2 qb\e[38:5:1m\e[1;2;3;4;5;6;7mc
line drawing|┌─┐q│x|\e(0lqk\e(Bq\e)0\x0ex\x0fx
strings|abcd|a\e)0b\e#8c\eP1\$r\n\e\\\\\e_G\e\\\\\e]0;t\ad
a title with no end|a\nb|a\e]0;title\nb
EOF
check "--follow centres what is left" leaves 'ab' 'abcdef\b\b\b\b    ' --center
check "--follow cuts lines" leaves "${full:3}\na line that is too l…" "$full\n$long\n" --cut
check "--follow cuts what is left" leaves 'a line' "$long\e[7G\e[K" --cut
check "--follow cuts an endless line" leaves "$(printf %-20s a)…\nc" "$(printf a%9000s b)\nc" --cut
