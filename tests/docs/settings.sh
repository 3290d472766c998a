#!/bin/bash
# docs/settings.md and the man page name exactly the variables that the library reads.
# variants: headless
. tests/harness/expect.sh
names() { grep -rhoE 'AFTERGLOW_[A-Z]+' "$@" | grep -v AFTERGLOW_LAUNCHER | sort -u; }

for page in docs/settings.md packaging/afterglow.1.in; do
    diff --label "$page" --label library -U0 <(names "$page") <(names crates --exclude-dir={cli,tests})
done
