#!/bin/bash
# GLUT_INDEX and glutSetColor, under LD_PRELOAD and in either link order.
# variants: plain glx+wm
. tests/harness/expect.sh
sources=(-Itests/harness tests/overlay/programs/glut_index.c tests/harness/screen.c -lm)
ours=(-L"${library%/*}" "-Wl,--no-as-needed,-rpath,${library%/*}")

compile preloaded "${sources[@]}" -lglut -lGL -lX11
compile gl_first "${sources[@]}" "${ours[@]}" -lGL -lX11 -lglut
compile x_first "${sources[@]}" "${ours[@]}" -lX11 -lglut -lGL
expect_status 0 env LD_PRELOAD="$library" timeout 20 "$scratch/preloaded"
expect_status 0 timeout 20 "$scratch/gl_first"
expect_status 0 timeout 20 "$scratch/x_first"
