#!/bin/sh
# Renders each diagram's SVG to the PNG that the notes show. Needs rsvg-convert, ImageMagick and the DejaVu fonts.
# A diagram is drawn 370 wide, the width of the window's notes, and rendered at twice that.
set -eu
cd "$(dirname "$0")"
for source in *.svg; do
    rsvg-convert --width 740 "$source" | convert png:- +dither -colors 255 -strip "png8:${source%.svg}.png"
done
