#!/usr/bin/env bats
# dtdcheck: what it reads, its errors, capacities and explanations.

load ../../helper
load helper

@test "installed and bundled DTDs pass in silence as bare files" {
    run -0 dtdcheck "$DOCBOOK"/{3.1,4.0,4.1,4.2,4.3,4.4,4.5}/docbook.dtd \
        /usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd \
        "$HTML"/{html,html-3.2}.dtd "$HTML"/4.0{,1}/{strict,loose,frameset}.dtd \
        /usr/share/linuxdoc-tools/dtd/linuxdoc.dtd "$ROOT"/share/dtd/*.dtd
    assert_output ''
}

@test "it takes a bare DTD, a DOCTYPE or a document, and leaves the instance alone" {
    dtd '<!ELEMENT a - - (#PCDATA)>'
    echo '<!DOCTYPE a [<!ELEMENT a - - (#PCDATA)>]>' >doctype.sgml
    echo '<!DOCTYPE a SYSTEM "t.dtd"><a><unknown></a>' >document.sgml
    run -0 dtdcheck t.dtd doctype.sgml document.sgml - <<<'<!ELEMENT a (#PCDATA)>'
    assert_output ''
}

@test "one bad file does not stop the rest, and the worst status counts" {
    echo '<!ELEMENT a - - (b, c | d)>' | tee one.dtd >two.dtd
    run -1 dtdcheck -wno-all one.dtd two.dtd
    assert_line --index 0 --partial 'one.dtd:1:'
    assert_line --index 1 --partial 'two.dtd:1:'
    run -2 dtdcheck missing.dtd two.dtd
    assert_line --partial 'two.dtd:1:'
}

@test "a DOCTYPE must name an element, and hold all of the declarations" {
    run -1 dtdcheck <<<'<!DOCTYPE a [<!ELEMENT b - - ANY>]>'
    assert_output '<stdin>:1:1: error: the DOCTYPE is A, but the DTD declares no such element'
    run -1 dtdcheck <<<'<!DOCTYPE a [<!ELEMENT a - - ANY>]> <!ELEMENT b - - ANY>'
    assert_output '<stdin>:1:37: error: this declaration comes after the end of the DOCTYPE'
}

@test "an empty file is no DTD, but a set of entities is one" {
    run -1 dtdcheck <<<'<!-- nothing -->'
    assert_output --partial 'error: there is no declaration in this DTD'
    run -0 dtdcheck <<<'<!ENTITY eacute SDATA "[eacute]">'
    run -0 dtdcheck <<<'<!ENTITY eacute "&#xE9;">'
}

@test "a catalog gives a bare DTD its declaration" {
    declaration
    dtd '<!ELEMENT paragraph - - (#PCDATA)>'
    run -0 dtdcheck t.dtd
    printf '%s\n' 'PUBLIC "-//T//DTD T//EN" t.dtd' 'DTDDECL "-//T//DTD T//EN" t.dcl' >catalog
    run -1 dtdcheck t.dtd
    assert_output --partial 'NAMELEN allows only 8'
}

@test "GENERAL: many errors in one run" {
    dtd '<!ELEMENT a - - (b, c)>' '<!ELEMENT a - - EMPTY>' '<!ELEMENT b - - (#PCDATA>' \
        '<!ELEMENT c - O EMPTY>' '<!ATTLIST c n NUMBER "x" k (y | z) w>' '<!USEMAP m a>'
    run -1 dtdcheck t.dtd
    assert_equal "$(grep error: <<<"$output" | cut -d: -f2 | xargs)" '2 3 5 5 6'
}

@test "NONSGML and FORMAL" {
    printf '<!ELEMENT a - - ANY> <!-- \001 -->\n' >t.dtd
    run -1 dtdcheck t.dtd
    assert_output --partial 't.dtd:1:27: error:'
    dtd '<!ELEMENT a - - ANY>' '<!ENTITY e PUBLIC "informal">'
    run -0 dtdcheck --basic t.dtd
    declaration 's/FORMAL NO/FORMAL YES/'
    run -1 dtdcheck <(cat t.dcl t.dtd)
    assert_output --partial 'it has no // after its owner'
}

@test "MODEL: ambiguity is the standard's, with both tokens and the shortest content" {
    dtd '<!ELEMENT a - - (b?)*>' '<!ELEMENT b - O EMPTY>'
    run -0 dtdcheck t.dtd
    dtd '<!ELEMENT a - - (b, c, b?)*>' '<!ELEMENT (b | c) - O EMPTY>'
    run -1 dtdcheck t.dtd
    assert_output - <<'END'
t.dtd:1:18: error: the content model of A is ambiguous
t.dtd:1:24: note: after B C, a B could match either B number 1 or number 2
END
    dtd '<!ELEMENT a - - ((b, b, b, c?, c) | (c, (d & b), d?, d))>' '<!ELEMENT (b|c|d) - O EMPTY>'
    run -1 dtdcheck t.dtd
    assert_output --partial 'after B B B, a C'
    sed -i 's/(b, b, b/(b, b, b, b/' t.dtd
    run -1 dtdcheck t.dtd
    assert_output --partial 'after C B D, a D'
}

@test "MODEL: the verdict is OpenSP's on 10,000 generated models" {
    run -0 "$ROOT/test/sgml/dtd/models.py" 10000
    assert_output --regexp '^[3-6][0-9]{3} of 10000 are ambiguous$'
}

@test "an and-group of 40 members is checked and parsed" {
    dtd "<!ELEMENT a - - ($(seq -s '&' -f 'e%g' 40))>" \
        "<!ELEMENT ($(seq -s '|' -f 'e%g' 40)) - O EMPTY>"
    run -0 dtdcheck -wall --explain e7 t.dtd
    run -0 sgmlnorm -s --dtd t.dtd <<<"<a>$(seq -f '<e%g>' 40 -1 1)</a>"
    run -1 sgmlnorm -s --dtd t.dtd <<<"<a>$(seq -f '<e%g>' 40 -1 2)</a>"
}

@test "CAPACITY: a group declares three elements but one attribute" {
    dtd '<!element (a, b, c) - - (#PCDATA)>' '<!attlist (a, b, c) name NAME "jos">'
    run -0 dtdcheck -wno-unreachable --basic --capacity t.dtd
    assert_line --regexp '^ELEMCAP +24 +35000 '
    assert_line --regexp '^ATTCAP +8 +35000 '
    assert_line --regexp '^TOTALCAP +45 +35000 '
    run -0 dtdcheck -wno-unreachable --basic --capacity --format json t.dtd
    assert_equal "$(jq -c '[.file, .ELEMCAP]' <<<"$output")" '["t.dtd",{"points":24,"limit":35000}]'
}

@test "CAPACITY: an excess is an error under --basic, and a warning where capacities are stated" {
    { echo '<!ELEMENT a - - ANY>' && seq -f '<!ENTITY e%g "">' 4400; } >t.dtd
    run -0 dtdcheck t.dtd
    assert_output ''
    run -1 dtdcheck --basic t.dtd
    assert_line 't.dtd: error: entities take 35200 capacity points, but ENTCAP allows only 35000'
    declaration 's/^CAPACITY.*/CAPACITY SGMLREF TOTALCAP 90000/'
    cat t.dcl t.dtd >stated.dtd
    run -0 dtdcheck stated.dtd
    assert_output --regexp '^stated.dtd: warning: entities take 35200 .* \[-wcapacity\]$'
    run -1 dtdcheck -werror=capacity stated.dtd
}

