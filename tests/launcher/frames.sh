#!/bin/bash
# What the launcher learns from the library: --frames, --screenshot, --stats, and what a program found missing.
. tests/harness/expect.sh
compile frames -Iinclude -Itests/harness tests/launcher/programs/frames.c target/tests/harness.a \
    -L"${library%/*}" -lGL -lX11 -lm
frames=$scratch/frames png=$scratch/shot.png exr=$scratch/shot.exr

for mode in double single memory; do
    expect_status 0 "$afterglow" --frames 5 --screenshot "$png" "$frames" 100 $mode
    expect_silence
    expect_equal "$(pixel_of "$png" 0 28)" '40x30 5 0 0'
    expect_equal "$(pixel_of "$png" 39 29)" '40x30 0 255 0'
done

expect_status 0 "$afterglow" --screenshot "$png" sh -c "'$frames' 100; sleep 100"
expect_equal "$(pixel_of "$png" 0 0)" '40x30 1 0 0'

expect_status 0 "$afterglow" --screenshot "$exr" "$frames" 1 hdr
expect_equal "$(pixel_of "$exr" 0 28)" '40x30 2.50 -0.50 0.25'
expect_status 0 "$afterglow" --screenshot "$png" "$frames" 1 hdr
expect_equal "$(pixel_of "$png" 0 28)" '40x30 255 0 64'

expect_status 7 "$afterglow" --frames 9 --screenshot "$scratch/late.png" "$frames" 3
expect_output 'no screenshot: the program ended before frame 9'
expect_status 125 "$afterglow" --screenshot "$scratch/late.png" true
[ ! -e "$scratch/late.png" ]

expect_status 7 "$afterglow" --stats "$frames" 20
expect_output '^afterglow: 20 frames, [0-9.]+ frames per second'
expect_output 'presenting +[0-9.]+ ms a frame'
expect_status 0 "$afterglow" --stats true
expect_output 'showed no frame'

expect_status 7 "$afterglow" "$frames" 1 modern
expect_output 'asked for OpenGL 3.3, which Afterglow'
expect_output 'called glCreateShader,'
expect_output 'looked up glDispatchCompute,'
