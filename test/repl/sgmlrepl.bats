#!/usr/bin/env bats
# sgmlrepl: classic files, the forms of input, the options and the messages.
# shellcheck disable=SC2016

load ../helper
load helper

# usage: same_as_sgmlsasp ESIS-FILE ARGUMENT...
same_as_sgmlsasp() {
    sgmlsasp "${@:2}" <"$1" >expected
    sgmlrepl "${@:2}" <"$1" >actual
    [ -s expected ]
    cmp expected actual
}

@test "a classic file gives what sgmlsasp gives" {
    rules '% a comment' '<doc> + ".D [n] [k] [none]" "joined" +' '</doc> + "[n]" +' \
        '<e> "\t\101\s\\\[\"\f\r" </e> "\n" <bare> + + </bare> +'
    printf '%s\n' 'AN CDATA 1\|[lt]\|\n2' 'AK TOKEN A B' 'ANONE IMPLIED' '(DOC' '-a\n\012b\\ é' \
        '(E' '-\|[amp   ]\|' ')E' '?pi' '(OTHER' '-.x' ')OTHER' '(BARE' ')BARE' ')DOC' C >in.esis
    same_as_sgmlsasp in.esis test.rep
}

@test "the mappings of linuxdoc-tools give what sgmlsasp gives" {
    python3 "$ROOT/test/bench/book.py" linuxdoc 1 | sgmlnorm >in.esis
    for format in groff latex2e html; do
        same_as_sgmlsasp in.esis "/usr/share/linuxdoc-tools/mappings/$format/mapping"
    done
}

@test "classic names are made upper case unless -n is given" {
    rules '<a> "start:"'
    printf '(a\n-x\n)a\nC\n' >in.esis
    same_as_sgmlsasp in.esis -n test.rep
    same_as_sgmlsasp in.esis test.rep 2>messages
    grep -q 'warning: no rule fits a.*-n keeps them' messages
}

@test "ESIS, SGML, a completed document and XML give the same pages" {
    sgmlrepl ms.rep --input "$EXAMPLES/paper.sgml" >expected
    grep -q 'From Tags to Type' expected
    for form in esis sgml xml; do
        sgmlnorm -T $form "$EXAMPLES/paper.sgml" | sgmlrepl ms.rep | diff -i - expected # XML has IDs in lower case
    done
}

@test "an attribute that the element lacks is an error at the rule" {
    rules '' '<a> "[levle]"'
    run -1 sgmlrepl test.rep <<<'<a level="1"/>'
    assert_line --index 0 \
        'test.rep:2:6: error: the element a has no attribute levle; did you mean level?'
    assert_line --index 1 --partial '<stdin>:1:1: note: the element is here'
}

@test "a stream that is cut anywhere is an error, and --output keeps the old file" {
    printf '%s\n' 'AN CDATA 1' '(A' '-text' '(B' ')B' ')A' >whole.esis
    rules '<a> "[n]"'
    echo old >out
    for ((size = 0; size < $(wc -c <whole.esis) - 1; size++)); do
        head -c $size whole.esis >cut.esis
        run -1 sgmlrepl test.rep --input cut.esis --output out
    done
    run -1 sgmlrepl test.rep --output out <<<'<a n="1"><b>'
    assert_equal "$(<out)" old
    run -0 sgmlrepl test.rep --input whole.esis --output out
    assert_equal "$(<out)" 1text
}

@test "faults in the rules are reported with their place" {
    rejects '<a> "open' 'test.rep:1:5: error: this string has no closing quote'
    rejects '<a> "[x"' "test.rep:1:6: error: expected an attribute's name and ']'"
    rejects '<a> sav(x){...}' "there is no word 'sav'; did you mean save?"
    rejects '<a> span(opne=x){...}' "span has no argument 'opne'"
    rejects '<a> ... ...' 'test.rep:1:9: error: the content comes only once'
    rejects '</a> ...' 'the content cannot be placed or dropped in the rule for an end tag'
    rejects '<a[0]>' 'positions count from 1'
    rejects '<a> .bolt{...} <.bold>' 'the style .bolt has no rule; did you mean .bold?'
    rejects 'target rof' "not 'rof'"
    rejects 'target roff target html' 'the target cannot be both roff and html'
    rejects 'include "test.rep"' 'test.rep includes itself'
    rejects '<!DOCTYPE a>' 'this is a document, not a replacement file'
}

