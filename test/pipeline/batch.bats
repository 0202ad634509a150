#!/usr/bin/env bats
# Many documents in one run. make sanitize-threads runs this suite under ThreadSanitizer.

load ../helper

export TSAN_OPTIONS='exitcode=99 halt_on_error=1'

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    mkdir in
    cat >in/list.dtd <<'END'
<!ENTITY % more "IGNORE">
<![ %more; [ <!ATTLIST item kind CDATA "more"> ]]>
<!ENTITY who "nobody">
<!ELEMENT list O O (item+)>
<!ELEMENT item - O (#PCDATA)>
END
    list 1 >in/a.sgml
    list 2 >in/b.sgml
    echo '<!DOCTYPE list SYSTEM "list.dtd"><item><wrong>' >in/bad.sgml
}

# usage: list ITEMS [INTERNAL-SUBSET]
list() {
    echo "<!DOCTYPE list SYSTEM 'list.dtd' [${2:-}]>"
    seq -f '<item>%.0f &who;' "$1"
}

one_by_one() {
    for file in "${@:2}"; do
        sgmlnorm -T "$1" "$file" || true
    done
}

@test "output and messages are those of separate runs, in order, with any number of threads" {
    list 20000 >in/large.sgml
    list 2 '<!ENTITY who "me">' >in/entity.sgml
    list 2 '<!ENTITY % more "INCLUDE">' >in/changed.sgml
    mkdir other
    cp in/a.sgml other
    sed s/nobody/other/ in/list.dtd >other/list.dtd
    cp "$ROOT"/share/examples/{memo.sgml,paper.sgml,recipe.sgml,statement.ofx} in
    printf '<?xml version="1.0"?><a/>' >in/plain.xml
    files=(in/large.sgml in/*.{sgml,ofx,xml} other/a.sgml in/bad.sgml)
    for form in esis sgml xml json; do
        one_by_one "$form" "${files[@]}" >expected 2>expected.err
        for flag in -B -j4; do
            run -1 bash -c '"$@" >got 2>got.err' - sgmlnorm "$flag" -T "$form" "${files[@]}"
            cmp expected got
            diff expected.err got.err
        done
    done
}

@test "a long list keeps its order, with a shared DTD and with tables" {
    for i in {1..700}; do
        echo "<!DOCTYPE list SYSTEM 'list.dtd' [<!ENTITY who '$i'>]><item>&who;" >"in/$i.sgml"
    done
    dtdcomp in/list.dtd >list.tab
    seq -f 'in/%g.sgml' 700 >names
    for flag in -j0 --tables=list.tab; do
        sgmlnorm -j8 "$flag" --files-from names >got
        sed -n 's/^-//p' got | diff - <(seq 700)
    done
}

@test "a DTD is parsed once" {
    sed -i '1i <!ENTITY % once SYSTEM "once">%once;' in/list.dtd
    echo '<!ENTITY who "first">' >in/once
    # The file goes after the first document, and the second still has what it declared.
    {
        echo in/a.sgml
        timeout 30 sh -c 'until [ -e out/in/a.esis ]; do sleep 0.05; done'
        rm in/once
        echo in/b.sgml
    } | sgmlnorm --files-from - --output-dir out
    grep -q '2 first' out/in/b.esis
}

@test "output that waits for a slow reader all arrives" {
    printf '<item>%01000d\n' {1..6000} | cat <(list 1) - >in/large.sgml
    sgmlnorm -j4 in/large.sgml{,,,,,} | { sleep 0.5 && grep -c '^C$'; } >count
    assert_equal "$(cat count)" 6
}

@test "a bad or missing file does not stop the rest, and the status is the worst" {
    run -0 sgmlnorm -sB in/a.sgml in/b.sgml
    assert_output ""
    run -1 sgmlnorm -sj2 in/bad.sgml in/a.sgml
    run -2 --separate-stderr sgmlnorm -j2 absent.sgml in in/bad.sgml in/a.sgml
    assert_equal "${lines[-1]}" C
    # shellcheck disable=SC2154 # run sets it
    assert_regex "$stderr" '^absent.sgml.*No such file.*in:.*directory.*in/bad.sgml:1:'
}

@test "--files-from follows the operands, and takes a list as Windows saves it" {
    cp in/b.sgml 'in/é b.sgml'
    printf '\xef\xbb\xbfin/é b.sgml\r\n\r\nin/a.sgml' >names
    sgmlnorm --files-from names in/a.sgml | diff - <(one_by_one esis in/{a,b,a}.sgml)
    printf 'in/é b.sgml\r\n' | iconv -t UTF-16 | sgmlnorm -s --files-from -
    run -0 sgmlnorm --files-from /dev/null
    assert_output ""
    run ! sgmlnorm --files-from <(printf 'in/a.sgml\0in/b.sgml\0')
    assert_output --regexp 'error: .*(binary|null byte)'
}

@test "--output-dir mirrors the paths, and gives a bad document no file" {
    run -1 env -C in sgmlnorm -j2 -T xml --output-dir ../out ./a.sgml bad.sgml ../in/b.sgml
    assert_equal "$(find out -type f | sort | xargs)" "out/a.xml out/in/b.xml"
    sgmlnorm -T xml in/b.sgml | cmp - out/in/b.xml
}

@test "--output-dir replaces neither a document nor an earlier output" {
    run -2 sgmlnorm -T sgml --output-dir . in/a.sgml
    list 1 | cmp - in/a.sgml
    cp in/b.sgml in/a.sgm
    run -2 sgmlnorm -j2 --output-dir out in/a.sgml in/a.sgm
    assert_output --partial "in/a.sgm: error: an earlier document's output"
    sgmlnorm in/a.sgml | cmp - out/in/a.esis
    run -2 sgmlnorm -s --output-dir out in/a.sgml
}

@test "a failed write stops the workers" {
    list 20000 >in/large.sgml
    run -2 sgmlnorm -j4 --output /dev/full in/large.sgml{,,,,,,,}
    assert_output --regexp '^sgmlnorm: error: .*No space left on device$'
}

@test "a terminal shows progress and a summary" {
    run -2 script -qec 'sgmlnorm -sj2 in/a.sgml in/b.sgml in/bad.sgml absent' /dev/null </dev/null
    assert_output --partial '1 of 4 documents: 1 valid'
    assert_output --partial '4 documents: 2 valid, 1 with errors, 1 failed ('
}
