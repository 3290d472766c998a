#!/bin/bash
# Each link in the manual leads to a file, and the README lists every page.
# variants: headless
. tests/harness/expect.sh

for page in README.md docs/*.md; do
    for target in $(grep -oP '\]\(\K(?!https?:)[^)#]+' "$page"); do
        [ -e "$(dirname "$page")/$target" ] || fail "$page links to $target"
    done
    [ "$page" = README.md ] || grep -qF "($page)" README.md || fail "the README does not list $page"
done
