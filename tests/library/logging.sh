#!/bin/bash
# The library is silent unless asked, and then names each error's call and cause.
# variants: headless
. tests/harness/expect.sh
unset AFTERGLOW_LOG
compile mistakes -Iinclude tests/library/programs/mistakes.c "$library" -Wl,-rpath,"${library%/*}"

expect_status 0 "$scratch/mistakes"
expect_silence

expect_status 0 env AFTERGLOW_LOG=warn "$scratch/mistakes"
expect_output 'glEnable: GL_INVALID_ENUM: GL_TEXTURE_WRAP_S is not accepted'
expect_output 'glLineWidth: GL_INVALID_VALUE: .*not positive'
expect_equal "$(grep -c 'glCreateProgram is not supported' <<<"$output")" 1

for setting in AFTERGLOW_{LOG,THREADS,SIMD}=wrong AFTERGLOW_THREADS=0; do
    expect_status 0 env "$setting" "$scratch/mistakes"
    expect_output "${setting%=*}"
    expect_equal "$(wc -l <<<"$output")" 1
done
