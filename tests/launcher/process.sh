#!/bin/bash
# To whoever starts it, the launcher is the program: arguments, input, status and signals pass through.
. tests/harness/expect.sh

expect_status 0 "$afterglow" printf '<%s>' --help 'a b' ''
expect_equal "$output" '<--help><a b><>'
expect_equal "$(echo hello | "$afterglow" cat)" hello
expect_status 42 "$afterglow" sh -c 'exit 42'
expect_silence
mkdir "$scratch/$(printf '%0120d' 0)"
TMPDIR=$_ expect_status 0 "$afterglow" true

# A shell could not tell dying of a signal from exiting with 128 more.
expect_equal "$(perl -e 'system @ARGV; print $? & 127' "$afterglow" sh -c 'kill -USR1 $$')" "$(kill -l USR1)"

for signal in TERM HUP USR2; do
    "$afterglow" sh -c "trap 'exit 9' $signal; touch '$scratch/$signal'; while sleep 0.02; do :; done" &
    await test -e "$scratch/$signal"
    kill -$signal $!
    wait $! && status=0 || status=$?
    expect_equal $status 9
done

expect_status 0 env LD_PRELOAD=libm.so.6 "$afterglow" --threads 3 --simd sse2 --log=debug --extensions -GL_EXT_abgr \
    --stereo anaglyph --no-overlays --stubs env
for setting in THREADS=3 SIMD=sse2 LOG=debug EXTENSIONS=-GL_EXT_abgr STEREO=anaglyph OVERLAYS=0 STUBS=1; do
    expect_output "^AFTERGLOW_$setting$"
done
expect_output '^LD_PRELOAD=libm.so.6:.*/lib/afterglow/libGL.so.1$'

expect_status 0 "$afterglow" --threads 3 --simd sse2 --extensions -GL_EXT_abgr info
expect_output '^Renderer: Afterglow \(sse2, 3 threads\)'
for line in 'OpenGL: 1.5' '  GL_SGI_color_matrix' '  EGL_MESA_platform_surfaceless' '  GLX_SGIX_pbuffer' 'GLX configs'; do
    expect_output "^$line"
done
[[ $output != *GL_EXT_abgr* ]]
