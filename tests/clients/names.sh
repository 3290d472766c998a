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
