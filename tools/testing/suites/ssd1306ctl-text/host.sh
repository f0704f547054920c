# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# "ssd1306ctl text", on the host: encodings, layout, fonts and --follow.

. "$TESTING/suites/ssd1306ctl/host-lib.sh"
need fonts-dejavu-core fonts-noto-color-emoji
host_ctl ssd1306ctl-text
export LC_ALL=C.UTF-8
fixed=/usr/share/fonts/X11/misc
dejavu=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf

# reads_as PLAIN OTHER [OPTION...]: two texts with backslash escapes look the same.
reads_as() {
	printf %b "$1" | drawn text >text.pbm && printf %b "$2" | gives text.pbm text "${@:3}"
}

# ink_is 'LEFT TOP WIDTH HEIGHT' ARGUMENT...: the box round all that is lit
ink_is() {
	local left top width height
	read -r left _ top _ width height < <(drawn text "${@:2}" | pnmcrop -black -reportfull |
		cut -d' ' -f1-6)
	echo "${left#-} ${top#-} $width $height" | grep -x "$1"
}

# all_differ CHARACTERS: each has a glyph, and one of its own.
all_differ() {
	local at
	says 0 '^$' --size $((6 * ${#1}))x8 text -- "$1" || return
	pngtopnm said.png | pamflip -transpose | tail -c $((6 * ${#1})) | od -An -v -tx1 -w6 >cells
	for ((at = 0; at < ${#1}; at++)); do echo "${1:at:1}"; done | paste cells - | sort |
		uniq -D -w 18 | { ! grep .; }
}

check "text wraps at spaces" reads_as 'a line of exactly 21.\nThen\nunbreakable-words' \
	'a line of exactly 21. Then unbreakable-words'
check "a cell is 6x8" ink_is '0 0 125 63' "$(printf 'H%.0s' {1..168})"
check "text scales and centres" ink_is '38 20 51 21' --scale 3 --center HHH
check "released abbreviations still work" ink_is '38 20 51 21' --s 3 --c HHH
check "text tells what is cut off" says 0 'holds 2 lines of 16' --size 96x16 text <<<$'a\nb\nc'
check "text takes a BOM, CRLF and CR" reads_as 'a\n\nb\nc' '\xef\xbb\xbfa\r\n\r\nb\rc'
check "text takes UTF-16LE" reads_as 'a€' '\xff\xfea\x00\xac\x20'
check "text takes UTF-16BE" reads_as 'a€' '\xfe\xff\x00a\x20\xac'
check "text takes UTF-32" reads_as 'a€' '\xff\xfe\0\0a\0\0\0\xac\x20\0\0'
check "text takes a code page" reads_as '21°C café €' '21\xb0C caf\xe9 \x80' --encoding CP1252
check "text takes Shift JIS" reads_as '温度' '\x89\xb7\x93\x78' --encoding SJIS
check "a mark outranks --encoding" reads_as 'é' '\xef\xbb\xbf\xc3\xa9' --encoding CP1252
check "a character may span two reads" reads_as 'é' "$(printf '\\a%.0s' {1..1023})é"
check "text has tab stops" reads_as 'a   bcde    f' 'a\tbcde\tf'
check "text drops colour codes" reads_as red '\x1b[1;31mred\x1b(B\x1b[0m'
check "text drops links and titles" reads_as ab '\x1b]8;;file:x\x1b\\a\x1b]0;title\ab'
check "text drops every kind of escape" reads_as abcde 'a\e)0b\e#8c\eP1\x24r\e\\d\e[?25l\e%Ge'
check "text obeys backspace" reads_as 'Working done\nb' 'Working |\b/\bdone\n\b_\bb'
check "--cut marks a cut" reads_as 'a line of exactly 21.\na line of exactly 22…\nend' \
	'a line of exactly 21.   \na line of exactly 22..\nend' --cut
check "--cut reads past a very long line" reads_as "$(printf %-20s a)…\nc" "$(printf a%20000s b)\nc" --cut
check "--cut keeps a wide character whole" reads_as 'a一二三四五六七八九…' 'a一二三四五六七八九十一' --cut
check "--cut centres the mark too" gives <(drawn text --scale 5 --center abc…) \
	text --scale 5 --center --cut abcde
check "--cut fits a proportional font" ink_is '1 . 117 9' --cut --font $dejavu "$(printf 'H%.0s' {1..30})"
check "text joins accents to their letters" reads_as 'Köln йが' 'Ko\u0308ln и\u0306か\u3099'
check "text drops what takes no room" reads_as 'xbcde' '\u0301x\u0302b\u200bc\u00add\fe'
check "text has stand-ins" reads_as '42°C e m2' '42℃ ế ㎡'
check "text names a missing glyph" says 0 'lacks U\+1F600.* --font' text 😀

advice_works() {
	local advice
	printf 'a\ncaf\xe9\n' >latin1.txt
	advice=$(says 1 'line 2 is not UTF-8' text <latin1.txt) || return
	drawn text $'a\ncafé' >text.pbm
	${advice##*convert it with } latin1.txt | gives text.pbm text &&
		gives text.pbm text "$(grep -o -e '--encoding [^,]*' <<<"$advice" | tr ' ' =)" <latin1.txt
}
check "the advice for Latin-1 works" advice_works
check "text refuses NULs" says 1 'line 1 is not UTF-8.* UTF-16LE' text < <(printf 'a\0b\0')
check "text refuses half a character" says 1 'line 1 is not UTF-8' text < <(printf 'a\xc3')
check "text refuses half a pair" says 1 'line 2 is not UTF-16' text < <(printf '\xff\xfe\n\0\0\xd8a\0')
check "an unknown encoding is refused" says 2 "no encoding 'klingon'" text --encoding klingon a

check "ASCII has its letters" all_differ "$(printf %b "$(printf '\\x%x' {33..126})")"
small=aàáâãäąæcçćčdďđeèéêëęěgğiìíîïılłnñńňoòóôõöøőœrřsśşšßtťþuùúûüůűyýÿzźżž
check "Latin has its letters" all_differ "${small}åAÀÁÄÅĄÆCÇĆČDĐEÈÉÊËĘIÍÎİLŁNÑŃOÓÔÕÖØŐŒRŘSŚŞŠUÚÜŮYÝZŽŻ"
small=αβγδεζηθικλμνξοπρστυφχψω
check "Greek has its letters" all_differ "$small${small^^}ςάέήίόύώ"
small=абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґ
check "Cyrillic has its letters" all_differ "$small${small^^}"
check "arrows, blocks and lines differ" all_differ '←↑→↓↔↕▁▂▃▄▅▆▇█▀▌▐░▒▓─│┌┐└┘├┤┬┴┼═║£°±µ²€…'
check "signs differ" all_differ '✓✔✗✘⚠⚡❤☁☂❄☐☑☒➜❯⚙⬆⬇'
check "signs keep to their line" ink_is '. 8 . 8' $'\n☑'
check "emoji for yes and no are signs" reads_as '✓ ✗ ⚠' '✅ ❌ ⚠\ufe0f'
check "blocks fill the glass" gives <(pbmmake -white 12 16) --size 12x16 text ████
check "Japanese takes two cells" ink_is '2 0 19 7' 温度
check "Japanese keeps its voicing marks" test "$(drawn text が | lit)" -gt "$(drawn text か | lit)"
check "Japanese breaks anywhere" reads_as 'a 一二三四五六七八九\n十' 'a 一二三四五六七八九十'

cat >font.bdf <<EOF
STARTFONT 2.1
FONT -test-test-medium-r-normal--4-40-75-75-p-40-iso10646-1
SIZE 4 75 75
FONTBOUNDINGBOX 8 4 0 -1
STARTPROPERTIES 4
FONT_ASCENT 3
FONT_DESCENT 1
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 2
$(printf 'STARTCHAR c\nENCODING %s\nSWIDTH 1 0\nDWIDTH %s 0\nBBX %s\nBITMAP\n%b\nENDCHAR\n' \
	105 2 '1 3 0 0' '80\n00\n80' 28201 5 '3 2 1 -1' 'E0\nA0')
ENDFONT
EOF
gzip -k font.bdf
bdftopcf font.bdf >font.pcf
gzip -k font.pcf
pamtopnm <<<'P1 9 4  011111101 111111111 011000101 111010111' >own.pbm
for font in font.*; do
	check "--font takes $font" gives own.pbm --size 9x4 text --font "$font" i温i
done
check "--font takes TrueType" ink_is '1 . 7 9' --font $dejavu H
check "--font-size sets its size" ink_is '. . 2. 29' --font $dejavu --font-size 40 H
check "--font takes JIS order" ink_is '0 . 1[56] 1[56]' --font $fixed/jiskan16.pcf.gz 温
check "--font takes KOI8 order" gives <(drawn text --font $fixed/9x15.pcf.gz Жук) \
	text --font $fixed/9x15-KOI8-R.pcf.gz Жук
check "the built-in font fills in" ink_is '0 7 5 7' --font $fixed/jiskan16.pcf.gz H
check "--font names a missing file" says 1 'open nothing: No such file' text --font nothing a
check "--font refuses what is no font" says 1 'own.pbm: .* font' text --font own.pbm a
head -c 9000 $fixed/9x15.pcf.gz >short.pcf.gz
check "--font refuses half a font" says 1 'cut short' text --font short.pcf.gz a
check "--font tells of a font too tall" says 1 '20 pixels high, and the panel 16.* no smaller' \
	--size 96x16 text --font $fixed/10x20.pcf.gz Ég
check "--font tells of colour pictures" says 1 'colour pictures of a fixed size' \
	text --font /usr/share/fonts/truetype/noto/NotoColorEmoji.ttf a😀
large=(--font "${dejavu%.ttf}-Bold.ttf" --font-size 32)
check "digits that fit are shown" ink_is '. [45] 96 23' --size 128x32 "${large[@]}" 12:34
check "two lines that fit are shown" says 0 '^$' text "${large[@]}" 12:34 56:78
check "letters that do not fit are refused" says 1 'smaller --font-size$' \
	--size 128x32 text "${large[@]}" Ég
check "--follow tells of letters that do not fit" says 0 'higher than the panel' \
	--size 128x32 text --follow "${large[@]}" <<<Ég
check "a scale too large is named" says 1 'smaller --scale$' text "${large[@]}" --scale 3 1

# follows [INPUT SHOWN]...: each is on the screen while the pipe is still open.
follows() {
	local pipe follower
	rm -f live.png
	exec {pipe}> >(ssd1306ctl --preview live.png text --follow)
	follower=$!
	while (($#)); do
		printf %b "$2" | drawn text >text.pbm
		printf %b "$1" >&"$pipe"
		comes_to_show live.png text.pbm || return
		shift 2
	done
	exec {pipe}>&-
	wait $follower
}

# ends_as SHOWN: what standard input leaves on the screen, in 40 MB at most
ends_as() {
	ASAN_OPTIONS+=:quarantine_size_mb=0:hard_rss_limit_mb=40 \
		ssd1306ctl --preview live.png text --follow &&
		printf %b "$1" | drawn text | cmp - <(pngtopnm live.png)
}

check "--follow shows lines as they come" follows a a '\nb\n' 'a\nb' '\nc' 'a\nb\n\nc'
check "--follow scrolls" follows "$(seq 8)\n" "$(seq 8)" '9\n' "$(seq 2 9)" \
	'a line that is too long\n' "$(seq 4 9)\na line that is too long"
check "--follow starts anew at a form feed" follows 'frame one\n' 'frame one' \
	'\fframe two\n' 'frame two' '\f' '' 'x\x1b[H\x1b[2Jy' y
check "--follow writes over a line after CR" follows 'a\r\n10%\r' 'a\n10%' ' 9%' 'a\n 9%'
check "--follow waits for a whole character" follows 'a\xc3' a '\xa9' aé u aéu '\u0308' aéü
check "--follow takes UTF-16" follows '\xff\xfea\0' a 'b\0' ab
check "--follow goes on past bad bytes" follows 'a\xffb\0' 'a\ufffdb' c 'a\ufffdbc'
check "--follow keeps up with many lines" ends_as "$(seq 1499993 1500000)" < <(seq 1500000)
check "--follow keeps up with one long line" ends_as "$(printf 'x%.0s' {1..150})" \
	< <(head -c $((21 * 10000 + 3)) /dev/zero | tr '\0' x)
check "--follow keeps up with endless blanks" ends_as 'a\nb' < <(printf 'a%100000sb' '')
check "--follow takes no words" says 2 'takes no words' text --follow hello

. "$TESTING/suites/ssd1306ctl-text/terminal.sh"
check "--follow shows digits that fit" leaves 12:34 '12:33\n12:34\n' --size 128x32 "${large[@]}"

. "$TESTING/suites/ssd1306ctl-files/fuzz.sh"
cat printed/* >all-printed
for options in --follow '--follow --cut --size 20x8' '--follow --center --size 40x24' --cut; do
	# shellcheck disable=SC2086 # Several words
	check "damaged text does no harm with $options" survives all-printed{,,,,} printed/1* -- text $options
done
