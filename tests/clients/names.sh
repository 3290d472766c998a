#!/bin/bash
# Under LD_PRELOAD alone, each name that loaders dlopen leads to the one library. So does each name on its own.
# variants: headless
. tests/harness/expect.sh
compile home_of tests/clients/programs/home_of.c -ldl

for name in libGL.so.1 $(grep ^lib crates/libgl/other-names.txt); do
    for symbol in glClear glXMakeCurrent eglMakeCurrent OSMesaMakeCurrent; do
        expect_equal "$(LD_PRELOAD=$library "$scratch/home_of" "$name" $symbol)" "$(realpath "$library")"
    done
    expect_equal "$("$scratch/home_of" "${library%/*}/$name" glClear)" "$(realpath "$library")"
done

# The loader resolves a program's own dependencies before the library's, so this one needs the launcher.
compile linked tests/clients/programs/home_of.c -Wl,--no-as-needed -lGLX -ldl
expect_equal "$("$afterglow" "$scratch/linked" libGLX.so.0 glXMakeCurrent)" "$(realpath "$library")"
