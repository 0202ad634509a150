# What the suites of sgmlport and of converted DTDs share.

export CASES=$BATS_TEST_DIRNAME/migration

DECLARATIONS='<!ELEMENT d - O (p,(p|s|pre)*) +(n)><!ELEMENT s - O (p+)><!ELEMENT p O O (#PCDATA|e|x|c)*>
<!ELEMENT (e|pre|n) - - (#PCDATA|e)*><!ELEMENT x - O EMPTY><!ELEMENT c - - CDATA>
<!ATTLIST (p|s) id ID #IMPLIED kind (big|small) small>
<!ATTLIST x to IDREFS #IMPLIED url CDATA #IMPLIED>'

# usage: port INSTANCE [SUBSET [OPTION...]]
# Converts a document, has xmllint validate it, and leaves its messages in the file "told".
port() {
    echo "$DECLARATIONS" >d.dtd
    printf '<!DOCTYPE d SYSTEM "d.dtd" [%s]>\n%s\n' "${2:-}" "$1" >d.sgm
    sgmlport --output-dir xml "${@:3}" d.sgm >summary 2>told || { cat told && return 1; }
    xmllint --noout --valid --noent xml/d.xml
}

# usage: becomes INSTANCE XML [SUBSET [OPTION...]]
becomes() {
    port "$1" "${@:3}"
    assert_equal "$(sed '1,/]>$/d' xml/d.xml)" "$2"
}
