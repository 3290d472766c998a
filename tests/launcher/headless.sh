#!/bin/bash
# --headless gives each run a server of its own, keeps others out of it, and leaves nothing behind.
# variants: headless
. tests/harness/expect.sh
export TMPDIR=$scratch/tmp
mkdir "$TMPDIR"
is_gone() { ! grep -qs '^State:.[RSD]' "/proc/$1/status"; }

expect_status 0 "$afterglow" --headless --screen 320x200 sh -c 'xdpyinfo; glxinfo -B'
expect_output 'dimensions: +320x200 pixels'
expect_output 'renderer string: Afterglow'
expect_status 1 "$afterglow" --headless env XAUTHORITY=/dev/null xdpyinfo
expect_equal "$(ls "$TMPDIR")" ''

for signal in TERM KILL; do
    "$afterglow" --headless sh -c "touch '$scratch/$signal'; exec sleep 100" &
    launcher=$!
    await test -e "$scratch/$signal"
    mapfile -t children < <(pgrep -P $launcher)
    expect_equal ${#children[@]} 2
    kill -$signal $launcher
    for child in "${children[@]}"; do await is_gone "$child"; done
done

expect_status 125 env PATH=/nonexistent "$afterglow" --headless /bin/true
expect_output 'needs Xvfb'
