#!/usr/bin/env bats
# dtdcheck names the cause of a common mistake, not its symptom.

load ../../helper

# usage: names_cause <ROWS
# A row is a DTD, " => ", and what the first message must hold.
names_cause() {
    local row
    while IFS= read -r row; do
        printf '%b\n' "${row% => *}" >in.dtd
        run dtdcheck in.dtd
        [[ ${lines[0]:-} == *"${row#* => }"* ]] || fail "$row: $output"
    done
}

@test "slips in element declarations" {
    names_cause <<'END'
<!element shop (#PCDATA)> => 1:3: error: XML's keywords are in upper case: write ELEMENT
<!ELEMENT a (#pcdata)> => write #PCDATA, not #pcdata
<!ELEMENT a (PCDATA)> => did you mean #PCDATA?
<!ELEMENT a (#CDATA)> => did you mean #PCDATA?
<!ELEMENT a - - #PCDATA> => write (#PCDATA)
<!ELEMENT a - O (EMPTY)> => did you mean EMPTY, without parentheses?
<!ELEMENT a b+> => needs parentheses
<!ELEMENT a (#PCDATA | a)> => the * after the group is missing
<!ELEMENT a (a | #PCDATA)*> => #PCDATA must come first
<!ELEMENT a (a a)> => a connector is missing
<!ELEMENT a (a,)> => nor end in a connector
<!ELEMENT a (a) *> => must follow a name or a ) at once
<!ELEMENT a (a{2})> => cannot count
<!ELEMENT a (a> => a ) is missing
<!ELEMENT a ANY\n<!ELEMENT b ANY> => the declaration before this one lacks its >
<!ELEMENT a - 0 EMPTY> => write the letter O
<!ELEMENT a - - (my_b)> => does not allow that character in a name
<ELEMENT a ANY> => the ! after < is missing
END
}

@test "slips in attribute lists" {
    names_cause <<'END'
<!ELEMENT a ANY><!ATTLIST a\nlang CDATA\nkind (x|y) "x"> => 2:1: error: the attribute lang lacks a default
<!ELEMENT a - - ANY><!ATTLIST a\nb (x|y)\nc CDATA #IMPLIED> => 2:1: error: the attribute B lacks a default
<!ELEMENT a ANY><!ATTLIST a b CDATA IMPLIED> => IMPLIED lacks its #
<!ELEMENT a - - ANY><!ATTLIST a b CDATA REQUIRED> => did you mean #REQUIRED? [-wkeyword]
<!ELEMENT a ANY><!ATTLIST a b #IMPLIED> => needs a name, a type and a default
<!ELEMENT a ANY><!ATTLIST a b #PCDATA #IMPLIED> => write CDATA
<!ELEMENT a ANY><!ATTLIST a b CDATA #OPTIONAL> => expected #IMPLIED, #REQUIRED or #FIXED
<!ELEMENT a ANY><!ATTLIST a b ID #IMPLIED, c ID #IMPLIED> => only white space parts
<!ELEMENT a ANY><!ATTLIST a b ("x"|"y") "x"> => have no quotes
<!ELEMENT a ANY><!ATTLIST a b CDATA “x”> => must be straight
END
}

@test "slips with entities" {
    names_cause <<'END'
<!ELEMENT a ANY><!ENTITY firm "Smith & Co"> => bare &
<!ENTITY %m "ANY"> => a space between % and the name
<!ENTITY m "ANY"><!ELEMENT a %m;> => its declaration lacks the %
<!ELEMENT a %m;><!ENTITY % m "ANY"> => declared before it is used
<!ENTITY % m "ANY"><!ELEMENT a &m;> => with %, not &
<!ENTITY e = "x"> => without =
END
}

@test "what only looks like a slip is left alone" {
    run -0 dtdcheck <<<'<!ELEMENT a - - ANY><!ATTLIST a b CDATA x name (required | y) required
        c NUMBER 0 -- "a comment" -- d NAME n -- #1 --> <!element cdata - - any>'
    refute_output
}
