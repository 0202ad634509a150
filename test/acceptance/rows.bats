#!/usr/bin/env bats
# The rows of real statements, filings and corpora, beside what other programs find in them.

load ../helper

WILD=${SHARED:-$ROOT/../shared}/wild

# usage: agrees KIND ROWS
agrees() {
    [ -d "$WILD" ] || skip "no real samples"
    run -0 "$ROOT/test/acceptance/rows.py" "$1" "$WILD"
    assert_line "$2 rows"
}

@test "statements agree with a count of their tags, and with ofxparse" {
    agrees ofx 91
}

@test "filings give each document, and its bytes" {
    agrees edgar 21
}

@test "news stories agree with xmltodict" {
    agrees reuters 50
}

@test "search topics give each field" {
    agrees trec 50
}

@test "captions give each cue" {
    agrees sami 4
}
