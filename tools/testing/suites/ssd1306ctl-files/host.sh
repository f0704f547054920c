# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# "ssd1306ctl show" and --preview, on the host.

. "$TESTING/suites/ssd1306ctl/host-lib.sh"
need gifsicle python3-pil time
host_ctl ssd1306ctl-files
. "$TESTING/suites/ssd1306ctl/pictures.sh"
. "$TESTING/suites/ssd1306ctl-files/formats.sh"

quietly_gives() {
	says 0 '^$' "${@:2}" && pngtopnm said.png | cmp - "$1"
}

# in_little_memory FILE: the sanitizers take 12 MB of it.
in_little_memory() {
	ASAN_OPTIONS+=:quarantine_size_mb=0 /usr/bin/time -f %M -o used \
		ssd1306ctl --preview little.png show "$1" && cat used && (($(<used) < 24000))
}

echo 'P4 1048577 1' >bad/row.pbm
for file in same/*; do
	check "show reads ${file#*/}" quietly_gives wanted.pbm show "$file"
done
for file in runs-?.bmp; do
	check "show reads $file" gives runs.pbm --size 8x3 show "$file"
done
for file in grey.gif exif-chunk-last.png; do
	check "show reads $file twice from a pipe" gives wanted.pbm show - < <(cat same/$file)
done
check "show tells of junk in a GIF" says 0 'belong to no frame' show junk.gif
check "show tells of an XBM's spare numbers" says 0 'too many .* 128x63 pixels, by 16' show many.xbm
patched runs-8.bmp 18 00 10 00 00 00 08 >large-runs.bmp
check "a BMP takes memory by the row" in_little_memory large-runs.bmp
check "a GIF takes memory by the row" in_little_memory large-canvas.gif
check "a long GIF is refused before it is decoded" says 1 'too long' \
	show <(patched bad/long.gif 39 ff ff)

# A panorama, of which the second quarter is lit
pbmmake -white 16000 8 | pnmpad -black -left 16000 -right 32000 | pamdepth -quiet 255 >panorama.pgm
pbmmake -white 32 1 | pnmpad -black -left 32 -right 64 >strip.pbm
for writer in pamtopnm pnmtopng pnmtojpeg pamtogif ppmtobmp; do
	check "show fits a panorama from $writer" gives strip.pbm --size 128x1 \
		show <($writer -quiet panorama.pgm)
done
check "show fits a tall one" gives <(pamflip -xy strip.pbm) --size 1x128 \
	show <(pamflip -xy panorama.pgm)
check "--unscaled shows a panorama's middle" gives wanted.pbm \
	show --unscaled <(pnmpad -left 35000 -right 35000 wanted.pbm)
check "show reads a tiny interlaced PNG" gives tiny-fitted.pbm show tiny.png
check "show fits a wide picture" gives wide-fitted.pbm show wide.pbm
check "show keeps clear pixels dark" gives wanted.pbm show --invert black-on-clear.png
while read -r file pattern; do
	check "show refuses $file" says 1 "bad/$file: .*$pattern" show "bad/$file"
done <<EOF
missing No such file
. Is a directory
empty is empty
text not a PNG.* convert 'bad/text'
drawing.svg rsvg-convert .*'bad/drawing.svg'
no-end.png cut short
spoilt.png bad PNG
row.pbm too large; the limit for a row
held.jpg too large; the limit for a progressive JPEG
held.gif too large; the limit for an animation
long.gif too long.* 16 frames
only-header.ppm cut short
huge.pgm 100000x100000 is too large
overflow.pgm too large
no-pixels.pbm Width is zero
negative.pbm bad PNM.* integer
digit.pbm bad PNM.* bits
maxval.pgm bad PNM.* maxval
sample.pgm bad PNM.* maxval
spoilt.jpg bad JPEG
spoilt.gif bad GIF
spoilt.bmp bad BMP
depth.bmp bad BMP.* depth
no-height.xbm defined as its height
spoilt.xbm '0y..' is not a number
few.xbm too few pixels
EOF
for file in bad/short*; do
	check "show refuses ${file#*/}" says 1 "$file: the file is cut short" show "$file"
done
for file in bad/huge*.{jpg,gif} bad/huge.{bmp,xbm}; do
	check "show refuses ${file#*/}" says 1 "$file: 30000x30000 is too large" show "$file"
done

