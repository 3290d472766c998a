#!/bin/bash
# A program that is not linked with the library opens it, draws and closes it, again and again, on fresh threads.
# variants: plain+AFTERGLOW_THREADS=3
set -euo pipefail
mkdir -p target/tests/survival
cc -Wall -Wextra -Werror -pthread -o target/tests/survival/unloading tests/survival/programs/unloading.c -lX11 -ldl
target/tests/survival/unloading "$AFTERGLOW_DIST/lib/afterglow/libGL.so.1"
