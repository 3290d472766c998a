#!/bin/bash
# The library has its name, exports all that the system's libGL does, and exports nothing of Rust's.
# variants: headless
set -euo pipefail
ours=$AFTERGLOW_DIST/lib/afterglow/libGL.so.1
system=$(PATH=$PATH:/sbin ldconfig -p | awk '$1 == "libGL.so.1" && !found { found = $NF } END { print found }')

exports() { nm -D --defined-only "$1" | awk '{ print $3 }' | sort; }
expect_empty() { [ -z "$2" ] || { echo "$1: $2" && exit 1; }; }

dynamic=$(readelf -d "$ours")
[[ $dynamic == *'soname: [libGL.so.1]'* && $dynamic == *NODELETE* ]]
expect_empty missing "$(comm -13 <(exports "$ours") <(exports "$system" | grep '^gl'))"
expect_empty leaked "$(exports "$ours" | grep -vE '^(gl|egl|OSMesa)[A-Z]' || true)"

# After dlopen, thread-local storage comes from a reserve that glibc shares among all libraries.
tls=$(readelf -lW "$ours" | awk '$1 == "TLS" { print $6 }')
[ $((tls)) -le 512 ] || { echo "$((tls)) bytes of thread-local storage" && exit 1; }
