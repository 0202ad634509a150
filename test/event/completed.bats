#!/usr/bin/env bats
# The completed document, sgmlnorm -T sgml.

load ../helper

# usage: completes DECLARATIONS INSTANCE EXPECTED [OPTION...]
# The instance and what is expected are printf formats, without the document element's tags. The
# result must parse to the same events. $declaration, if set, is the SGML declaration.
completes() {
    local prolog="${declaration:-}<!doctype a [$1]>"
    # shellcheck disable=SC2059 # they are formats
    { echo "$prolog" && printf "<a>$2</a>\n"; } >in.sgml
    # shellcheck disable=SC2059
    { echo "$prolog" && printf "<a>$3</a>\n"; } >expected.sgml
    shift 3
    sgmlnorm -T sgml "$@" in.sgml >out.sgml
    diff expected.sgml out.sgml
    parses_back
}

parses_back() {
    sgmlnorm -oincluded -oempty <in.sgml >in.esis
    sgmlnorm -oincluded -oempty <out.sgml >out.esis
    diff in.esis out.esis
}

# An SGML declaration with the reference quantities, and these parts of its concrete syntax.
declare_syntax() {
    local base="BASESET 'ISO 646-1983//CHARSET International Reference Version (IRV)//ESC 2/5 4/0'"
    declaration="<!SGML 'ISO 8879:1986' CHARSET $base
        DESCSET 0 9 UNUSED 9 2 9 11 2 UNUSED 13 1 13 14 18 UNUSED 32 95 32 127 1 UNUSED
        CAPACITY SGMLREF TOTALCAP 99999 SCOPE DOCUMENT SYNTAX SHUNCHAR NONE $base DESCSET 0 128 0
        FUNCTION RE 13 RS 10 SPACE 32 TAB SEPCHAR 9 ${functions:-}
        NAMING LCNMSTRT '' UCNMSTRT '' LCNMCHAR '-.' UCNMCHAR '-.' NAMECASE GENERAL YES ENTITY NO
        DELIM GENERAL SGMLREF ${delimiters:-} SHORTREF SGMLREF ${short_references:-}
        NAMES SGMLREF QUANTITY SGMLREF ${quantities:-}
        FEATURES MINIMIZE DATATAG NO OMITTAG YES RANK NO SHORTTAG YES
        LINK SIMPLE NO IMPLICIT NO EXPLICIT NO OTHER CONCUR NO SUBDOC NO FORMAL NO APPINFO NONE>"
}

MIXED='<!element (a|b) - - (#pcdata|b)* +(i)><!element i - - (#pcdata)>'

