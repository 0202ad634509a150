#!/usr/bin/env bats
# One file means the same to sgmlnorm, sgmlrepl, xgparse and the library.

load ../helper

# Each of these four prints the text of the elements named A in a file, in brackets.

by_sgmlnorm() {
    sgmlnorm "${@:2}" "$1" | sgmlrepl "$BATS_FILE_TMPDIR/a.rep"
}

by_sgmlrepl() {
    sgmlrepl "${@:2}" --input "$1" "$BATS_FILE_TMPDIR/a.rep"
}

by_xgparse() {
    xgparse "${@:2}" "$BATS_FILE_TMPDIR/a.xg" "$1" | jq -j '"(" + . + ")"'
}

by_library() {
    local flags=("${@:2}")
    "$BUILD/unit/convert" "${flags[@]#--}" "$BATS_FILE_TMPDIR/a.rep" "$1"
}

setup_file() {
    echo 'target plain <a> "(" </a> ")"' >"$BATS_FILE_TMPDIR/a.rep"
    printf '%s\n' '@Grammar G' 'S ::= <a> t=TEXT </a> {t} | <OFX> <A> t=TEXT </A> </OFX> {t}.' end \
        >"$BATS_FILE_TMPDIR/a.xg"
}

# usage: all_read TEXT FILE [OPTION...]
all_read() {
    set -o pipefail
    for tool in ${TOOLS:-sgmlnorm sgmlrepl xgparse library}; do
        run -0 --separate-stderr "by_$tool" "${@:2}"
        assert_equal "$tool $output" "$tool ($1)"
    done
}

# usage: all_refuse FILE [OPTION...]
all_refuse() {
    set -o pipefail
    for tool in ${TOOLS:-sgmlnorm sgmlrepl xgparse library}; do
        run -1 "by_$tool" "$@"
        assert_output --partial 'error: '
    done
}

@test "XML by its declaration, its namespace or the flag" {
    printf '<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<a>caf\xe9 &amp; t<![CDATA[<>]]></a>' >in
    all_read 'café & t<>' in
    printf '<!-- first --><?pi?>\n<a xmlns:x="urn:x" x:y="1">caf&#xe9;</a>' >in
    all_read café in
    printf '<!DOCTYPE a [<!ELEMENT a (#PCDATA)><!ENTITY e "&#38;#60;">]><a>x&e;</a>' >in
    all_read 'x<' in --xml
}

@test "UTF-16, a byte-order mark, and compression" {
    printf '<?xml version="1.0"?><a>ναι</a>' >plain
    iconv -t UTF-16 plain >wide
    { printf '\xef\xbb\xbf' && cat plain; } >marked
    gzip -k wide
    for file in wide marked wide.gz; do
        all_read ναι "$file"
    done
}

@test "OFX 1, and OFX 2 that is not well-formed" {
    printf 'OFXHEADER:100\nCHARSET:1252\n\n<OFX><A>caf\xe9 & co\n</OFX>' >in
    all_read 'café & co' in
    printf '<?xml version="1.0"?>\n<?OFX OFXHEADER="200"?>\n<OFX>\n<A>B&Q </A></OFX>' >in
    all_read 'B&Q' in
}

@test "inclusions and profiles" {
    echo -n 'piece' >piece.txt
    echo '<a xmlns:i="http://www.w3.org/2001/XInclude"><i:include parse="text"
        href="piece.txt"/><b os="mac">, gone</b></a>' >in
    all_read piece in --xinclude --profile=os=linux
}

@test "XML that is not well-formed is refused by all" {
    for body in '<a>x & y</a>' '<a b=1>x</a>' '<a>x</A>' '<a>x' '<a>\xff</a>' '<a>x]]></a>'; do
        printf '<?xml version="1.0"?>%b' "$body" >in
        all_refuse in
    done
}

@test "they differ in whether they validate, and in the files that they open" {
    echo '<?xml version="1.0"?><!DOCTYPE a [<!ELEMENT a EMPTY>]><a>x</a>' >invalid
    TOOLS='sgmlnorm library' all_refuse invalid
    TOOLS='sgmlrepl xgparse' all_read x invalid
    TOOLS=library all_read x invalid no-validation

    echo '<!element a o o (#pcdata)>' >a.dtd
    echo '<!doctype a system "a.dtd">x' >minimized
    TOOLS='sgmlnorm sgmlrepl library' all_read x minimized
    TOOLS=xgparse all_refuse minimized
    TOOLS=library all_refuse minimized no-validation no-dtd-loading
}

@test "the library's messages advise no flags" {
    printf '<p>no DOCTYPE' >in1
    printf '<!DOCTYPE a [<!ELEMENT a EMPTY>]><a/>' >in2
    printf '<?xml version="1.0" encoding="EUC-JP"?><a>\xff</a>' >in3
    printf '<!doctype a system "../outside.dtd"><a>' >in4
    printf '<a xmlns:i="http://www.w3.org/2001/XInclude"><i:include href="in1"/></a>' >in5
    echo '<!doctype a [<!element a - o (#pcdata)><!element b - o (c)>]><a>Привет, как дела? Всё хорошо' |
        iconv -t KOI8-R >in6
    for file in in?; do
        run --separate-stderr sgmlrepl -R -wall --input "$file" "$BATS_FILE_TMPDIR/a.rep"
        [ "$file" = in1 ] || assert_regex "${stderr:?}" '[ []--?[a-zA-Z]'
        for validation in yes no; do
            run by_library "$file" restricted warning=all no-validation=$validation
            refute_output --regexp '[ []--?[a-zA-Z]'
        done
    done
}
