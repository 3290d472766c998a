#!/bin/bash
# apitrace records a program on Afterglow, and replays it there to the same picture.
# variants: 128x96
. tests/harness/expect.sh
compile client tests/clients/programs/glx.c -lGL -lX11
export LD_PRELOAD=$library

expect_status 0 "$afterglow" --frames 1 --screenshot "$scratch/recorded.png" \
    apitrace trace --output "$scratch/trace" "$scratch/client"
expect_status 0 apitrace dump --verbose "$scratch/trace"
expect_output 'glGetString\(name = GL_RENDERER\) = "Afterglow'
expect_status 0 apitrace replay --snapshot-prefix "$scratch/replayed" "$scratch/trace"
for picture in "$scratch"/{recorded,replayed*}.png; do
    expect_equal "$(pixel_of "$picture" 63 47)" '128x96 255 0 0'
    expect_equal "$(pixel_of "$picture" 64 47)" '128x96 0 255 0'
    expect_equal "$(pixel_of "$picture" 64 48)" '128x96 0 0 255'
done
