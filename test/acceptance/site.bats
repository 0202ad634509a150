#!/usr/bin/env bats
# html.rep and site.rep: in a browser, and on real manuals.

load ../helper

@test "a site can be read and searched from a folder, on a phone and in the dark" {
    command -v chromium || skip "chromium is not installed"
    sgmlrepl --output-dir . --input "$ROOT/share/examples/handbook.xml" site.rep
    timeout 300 python3 -B "$BATS_TEST_DIRNAME/visit.py"
}

@test "real manuals lose no word, and have no wrong or dead link" {
    published=$ROOT/../shared/tools/published
    [ -x "$published" ] || skip "needs ../shared"
    "$published" site --bin "$BUILD/bin"
    "$published" html --bin "$BUILD/bin" --every 8
}
