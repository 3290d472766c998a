#!/bin/bash
# Two MPI ranks draw the poster example in tiles, and get the picture that one process does.
# variants: headless
. tests/harness/expect.sh
export PKG_CONFIG_PATH=$AFTERGLOW_DIST/lib/pkgconfig
mpicc -Wall -Wextra -Werror examples/poster.c -o "$scratch/poster" $(pkg-config --cflags --libs afterglow) -lm
compile compare tests/bench/compare.c -lm

# The ranks talk through shared memory, and to mpirun over the loopback interface.
poster() {
    mpirun --allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader \
        --mca oob_tcp_if_include lo -n "$1" "$scratch/poster" "$scratch/$2.ppm" 900 600 "$3"
}
poster 2 shared 256
poster 1 alone 256
poster 1 whole 900
cmp "$scratch/shared.ppm" "$scratch/alone.ppm"

# Each tile rounds its own projection, which moves a few pixels at the edges of triangles.
read -r psnr _ black < <("$scratch/compare" "$scratch/whole.ppm" "$scratch/shared.ppm")
[ "${psnr%.*}" -ge 45 ] || fail "the tiles differ from the whole picture: $psnr dB"
[ "${black%.*}" -le 16 ] || fail "the picture is nearly black"
