#!/usr/bin/env bats
# What an SGML declaration can change: concrete syntaxes, optional features, Web SGML and XML.

load ../helper
load helper

text='<!element a o o (#pcdata | b)*><!element b - - (#pcdata)>'

@test "other delimiters" {
    declare_sgml "s/GENERAL SGMLREF/& STAGO '{' ETAGO '{~' TAGC '}' ERO '@'/"
    parses "$text<!entity e 'E'>" '{a}<b>&e;{b}@e;{~b}' '(A|-<b>&e;|(B|-E|)B|)A'
}

@test "other reserved names" {
    declare_sgml 's/NAMES SGMLREF/& ELEMENT SOORT PCDATA TEKST/'
    parses '<!soort a o o (#tekst)>' x '(A|-x|)A'
}

@test "added name characters, and names that keep their case" {
    declare_sgml "s/LCNMSTRT '' UCNMSTRT ''/LCNMSTRT '_{' UCNMSTRT '_}'/"
    parses '<!element a o o (_{)><!element _} - o empty>' '<_{>' '(A|(_}|)_}|)A'
    declare_sgml 's/GENERAL YES ENTITY NO/GENERAL NO ENTITY YES/'
    echo "${declaration:?}<!DOCTYPE a [<!ELEMENT a O O (A)><!ELEMENT A - O RCDATA><!ENTITY e 'x'>]><A>&E;" >in.sgml
    gives '(a|(A|-x|)A|)a'
}

@test "added short references" {
    declare_sgml "s/SHORTREF SGMLREF/& '...' '?B!'/"
    parses "$text<!entity e 'E'><!shortref m '...' e '?B!' e><!usemap m a>" '<a>....?  !' '(A|-E.E|)A'
}

@test "function characters that suppress markup" {
    declare_sgml 's/TAB SEPCHAR 9/& ESC MSSCHAR 36 OUT MSOCHAR 96 IN MSICHAR 92/'
    # shellcheck disable=SC2016 # these are the function characters
    parses "$text" '<a>$<b>`<b>\\<b></b>' '(A|-$<b>`<b>\\|(B|)B|)A'
}

@test "SCOPE INSTANCE keeps the reference syntax for the prolog" {
    declare_sgml "s/SCOPE DOCUMENT/SCOPE INSTANCE/; s/GENERAL SGMLREF/& STAGO '{' MDO '{!'/"
    parses "$text" '{a>x{!-- c -->' '(A|-x|)A'
}

@test "quantities come from the declaration" {
    declare_sgml
    refuses "$text<!entity ninechars 'x'>" x NAMELEN
    declare_sgml 's/QUANTITY SGMLREF/& NAMELEN 9/'
    parses "$text<!entity ninechars 'x'>" '&ninechars;' '(A|-x|)A'
}

@test "an instruction longer than PILEN is reported, and kept whole" {
    declare_sgml
    document "$text" "<a><?$(printf '%0300d' 1)>"
    run -1 sgmlnorm in.sgml
    assert_output --partial PILEN
    assert_line "?$(printf '%0300d' 1)"
}

@test "the document character set decides what is allowed" {
    declare_sgml
    refuses "$text" '<a>\303\251' 'does not allow the character U+00E9'
}

@test "OMITTAG NO and SHORTTAG NO" {
    declare_sgml 's/OMITTAG YES/OMITTAG NO/; s/SHORTTAG YES/SHORTTAG NO/'
    refuses '<!element a (b)><!element b (#pcdata)>' '<a><b>x</a>' 'the end tag of B is missing'
    refuses '<!element a any><!attlist a b cdata #implied>' '<a b=c></a>' 'needs quotes'
}

@test "APPINFO is passed on" {
    declare_sgml "s/APPINFO NONE/APPINFO 'hello'/"
    parses "$text" x '#hello|(A|-x|)A'
}

@test "RANK: a stem means the type of its last rank" {
    declare_sgml 's/RANK NO/RANK YES/'
    parses '<!element a o o (h1 | h2)*><!element h 1 - o empty><!element h 2 - o empty>' \
        '<h1><h><h2><h>' '(A|(H1|)H1|(H1|)H1|(H2|)H2|(H2|)H2|)A'
}

@test "SUBDOC: a subdocument has a DTD of its own" {
    declare_sgml 's/SUBDOC NO/SUBDOC YES 1/'
    echo -n '<!doctype b [<!element b o o (a)><!element a - o empty>]><a>' >sub.sgml
    parses "$text<!entity s system 'sub.sgml' subdoc>" '<a>&s;' \
        "(A|ssub.sgml|f<OSFILE SOIBASE='in.sgml'>sub.sgml|Ss|{s|(B|(A|)A|)B|}s|)A"
}