@test "sgmlnorm --basic adds a document's own entities and IDs, with or without tables" {
    dtd '<!ELEMENT a - - (b*)>' '<!ELEMENT b - O EMPTY>' '<!ATTLIST b id ID #IMPLIED>'
    dtdcomp t.dtd >t.tab
    for count in 2000 2200; do
        {
            echo '<!DOCTYPE a SYSTEM "t.dtd" [' && seq -f '<!ENTITY e%g "">' $count
            echo ']><a>' && seq -f '<b id=i%g>' $count && echo '</a>'
        } >$count.sgml
    done
    run -0 sgmlnorm -s --basic 2000.sgml
    run -0 sgmlnorm -s 2200.sgml
    run -1 sgmlnorm -s --basic 2200.sgml
    assert_output --partial 'all categories take 35232 capacity points'
    run -1 sgmlnorm -s --basic --tables t.tab 2200.sgml
    assert_output --partial 'all categories take 35232 capacity points'
}

@test "--basic holds a DTD to the reference quantities" {
    dtd '<!ELEMENT paragraph - - (#PCDATA)>'
    run -1 dtdcheck --basic t.dtd
    assert_output --partial 'NAMELEN allows only 8'
}

@test "--explain gathers all that bears on an element" {
    cp "$ROOT/test/sgml/dtd/log.dtd" .
    run -0 dtdcheck --explain entry --explain ship --explain note log.dtd
    assert_output - <<'END'
element      ENTRY
declared at  log.dtd:15
content      (#PCDATA | EM)*
map          OUTSIDE
attributes   ID ID #IMPLIED
             WIND (calm|gale) "CALM"
             BY CDATA #CURRENT
             COURSE CDATA "0&deg;"
             MAP ENTITY #IMPLIED
parents      LOG
start tag    required
end tag      may be left out
  before     ENTRY
  at end of  LOG

element      SHIP
declared at  log.dtd:13
content      (#PCDATA)
parents      LOG
start tag    may be left out
             at the start of LOG
end tag      may be left out
  before     DAY NIGHT

element      NOTE
declared at  log.dtd:17
content      RCDATA
included by  LOG
excluded by  EM
start tag    required
end tag      required
END
    run -2 dtdcheck --explain entyr log.dtd
    assert_output --partial 'no element entyr; did you mean ENTRY?'
}

@test "--explain follows omitted end tags outwards" {
    run -0 dtdcheck --format json --explain p "$HTML/4.01/strict.dtd"
    jq -e '.end_tag_omissible_before | index("LI") and index("TABLE") and (index("EM") | not)' \
        <<<"$output"
}

@test "--format json gives messages as objects" {
    dtd '<!ELEMENT a - - (b)>'
    run -0 dtdcheck --format json t.dtd
    assert_equal "$(jq -c '[.severity, .file, .line, .column]' <<<"$output")" \
        '["warning","t.dtd",1,19]'
}
