#!/usr/bin/env bats
# --xinclude

load ../helper

XI='xmlns:xi="http://www.w3.org/2001/XInclude"'

# usage: write NAME CONTENT [ATTRIBUTES]
write() {
    echo "<${1//[^a-z]/} $XI ${3:-}>$2</${1//[^a-z]/}>" >"$1.xml"
}

# usage: gives EXPECTED [OPTION...]
# The expected content of the root of a.xml, without XInclude's namespace.
gives() {
    run -0 sgmlnorm --xinclude -T xml "${@:2}" a.xml
    assert_equal "$(sed "1d; s| $XI||g; s|^<a[^>]*>||; s|</a>\$||" <<<"$output")" "$1"
}

# usage: refuses CONTENT MESSAGE
refuses() {
    write a "$1"
    run -1 sgmlnorm --xinclude -s a.xml
    assert_line --index 0 --partial "$2"
}

@test "XML and text are included, each relative to the file that names it" {
    mkdir s
    write a '1<xi:include href="s/my%20b.xml"/>2'
    write 's/my b' '<xi:include href="c.xml"/><xi:include href="t.txt" parse="text" encoding="latin1"/>'
    echo '<?p?><!DOCTYPE c [<!ENTITY e "3">]><c>&e;</c>' >s/c.xml
    printf '<&\351\r\n' >s/t.txt
    gives $'1<smyb xml:base="s/my%20b.xml"><?p?><c>3</c>&lt;&amp;é\n</smyb>2'
    write a '<p xml:base="s/"><xi:include href="c.xml"/></p>'
    gives '<p xml:base="s/"><?p?><c>3</c></p>'
    mkdir 'my d'
    write 'my d/e' '<xi:include href="../s/c.xml"/>'
    write a '<p xml:base="my%20d/x"><p xml:base="y"><xi:include href="e.xml"/></p></p>'
    gives '<p xml:base="my%20d/x"><p xml:base="y"><myde><?p?><c xml:base="../s/c.xml">3</c></myde></p></p>'
}

@test "an included element keeps its namespaces and its language" {
    write a '<xi:include href="b.xml"/><xi:include href="c.xml" xpointer="k"/>' 'xmlns="A" xmlns:p="A"'
    write b ''
    write c '<p:d xml:id="k"/>' 'xmlns="A" xmlns:p="C" xml:lang="de"'
    gives '<b xmlns=""/><p:d xmlns:p="C" xml:lang="de" xml:id="k"/>'
    echo '<a><include xmlns="http://www.w3.org/2001/XInclude" href="none"><fallback xmlns:q="Q">
        <q:e/></fallback></include><xi:include xmlns:xi="other"/></a>' >a.xml
    run -0 sgmlnorm --xinclude -T xml a.xml
    assert_output --regexp '<q:e [^>]*xmlns:q="Q"/><xi:include xmlns:xi="other"/>'
}

@test "pointers select by ID and by position, in a file with its own inclusions made" {
    echo '<!DOCTYPE c [<!ATTLIST d n ID #IMPLIED>]><c>x<d n="k"><e/>y<f><g/></f></d></c>' >c.xml
    write b '<h/><xi:include href="c.xml"/>'
    for row in 'k|<d n="k"><e/>y<f><g/></f></d>' 'element(k/2/1)|<g/>' 'element(/1/2/1/1)|<e/>' \
        'element(none) element(/1/1)|<h/>' 'xpointer(id("k")/*)|<e/><f><g/></f>'; do
        write a "<xi:include href='b.xml' xpointer='${row%|*}'/>"
        gives "${row#*|}"
    done
}

@test "a pointer may lead into the document itself, even through a pipe" {
    write a '<xi:include xpointer="element(k/1)"/><xi:include href="b.xml"/><c xml:id="k"><d/></c>'
    write b '<xi:include href="a.xml" xpointer="element(k/1)"/>'
    gives '<d/><b><d/></b><c xml:id="k"><d/></c>'
    write a '<xi:include xpointer="element(/1/2)"/><c/>'
    run -0 sgmlnorm --xinclude -T xml < <(cat a.xml)
    assert_output --partial '<c/><c/>'
}

@test "the fallback stands in for what cannot be had, and for nothing else" {
    write b ''
    write a '<xi:include href="none.xml"><ignored/><xi:fallback>1<xi:include href="b.xml" xpointer="k">
        <xi:fallback>2</xi:fallback></xi:include></xi:fallback></xi:include><xi:include href="b.xml">
        <xi:fallback>3<xi:include href="none.xml"/></xi:fallback></xi:include>'
    gives '12<b/>'
    echo '<b>' >b.xml
    refuses '<xi:include href="b.xml"><xi:fallback/></xi:include>' 'b.xml:1:1: error: the file ends inside b'
    refuses '<xi:include href="none.xml"/>' 'a.xml:1:48: error: cannot include "none.xml"'
    refuses '<xi:include href="http://a.example/b.xml"/>' 'never fetched'
}