# usage: linked LINK-TYPES INSTANCE
linked() {
    declare_sgml 's/SIMPLE NO IMPLICIT NO EXPLICIT NO/SIMPLE YES 2 IMPLICIT YES EXPLICIT YES 1/'
    echo -n "$declaration<!doctype a [$text<!attlist b id id #implied><!entity e 'base'>]>$1$2" >in.sgml
}

@test "a simple link gives attributes to the document element, only when it is active" {
    linked '<!linktype s #simple #implied [<!attlist a f cdata #fixed "x">]>' '<a>y'
    gives '(A|-y|)A'
    gives 'aS F CDATA x|(A|-y|)A' -a s
}

@test "an implicit link follows link sets, USELINK and IDLINK, and overrides entities" {
    linked '<!linktype l a #implied [<!entity e "linked"><!attlist (a | b) f name one>
        <!link #initial a #uselink inner [f=top]><!link inner b #postlink later>
        <!link later b [f=two]><!idlink x b [f=three]>]>' \
        '<a><b></b><b></b><b id=x></b><!uselink #empty l><b>&e;</b>'
    gives 'aL F TOKEN TOP|(A|aL F TOKEN ONE|(B|)B|aL F TOKEN TWO|(B|)B|aL F TOKEN THREE|AID TOKEN X|(B|)B|(B|-linked|)B|)A' -a l
}

@test "an explicit link has a result document type" {
    linked '<!doctype r [<!element r o o (#pcdata)><!attlist r g name #implied>]>
        <!linktype x a r [<!attlist b f name one><!link #initial b [f=two] r [g=h]>]>' '<a><b></b>'
    gives '(A|aX F TOKEN TWO|(B|)B|)A' -a x
}

@test "DATATAG and CONCUR are refused by name" {
    declare_sgml 's/DATATAG NO/DATATAG YES/'
    document '<!element a o o ([b, ","])><!element b o o (#pcdata)>' 'x,'
    run -1 sgmlnorm in.sgml
    assert_output --partial 'DATATAG is not supported'
    declare_sgml 's/CONCUR NO/CONCUR YES 1/'
    document "$text" '<a><(a)b></b>'
    run -1 sgmlnorm in.sgml
    assert_output --partial 'CONCUR is not supported'
}

@test "XML is validated with no flags, as onsgmls does with xml.dcl" {
    printf '%s\n' '<?xml version="1.0"?>' '<!DOCTYPE a [<!ELEMENT a (#PCDATA|B)*><!ELEMENT B EMPTY>' \
        '<!ATTLIST B c (d|e) "d"><!ATTLIST B f (d|e) "e">]>' '<a>' '&lt;&#xe9;<B/><B c="e"></B></a>' >in.xml
    opensp -wxml /usr/share/xml/declaration/xml.dcl in.xml >theirs.esis 2>/dev/null
    sgmlnorm in.xml | diff theirs.esis -
    sgmlnorm -wxml /usr/share/xml/declaration/xml.dcl in.xml | diff theirs.esis -
    grep -qxF -- '-\n\012<é' theirs.esis
}

@test "XML with no DOCTYPE need only be well-formed" {
    run -0 sgmlnorm -T json <<<'<?xml version="1.0"?><a b="c"><D/>e</a>'
    assert_equal "$(jq -c '[.attributes.b, .children[0].name, .children[1]]' <<<"$output")" '["c","D","e"]'
    for faulty in '<a><b></a>' '<a b=c/>' '<a>&b;</a>' '<a>&</a>' '<a/><a/>' '<a b="1" b="2"/>' '<a'; do
        run -1 sgmlnorm -s <<<"<?xml version='1.0'?>$faulty"
    done
}

@test "DocBook XML is found through the system's catalogs" {
    echo '<?xml version="1.0"?><!DOCTYPE para PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN"
        "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd"><para>&eacute;<title/></para>' >in.xml
    run -1 sgmlnorm in.xml
    assert_line -- -é
    assert_output --partial 'title is not allowed here in para'
}

@test "-w names what is legal but unwise" {
    local warning instance
    while read -r warning instance; do
        document "$text<!attlist b c (d | e) d><!entity e 'x'><!entity #default 'y'>" "$instance"
        run -0 sgmlnorm -s in.sgml
        assert_output ''
        run opensp -s "-w$warning" in.sgml
        assert_output --partial in.sgml:2:
        run "-$status" sgmlnorm -s "-w$warning" in.sgml
        assert_output --regexp "in.sgml:2:.*\[-w$warning\]"
    done <<'END'
net <b/x/
empty <b>x</>
unclosed <a<b></b>
default &other;
refc &e\040
missing-att-name <b e></b>
att-value-not-literal <b c=e></b>
END
}
