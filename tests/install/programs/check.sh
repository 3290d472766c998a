# expect_working PREFIX: what is installed there runs glxgears and links C programs, with no help from the checkout.
expect_working() {
    local loaded="calling init: $1/.*lib/afterglow/libGL"
    expect_status 0 "$1/bin/afterglow" --frames 3 --screenshot "$scratch/gears.png" glxgears -info
    expect_output 'GL_RENDERER += Afterglow'
    [[ $(pixel_of "$scratch/gears.png" 70 170) =~ ^300x300\ [1-9][0-9]+\ [0-9]+\ 0$ ]] || fail 'the red gear is missing'

    compile user tests/install/programs/user.c $(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs afterglow)
    rm -rf "$scratch/cmake"
    cmake -S tests/install/programs -B "$scratch/cmake" -DCMAKE_PREFIX_PATH="$1" && cmake --build "$scratch/cmake"
    for program in "$scratch/user" "$scratch/cmake/user"; do
        expect_status 0 env LD_DEBUG=libs "$program"
        expect_output ^Afterglow
        expect_output "$loaded"
        [[ $output != *"$AFTERGLOW_DIST"* ]] || fail 'the build tree was searched'
    done
}