@test "what XInclude forbids is an error, and other pointers are refused by name" {
    write b ''
    printf 'a long line of text\n\1' >t.txt
    for pointer in 'xpointer(//b)' 'xmlns(p=u) element(/1)' 'element(/0)' 'element(/1' ''; do
        refuses "<xi:include href='b.xml' xpointer='$pointer'><xi:fallback/></xi:include>" \
            "the pointer $pointer is not supported"
    done
    refuses '<xi:include href="b.xml" xpointer="k"/>' 'the pointer k selects nothing'
    refuses '<xi:include href="b.xml#k"/>' 'has a #'
    refuses '<xi:include href="b.xml" parse="html"/>' 'must be xml or text'
    refuses '<xi:include href="b.xml" parse="text" xpointer="k"/>' 'cannot have an xpointer'
    refuses '<xi:include href="t.txt" parse="text"/>' 't.txt:2:1: error: XML does not allow the character U+0001'
    refuses '<xi:include/>' 'needs an href'
    refuses '<xi:fallback/>' 'only directly in an inclusion'
    refuses '<xi:include href="b.xml"><xi:fallback/><xi:fallback/></xi:include>' 'one fallback'
}

@test "an inclusion that stands for the root must give one element" {
    write b '<c/><c/>' 'xml:id="k"'
    run -0 sgmlnorm --xinclude -s <<<"<xi:include $XI href='b.xml'/>"
    for row in "xpointer='xpointer(id(\"k\")/*)'|several" "parse='text'|text" "xpointer='z'|none"; do
        run -1 sgmlnorm --xinclude -s <<<"<xi:include $XI href='b.xml' ${row%|*}><xi:fallback/></xi:include>"
        assert_output --partial "must give one element, not ${row#*|}"
    done
}

@test "loops and amplification are refused" {
    write b '<xi:include href="./a.xml"/>'
    refuses '<xi:include href="b.xml"/>' 'b.xml:1:48: error: this is a loop'
    refuses '<c xml:id="k"><xi:include xpointer="k"/></c>' 'a.xml at k includes itself'
    for i in {1..30}; do
        write "f$i" "<xi:include href='f$((i + 1)).xml'/><xi:include href='f$((i + 1)).xml' xpointer='element(/1)'/>"
    done
    write f31 text
    run -2 sgmlnorm --xinclude -s f1.xml
    assert_output --partial "; --max-amplification"
    run -2 sgmlnorm --xinclude --max-entity-depth 5 -s f20.xml
    assert_output --partial "; --max-entity-depth"
}

@test "many files may each read one large DTD" {
    yes '<!-- A comment that makes this DTD as large as that of DocBook. -->' | head -30000 >a.dtd
    echo '<!ELEMENT c %model;>' >>a.dtd
    for i in {1..120}; do
        echo '<!DOCTYPE c SYSTEM "a.dtd" [<!ENTITY % model "ANY">]><c/>' >"c$i.xml"
    done
    write a "$(printf '<xi:include href="c%d.xml"/>' {1..120})"
    gives "$(printf '<c/>%.0s' {1..120})"
}

@test "-R applies, and the depfile lists what was included" {
    mkdir open
    write a '<xi:include href="open/b.xml"/><xi:include href="t.txt" parse="text"/>'
    write open/b ''
    echo secret >t.txt
    run -1 sgmlnorm --xinclude -R -D open -T xml a.xml
    assert_output --partial '<openb'
    assert_output --partial 'cannot include "t.txt"'
    refute_output --partial secret
    sgmlnorm --xinclude --depfile a.d --output a.esis a.xml
    grep -q open/b.xml a.d
    grep -q t.txt a.d
}

@test "sgmlnorm validates around an inclusion" {
    write b '' 'xml:id="k"'
    local prolog='<?xml version="1.0"?><!DOCTYPE a [<!ELEMENT a (b, c)><!ELEMENT c EMPTY>
        <!ATTLIST c to IDREF #IMPLIED>]>'
    run -0 sgmlnorm --xinclude -s <<<"$prolog<a $XI><xi:include href='b.xml'/><c to='k'/></a>"
    run -1 sgmlnorm --xinclude -s <<<"$prolog<a $XI><xi:include href='b.xml'/><c x=''/></a>"
    assert_output --partial 'c has no attribute x'
}

@test "sgmlrepl and xgparse include too, and sgmlrepl warns once without the flag" {
    : >none.rep
    echo '@Grammar Any Document ::= <a> <b> TEXT </b>* </a>. end' >b.xg
    write a '<xi:include href="b.xml"/><xi:include href="b.xml"/>'
    write b word
    assert_equal "$(sgmlrepl --xinclude none.rep --input a.xml 2>&1)" wordword
    assert_equal "$(sgmlnorm a.xml | sgmlrepl --xinclude none.rep 2>&1)" wordword
    assert_equal "$(xgparse --xinclude b.xg a.xml)" '["word","word"]'
    run -0 sgmlrepl none.rep --input a.xml
    assert_output --regexp $'^a.xml:1:48: warning: [^\n]*--xinclude reads it$'
    run -0 sgmlrepl none.rep < <(sgmlnorm a.xml)
    assert_output --partial "; --xinclude"
}
