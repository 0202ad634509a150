#!/bin/bash
# sgmlport on the PostgreSQL manual, with its proof, beside osx, which only flattens it.
# shellcheck source=test/bench/common.bash
. "$(dirname "$0")/common.bash"

manual=$(large_manual)
compare "a manual to XML sources, proved and written" "sgmlport --output-dir ported $manual" \
    "osx -xlower $manual" --ignore-failure --prepare "rm -rf ported"
peak_memory "the same" sgmlport --check "$manual" 2>/dev/null
