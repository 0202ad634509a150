#!/usr/bin/env bats
# XML: which files are read as it, what it forbids, and that every tool reads it alike.

load ../../helper

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    : >none.rep
    echo '@Grammar Any Document ::= ANY. end' >any.xg
}

# usage: ill_formed DOCUMENT MESSAGE
# The document is a printf format. Each tool's first error holds the message.
ill_formed() {
    # shellcheck disable=SC2059 # it is a format
    printf -- "$1" >in.xml
    for tool in 'sgmlnorm -s' 'sgmlrepl none.rep --input' 'xgparse any.xg'; do
        # shellcheck disable=SC2086 # a tool has operands
        run -1 --separate-stderr $tool in.xml --xml --xinclude
        local first=${stderr:?}
        [[ ${first%%$'\n'*} == *error:*"$2"* ]] || fail "$tool on $1: $first"
    done
}

# usage: with_subset DECLARATIONS [INSTANCE]
with_subset() {
    echo "<!DOCTYPE a [<!ELEMENT a ANY>$1]>${2:-<a/>}"
}

@test "the XML declaration has its fields in order" {
    ill_formed '<?xml version="1.0" standalone="maybe"?><a/>' 'standalone must be yes or no'
    ill_formed '<?xml version="1.0" colour=red?><a/>' 'not colour=red'
    ill_formed '<?xml encoding="UTF-8" version="1.0"?><a/>' 'in that order'
    ill_formed '<?xml encoding="UTF-8"?><a/>' 'needs a version'
    ill_formed '<?xml version="2"?><a/>' 'must be 1.0'
    ill_formed '<?XML version="1.0"?><a/>' 'lower case'
    ill_formed ' <?xml version="1.0"?><a/>' 'very start'
    ill_formed '<a><?p"q"?></a>' 'white space after <?p'
    echo '<?xml version="1.0"?>' >part.xml
    ill_formed "$(with_subset '<!ENTITY e SYSTEM "part.xml">' '<a>&e;</a>')" 'needs an encoding'
}

@test "declarations follow XML's grammar, not SGML's" {
    ill_formed "$(with_subset '<!ENTITY e "Smith & Co">')" 'bare &'
    ill_formed "$(with_subset '<!ENTITY e "&amp">')" 'bare &'
    ill_formed "$(with_subset '<!ENTITY e "50%% off">')" 'bare %'
    for declaration in '<!ELEMENT b(a)>' '<!ATTLIST a b (x|y)"x">' '<!ENTITY e"x">' \
        '<!ATTLIST a b CDATA #FIXED"x">' '<!ENTITY e PUBLIC "p""s">'; do
        ill_formed "$(with_subset "$declaration")" 'needs white space'
    done
    ill_formed "$(with_subset '<!element b EMPTY>')" 'write ELEMENT, not element'
    ill_formed "$(with_subset '<!USEMAP #EMPTY a>')" 'not USEMAP'
    ill_formed "$(with_subset '<!NOTATION n SYSTEM>')" 'no system identifier'
}

@test "content follows it too" {
    ill_formed '<a>x\355\240\200</a>' 'not valid UTF-8'
    ill_formed '<a b="<"/>' '< in an attribute value'
    ill_formed '<a>&#1;</a>' 'reference to a character'
    ill_formed '&#13;<a/>' 'not text'
    ill_formed '<a>&eacute;</a>' 'eacute is not declared'
    ill_formed '' 'ends before the document element'
}

@test "every tool says that XML must declare the names of characters" {
    for start in '<?xml version="1.0"?><a>' '<a xmlns="urn:a">'; do
        run -1 sgmlnorm <<<"$start&eacute;</a>"
        assert_output --partial 'eacute is not declared'
        for tool in 'sgmlrepl none.rep' 'xgparse any.xg'; do
            run -0 sh -c "$tool" <<<"$start&eacute;</a>"
            assert_output --regexp 'warning: .*not well-formed.* eacute is not declared; write &#233;'
            run -1 sh -c "$tool" <<<"<?xml version='1.0' standalone='yes'?><a>&eacute;</a>"
        done
    done
    run -0 xgparse any.xg <<<'<a>&eacute;</a>'
    assert_output '{"name":"a","attributes":{},"children":["é"]}'
}

@test "without validation, nothing is read after the first fault" {
    run -1 --separate-stderr sgmlrepl none.rep <<<'<a>one<b>two</c>three</a>'
    assert_output onetwo
    assert_equal "$(grep -c error: <<<"$stderr")" 1
}

@test "line ends and references to them give the same text in every tool" {
    printf '<?xml version="1.0"?><!DOCTYPE a [<!ELEMENT a ANY><!ATTLIST a k CDATA #IMPLIED
        d CDATA "&#13;&#10;"><!ENTITY typed "1\r\n2&#10;3"><!ENTITY pair "4&#13;&#10;5\n6">]>
        <a k="&typed;&pair;&#13;&#10;">x&#13;&#10;y\r\n&typed;&pair;</a>' >in.xml
    local tree='{"name":"a","attributes":{"k":"1 2 34  5 6\r\n","d":"\r\n"},'
    tree+='"children":["x\r\ny\n1\n2\n34\r\n5\n6"]}'
    assert_equal "$(xgparse any.xg in.xml)" "$tree"
    assert_equal "$(sgmlnorm -T xml in.xml | xgparse any.xg)" "$tree"
    assert_equal "$(sgmlrepl none.rep <in.xml)" $'x\r\ny\n1\n2\n34\r\n5\n6'
    dtdcomp in.xml >in.tab
    assert_equal "$(sgmlnorm --tables in.tab -T xml in.xml | xgparse any.xg)" "$tree"
}

