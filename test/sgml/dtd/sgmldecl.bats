#!/usr/bin/env bats
# sgmldecl, and the rules for SGML declarations that all tools share.

load ../../helper
load helper

WEB='s/8879:1986"$/8879:1986 (WWW)"/'

document() {
    cat "$1"
    echo '<!DOCTYPE a [<!ELEMENT a - - (#PCDATA)>]><a>x</a>'
}

# usage: refused MESSAGE SED-COMMAND...   (onsgmls must refuse it too)
refused() {
    declaration "${@:2}"
    run -1 sgmldecl t.dcl
    assert_line --partial "$1"
    document t.dcl >t.sgml
    run -1 onsgmls -s t.sgml
}

@test "basic SGML's declaration is basic, and OpenSP takes it" {
    declaration
    run -0 sgmldecl --basic t.dcl
    assert_output ''
    document t.dcl >t.sgml
    run -0 onsgmls -s t.sgml
    sgmldecl --print <t.sgml | cmp - t.dcl
}

@test "installed declarations get OpenSP's verdict, and their canonical forms read back" {
    local file count=0
    for file in /usr/share/sgml/declaration/*.d*cl "$HTML"/*.decl "$HTML"/*/*.d*cl \
        "$DOCBOOK"/*/docbook.dcl; do
        { cat "$file" && echo '<!DOCTYPE a [<!ELEMENT a - - ANY>]>'; } >t.sgml
        if onsgmls -p t.sgml 2>messages; then
            sgmldecl --print "$file" >canonical.dcl
            sgmldecl --print canonical.dcl | cmp - canonical.dcl
            { cat canonical.dcl && echo '<!DOCTYPE a [<!ELEMENT a - - ANY>]>'; } | onsgmls -p
            count=$((count + 1))
        elif grep -q :E: messages; then
            run -1 sgmldecl "$file"
        fi
    done
    ((count >= 20))
}

@test "--print spells out a public syntax, and ignores layout and comments" {
    declaration
    sed -e '/^SYNTAX/,/^FEATURES/c syntax public "ISO 8879:1986//SYNTAX Reference//EN" features' \
        -e 's/^SCOPE/-- a comment -- scope/' t.dcl | tr '\n' ' ' | sgmldecl --print | cmp - t.dcl
}

@test "--basic lists every departure, with its place" {
    declaration 's/NAMELEN 8/NAMELEN 32/' 's/RANK NO/RANK YES/' 's/SHORTREF SGMLREF/SHORTREF NONE/' \
        's/^CAPACITY.*/CAPACITY SGMLREF TOTALCAP 50000/' 's/ENTITY NO/ENTITY YES/'
    run -0 sgmldecl t.dcl
    run -1 sgmldecl --basic t.dcl
    assert_output - <<'END'
t.dcl:12:18: error: TOTALCAP is 50000, but basic SGML has 35000
t.dcl:32:5: error: NAMECASE ENTITY is YES, but basic SGML has NO
t.dcl:35:5: error: SHORTREF is NONE, but basic SGML has SGMLREF
t.dcl:48:5: error: NAMELEN is 32, but basic SGML has 8
t.dcl:54:40: error: RANK is YES, but basic SGML has NO
END
}

@test "a fault names what was expected, and where" {
    declaration 's/NAMELEN/NAMLEN/'
    run -1 sgmldecl --print t.dcl
    assert_output --regexp '^t.dcl:[0-9]+:5: error: expected NAMELEN in the SGML declaration, not NAMLEN$'
    run -1 sgmldecl <<<'<!DOCTYPE a>'
    assert_output '<stdin>:1:3: error: expected SGML in the SGML declaration, not DOCTYPE'
    run -1 sgmldecl <<<$'<!SGML\u00a0'
    assert_output --partial 'not the character U+00A0'
    run -1 sgmldecl </dev/null
    run -2 sgmldecl missing.dcl
    run -2 sgmldecl t.dcl t.dcl
}

@test "capacities and features that OpenSP refuses" {
    refused 'at least one capacity' 's/^CAPACITY.*/CAPACITY SGMLREF/'
    refused 'ENTCAP is 50000, which is more than TOTALCAP' 's/^CAPACITY.*/CAPACITY SGMLREF ENTCAP 50000/'
    refused 'under SCOPE INSTANCE, LITLEN' 's/DOCUMENT/INSTANCE/' 's/LITLEN 240/LITLEN 100/'
    refused 'IMMEDNET needs EMPTYNRM YES' "$WEB" "s/SHORTTAG YES/SHORTTAG STARTTAG EMPTY NO \
UNCLOSED NO NETENABL IMMEDNET ENDTAG EMPTY NO UNCLOSED NO ATTRIB DEFAULT YES OMITNAME NO VALUE NO \
EMPTYNRM NO IMPLYDEF ATTLIST NO DOCTYPE NO ELEMENT NO ENTITY NO NOTATION NO/"
    declaration "$WEB" 's/^CAPACITY.*/CAPACITY SGMLREF/'
    run -0 sgmldecl t.dcl
}

@test "characters that OpenSP refuses" {
    refused 'character 127 is shunned' 's/127 1 UNUSED/127 1 127/'
    refused 'two function characters are named TAB' 's/SEPCHAR 9/& TAB FUNCHAR 36/'
    refused 'no MSICHAR' 's/SEPCHAR 9/& OFF MSOCHAR 36/'
    refused 'U+002D may start a name' 's/NMSTRT ""/NMSTRT "-"/'
    refused 'even in a comment' 's/^SCOPE/-- $ -- &/'
}

@test "delimiters and keywords that OpenSP refuses" {
    refused 'ERO is given twice' 's/GENERAL SGMLREF/& ERO "+" ERO "*"/'
    refused 'ERO and STAGO cannot both be "<"' 's/GENERAL SGMLREF/& ERO "<"/'
    refused 'may not be all white space' 's/GENERAL SGMLREF/& ERO " "/'
    refused 'HCRO needs the edition' 's/GENERAL SGMLREF/& HCRO "^x"/'
    refused 'longer than NAMELEN' 's/GENERAL SGMLREF/& ERO "^^^^^^^^^"/'
    refused '"(" is a short reference already' 's/SHORTREF SGMLREF/& "("/'
    refused 'one run of B' 's/SHORTREF SGMLREF/& "B-B"/'
    refused 'ANY is replaced twice' 's/NAMES SGMLREF/& ANY ALLES ANY TOUT/'
    refused 'EMPTY stands for both' 's/NAMES SGMLREF/& ANY EMPTY EMPTY NIL/'
}

@test "a literal holds only significant characters, unless -wno-significant" {
    refused "'\$' (36) may not be typed" 's/SHORTREF SGMLREF/& "$"/'
    run -1 sgmlnorm -s t.sgml
    run -0 sgmlnorm -s -wno-significant t.sgml
    run -0 sgmldecl -wno-significant --print t.dcl
    assert_line '      "&#36;"'
}

@test "what is doubtful is a warning, which can be switched off or made an error" {
    declaration 's/127 1 UNUSED/& 128 10 128/'
    run -0 sgmldecl t.dcl
    assert_output 't.dcl:2:1: warning: ISO 646 has no character 137 [-wsgmldecl]'
    run -0 sgmldecl -wno-sgmldecl t.dcl
    assert_output ''
    run -1 sgmldecl -werror t.dcl
    document t.dcl >t.sgml
    run -0 sgmlnorm -s -wsgmldecl t.sgml
    assert_output --partial '[-wsgmldecl]'
}
