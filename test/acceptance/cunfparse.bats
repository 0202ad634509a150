#!/usr/bin/env bats
# cunfparse against the Invisible XML community's cases, Bison, and a naive recognizer.

load ../helper
load ../cunf/helper

@test "Invisible XML's test suite" {
    suites=${SHARED:-$ROOT/../shared}/tools/suites
    [ -x "$suites" ] || skip "there is no ../shared"
    run -0 "$suites" ixml --bin "$BUILD/bin"
    assert_output --regexp '^ixml: [0-9]{3,} passed, 0 failed$'
}

@test "generated grammars in each notation have the sentences of a naive recognizer" {
    for notation in ixml bnf cunf; do
        try_generated complete "$notation" 200
    done
}

@test "BNF with precedence gives the trees that Bison gives" {
    try_generated yacc trees 50
}
