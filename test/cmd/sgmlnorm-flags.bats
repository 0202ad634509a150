#!/usr/bin/env bats
# sgmlnorm's command line: onsgmls's flags and variables, and its own.

load ../helper

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    mkdir dtds
    cat >dtds/note.dtd <<'END'
<!ENTITY % draft "IGNORE">
<![ %draft; [ <!ENTITY state "draft"> ]]>
<!ENTITY state "final">
<!NOTATION png SYSTEM "viewer">
<!ENTITY logo SYSTEM "logo.png" NDATA png>
<!ELEMENT note O O (p+) +(mark)>
<!ELEMENT p - O (#PCDATA | img)*>
<!ELEMENT (img | mark) - O EMPTY>
<!ATTLIST p id ID #IMPLIED see IDREF #IMPLIED align (left | right) left>
<!ATTLIST img src ENTITY #REQUIRED>
END
    touch dtds/{viewer,logo.png}
    echo 'PUBLIC "-//Test//DTD Note//EN" "note.dtd"' >dtds/catalog
    note >note.sgml '<p id=one>This is &state;.<!-- a remark --><mark>
<p right><img src=logo>'
    note >bad.sgml '<p>one
<p><q>two'
}

note() {
    printf '<!DOCTYPE note SYSTEM "dtds/note.dtd">\n%s\n' "$1"
}

public_note() {
    printf '<!DOCTYPE note PUBLIC "-//Test//DTD Note//EN">\n<p>found\n'
}

# Both accept the document, and write the same.
agrees() {
    onsgmls "$@" >theirs
    sgmlnorm "$@" >ours
    diff theirs ours
}

@test "each value of -o adds what it does in onsgmls" {
    sgmlnorm note.sgml >plain
    for value in line id included empty notation-sysid comment omitted tagomit attromit; do
        agrees "-o$value" note.sgml
        run -1 cmp -s plain ours
    done
    diff <(onsgmls -oentity note.sgml | sort -u) <(sgmlnorm -oentity note.sgml | sort -u)
    agrees -l --option=id -o empty note.sgml
    run -2 sgmlnorm -olien note.sgml
    assert_output --regexp "not 'lien'.*line"
}

@test "-s only validates, and -p stops after the DTD" {
    run -0 sgmlnorm --no-output note.sgml
    assert_output ""
    run -1 sgmlnorm -s bad.sgml
    run -0 sgmlnorm -p bad.sgml
    assert_output ""
}

@test "-i includes a marked section" {
    agrees -idraft note.sgml
    grep -q 'This is draft' ours
}

@test "operands are joined, and standard input may be one" {
    head -1 note.sgml >head.sgml
    tail -n +2 note.sgml >body.sgml
    agrees -oline head.sgml body.sgml
    sgmlnorm head.sgml - <body.sgml | diff - <(sgmlnorm note.sgml)
    run -1 sgmlnorm -s head.sgml '<OSFD>0' <<<'<q>'
    assert_line --index 0 --regexp '^<stdin>:1:'
    run -2 sgmlnorm head.sgml absent.sgml
    assert_output --partial absent.sgml
}

@test "catalogs come from -c, -m, the environment and the document's folder" {
    public_note | tee dtds/beside.sgml >public.sgml
    run -1 sgmlnorm public.sgml
    agrees -c dtds/catalog public.sgml
    agrees -mdtds/catalog public.sgml
    agrees -D dtds --catalog=catalog public.sgml
    SGML_CATALOG_FILES=/dev/null:dtds/catalog agrees public.sgml
    agrees dtds/beside.sgml
    SP_USE_DOCUMENT_CATALOG=NO run -1 sgmlnorm dtds/beside.sgml
}

@test "-C takes the document from a catalog" {
    echo 'DOCUMENT "note.sgml"' >book.cat
    agrees -C book.cat
    run -2 sgmlnorm -C dtds/catalog
    assert_output --partial DOCUMENT
}

@test "-D and SGML_SEARCH_PATH find entities and operands" {
    sed s,dtds/,, note.sgml | tee dtds/there.sgml >here.sgml
    run -1 sgmlnorm -s here.sgml
    agrees -D dtds here.sgml
    agrees --directory dtds there.sgml
    SGML_SEARCH_PATH=absent:dtds agrees here.sgml
}

@test "-R reads only under -D" {
    printf private >private.txt
    echo '<!DOCTYPE note SYSTEM "note.dtd" [<!ENTITY e SYSTEM "../private.txt">]><p>&e;' >dtds/e.sgml
    run -0 sgmlnorm dtds/e.sgml
    assert_line -- -private
    run -1 sgmlnorm -R -D dtds dtds/e.sgml
    refute_line -- -private
    run -0 sgmlnorm -R -D dtds note.sgml
}

