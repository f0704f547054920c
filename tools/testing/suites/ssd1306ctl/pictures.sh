# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Makes the files for "ssd1306ctl show" in the current folder, with Netpbm as a second opinion.

mkdir same bad
pgmnoise -randomseed=1 128 64 >grey.pgm
pamditherbw -threshold grey.pgm | pamtopnm >wanted.pbm
pbmmake -black 128 64 >black.pbm
pnminvert wanted.pbm >inverted.pbm

commented() {
	sed '1s/$/ # after the magic\n# a line/; 2s/ /\t# amid the size\n/'
}

# Each of same/ is wanted.pbm on the glass. Green is above half brightness and magenta below.
pamdepth -quiet 255 wanted.pbm | pgmtoppm magenta-green >colour.ppm
pamdepth 65535 grey.pgm | pamfunc -adder=1 >deep.pgm
pgmtoppm white deep.pgm >deep.ppm
pgmmake 1 128 64 >white.pgm
for file in wanted.pbm grey.pgm colour.ppm deep.pgm deep.ppm; do
	commented <"$file" >"same/raw-$file"
	pnmtoplainpnm "$file" | commented >"same/plain-$file"
	pnmtopng -force "$file" >"same/$file.png"
	pnmtopng -force -interlace "$file" >"same/interlaced-$file.png"
done
pamdepth 15 grey.pgm | pnmtopng >same/4-bit.png
pnmtopng colour.ppm >same/palette.png
pnmtopng -force -alpha=grey.pgm white.pgm >same/grey-alpha.png
ppmmake white 128 64 | pnmtopng -force -alpha=grey.pgm >same/rgb-alpha.png
pamdepth -quiet 255 wanted.pbm | pgmtoppm yellow-white |
	pnmtopng -transparent=yellow >same/transparent-colour.png
pamenlarge 5 grey.pgm | pnmtopng >same/larger.png
sed 's/$/\r/; 1s/^/\xef\xbb\xbf/' same/plain-grey.pgm >same/bom-crlf.pgm
iconv -t UTF-16 same/plain-wanted.pbm >same/utf-16.pbm
printf %s "$(<same/plain-grey.pgm)" | sed '$s/ *$//' >same/unended.pgm
sed '4,$s/ /\f\v/' same/plain-grey.pgm >same/form-feeds.pgm
{ printf 'P4\f128\v64\f'; tail -c 1024 wanted.pbm; } >same/form-feeds.pbm
tr '\n' '\r' <same/plain-wanted.pbm >same/cr.pbm
cat wanted.pbm inverted.pbm >same/two.pbm

# So narrow that some passes of the interlace are empty
pamcut -width 3 -height 4 wanted.pbm >tiny.pbm
pnmtopng -interlace tiny.pbm >tiny.png
pamenlarge 16 tiny.pbm | pnmpad -black -left 40 -right 40 >tiny-fitted.pbm
pamcut -width 64 -height 10 wanted.pbm >wide.pbm
pamenlarge 2 wide.pbm | pnmpad -black -top 22 -bottom 22 >wide-fitted.pbm
pamflip -transpose wanted.pbm >upright.pbm
pgmmake 0.25 128 64 >quarter.pgm
pgmmake 0 128 64 | pnmtopng -force -alpha=grey.pgm >black-on-clear.png

: >bad/empty
echo 'Hello' >bad/text
head -c 4000 same/grey.pgm.png >bad/short.png
head -c -12 same/grey.pgm.png >bad/no-end.png
{ head -c 200 same/grey.pgm.png; echo junk; tail -c +206 same/grey.pgm.png; } >bad/spoilt.png
head -c -1 wanted.pbm >bad/short.pbm
head -c 4000 same/plain-colour.ppm >bad/short.ppm
echo 'P6 8192 8192 255' >bad/only-header.ppm
echo 'P5 100000 100000 255' >bad/huge.pgm
echo 'P5 18446744073709551617 1 255' >bad/overflow.pgm
echo 'P1 0 1' >bad/no-pixels.pbm
echo 'P1 -1 1 0' >bad/negative.pbm
echo 'P1 1 1 2' >bad/digit.pbm
echo 'P2 1 1 0 0' >bad/maxval.pgm
echo 'P2 1 1 9 10' >bad/sample.pgm
