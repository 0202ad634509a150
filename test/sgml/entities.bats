#!/usr/bin/env bats
# Entities, catalogs and the search path.

load ../helper
load helper

text='<!element a o o (#pcdata | b)*><!element b - - (#pcdata)>'

# usage: dtd_that_says FILE WORD
dtd_that_says() {
    mkdir -p "$(dirname "$1")"
    echo "<!element a o o (#pcdata)><!entity who '$2'>" >"$1"
}

# usage: finds WORD [OPTION...]
finds() {
    gives "(A|-$1|)A" "${@:2}"
}

@test "internal entities of each kind" {
    parses "$text<!entity t '<b>&c;</b>'><!entity c cdata '<b>'><!entity s sdata '[s]'><!entity p pi 'x'>" \
        '<a>&t&s;&p\ny' '(A|(B|-<b>|)B|-\|[s]\||?x|-y|)A'
}

@test "bracketed text" {
    parses "$text<!entity s starttag 'b'><!entity e endtag 'b'><!entity m ms 'cdata[<b>'>
        <!entity d md '-- c --'>" '<a>&s;&m;&d;&e;' '(A|(B|-<b>|)B|)A'
}

@test "the first declaration holds, and the default entity stands in for the rest" {
    parses "$text<!entity e '1'><!entity e '2'><!entity #default '?'>" '<a>&e;&other;' '(A|-1?|)A'
}

@test "character references by number and by name" {
    parses "$text" '<a>&#60;b>&#233&#SPACE;&#TAB;&#92;' '(A|-<b>é \011\\|)A'
}

@test "parameter entities in declarations, groups, literals and marked sections" {
    parses "<!entity % n 'b'><!entity % m '#pcdata | %n;'><!entity % on 'include'>
        <!entity % all '<!element a o o (%m;)*><![%on;[<!element %n; - o empty>]]>'>%all;" \
        'x<b>' '(A|-x|(B|)B|)A'
}

@test "an external entity is found beside the file that declares it" {
    mkdir parts
    echo '<!entity e system "text.sgml">' >parts/list.ent
    printf 'x<b>y</b>' >parts/text.sgml
    parses "$text<!entity % list system 'parts/list.ent'>%list;" '<a>&e;' '(A|-x|(B|-y|)B|)A'
}

@test "data entities bring their notation and data attributes" {
    touch pic.gif
    parses "$text<!notation gif system 'view'><!attlist #notation gif w number 1 h number 1>
        <!entity pic system 'pic.gif' ndata gif [h=2]><!attlist a e entity #implied>" \
        '<a e=pic>&pic;' \
        "sview|NGIF|spic.gif|f<OSFILE SOIBASE='in.sgml'>pic.gif|Epic NDATA GIF|Dpic W TOKEN 1|Dpic H TOKEN 2|AE ENTITY pic|(A|&pic|)A"
}

@test "faulty references" {
    refuses "$text<!entity mdash '-'>" '<a>&mdahs;' 'the entity mdahs is not declared; did you mean mdash?'
    refuses "$text" '<a>AT&T ' 'for a plain ampersand, write &#38;'
    refuses "$text<!entity e '&f;'><!entity f '&e;'>" '<a>&e;' 'the entity e refers to itself'
    refuses "$text<!entity e system 'gone.sgml'>" '<a>&e;' 'cannot find the entity e'
}

@test "catalogs are asked in order: -c, beside the document, then the environment's" {
    echo '<!doctype a public "-//T//DTD  A//EN">&who;' >in.sgml
    for name in given beside listed; do
        dtd_that_says $name.dtd $name
        echo "PUBLIC '-//T//DTD A//EN' $name.dtd" >$name.cat
    done
    export SGML_CATALOG_FILES=listed.cat
    finds listed
    cp beside.cat catalog
    finds beside
    finds given -c given.cat
}

@test "a system identifier goes before a public one, but for OVERRIDE YES" {
    echo '<!doctype a public "-//T//DTD A//EN" "typed.dtd">&who;' >in.sgml
    dtd_that_says typed.dtd typed
    dtd_that_says mapped.dtd mapped
    echo 'PUBLIC "-//T//DTD A//EN" mapped.dtd' >catalog
    finds typed
    echo 'OVERRIDE YES -- why not -- PUBLIC "-//T//DTD A//EN" mapped.dtd' >catalog
    finds mapped
    echo 'SYSTEM "typed.dtd" mapped.dtd' >catalog
    finds mapped
}

@test "DOCTYPE, CATALOG, BASE and DELEGATE entries" {
    dtd_that_says far/a.dtd far
    echo '<!doctype a system>&who;' >in.sgml
    echo 'BASE "far/a.dtd" DOCTYPE a a.dtd' >catalog
    finds far
    echo '<!doctype a public "-//T//DTD A//EN">&who;' >in.sgml
    echo 'PUBLIC "-//T//DTD A//EN" a.dtd' >far/more
    echo 'CATALOG far/more' >catalog
    finds far
    echo 'DELEGATE "-//T//" far/more' >catalog
    finds far
}

