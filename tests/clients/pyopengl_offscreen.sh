#!/bin/bash
# PyOpenGL draws with no display, under LD_PRELOAD alone. The client checks its own picture.
# variants: headless+PYOPENGL_PLATFORM=egl headless+PYOPENGL_PLATFORM=osmesa
. tests/harness/expect.sh

expect_status 0 env LD_PRELOAD="$library" /usr/bin/python3 tests/clients/programs/pyopengl.py
expect_output ^Afterglow