pamcut -width 120 -height 60 wanted.pbm >almost.pbm
pnmpad -black -left 4 -right 4 -top 2 -bottom 2 almost.pbm >centred.pbm
pamcut -left 32 -top 16 -width 64 -height 32 wanted.pbm >middle.pbm
check "--unscaled centres a small picture" gives centred.pbm show --unscaled almost.pbm
check "--unscaled cuts a large one" gives middle.pbm --size 64x32 show --unscaled same/grey.jpg
check "--unscaled tells of the cut" says 0 'only the middle' --size 64x32 show --unscaled wanted.pbm

# advises PATTERN FILE: and each option that it names shows a shape.
advises() {
	local option count
	says 0 "nothing is lit; try $1" show "$2" >advice || { cat advice; return 1; }
	while read -r option; do
		count=$(drawn show "$option" "$2" | lit)
		((count > 0 && count < 8192)) || { echo "$option lights $count"; return 1; }
	done < <(grep -o -e '--[a-z]*' advice)
}
pgmtoppm black-red bilevel.pgm >red.ppm
pbmmake -white 1 256 | pnmpad -black -left 255 -right 256 >thin.pbm
pgmmake 0 128 64 | pnmtopng -force -alpha=black.pbm >clear.png
check "a black icon is advised --invert" advises '--invert$' black-on-clear.png
check "a dark colour is advised --normalize" advises --normalize red.ppm
check "thin lines are advised --normalize" advises --normalize thin.pbm
check "--normalize shows a dark colour whole" gives wanted.pbm show --normalize red.ppm
check "a wrong --invert is named" says 0 'try it without --invert' show --invert same/grey-alpha.png
check "an empty picture is named" says 0 'is transparent' show clear.png
check "a lit picture gets no advice" says 0 '^$' show wanted.pbm

# ends_with DISPOSAL LIT: three white squares, each painted in turn on a black ground
ends_with() {
	gifsicle --loopcount=forever --delay 2 ground.gif --disposal "$1" --position 0,0 square.gif \
		--position 16,0 square.gif --position 32,0 square.gif >"$1.gif" &&
		ssd1306ctl --preview last.png show "$1.gif" &&
		[[ $(pngtopnm last.png | lit) == "$2" ]]
}
pbmmake -white 8 8 | pamtogif -quiet >square.gif
pamtogif -quiet black.pbm >ground.gif
check "an animation's frames add up" ends_with asis 192
check "an animation's frames are wiped" ends_with background 64
check "an animation's frames are undone" ends_with previous 64
head -c -9 asis.gif >short.gif
check "an animation cut short shows nothing" says 1 'cut short' show short.gif

. "$TESTING/suites/ssd1306ctl-files/fuzz.sh"
mkdir small
pamcut -width 13 -height 5 wanted.pbm >small.pbm
/usr/bin/python3 "$TESTING/suites/ssd1306ctl-files/quirks.py" small.pbm small
rm small/{long-gap.bmp,exif-far.jpg}
ppmtobmp -quiet -os2 small.pbm >small/os2.bmp
pbmtoxbm small.pbm | sed '1i/* a */ // b' >small/x11.xbm
pbmtoxbm -x10 small.pbm >small/x10.xbm
pamtogif -quiet -interlace small.pbm >small/still.gif
gifsicle --loopcount=2 small/still.gif --disposal background --position 9,1 square.gif \
	--disposal previous square.gif small/still.gif >small/moving.gif
check "damaged BMPs do no harm" survives small/*.bmp runs-?.bmp{,,,} -- show -
check "damaged XBMs do no harm" survives small/*.xbm -- show -
check "damaged GIFs do no harm" survives small/*.gif -- show -
check "damaged Exif does no harm" survives small/exif-* -- show -

keeps_link() {
	: >target.png
	ln -s target.png link.png && ssd1306ctl --preview link.png clear && [[ -L link.png ]] &&
		pngtopnm target.png | cmp - black.pbm
}
check "--preview writes through a link" keeps_link
check "--preview tells of a full disk" says 1 'write to /dev/full: No space' --preview /dev/full clear
check "--preview tells of a missing folder" says 1 'write to no/x: No such' --preview no/x clear
check "--preview is for drawing" says 2 'status does not' status
check "--preview takes no panel" says 2 'not both' -d fb0 clear
for size in 128 0x64 128x64x2 2000x1; do
	check "--size $size is refused" says 2 'such as 128x32' --size $size clear
done