@test "a catalog may name the SGML declaration" {
    declare_sgml 's/GENERAL YES/GENERAL NO/'
    echo "${declaration:?}" >case.dcl
    echo '<!ELEMENT a O O (#PCDATA)>' >a.dtd
    echo '<!DOCTYPE a PUBLIC "-//T//DTD A//EN">x' >in.sgml
    echo 'PUBLIC "-//T//DTD A//EN" a.dtd SGMLDECL case.dcl' >catalog
    gives '(a|-x|)a'
    echo 'PUBLIC "-//T//DTD A//EN" a.dtd DTDDECL "-//T//DTD A//EN" case.dcl' >catalog
    run -0 sgmlnorm in.sgml
    assert_line '(a'
}

@test "-D goes before SGML_SEARCH_PATH" {
    echo '<!doctype a system "a.dtd">&who;' >in.sgml
    dtd_that_says one/a.dtd one
    dtd_that_says two/a.dtd two
    export SGML_SEARCH_PATH=none:two
    finds two
    finds one -D one
}

@test "a public identifier that nothing maps is tried as a file name" {
    echo '<!doctype a public "a.dtd">&who;' >in.sgml
    dtd_that_says a.dtd last
    run -0 sgmlnorm in.sgml
    assert_line -- -last
}

@test "a DTD that is not found is one error, which says where it was looked for" {
    echo '<!doctype a system "gone.dtd"><a><b>x</b></a>' >in.sgml
    run -1 sgmlnorm -s -D here in.sgml
    assert_equal "$(grep -c error: <<<"$output")" 1
    assert_output --regexp 'gone\.dtd.*here.*--dtd.*--no-dtd'
    dtd_that_says other.dtd other
    echo '<!doctype a system "gone.dtd">&who;' >in.sgml
    run -0 sgmlnorm --dtd other.dtd in.sgml
    assert_line -- -other
}

@test "a URL is never opened" {
    echo '<!doctype a system "http://example.invalid/a.dtd"><a></a>' >in.sgml
    run -1 sgmlnorm -s in.sgml
    assert_output --partial URL
    run -1 grep -E '^(socket|connect|getaddrinfo)' < <(nm -Duj "$BUILD/bin/sgmlnorm" 2>&1)
}

@test "-R reads nothing outside the given folders, through .. or a link" {
    mkdir open
    echo inside >open/text
    echo outside >secret
    ln -s ../secret open/link
    for name in ../secret link "$PWD/secret"; do
        document "$text<!entity e system '$name'>" '<a>&e;'
        mv in.sgml open/
        run -0 sgmlnorm open/in.sgml
        run -1 sgmlnorm -R -D open open/in.sgml
        refute_line -- -outside
    done
    document "$text<!entity e system 'text'>" '<a>&e;'
    run -0 sgmlnorm -R -D open in.sgml
    assert_line -- -inside
}

@test "the system's DocBook, LinuxDoc and HTML" {
    echo '<!doctype article public "-//OASIS//DTD DocBook V4.5//EN"><article><para>&eacute;</>' \
        '</article>' >in.sgml
    gives '(ARTICLE|(PARA|-\|[eacute]\||)PARA|)ARTICLE'
    "$ROOT/test/bench/book.py" linuxdoc 0.1 >in.sgml
    cmp <(sgmlnorm in.sgml) <(opensp in.sgml)
    echo '<!doctype html public "-//W3C//DTD HTML 4.01//EN"><title>T</title><p>&eacute;' >in.sgml
    cmp <(sgmlnorm in.sgml) <(opensp in.sgml)
}

@test "a parameter entity gives the same, and draws the same messages, each time that it is used" {
    local entities='<!entity % m "#pcdata|b|c|d"><!entity % t "k (x|y) x n name #current">'
    parses "$entities<!element (b|c|d) - o empty><!element e - - (%m;)*><!element a - - (e|%m;)*>
        <!attlist b %t;><!attlist c %t;>" '<a>1<b n=p><e>2<c y n=q><d></e><b></a>' \
        '(A|-1|AK TOKEN X|AN TOKEN P|(B|)B|(E|-2|AK TOKEN Y|AN TOKEN Q|(C|)C|(D|)D|)E|AK TOKEN X|AN TOKEN P|(B|)B|)A'
    entities+='<!element (a|b|c|d) - o empty><!attlist b %t;>'
    document "$entities<!attlist c k cdata #implied %t;>" '<a>'
    sgmlnorm -s in.sgml 2>&1 | grep 'K is declared twice'
    refuses "$entities<!element e - - (%m;)*><!element f - - (a, %m;)*>" '<a>' 'mixes connectors'
    document '<!entity % t "n number 1"><!element (a|b) - o empty><!attlist a %t;><!attlist b %t;>' '<a>'
    assert_equal "$(sgmlnorm -s -wnumber-decl-value in.sgml 2>&1 | grep -c warning:)" 2
}
