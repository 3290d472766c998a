#!/bin/bash
# The tables of docs/supported.md list exactly the extensions that the library advertises.
. tests/harness/expect.sh
names() { grep -oE '\b(GL|GLX|EGL)_[A-Z0-9]+_[A-Za-z0-9_]+' | sort; }

diff --label documented --label advertised -U0 <(grep '^|' docs/supported.md | names) <("$afterglow" info | names)
