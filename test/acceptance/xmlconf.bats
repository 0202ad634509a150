#!/usr/bin/env bats
# XML and XInclude beside the W3C's cases, Expat and xmllint.

load ../helper

SHARED=${SHARED:-$ROOT/../shared}

canonical() {
    python3 -c 'import sys, xml.etree.ElementTree as E; print(E.canonicalize(from_file=sys.argv[1]))' "$1"
}

# These three have no DOCTYPE, so for Amstel they need only be well-formed.
@test "suites xml fails only the invalid cases that have no DTD" {
    [ -x "$SHARED/tools/suites" ] || skip "needs ../shared"
    run "$SHARED/tools/suites" xml --bin "$BUILD/bin"
    assert_line --regexp '^xml: [0-9]{3,} passed'
    assert_equal "$(grep -v -e '^xml: ' -e '^oasis/p1[568]pass1.xml: ' <<<"$output")" ""
}

@test "every tool gives the verdict of the W3C's cases, and Expat's text" {
    [ -d "$SHARED/xmlconf" ] || skip "needs ../shared"
    run -0 "$BATS_TEST_DIRNAME/xmlconf.py" "$SHARED/xmlconf"
}

@test "Linux-PAM's guides are put together as by xmllint" {
    [ -d "$SHARED/manuals/linux-pam" ] || skip "needs ../shared"
    for guide in "$SHARED"/manuals/linux-pam/doc/*/Linux-PAM_*.xml; do
        guide=$(realpath "$guide") # a ".." misleads xmllint about xml:base
        sgmlnorm --xinclude -T xml "$guide" >ours.xml
        xmllint --nonet --xinclude --noent --output theirs.xml "$guide"
        canonical ours.xml >ours
        canonical theirs.xml | diff ours -
    done
}