@test "an entity's text declaration is no part of the text" {
    echo -n '<?xml encoding="UTF-8"?>ANY' >model.ent
    echo -n '<?xml encoding="UTF-8"?>text' >part.xml
    echo '<!ENTITY % m SYSTEM "model.ent"><!ELEMENT a %m;><!ENTITY e SYSTEM "part.xml">' >a.dtd
    run -0 sgmlnorm --xml -T xml <<<'<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>'
    assert_line '<a>text</a>'
}

@test "a standalone document may not depend on another file" {
    echo '<!ELEMENT a (b?)><!ELEMENT b ANY><!ATTLIST b k NMTOKEN "v"><!ENTITY e "">' >a.dtd
    local prolog='<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a.dtd">'
    run -0 sgmlnorm -s <<<"$prolog<a><b k='w'/></a>"
    for instance in '<a> </a>' '<a><b/></a>' '<a><b k=" w"/></a>' '<a>&e;</a>'; do
        run -1 sgmlnorm -s <<<"$prolog$instance"
        assert_output --partial 'says standalone="yes", but'
        run -0 sgmlnorm -s <<<"${prolog/yes/no}$instance"
    done
}

@test "a root that declares a namespace needs no flag" {
    run -0 sgmlnorm -T xml <<<$'<!-- c --><?p?>\n<A b="x>y"\n xmlns:p="u"><p:B/></A>'
    assert_line '<A b="x&gt;y" xmlns:p="u"><p:B/></A>'
    run -1 sgmlnorm <<<'<a b=" xmlns=u"><c xmlns="u"/></a>'
    assert_line --index 0 --regexp 'no DOCTYPE.*--xml'
}

@test "the first message about XML that fails as SGML names --xml" {
    echo '<!DOCTYPE a [<!ELEMENT a (b)><!ELEMENT b EMPTY>]><a><b/></a>' >in.xml
    for tool in 'sgmlnorm -s' 'sgmlrepl none.rep --input' dtdcheck 'dtdcomp --output in.tab'; do
        # shellcheck disable=SC2086 # a tool has operands
        run -1 $tool in.xml
        assert_line --index 0 --partial '; if this is XML, --xml reads it'
        assert_equal "$(grep -c -e --xml <<<"$output")" 1
        # shellcheck disable=SC2086
        run -0 $tool in.xml --xml
    done
    run -1 sgmlnorm -s <<<'<!DOCTYPE a [<!ELEMENT a - - (#PCDATA)>]><a><b></a>'
    refute_output --partial ", --xml"
}

@test "without --xinclude, sgmlrepl and xgparse open no file that XML names" {
    echo '<!ENTITY e "from the DTD"><!ATTLIST a k CDATA "v">' >a.dtd
    echo 'from the file' >part.xml
    echo '<?xml version="1.0"?><!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY f SYSTEM "part.xml">]>
        <a>&eacute; &e; &f;<invalid/></a>' >in.xml
    run -1 sgmlrepl none.rep --input in.xml
    refute_output --partial from
    assert_equal "$(grep -c 'error: .*; --xinclude reads' <<<"$output")" 2
    sed -i 's/&eacute; //' in.xml
    run -0 xgparse --xinclude any.xg in.xml
    assert_output --partial '"attributes":{"k":"v"},"children":["from the DTD from the file\n",'
}

@test "declarations after a parameter entity that is not read do not count" {
    run -0 xgparse any.xg <<<'<!DOCTYPE a [<!ATTLIST a b CDATA "1"><!ENTITY % p SYSTEM "p"> %p;
        <!ATTLIST a c CDATA "2">]><a z="3" y="4"/>'
    assert_output '{"name":"a","attributes":{"z":"3","y":"4","b":"1"},"children":[]}'
}

@test "--dtd takes whatever dtdcomp takes" {
    echo '<!ELEMENT a (b+)><!ELEMENT b (#PCDATA)>' >xml.dtd
    { sgmldecl --basic --print && echo '<!DOCTYPE a [<!ELEMENT a - - (b+)><!ELEMENT b - O ANY>]>'; } >whole.dtd
    dtdcomp xml.dtd >xml.tab
    mkdir dtds
    echo '<!ENTITY % all PUBLIC "-//Test//ELEMENTS All//EN"> %all;' >dtds/by-catalog.dtd
    echo 'PUBLIC "-//Test//ELEMENTS All//EN" all.ent' >dtds/catalog
    echo '<!ELEMENT (a | b) - - ANY>' >dtds/all.ent
    for dtd in xml.dtd whole.dtd xml.tab dtds/by-catalog.dtd; do
        for doctype in '' '<!DOCTYPE a SYSTEM "other.dtd" [<!ENTITY e "x">]>'; do
            run -0 sgmlnorm --dtd "$dtd" -T xml <<<"$doctype<a><b>x</b></a>"
            assert_line '<a><b>x</b></a>'
        done
        run -1 sgmlnorm --dtd "$dtd" -s <<<'<a><c>x</c></a>'
    done
}