@test "bad usage and missing files exit with 2" {
    run -2 sgmlrepl
    assert_output --partial 'name a replacement file'
    run -2 sgmlrepl absent.rep </dev/null
    assert_output --partial absent.rep
    run -2 sgmlrepl --check memo.dtd --unmapped ms.rep
}

@test "rules that would never end reach a limit" {
    rules '<a> .loop <.loop> .loop'
    run -2 sgmlrepl test.rep <<<'<a/>'
    assert_output --partial ' --max-group-depth'
    for i in {1..30}; do echo "<.s$i> .s$((i + 1)) .s$((i + 1))"; done >test.rep
    echo '<.s31> <a> .s1' >>test.rep
    run -2 sgmlrepl test.rep <<<'<a/>'
    assert_output --partial 'more than 100000 styles'
}

@test "--check compares the rules with a DTD" {
    printf '%s\n' '<!ELEMENT doc - - (item*)>' '<!ELEMENT item - - EMPTY>' \
        '<!ATTLIST doc lang CDATA #IMPLIED>' '<!ELEMENT note - - EMPTY>' >test.dtd
    rules '<doc> @lnag' '<iten>' '<doc|old/item>'
    run -1 sgmlrepl --check test.dtd test.rep
    assert_output - <<'END'
test.rep:1:7: error: the DTD declares no attribute lnag for doc; did you mean LANG?
test.rep:2:2: error: the DTD declares no element iten; did you mean ITEM?
test.rep:3:6: warning: the DTD declares no element old
test.dtd:4:1: warning: the element NOTE has no rule
END
}

@test "the bundled rules fit the bundled DTDs exactly" {
    for type in memo paper; do
        run -0 sgmlrepl --check $type.dtd ms.rep
        assert_output ''
    done
}

@test "the bundled rules for DocBook have no error against an older DTD" {
    echo '<!DOCTYPE article [<!ELEMENT article - - (#PCDATA)>]><article></article>' >old.sgml
    run -0 sgmlrepl --check old.sgml site.rep
    assert_output --partial 'warning: the DTD declares no element danger'
    refute_output --regexp 'never taken|nothing saves'
}

@test "--unmapped lists what no rule covered" {
    rules 'target plain' '<a>'
    printf '%s\n' '(A' '(B' '-\|[lt]\|\|[odd]\|' ')B' '(B' ')B' ')A' >in.esis
    run -0 sgmlrepl --unmapped --input in.esis test.rep
    assert_output $'element\tB\t2\tin.esis:2\nsdata\todd\t1\tin.esis:3'
}

@test "output that waits for a late text does not stay in memory" {
    skip_if_sanitized
    rules 'target plain' '<a> later(end){} + ... save(end){`last`}' '<p> + ...'
    { echo '(A' && yes $'(P\n-'"$(printf %0200d 0)"$'\n)P' | head -n 600000 && echo ')A'; } >in.esis
    command time -f %M -o memory sgmlrepl test.rep <in.esis >out
    assert_equal "$(head -n 1 out) $(wc -l <out)" 'last 200001'
    (($(<memory) < 16000))
}

@test "the example book rebuilds only what changed, and an error leaves the old targets" {
    unset MAKEFLAGS MAKELEVEL
    cp -R "$EXAMPLES/book" . && cd book
    run -0 make -j4
    assert_equal "$(head -c 5 build/book.pdf)" %PDF-
    grep -q '<em>Heron</em>' build/book.html
    run -0 make -q

    # usage: rebuilds FILE TOOLS
    rebuilds() {
        assert_equal "$(make -n -W "$1" | cut -d ' ' -f 1 | xargs)" "$2"
    }
    rebuilds house.rep 'sgmlrepl groff sgmlrepl'
    rebuilds locks.sgml 'sgmlnorm sgmlrepl groff sgmlrepl'
    rebuilds names.ent 'dtdcheck dtdcomp sgmlnorm sgmlrepl groff sgmlrepl'

    cp -R build before
    echo '<unknown>' >>locks.sgml
    run -2 make -j4 -W locks.sgml
    assert_output --regexp 'locks.sgml:13:[0-9]+: error'
    diff -r before build
}
