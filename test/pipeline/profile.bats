#!/usr/bin/env bats
# --profile

load ../helper

# usage: keeps EXPECTED [OPTION...]
keeps() {
    : >none.rep
    assert_equal "$(sgmlrepl none.rep --input in "${@:2}")" "$1"
}

@test "an element stays if each profiled attribute is absent, empty, or has a wanted part" {
    echo '<a><p>0</p><p os="">1</p><p os="a;b">2</p><p os="b; a">3</p><p os="A">4<p os="a">5</p></p>
        <p os="c" arch="x">6</p><p xml:lang="de">7</p><p lang="en">8</p></a>' | tr -d '\n' | sed 's/>  *</></' >in
    keeps 01278 --profile os=a
    keeps 012678 --profile 'os=a;c;'
    keeps 012678 --profile os=a --profile os=c
    keeps 0178 --profile os=c --profile arch=y
    keeps 01234568 --profile lang=en
    keeps 012345678 --profile os=
}

@test "SGML's names and tokens match in any case, and its defaults count" {
    echo '<!DOCTYPE a [<!ELEMENT (a | p) - - ANY><!ATTLIST p os CDATA #IMPLIED level (low | high) low>]>
        <a><p os=Linux>1</p><p os=linux level=high>2</p></a>' >in
    keeps 1 --profile os=Linux
    keeps 2 --profile level=high
    run -0 sgmlnorm --profile os=linux -T xml in
    assert_line '<a><p os="linux" level="high">2</p></a>'
    assert_equal "$(sgmlnorm in | sgmlrepl --profile level=high none.rep)" 2
}

@test "what is included is profiled" {
    echo '<a xmlns:i="http://www.w3.org/2001/XInclude"><i:include href="b"/></a>' >in
    echo '<b><p os="a">1</p><p os="b">2</p></b>' >b
    keeps 2 --xinclude --profile os=b
    echo '@Grammar Any Document ::= <a> <b> <p> TEXT </p> </b> </a>. end' >p.xg
    assert_equal "$(xgparse --xinclude --profile os=b p.xg in)" '"2"'
}

@test "a profile needs an attribute, and must leave the root" {
    run -2 sgmlnorm --profile linux </dev/null
    assert_output --partial 'takes NAME=VALUE'
    run -1 sgmlnorm --xml --profile os=a <<<'<a os="b"/>'
    assert_output --partial 'the profile leaves nothing'
}
