#!/usr/bin/env bats
# dtdcomp -T xml-dtd and -T rng.

load ../helper
load helper

# usage: declares ELEMENT-DECLARATION XML-DECLARATION
declares() {
    dtdcomp -T xml-dtd <<<"$1<!ELEMENT (a|b|c|d|e|f) - O EMPTY>" >out.dtd
    assert_equal "$(grep -F '<!ELEMENT x' out.dtd)" "$2"
}

@test "a small and-group keeps its meaning, and a large one says that it does not" {
    declares '<!ELEMENT x - - (a & b?)>' '<!ELEMENT x ((a, b?) | (b, a))>'
    run -1 grep Loosened out.dtd
    declares '<!ELEMENT x - - (a & b & c & d & e & f?)>' '<!ELEMENT x (a | b | c | d | e | f)+>'
    grep 'Loosened: the members of an and-group' out.dtd
}

@test "inclusions stand where the model does not take them, and exclusions leave it" {
    declares '<!ELEMENT x - - (a, b?) +(b)>' '<!ELEMENT x (b*, a, (b, b*)?)>'
    declares '<!ELEMENT x - - (a | b | c)+ -(b)>' '<!ELEMENT x (a | c)+>'
    declares '<!ELEMENT x - - (#PCDATA, a)>' '<!ELEMENT x (#PCDATA | a)*>'
    grep 'Loosened: text and children' out.dtd
}

@test "an attribute that names an entity with no notation stays valid" {
    for entity in 's SDATA "[eacute]"' 's CDATA "e"' '#DEFAULT SYSTEM NDATA n'; do
        echo "<!DOCTYPE a [<!ELEMENT a - O EMPTY><!ATTLIST a e ENTITY #REQUIRED>
            <!NOTATION n SYSTEM><!ENTITY $entity>]><a e=s>" >in.sgml
        dtdcomp -T xml-dtd in.sgml >out.dtd
        grep 'Loosened: e was declared ENTITY' out.dtd
        sgmlnorm -T xml in.sgml | xmllint --noout --dtdvalid out.dtd -
    done
}

@test "RELAX NG asks for a default namespace that the DTD does not give" {
    run -0 dtdcomp -T rng <<<'<!ELEMENT a - - ANY><!ATTLIST a xmlns CDATA #IMPLIED>'
    assert_output --partial 'warning: xmlns has no default'
}

@test "comments, classes, attribute groups, entities and notations are there to maintain" {
    dtdcomp -T xml-dtd >out.dtd <<'END'
<!-- The house DTD -->
<!ENTITY % phrases "A | B | C | D">
<!-- The root -->
<!ELEMENT x - - (#PCDATA | %phrases; | x)*>
<!ELEMENT (%phrases;) - O EMPTY>
<!ATTLIST (%phrases;) id ID #IMPLIED n NUMBER 1 w CDATA "5% &#60; it's">
<!ENTITY both "<a n=2><b>"><!ENTITY lt SDATA "[lt    ]"><!NOTATION Gif SYSTEM>
END
    run -0 cat out.dtd
    assert_line --index 1 '<!-- The house DTD -->'
    assert_output --partial $'<!-- The root -->\n<!ELEMENT x (#PCDATA | %phrases; | x)*>'
    assert_output --partial $'<!ATTLIST a\n    %id.attributes;>'
    assert_line '<!-- Loosened: n was declared NUMBER. -->'
    assert_line '<!NOTATION gif SYSTEM "">'
    run -0 xmllint --valid --noent --dtdattr - <<<'<!DOCTYPE x SYSTEM "out.dtd"><x>&both;&lt;</x>'
    assert_line "<x><a n=\"2\" w=\"5% &lt; it's\"/><b n=\"1\" w=\"5% &lt; it's\"/>&lt;</x>"
}

@test "what -T xml writes is valid under both, in each case" {
    for case in lower upper dtd; do
        sgmlnorm -T xml --case "$case" "$CASES/book/manual.sgm" >flat.xml
        dtdcomp -T xml-dtd --case "$case" "$CASES/book/manual.dtd" >out.dtd
        dtdcomp -T rng --case "$case" "$CASES/book/manual.sgm" >out.rng
        xmllint --noout --dtdvalid out.dtd --relaxng out.rng flat.xml
    done
    sed -i 's/ chg="R"/ chg="X"/' flat.xml
    run ! xmllint --noout --relaxng out.rng flat.xml
}

@test "generated documents stay valid" {
    "$ROOT/test/generate/ported.py" schemas 0 "$(trials 60)"
}

@test "and-groups refuse what SGML refuses, unless a comment says otherwise" {
    "$ROOT/test/generate/ported.py" orders 0 "$(trials 15)"
}
