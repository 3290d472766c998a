#!/bin/bash
# The launcher explains what went wrong, and what to do about it.
# variants: headless
. tests/harness/expect.sh

expect_status 0 "$afterglow" --help
help=$output
for flag in $(grep -oE -- '--[a-z-]+' <<<"$help" | sort -u); do
    grep -qF -- "${flag//-/\\-}" packaging/afterglow.1.in || fail "the man page lacks $flag"
done

for options in '' --threads=0 --simd=mmx --frames=0 --log=loud --screen=1x1 '--headless --screen=big' --bogus \
    --screenshot=a.jpg --screenshot=/nonexistent/a.png; do
    expect_status 2 "$afterglow" $options ${options:+true}
done

expect_status 127 "$afterglow" no-such-program
expect_output 'no-such-program: not found on PATH'
expect_status 126 "$afterglow" "$scratch"

expect_status 255 "$afterglow" glxgears
expect_output 'DISPLAY is not set; --headless'
expect_status 0 "$afterglow" info
expect_output 'depend on the display'

echo 'int main(void) { return 0; }' >"$scratch/empty.c"
compile static -static "$scratch/empty.c"
expect_status 0 "$afterglow" "$scratch/static"
expect_output 'is statically linked'

compile setuid "$scratch/empty.c"
chmod u+s "$scratch/setuid"
expect_status 0 "$afterglow" "$scratch/setuid"
expect_output 'is setuid'

printf '\177ELF\001\001\001\000' >"$scratch/narrow"
chmod +x "$scratch/narrow"
output=$("$afterglow" "$scratch/narrow" 2>&1 || true)
expect_output 'is a 32-bit program'

mkdir "$scratch/bin"
cp "$afterglow" "$scratch/bin"
expect_status 125 "$scratch/bin/afterglow" true
expect_output 'keep bin/ and lib/ side by side'
