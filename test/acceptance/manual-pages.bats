#!/usr/bin/env bats
# man.rep on real manuals, beside docbook-xsl.

load ../helper

setup() {
    SHARED=$ROOT/../shared
    [ -d "$SHARED/manuals" ] || skip "needs ../shared"
    cd "$BATS_TEST_TMPDIR" || return
}

@test "a slice of Linux-PAM and shadow has the files and the words of docbook-xsl" {
    for match in linux-pam shadow; do
        "$SHARED/tools/published" man --bin "$BUILD/bin" --match $match --every 12
    done
}

@test "every page of PostgreSQL passes mandoc and lexgrog" {
    sgmlrepl --output-dir out --input "$SHARED/manuals/postgresql/postgres.sgml" man.rep
    mapfile -t pages < <(grep -L '^\.so ' out/*)
    ((${#pages[@]} > 200))
    mandoc -Tlint "${pages[@]}"
    lexgrog out/* >/dev/null
}
