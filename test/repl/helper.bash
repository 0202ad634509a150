# For the suites of sgmlrepl.

EXAMPLES=$ROOT/share/examples
FEATURES=$ROOT/test/repl/features.xml
export EXAMPLES FEATURES

# usage: rules LINE...
rules() {
    printf '%s\n' "$@" >test.rep
}

# usage: gives DOCUMENT LINE...
gives() {
    run -0 sgmlrepl test.rep <<<"$1"
    assert_output "$(printf '%s\n' "${@:2}")"
}

# usage: rejects RULES MESSAGE
rejects() {
    rules "$1"
    run -1 sgmlrepl test.rep <<<'<a/>'
    assert_output --partial "$2"
}

# The text of the pages that ms.rep makes of standard input. groff must have nothing to say.
typeset_text() {
    sgmlrepl ms.rep >pages.ms || return
    timeout 60 groff -Tutf8 -P-cbou pages.ms 2>groff.log || return
    [ ! -s groff.log ] || fail "groff said: $(<groff.log)"
}
