#!/bin/bash
# The overlay example follows the mouse, and its scene is drawn once.
. tests/harness/expect.sh
export PKG_CONFIG_PATH=$AFTERGLOW_DIST/lib/pkgconfig
compile hud -O2 examples/hud.c $(pkg-config --cflags --libs afterglow) -lX11 -lm
compile shown_at tests/harness/programs/shown_at.c tests/harness/screen.c -lX11 -lm
shows() { [ "$("$scratch/shown_at" "$1" "$2")" = "$3" ]; }

# Orange with an alpha of 0.3, over the sky.
sky='153 191 230' swept='184 172 161'
"$scratch/hud" >"$scratch/log" &
await shows 260 155 "$swept"
shows 80 130 "$sky"
xdotool mousemove 60 120 mousedown 1 mousemove 230 300 mouseup 1
await grep 'Selected 170 x 180. Times the scene was drawn: 1' "$scratch/log"
await shows 80 130 "$swept"
shows 260 155 "$sky"
expect_equal "$(pixel_of docs/images/hud.png 720 130)" "1280x400 $swept"