@test "-a makes a link type active" {
    cat >link.sgml <<'END'
<!SGML "ISO 8879:1986" CHARSET BASESET "ISO 646-1983//CHARSET International Reference Version
(IRV)//ESC 2/5 4/0" DESCSET 0 9 UNUSED 9 2 9 11 2 UNUSED 13 1 13 14 18 UNUSED 32 95 32 127 1 UNUSED
CAPACITY SGMLREF TOTALCAP 35000 SCOPE DOCUMENT SYNTAX PUBLIC "ISO 8879:1986//SYNTAX Reference//EN"
FEATURES MINIMIZE DATATAG NO OMITTAG YES RANK NO SHORTTAG YES LINK SIMPLE NO IMPLICIT YES
EXPLICIT NO OTHER CONCUR NO SUBDOC NO FORMAL NO APPINFO NONE>
<!DOCTYPE a [<!ELEMENT a O O (#PCDATA)>]>
<!LINKTYPE style a #IMPLIED [<!ATTLIST a font CDATA #IMPLIED><!LINK #INITIAL a [font=bold]>]>
text
END
    agrees -astyle link.sgml
    grep -qx 'aSTYLE FONT CDATA bold' ours
}

@test "-b names the encoding of the ESIS, and SP_ENCODING that of the input" {
    note $'<p>caf\xc3\xa9 \xe2\x82\xac' >utf8.sgml
    sgmlnorm -b iso-8859-1 utf8.sgml | grep -aF $'caf\xe9 \\#8364;'
    sgmlnorm --encoding=utf-16 utf8.sgml | iconv -f UTF-16BE -t UTF-8 | diff - <(sgmlnorm utf8.sgml)
    note $'<p>\xc4\xc1' >koi8.sgml
    SP_ENCODING=koi8-r run -0 sgmlnorm koi8.sgml
    assert_line -- -да
    SP_ENCODING=koi8-r run -0 sgmlnorm --input-encoding latin1 koi8.sgml
    assert_line -- -ÄÁ
    run -2 sgmlnorm -b klingon utf8.sgml
    run -2 sgmlnorm -b latin1 -T xml utf8.sgml
}

@test "-E limits the errors" {
    note "<p>$(printf '&e%d; ' {1..300})" >many.sgml
    for pair in "-E3 3" "-s 200" "--max-errors=0 300"; do
        run sgmlnorm -s "${pair% *}" many.sgml
        assert_failure
        assert_equal "$(grep -c 'error: .*e[0-9]' <<<"$output")" "${pair#* }"
    done
}

@test "-e names the open entities, and -g the open elements" {
    echo '<!DOCTYPE note SYSTEM "dtds/note.dtd" [<!ENTITY part SYSTEM "part">]><p>&part;' >e.sgml
    echo '&nothing;' >part
    run -1 sgmlnorm -s e.sgml
    refute_output --partial e.sgml
    run -1 sgmlnorm -se e.sgml
    assert_line --regexp '^e.sgml:1:.*note: .*part'
    run -1 sgmlnorm -sg e.sgml
    assert_line --regexp 'note: .*NOTE.*P'
}

@test "-f takes the messages" {
    run -1 sgmlnorm -s -f messages bad.sgml
    assert_output ""
    grep -q '^bad.sgml:3:4: error: ' messages
    run -2 sgmlnorm -s -f /dev/full bad.sgml
    assert_output --partial "bad.sgml:3:4: error: "
}

@test "-w switches warnings and checks" {
    run -0 sgmlnorm -s -idraft -wduplicate note.sgml
    assert_output --regexp 'note.dtd:3:.*warning: .*state'
    run -0 sgmlnorm -s -idraft -d -wno-duplicate note.sgml
    assert_output ""
    run -0 sgmlnorm -s -wmin-tag < <(note '<p>short</>')
    assert_output --partial warning:
    note '<p see=nowhere>' >ref.sgml
    run -1 sgmlnorm -s ref.sgml
    agrees -wno-idref ref.sgml
    run -2 sgmlnorm -wduplicat note.sgml
    assert_output --regexp "no warning 'duplicat'.*duplicate"
}

@test "-v gives the version and goes on; -A and -t are refused by name" {
    run -0 sgmlnorm -v -n -x note.sgml
    assert_line --partial '"Amstel" version'
    assert_line C
    run -2 sgmlnorm -A html note.sgml
    assert_output --partial "architectural forms"
    run -2 sgmlnorm -t out note.sgml
    assert_output --partial RAST
}

@test "--format json gives an object for each message, whatever the file's name" {
    cp bad.sgml $'a "b\\\xff.sgml'
    run -1 sgmlnorm -s --format json a\ *
    run -0 jq -sc '.[0] | [.severity, .file[:5], .line, .column, (.message | test("Q"))]' <<<"$output"
    assert_output '["error","a \"b\\",3,4,true]'
    run -2 sgmlnorm --format json absent.sgml
    jq -e '.severity == "error" and (has("line") | not)' <<<"$output"
}

@test "--tables takes a file or a pipe, and goes with no other source of a DTD" {
    dtdcomp dtds/note.dtd >note.tab
    sgmlnorm --tables note.tab note.sgml | diff - <(sgmlnorm note.sgml)
    run -0 sgmlnorm --tables - <(echo '<p>bare') <note.tab
    assert_line '(NOTE'
    run -2 sgmlnorm --tables - <note.tab
    run -2 sgmlnorm --tables dtds/note.dtd note.sgml
    run -2 sgmlnorm --tables note.tab --dtd dtds/note.dtd note.sgml
    run -2 sgmlnorm --tables note.tab --no-dtd note.sgml
}

@test "--basic holds a document to basic SGML" {
    note '<p id=ninechars>' >long.sgml
    run -0 sgmlnorm -s long.sgml
    run -1 sgmlnorm -s --basic long.sgml
    assert_output --partial NAMELEN
    run -0 sgmlnorm -s --basic note.sgml
}

@test "--depfile tells make of the document, the DTD and the tables" {
    dtdcomp dtds/note.dtd >note.tab
    sgmlnorm --tables note.tab --depfile out.d --output out note.sgml
    printf 'out:\n\tfalse\ninclude out.d\n' >Makefile
    make -q out
    for file in note.sgml note.tab dtds/note.dtd; do
        run -1 make -q -W "$file" out
    done
    run -1 sgmlnorm -s --depfile bad.d bad.sgml
    assert [ ! -e bad.d ]
    run -2 sgmlnorm -B --depfile out.d note.sgml
}
