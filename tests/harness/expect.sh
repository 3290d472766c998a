# What the shell tests share. Source it first.
set -euo pipefail

library=$AFTERGLOW_DIST/lib/afterglow/libGL.so.1
afterglow=$AFTERGLOW_DIST/bin/afterglow
scratch=$(mktemp -d)
trap '{ kill -KILL $(jobs -p) && wait; } 2>/dev/null || true; rm -rf "$scratch"' EXIT
trap 'echo "${BASH_SOURCE[0]}:$LINENO: failed: $BASH_COMMAND" >&2' ERR

# Names the test's own line, however deep the call.
fail() {
    echo "$0:${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

# compile NAME ARGUMENT...: builds $scratch/NAME.
compile() { cc -Wall -Wextra -Werror -o "$scratch/$1" "${@:2}"; }

# expect_status STATUS COMMAND...: runs a command, and keeps all that it prints in $output.
expect_status() {
    local status=0
    output=$("${@:2}" 2>&1) || status=$?
    [ "$status" = "$1" ] || fail "status $status, expected $1, from: ${*:2}"$'\n'"$output"
}

expect_output() { grep -qE -- "$1" <<<"$output" || fail "expected /$1/ in:"$'\n'"$output"; }
expect_silence() { [ -z "$output" ] || fail "expected no output, but got:"$'\n'"$output"; }
expect_equal() { [ "$1" = "$2" ] || fail "got '$1', expected '$2'"; }

# await COMMAND...: tries until it succeeds.
await() {
    for _ in {1..1000}; do
        "$@" &>/dev/null && return
        sleep 0.02
    done
    fail "gave up waiting for: $*"
}

# pixel_of FILE X Y: prints "WIDTHxHEIGHT RED GREEN BLUE" from a PNG or OpenEXR file. As in X, y runs down.
pixel_of() {
    [ -e "$scratch/pixel_of" ] ||
        compile pixel_of tests/harness/programs/pixel_of.c $(pkg-config --cflags --libs libpng OpenEXR)
    "$scratch/pixel_of" "$@"
}
