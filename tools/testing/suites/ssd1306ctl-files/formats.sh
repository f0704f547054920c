# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
# Makes files in the formats other than PNG and PNM. It follows ../ssd1306ctl/pictures.sh.

# bytes HEX...
bytes() {
	printf %b "$(printf '\\x%s' "$@")"
}

# patched FILE OFFSET HEX...
patched() {
	head -c "$2" "$1"
	bytes "${@:3}"
	tail -c +$(($2 + $# - 1)) "$1"
}

pamdepth -quiet 255 wanted.pbm >bilevel.pgm
pnmtojpeg -quality 100 bilevel.pgm >same/grey.jpg
pgmtoppm blue-yellow bilevel.pgm | pnmtojpeg -quality 100 -progressive >same/progressive.jpg
pgmtoppm blue-yellow bilevel.pgm | pnmtojpeg -quality 100 -rgb >same/rgb.jpg
pamenlarge 16 bilevel.pgm | pnmtojpeg -comment "$(printf '%9000s' '')" >same/large.jpg
/usr/bin/python3 -c 'from PIL import Image
Image.open("bilevel.pgm").convert("CMYK").save("same/cmyk.jpg", quality=100)'
# Each of Exif's orientations undoes one of these.
orientation=1
for flip in -null -lr -r180 -tb -xy -ccw -xform=transpose,leftright,topbottom -cw; do
	{
		bytes ff d8 ff e1 00 22 45 78 69 66 00 00
		if ((orientation % 2)); then
			bytes 4d 4d 00 2a 00 00 00 08 00 01 01 12 00 03 00 00 00 01 00 0$orientation
		else
			bytes 49 49 2a 00 08 00 00 00 01 00 12 01 03 00 01 00 00 00 0$orientation 00
		fi
		bytes 00 00 00 00 00 00
		pamflip $flip bilevel.pgm | pnmtojpeg -quality 100 | tail -c +3
	} >"same/exif-$orientation.jpg"
	orientation=$((orientation + 1))
done

pamtogif -quiet grey.pgm >same/grey.gif
pamtogif -quiet -interlace colour.ppm >same/interlaced.gif
pgmtoppm yellow-white bilevel.pgm | pamtogif -quiet -transparent=yellow >same/transparent.gif
patched same/grey.gif 6 00 00 00 00 >same/no-screen-size.gif
head -c -1 same/grey.gif >same/no-trailer.gif
head -c -2 same/grey.gif >same/no-last-block.gif
{ cat same/no-trailer.gif; bytes 00 00 3b; } >same/stray-zeros.gif
{ head -c 781 same/grey.gif; bytes 00; tail -c +782 same/grey.gif; } >same/early-zero.gif
{ cat same/no-trailer.gif; bytes 2c 00 00 00 00 00 00 00 00 00 02 01 2c 00 3b; } >same/pause.gif
{ cat same/no-trailer.gif; echo junk; } >junk.gif
pamtogif -quiet -sort wanted.pbm >two-colours.gif
{ patched two-colours.gif 10 00 | head -c 13; tail -c +20 two-colours.gif; } >same/no-colours.gif

# on_canvas FRAMES: of one pixel each, on 8192x8192, and each undone before the next
on_canvas() {
	printf GIF89a
	bytes 00 20 00 20 80 00 00 00 00 00 ff ff ff
	for _ in $(seq "$1"); do
		bytes 21 f9 04 0c 02 00 00 00 2c 00 00 00 00 01 00 01 00 00 02 02 4c 01 00
	done
	bytes 3b
}
on_canvas 16 >large-canvas.gif
on_canvas 17 >bad/long.gif
patched large-canvas.gif 6 01 20 >bad/held.gif

for depth in 1 4 8 24; do ppmtobmp -quiet -bpp $depth colour.ppm >"same/$depth-bit.bmp"; done
ppmtobmp -quiet -os2 colour.ppm >same/os2.bmp
ppmtobmp -quiet -os2 -bpp 24 colour.ppm >same/os2-24-bit.bmp
/usr/bin/python3 "$TESTING/suites/ssd1306ctl-files/quirks.py" wanted.pbm same
pamflip -tb colour.ppm | ppmtobmp -quiet >flipped.bmp
patched flipped.bmp 22 c0 ff ff ff >same/top-down.bmp
# As ImageMagick and GIMP write it, with the longest header
{
	patched same/1-bit.bmp 10 92 00 00 00 7c | head -c 54
	head -c 84 /dev/zero
	tail -c +55 same/1-bit.bmp
} >same/version-5.bmp
# 8x3, with a run, pixels as they are, a jump and an early end
for depth in 4 8; do
	pamcut -width 8 -height 3 wanted.pbm | ppmtobmp -quiet -bpp $depth >uncoded.bmp
	patched uncoded.bmp 54 00 00 00 00 ff ff ff 00 >coloured.bmp
	patched coloured.bmp 30 0$((depth == 8 ? 1 : 2)) | head -c $((54 + (4 << depth))) >runs-$depth.bmp
done
bytes 03 01 00 03 00 01 00 00 02 01 00 00 00 02 02 01 04 01 00 01 >>runs-8.bmp
bytes 03 11 00 03 01 00 02 11 00 00 00 02 02 01 04 11 00 01 >>runs-4.bmp
pamtopnm <<<'P1 8 3  11000011 11111111 00010100' >runs.pbm

pbmtoxbm inverted.pbm >same/x11.xbm
pbmtoxbm -x10 inverted.pbm >same/x10.xbm
sed 's/$/\r/; s/static char/const uint8_t PROGMEM/; 1i/* {1} **/ // width 5
	3i#define x_hot 1' same/x11.xbm >same/edited.xbm
iconv -t UTF-16 same/x11.xbm >same/utf-16.xbm
# Converters name the sizes and the array after the file.
for name in logo-short-1 bandwidth-icon 'my short height 2 (copy)' 1.größe; do
	sed "1,3s/inverted/$name/" same/x11.xbm >"same/$name.xbm"
done
sed '1,2s/inverted_[a-z]*/\U&/; 3s/.*/const uint8_t logo[] PROGMEM = {/' same/x11.xbm >same/upper.xbm
sed '1iextern "C" {\n#define SCREEN_WIDTH 96\n#define SCREEN_HEIGHT 16' same/x11.xbm >same/sketch.xbm
sed '2s/64/63/' same/x11.xbm >many.xbm
sed 2d same/x11.xbm >bad/no-height.xbm
pamtopam <colour.ppm >same/colour.pam
pamstack -quiet -tupletype GRAYSCALE_ALPHA white.pgm grey.pgm >same/alpha.pam

head -c 3000 same/grey.jpg >bad/short.jpg
patched same/grey.jpg 3000 ff d9 >bad/spoilt.jpg
head -c 3000 same/grey.gif >bad/short.gif
patched same/grey.gif 3000 ff ff ff ff ff ff ff ff >bad/spoilt.gif
head -c -1 same/24-bit.bmp >bad/short.bmp
head -c -3 runs-8.bmp >bad/short-runs.bmp
patched same/1-bit.bmp 10 00 00 00 00 >bad/spoilt.bmp
patched same/1-bit.bmp 28 03 >bad/depth.bmp
head -c 3000 same/x11.xbm >bad/short.xbm
sed '2s/64/65/' same/x11.xbm >bad/few.xbm
sed '9s/0x/0y/' same/x11.xbm >bad/spoilt.xbm
echo '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>' >bad/drawing.svg

# 30000 pixels a side, by their headers
size_at=$(LC_ALL=C grep -obUaP '\xff\xc2' same/progressive.jpg | cut -d: -f1 | sed -n 1p)
patched same/progressive.jpg $((size_at + 5)) 75 30 75 30 >bad/huge.jpg
patched same/progressive.jpg $((size_at + 5)) 27 10 27 10 >bad/held.jpg
patched same/grey.gif 6 30 75 30 75 >bad/huge.gif
patched same/grey.gif $((13 + 3 * 256 + 5)) 30 75 30 75 >bad/huge-frame.gif
patched runs-8.bmp 18 30 75 00 00 30 75 >bad/huge.bmp
sed '1,2s/[0-9]*$/30000/' same/x11.xbm >bad/huge.xbm
