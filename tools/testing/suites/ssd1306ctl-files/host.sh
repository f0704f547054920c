# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
# ssd1306ctl's readers of pictures and text, on the host and under the sanitizers.

need netpbm libpng-dev
files=$WORK/files/ssd1306ctl-files
rm -rf "$files"
mkdir -p "$files"
cd "$files" || exit
# shellcheck source=tools/testing/suites/ssd1306ctl/pictures.sh
. "$TESTING/suites/ssd1306ctl/pictures.sh"
gcc -g -fsanitize=address,undefined -fno-sanitize-recover=all -D_GNU_SOURCE \
	-I "$TOP/tools/ssd1306ctl" -o render "$TESTING/suites/ssd1306ctl-files/render.c" \
	"$TOP"/tools/ssd1306ctl/{files,font,image,input,load*,text,unicode}.c -lpng
# A refusal exits on the spot, with its memory still held.
export ASAN_OPTIONS=detect_leaks=0:exitcode=9 UBSAN_OPTIONS=exitcode=9

# gives PBM ARGUMENT...
gives() {
	./render "${@:2}" | pamtopnm | cmp - "$1"
}

# refuses PATTERN ARGUMENT...
refuses() {
	local said status=0
	said=$(timeout 5 ./render "${@:2}" 2>&1) || status=$?
	echo "status $status: $said"
	[[ $status == 1 && $said =~ $1 ]]
}

# reads_as PLAIN OTHER: two texts with backslash escapes look the same.
reads_as() {
	./render text <(printf %b "$1") | pamtopnm >text.pbm &&
		gives text.pbm text <(printf %b "$2")
}

for file in same/*; do
	check "show reads ${file#*/}" gives wanted.pbm show "$file"
done
check "show reads a tiny interlaced PNG" gives tiny-fitted.pbm show tiny.png
check "show fits a wide picture" gives wide-fitted.pbm show wide.pbm
check "show keeps clear pixels dark" gives wanted.pbm invert black-on-clear.png
while read -r file pattern; do
	check "show refuses $file" refuses "bad/$file: .*$pattern" show "bad/$file"
done <<EOF
missing No such file
. Is a directory
empty is empty
text not a PNG
jpeg JPEG
short.png cut short
no-end.png cut short
spoilt.png bad PNG
wide.png 8193x1 is too large
short.pbm cut short
short.ppm cut short
only-header.ppm cut short
huge.pgm 100000x100000 is too large
overflow.pgm width is too large
no-pixels.pbm no pixels
negative.pbm width is not a whole number
digit.pbm neither 0 nor 1
maxval.pgm must be 1 to 65535
sample.pgm above the header's maximum
EOF

check "text wraps at spaces" reads_as 'a line of exactly 21.\nThen\nunbreakable-words' \
	'a line of exactly 21. Then unbreakable-words'
check "text takes a BOM, CRLF and CR" reads_as 'a\n\nb\nc' '\xef\xbb\xbfa\r\n\r\nb\rc'
check "text takes UTF-16LE" reads_as 'a€' '\xff\xfea\x00\xac\x20'
check "text takes UTF-16BE" reads_as 'a€' '\xfe\xff\x00a\x20\xac'
check "text has tab stops" reads_as 'a   bcde    f' 'a\tbcde\tf'
check "text drops colour codes" reads_as red '\x1b[1;31mred\x1b[0m'
check "text has stand-ins" reads_as '"Ile" - o' '“Île” – o\xcc\x82'
check "text refuses Latin-1" refuses 'line 2 is not UTF-8' text <(printf 'a\ncaf\xe9\n')
check "text refuses NULs" refuses 'line 1 is not UTF-8' text <(printf 'a\0b\0')