@test "a memo with its tags omitted is completed and laid out as in the Amsterdam paper" {
    cat >memo.dtd <<'END'
<!element memo     - o (sender, receiver, contents)>
<!element sender   o o (person)>
<!element receiver o o (person+)>
<!element person   o o (nickname | (forename?, surname))>
<!element (nickname | forename | surname | contents) o o (#pcdata)>
END
    cat >memo.sgml <<'END'
<!doctype memo system "memo.dtd">
<memo>
  <sender><person><forename>Ada
  <surname>Bakker
  <receiver>
    <person><forename>Piet
    <surname>de Vries
  <contents>
    The lock is closed on Monday.
</memo>
END
    run -0 sgmlnorm -T sgml --trim --indent memo.sgml
    assert_output - <<'END'
<!doctype memo system "memo.dtd">
<memo>
  <sender>
    <person>
      <forename>Ada</forename>
      <surname>Bakker</surname>
    </person>
  </sender>
  <receiver>
    <person>
      <forename>Piet</forename>
      <surname>de Vries</surname>
    </person>
  </receiver>
  <contents>The lock is closed on Monday.</contents>
</memo>
END
}

@test "short tags, entities and marked sections are replaced, and comments dropped" {
    completes "$MIXED<!entity e '<b>e</b>'>" \
        '<b/x/<b>y</><!-- z -->&e;<![ignore[no]]><![cdata[s]]>&#65;' \
        '<b>x</b><b>y</b><b>e</b>sA'
}

@test "a line end that is data is kept next to a tag" {
    completes "$MIXED" '\nx\n' 'x'
    completes "$MIXED" '\n\nx\n<b>\n\n\n</b>\ny\n\n' '\n\nx\n<b>\n\n\n</b>\ny\n\n'
}

@test "a line end stays on its side of an instruction or an inclusion" {
    completes "$MIXED" 'x\n<?p>y\n\n<i>z</i>\nw' 'x<?p>\ny&#13;<i>z</i>\nw'
    completes "$MIXED" '<?p>&#13;x' '<?p>\n\nx'
}

@test "an inclusion that an ignored line end brought about stays one" {
    completes '<!element a - - (#pcdata|b) +(b)><!element b - - (#pcdata)>' \
        '\n<b></b>x' '&#RS;<b></b>x'
}

@test "a record start in data is a reference" {
    completes "$MIXED<!entity e cdata 'x&#13;&#10;y'>" '&e;' 'x\n&#10;y'
}

@test "delimiters in data are references" {
    completes "$MIXED" '<![cdata[<b>&x;]]]>]> ]>' '&#60;b>&#38;x;]]&#62; ]>'
}

@test "CDATA content is as it was, and RCDATA is escaped" {
    completes '<!element a - - (c, r)><!element c - - cdata><!element r - - rcdata>' \
        '<c>\n\n<b>&#60;]]>\n\n</c><r><b>&#60;/r></r>' \
        '<c>\n\n<b>&#60;]]>\n\n</c><r>&#60;b>&#60;/r></r>'
}

@test "short references are escaped only where a map would replace them" {
    completes "$MIXED<!entity e '!'><!shortref m '--' e '~' e '&#RS;B' e '&#RS;&#RE;' e>
        <!usemap m b>" \
        '~--\n x\n\ny<b><!usemap #empty>~---\n x\n\ny<i>~</i></b>' \
        '~--\n x\n\ny<b>&#126;-&#45;-\n&#32;x\n&#13;y<i>&#126;</i></b>'
}

@test "a long run of blanks does not hide the start of a short reference" {
    local blanks
    blanks=$(printf '%100s' '')
    completes "$MIXED<!entity e '!'><!shortref m '&#RS;B&#RE;' e><!usemap m a>" \
        "<!usemap #empty>x\n$blanks\ny" "x\n$blanks&#13;y"
}

@test "indentation gives way to short references" {
    completes "<!element a - - (b)><!element b - - (#pcdata)><!entity e '<?e>'>
        <!shortref m '&#RS;B' e><!usemap m a>" '<b>x</b>' '\n<b>x</b>\n' --indent
}

@test "indentation adds nothing to mixed content" {
    completes '<!element a - - (p)><!element p - - (#pcdata|l)*><!element l - - (p)>' \
        '<p><l><p>x</p></l></p>' '\n  <p><l>\n      <p>x</p>\n    </l></p>\n' --indent
}

@test "entities that are not text stay references" {
    completes "$MIXED<!entity s sdata '[own]'><!entity p pi 'a>b'><!notation n system>
        <!entity d system 'd' ndata n><!attlist b t cdata #implied>" \
        '&s&p;&d<b t="&s"></b>' '&s;&p;&d;<b t="&s;"></b>'
}

@test "a subdocument stays a reference" {
    echo '<!doctype s [<!element s - - (#pcdata)>]><s>inner</s>' >sub.sgml
    completes "$MIXED<!entity s system 'sub.sgml' subdoc>" 'x\n&s;y' 'x\n&s;y'
}

@test "defaults and current values are filled in, and values escaped" {
    completes "$MIXED<!attlist b d (y|n) y c name #current t cdata #implied>" \
        "<b c=k t='\"&#9;&#13;&#38;'></b><b n t='&#39;\"'></b>" \
        "<b d=\"y\" c=\"k\" t='\"&#9;&#13;&#38;'></b><b d=\"n\" c=\"k\" t=\"'&#34;\"></b>"
}

@test "a default that may not be typed is left out" {
    completes "<!element a - - (b, b)><!element b - o (#pcdata)><!notation n system>
        <!entity s sdata 's'><!entity c cdata 'c'><!attlist b to cdata #conref n notation (n) n
        s cdata #fixed '&s;' c cdata #fixed '&c;' f cdata #fixed 'f'>" \
        '<b to=x><b>' '<b to="x" f="f"><b n="n" f="f"></b>'
}

@test "an empty element and a content reference have no end tag" {
    completes '<!element a - - (e, r, r)><!element e - o empty><!element r - o (#pcdata)>
        <!attlist r to cdata #conref>' '<e><r to=x><r>' '<e><r to="x"><r></r>'
}

@test "a tag that would pass ATTSPLEN or TAGLEN is made shorter" {
    local list='<!attlist b d cdata "a long default" k (yes|no) #implied n number #implied>'
    quantities='ATTSPLEN 30' declare_syntax
    completes "$MIXED$list" '<b></b><b n=1234567></b>' '<b d="a long default"></b><b n="1234567"></b>'
    quantities='TAGLEN 12' declare_syntax
    completes "$MIXED$list" '<b yes n=1234></b>' '<b yes n=1234></b>'
}

@test "a tag that entities make too long draws a warning" {
    quantities='TAGLEN 12' declare_syntax
    echo "$declaration<!doctype a [$MIXED<!attlist a t cdata #implied>
        <!entity e 'a long replacement'>]><a t='&e;'></a>" >in.sgml
    run -0 sgmlnorm -T sgml in.sgml
    assert_output --partial "longer than the 12 characters that the SGML declaration's TAGLEN"
    assert_output --partial '<a t="a long replacement"></a>'
}

