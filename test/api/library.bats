#!/usr/bin/env bats
# The public interface. make sanitize-threads runs this suite under ThreadSanitizer.

load ../helper

export ASAN_OPTIONS=exitcode=99 SGML_CATALOG_FILES=$ROOT/share/dtd/catalog

@test "the shortcuts parse memory and files, and report through the callbacks" {
    run -0 "$BUILD/unit/api"
}

@test "a parser keeps its DTDs, takes settings and callbacks, and keeps the header's promises" {
    run -0 "$BUILD/unit/parser"
}

@test "the example makes on two threads the pages that sgmlrepl makes" {
    for i in 1 2 3 4; do
        cp "$ROOT/share/examples/memo.sgml" "memo$i"
        cp "$ROOT/share/examples/paper.sgml" "paper$i"
    done
    run -0 "$BUILD/unit/pages" "$ROOT/share/replace/html.rep" memo? paper?
    refute_output
    for name in memo? paper?; do
        sgmlrepl --input "$name" html.rep | cmp - "$name.html"
    done
}
