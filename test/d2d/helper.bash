# For the suites of d2dnorm. The definitions are in $DEFINITIONS, or else in test.ddf.

# usage: tree TEXT [OPTION...]
# Prints the XML, with each error as [KIND TAG: skipped TEXT expected TEXT].
tree() {
    local status=0
    printf %s "$1" | d2dnorm -T xml "${@:2}" "${DEFINITIONS:-test.ddf}" >tree.xml 2>messages.txt ||
        status=$?
    sed -E '1d; s/<d2d:parsingError [^>]* kind="(\w*)" tag="([^"]*)"[^>]*"(\/?)>/[\1 \2:\3/g
            s/:\/([^\/]|$)/:]\1/g; s/(\[\w+) :/\1:/g; s/<\/d2d:parsingError>/]/g; s/&amp;/\&/g
            s/<d2d:(\w+)>/ \1 /g; s/<\/d2d:\w+>//g' tree.xml
    return "$status"
}

assert_messages() {
    assert_equal "$(sed 's/^<stdin>://' messages.txt)" "$(printf '%s\n' "$@")"
}

# usage: gives TEXT TREE [OPTION...]
gives() {
    run tree "$1" "${@:3}"
    assert_messages
    assert_success
    assert_output "$2"
}

# usage: fails TEXT TREE MESSAGE...
fails() {
    run -1 tree "$1"
    assert_output "$2"
    assert_messages "${@:3}"
}