@test "a short reference that brings text into element content is kept, or draws a warning" {
    local maps="<!element a - - (a?)><!entity s sdata 's'><!entity c cdata 'c'>
        <!shortref m '-' s '--' c><!shortref other '~' s>"
    completes "$maps<!usemap m a>" '-<!-- -->---' '-<!>--<!>-<!>'
    echo "<!doctype a [$maps]><a><!usemap other>~</a>" >in.sgml
    run -0 sgmlnorm -T sgml in.sgml
    assert_output --partial 'the completed document will not be valid'
}

@test "variant delimiters are used and escaped" {
    delimiters="STAGO '{{' ETAGO '{/' TAGC '}' ERO '&#36;' CRO '&#36;#' VI ':=' PIO '{?'" \
        short_references="'!{'" functions='HIDE MSSCHAR 92' declare_syntax
    echo "$declaration<!doctype a [$MIXED<!attlist b t cdata #implied><!entity e sdata 'e'>
        <!shortref m '!{' e><!usemap m b>]>
        {{a}<&\$#36;\$#123;{{b t:=x}\$e!<!>{?p>{/}\\\${/a}" >in.sgml
    sgmlnorm -T sgml in.sgml >out.sgml
    # shellcheck disable=SC2016 # $ is a delimiter here
    assert_equal "$(tail -n 1 out.sgml)" \
        '{{a}<&$#36;$#123;{{b t:="x"}$e;$#33;{?p>{/b}$#92;$#36;{/a}'
    parses_back
}

@test "XML is completed as XML" {
    printf '%s\n' '<?xml version="1.0"?>' \
        '<!DOCTYPE A [<!ELEMENT A ANY><!ELEMENT e EMPTY><!ATTLIST e t CDATA "&lt;">]>' '<A>' \
        '<e></e>&#10;&#13;<?p x?>' '</A>' >in.sgml
    sgmlnorm -T sgml in.sgml >out.sgml
    assert_equal "$(tail -n 3 out.sgml)" $'<A>\n<e t="&#60;"/>&#10;&#13;<?p x?>\n</A>'
    parses_back
}

@test "instructions around the document element appear once" {
    printf '<?one><!doctype a [<?two>%s]><?three><a></a><?four>' "$MIXED" >in.sgml
    sgmlnorm -T sgml in.sgml >out.sgml
    parses_back
}

@test "a declared encoding that no longer holds is overruled" {
    printf '<!doctype html [<!element html - - (#pcdata|meta)*><!element meta - o empty>
        <!attlist meta charset cdata #required>]><html><meta charset=iso-8859-2>\261</html>' >in.sgml
    sgmlnorm -T sgml in.sgml >out.sgml
    grep -q '>ą<' out.sgml
    parses_back
}

@test "--case spells names, and the maps still apply" {
    printf '%s' "<!doctype Doc [<!element Doc - - (#pcdata)><!attlist Doc Kind (Big) Big>
        <!entity e '!'><!shortref m '~' e><!usemap m Doc>]>
        <doc>&#126;</doc>" >in.sgml
    run -0 sgmlnorm -T sgml --case upper in.sgml
    assert_line --partial '<DOC KIND="BIG">&#126;</DOC>'
    run -0 sgmlnorm -T sgml --case dtd in.sgml
    assert_line --regexp '<Doc Kind="(Big|BIG)">&#126;</Doc>'
}

@test "a document with no DTD is completed for reading without one" {
    printf '<list>\n<item>a & b\n<item n=1>c\n<gap/><note>\nd\n</note></list>\n' >in.sgml
    sgmlnorm --no-dtd -T sgml in.sgml >out.sgml
    sgmlnorm --no-dtd in.sgml >in.esis
    sgmlnorm --no-dtd out.sgml | diff in.esis -
    grep -q '<item>a &#38; b</item>' out.sgml
}

@test "generated documents parse back to the same events" {
    run -0 python3 -B "$ROOT/test/generate/roundtrip.py" 0 "$(trials 300)"
}
