#!/usr/bin/env bats
# d2dnorm with definitions from a DTD.

load ../helper
load helper

DOCBOOK=/usr/share/sgml/docbook/dtd/4.5/docbook.dtd
ARTICLE=$ROOT/test/d2d/article.d2d

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    export DEFINITIONS=test.dtd
    cat >test.dtd <<'END'
<!ELEMENT Doc - - (title?, (p | fig | box | raw | count)*) +(mark)>
<!ATTLIST doc title CDATA #IMPLIED version CDATA #FIXED "1">
<!ELEMENT (title | p) - O (#PCDATA | ref | note)*>
<!ATTLIST p id ID #IMPLIED align (left | right) #IMPLIED>
<!ELEMENT note - - (#PCDATA | p) -(note)>
<!ELEMENT (ref | mark | fig | count) - O EMPTY>
<!ATTLIST ref to IDREFS #REQUIRED>
<!ATTLIST fig file ENTITY #IMPLIED>
<!ATTLIST count n NUMBER #CURRENT>
<!ELEMENT box - - ANY>
<!ATTLIST box see CDATA #CONREF>
<!ELEMENT raw - - RCDATA>
<!NOTATION png SYSTEM>
<!ENTITY logo SYSTEM "logo.png" NDATA png>
END
    touch logo.png
}

needs_docbook() {
    [ -f "$DOCBOOK" ] || skip "DocBook is not installed"
    command -v onsgmls >/dev/null || skip "OpenSP is not installed"
}

@test "attributes are typed like children, in any order and any case" {
    gives '#P #Align(Right) #id a #/ text #p #id(b)' \
        '<doc version="1"><p id="a" align="right">text</p><p id="b"/></doc>'
    gives '#p(#id(a)) #p see #ref #to(a  a) here' \
        '<doc version="1"><p id="a"/><p>see <ref to="a a"/> here</p></doc>'
    gives '#count #n 7 #count' '<doc version="1"><count n="7"/><count n="7"/></doc>'
    gives '#p' '<Doc version="1"><p/></Doc>' --case dtd
}

@test "a child wins over an attribute of its name, unless a dot is typed" {
    gives '#title(a)' '<doc version="1"><title>a</title></doc>'
    gives '#.title(x#y) #title(a)' '<doc title="x#y" version="1"><title>a</title></doc>'
}

@test "values are checked" {
    fails '#version 2 #p #align(rigt) a' \
        '<doc version="1">[value version: skipped 2]<p>[value align: skipped rigt]a</p></doc>' \
        '1:1: error: in #doc, the attribute VERSION is fixed: it must be "1"' \
        '1:15: error: in #p, the attribute ALIGN must be LEFT or RIGHT, not "rigt"; did you mean RIGHT?'
    run -1 tree $'#p #id(a)\n#p #id(a) #ref #to(b) #ref #count #fig #file(none)'
    assert_messages '2:4: error: in #p, the ID A is taken already, on line 1' \
        '2:28: error: the #ref of line 2 lacks the attribute #to' \
        '2:35: error: the #count of line 2 lacks the attribute #n' \
        '2:40: error: in #fig, the entity none is not declared' \
        '2:16: error: #to refers to B, but no element has that ID'
}

@test "a wrong attribute does not cost the next" {
    fails '#p #algn(left) #id(a) #id(b) c #align(left)' \
        '<doc version="1"><p id="a">[open algn: skipped #algn(left)][open id: skipped #id(b)] c [open align: skipped #align(left)]</p></doc>' \
        '1:4: error: there is no tag #algn; did you mean #align?' \
        '1:23: error: the attribute #id of #p is given twice' \
        '1:32: error: the attribute #align must come before the content of #p'
}

@test "exceptions and declared content" {
    gives '#p a #mark b #raw c #mark #box d #title e#/box #box #see(x) #p f' \
        '<doc version="1"><p>a <mark/> b</p><raw>c</raw><mark/><box>d <title>e</title></box><box see="x"/><p>f</p></doc>'
    run -1 tree '#p #note(#p(#note[a]))'
    assert_output --partial '<p><note><p>'
    run -1 d2dnorm --root note test.dtd <<<'#p #note a'
    assert_output --partial '#note is not allowed anywhere in #note'
}

@test "-T sgml parses back to the same ESIS" {
    echo '#.title(x) #fig #file(logo) #p #id(a) b < c & #note #p d #count #n(1) #count' >in.d2d
    { echo '<!DOCTYPE doc ['; cat test.dtd; echo ']>'; } >own.sgml
    dtdcomp test.dtd >test.tab
    dtdcomp own.sgml >own.tab
    for definitions in test.dtd own.sgml test.tab own.tab; do
        d2dnorm -T sgml "$definitions" in.d2d >out.sgml
        run -0 sgmlnorm out.sgml
        assert_line 'AFILE ENTITY logo'
        assert_equal "$(grep -v ^f <<<"$output")" "$(d2dnorm "$definitions" in.d2d | grep -v ^f)"
    done
}

@test "-T sgml keeps an internal subset under another root" {
    echo '<!DOCTYPE doc SYSTEM "test.dtd" [<!ENTITY map SYSTEM "logo.png" NDATA png>]>' >own.sgml
    d2dnorm -T sgml --root fig own.sgml <<<'#file(map)' >out.sgml
    run -0 sgmlnorm out.sgml
    assert_line 'AFILE ENTITY map'
}

@test "compiled tables do as their DTD does, without it" {
    text='#.title(x) #fig #file(logo) #p #align(rigt) a #mark #note #note #count #n(1) #count'
    run -1 d2dnorm test.dtd <<<"$text"
    expected=$output
    dtdcomp test.dtd >test.tab
    rm test.dtd
    run -1 d2dnorm test.tab <<<"$text"
    assert_output "$expected"
    run -0 sgmlnorm <(d2dnorm -T sgml <(cat test.tab) <<<'#p a')
    assert_line -- -a
    head -c 200 test.tab >short.tab
    run -2 d2dnorm short.tab /dev/null
    assert_output --partial 'cut short'
}

@test "an ambiguous DTD is refused" {
    echo '<!ELEMENT a - - (b?, b)> <!ELEMENT b - O EMPTY>' >test.dtd
    run -1 d2dnorm test.dtd /dev/null
    assert_output --partial ambiguous
    refute_output --partial '(A'
}

@test "an article against DocBook is valid under onsgmls" {
    needs_docbook
    export SP_CHARSET_FIXED=yes SP_ENCODING=utf-8
    d2dnorm -T sgml --root article "$DOCBOOK" "$ARTICLE" >article.sgml
    onsgmls -s article.sgml
    echo '<!DOCTYPE article PUBLIC "-//OASIS//DTD DocBook V4.5//EN">' >docbook.sgml
    d2dnorm -T sgml docbook.sgml "$ARTICLE" >article.sgml
    onsgmls article.sgml >theirs.esis
    d2dnorm docbook.sgml "$ARTICLE" | diff theirs.esis -
    d2dnorm <(dtdcomp docbook.sgml) "$ARTICLE" | diff theirs.esis -
}

@test "a draft prints with its errors and their places" {
    sed 's/#heading When/#headng When/' "$ROOT/share/examples/talk.d2d" >draft.d2d
    run -1 --separate-stderr d2dnorm paper.dtd draft.d2d
    echo "$output" >draft.esis
    run -0 sgmlrepl html.rep <draft.esis
    assert_output --regexp '<mark class="error"[^>]*>.draft.d2d:20:10: .*#headng When it goes wrong'
    sgmlrepl ms.rep <draft.esis >draft.ms
    run -0 timeout 20 groff -Tutf8 -P-cbou draft.ms
    assert_line --partial '>>> [draft.d2d:20:10: there is no tag #headng'
    assert_line --partial 'What was expected'
}
