#!/usr/bin/env bats
# d2dnorm: --prose, the warnings about code, the root, included files and the DOCTYPE.
# shellcheck disable=SC2016

load ../helper
load helper

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    export DEFINITIONS=test.dtd
    cat >test.dtd <<'END'
<!ENTITY % inline "#PCDATA | em | name | mark">
<!ELEMENT doc (info?, (p | aside | h1 | pre | list | table | mark)*)>
<!ELEMENT info (title | name | date)+>
<!ELEMENT title (%inline;)*>
<!ELEMENT p (%inline; | pre)*>
<!ATTLIST p id ID #IMPLIED>
<!ELEMENT aside (%inline;)*>
<!ELEMENT h1 (%inline;)*>
<!ELEMENT pre (#PCDATA | em)*>
<!ATTLIST pre language CDATA #IMPLIED>
<!ELEMENT list (item+)>
<!ELEMENT item (p | pre)+>
<!ELEMENT table (cell+)>
<!ELEMENT cell (%inline; | p)*>
<!ELEMENT em (#PCDATA)>
<!ELEMENT name (#PCDATA)>
<!ELEMENT date (#PCDATA)>
<!ELEMENT mark EMPTY>
END
}

# usage: prose TEXT CONTENT   (both with \n for a line end, and ''' for a fence)
prose() {
    gives "$(printf %b "${1//\'/\`}")" "$(printf %b "<doc>${2//\'/\`}</doc>")" --prose
}

@test "a fence keeps its lines as they are" {
    prose "#pre\n'''\n  \${v#*/} ## *#\n\n# em\n\n'''\n" '<pre>  ${v#*/} ## *#\n\n# em\n</pre>'
    prose "#pre(\n''''\n'''\n) a\n''''\n)" "<pre>'''\n) a</pre>"
    prose "#pre( '''sh\na\n''') #pre\n'''\n'''\n#/pre" '<pre language="sh">a</pre><pre/>'
    prose "#list #item\n  #pre\n  '''\n  a\n\n    b\n  '''" '<list><item><pre>a\n\n  b</pre></item></list>'
    prose "#pre\n  '''\na\n    b\n  '''" '<pre>a\n    b</pre>'
    prose "#p a '''\n''b\n'''c''' #em(''')" "<p>a '''\n''b\n'''c''' <em>'''</em></p>"
    gives $'#pre\n```\n##\n```' $'<doc><pre>```\n#\n```</pre></doc>'
}

@test "a fence with no tag is a listing, and the text after it a paragraph" {
    prose "Run:\n'''\nls\n'''\nand wait." '<p>Run:</p><pre>ls</pre><p>and wait.</p>'
    prose "#pre\n'''\na\n'''\n\n'''\nb\n'''\n\nc" '<pre>a</pre><pre>b</pre><p>c</p>'
    sed -i 's/ pre | list / list /' test.dtd
    prose "a\n\n'''\nb\n'''\n\nc" '<p>a</p><p><pre>b</pre></p><p>c</p>'
}

@test "a fence that never closes is an error, and loses nothing" {
    run -1 tree $'#pre\n````sh -x\n#a\n```' --prose
    assert_output $'<doc><pre>#a\n```[text:]</pre></doc>'
    assert_messages '2:1: warning: the words after this fence are left out' \
        '2:1: error: this fence is never closed; expected a line of as many backquotes'
}

@test "a long line of backquotes that are no fences is read once" {
    { echo '#p' && yes '#mark/ ``` a b' | head -n 300000 | tr '\n' ' '; } >long.d2d
    timeout 60 d2dnorm --prose test.dtd long.d2d >long.esis
    assert_equal "$(grep -c '``` a b' long.esis)" 300000
}

@test "an empty line ends a paragraph and starts another of its kind" {
    prose '#p a\nb\n \t\n\nc\n\n#em(d) e\n\n' '<p>a\nb</p><p>c</p><p><em>d</em> e</p>'
    prose '#aside a #em b\n\nc' '<aside>a <em>b</em></aside><aside>c</aside>'
    prose '#list #item a\n\nb\n#/list\nc' '<list><item><p>a</p><p>b</p></item></list><p>c</p>'
    prose '#p #id x\n\na' '<p id="x">a</p>'
    gives $'#p a\n\nb' $'<doc><p>a\n\nb</p></doc>'
}

@test "after what is no paragraph, an empty line starts the usual kind" {
    prose '#h1 a\n\nb' '<h1>a</h1><p>b</p>'
    prose '#info #date a\n\nb' '<info><date>a</date></info><p>b</p>'
    prose '#table #cell a\n\nb' '<table><cell>a</cell></table><p>b</p>'
}

@test "no paragraph ends at a comment's line, in brackets or in a listing" {
    prose '#p a\n#* b *#\nc' '<p>a\n\nc</p>'
    prose '#aside(a\n\nb) #pre c\n\nd' '<aside>a\n\nb</aside><pre>c\n\nd</pre>'
}

@test "definitions need not call a paragraph p" {
    echo '<!ELEMENT doc (kop, (alinea | noot)*)> <!ELEMENT kop (#PCDATA)> <!ELEMENT b (#PCDATA)>
        <!ELEMENT alinea (#PCDATA | b)*> <!ELEMENT noot (#PCDATA)>' >test.dtd
    prose '#kop a\n\nb #b c\n\nd\n#noot e\n\nf' \
        '<kop>a</kop><alinea>b <b>c</b></alinea><alinea>d</alinea><noot>e</noot><noot>f</noot>'
}

@test "a tag at the start of a line is a sibling, and not a child of a title or a cell" {
    prose '#info #title a\n  #name b' '<info><title>a</title><name>b</name></info>'
    prose '#info #title #em(a)\n#name(b)' '<info><title><em>a</em></title><name>b</name></info>'
    prose '#table #cell a\n#p b' '<table><cell>a</cell></table><p>b</p>'
    prose '#p a\n#pre b' '<p>a</p><pre>b</pre>'
    gives $'#info #title a\n#name b' $'<doc><info><title>a\n<name>b</name></title></info></doc>'
}

@test "it stays a child in a sentence, in brackets, and in what holds no text yet" {
    prose '#info #title a\n#name(b) c' '<info><title>a\n<name>b</name> c</title></info>'
    prose '#p a\n#mark/\nb' '<p>a\n<mark/>\nb</p>'
    prose '#p(a\n#pre b)' '<p>a\n<pre>b</pre></p>'
    prose '#table #cell\n#p a\n#p b #/cell' '<table><cell><p>a</p>\n<p>b</p> </cell></table>'
    prose '#table #cell #p a\n#em b#/cell' '<table><cell><p>a\n<em>b</em></p></cell></table>'
}

@test "an empty line ends what is skipped, and annotations change nothing" {
    printf '#p a #emm b\n\nc\n#list\n#date\n```\n#d\n```\n#include(part.d2d)\n\ne\n' >draft.d2d
    echo '#oops' >part.d2d
    run -1 tree "$(<draft.d2d)" --prose
    assert_output --partial '<p>a [open emm: skipped #emm b]</p><p>c</p>'
    expected=$output
    run -1 --separate-stderr d2dnorm --prose --annotate test.dtd draft.d2d
    annotated=$output
    run -1 tree "$annotated" --prose
    assert_output "$expected"
    printf %s "$annotated" >draft.d2d
    run -1 --separate-stderr d2dnorm --prose --annotate test.dtd draft.d2d
    assert_output "$annotated"
}

@test "markup that was probably meant as code gets a warning, and keeps its meaning" {
    run -0 tree $'#pre(echo ${v#*/} ${w%*#}\n# em x #/em $#) a#em b)'
    assert_output $'<doc><pre>echo ${v}\n<em>x </em> $) a<em>b</em></pre></doc>'
    advice='if it is code, type ## or put it between fences under --prose'
    assert_messages "1:14: warning: this starts a comment, which is left out; $advice" \
        "2:1: warning: this is read as a tag; $advice" \
        "2:14: warning: this only makes the bracket after it plain; $advice" \
        "2:18: warning: this is read as a tag; $advice"
    for text in '#p ${v#* } *#' '#p see http://example.org/a#name b' '#pre ${v#/}#p'; do
        run tree "$text"
        assert grep -q 'warning: .*if it is code' messages.txt
    done
    gives '# p a#* b *#c#em d #pre e=#em(f) ## #/pre' \
        '<doc><p>ac<em>d</em> <pre>e=<em>f</em> # </pre></p></doc>'
}

@test "the first tag is the root if the usual root has no place for it" {
    gives '#item #p a' '<item><p>a</p></item>'
    gives '#p a' '<doc><p>a</p></doc>'
    run -1 tree '#item #p a' --root doc
    run -0 sgmlnorm <(d2dnorm -T sgml test.dtd <<<'#cell a')
    assert_line '(cell'
}

@test "a file is included as d2d or as text, from beside the one that names it" {
    mkdir parts
    printf '#p b\n\n#include(two.d2d)\n' >parts/one.d2d
    echo 'c #pre #include-text( run.sh )' >parts/two.d2d
    printf '# em (\n\n' >parts/run.sh
    prose 'a\n#include(parts/one.d2d)\n#p d' '<p>a</p><p>b</p><p>c <pre># em (\n</pre></p><p>d</p>'
    gives '#pre(#include-text(parts/run.sh))' $'<doc><pre># em (\n</pre></doc>'
    echo '<!ELEMENT include (#PCDATA)>' >>test.dtd
    printf a >word
    gives '#include(#d2d:include(word))' '<include>a</include>'
}

@test "an error in or about an included file has its place" {
    printf '\n#list #emm' >bad.d2d
    echo '#include(loop.d2d)' >loop.d2d
    run -1 tree '#include(bad.d2d) #p #include(none.d2d) #include(loop.d2d)'
    assert_output --partial '[include: skipped #include(none.d2d)]'
    run cat messages.txt
    assert_line --partial 'bad.d2d:2:7: error: there is no tag #emm'
    assert_line '<stdin>:1:19: error: the #list of line 2 of bad.d2d lacks #item'
    assert_line --partial '<stdin>:1:22: error: cannot include none.d2d: '
    assert_line 'loop.d2d:1:1: error: cannot include loop.d2d: it is being read already'
}

@test "-R includes only what is under the folders of -D" {
    mkdir allowed
    printf a | tee allowed/a >b
    gives '#p #include(allowed/a)' '<doc><p>a</p></doc>' -R -D allowed
    run -1 tree '#p #include-text(b)' -R -D allowed
    assert_output '<doc><p>[include: skipped #include-text(b)]</p></doc>'
}

@test "files that include each other many times over meet a limit" {
    for level in {1..30}; do
        echo "#include(f$((level + 1))) #include(f$((level + 1)))" >"f$level"
    done
    echo '#p a' >f31
    run -2 d2dnorm test.dtd f1 --output out
    assert_output --partial '--max-amplification'
}

@test "--doctype makes XML that xmllint validates" {
    { echo '<?xml version="1.0"?><!DOCTYPE doc SYSTEM "test.dtd" [<!ENTITY a "b">]><doc/>'; } >own.xml
    for definitions in test.dtd own.xml; do
        for text in '#p #id(a) b' '#cell a'; do
            d2dnorm -T xml --doctype --indent "$definitions" <<<"$text" >out.xml
            xmllint --valid --noout out.xml
        done
    done
    run -2 d2dnorm --doctype test.dtd /dev/null
    run -2 d2dnorm -T xml --doctype paper.dtd /dev/null
    run -2 d2dnorm -T xml --doctype "$ROOT/share/examples/prose.ddf" /dev/null
}

@test "under an XML DTD, -T sgml writes a line end as one" {
    run -0 d2dnorm -T sgml test.dtd <<<$'#p(\na\n\nb\n)'
    assert_output --partial $'<p>\na\n\nb\n</p>'
}

@test "the bundled article is valid DocBook, with its script intact" {
    [ -d /usr/share/xml/docbook/schema/dtd/4.5 ] || skip "DocBook is not installed"
    run -0 d2dnorm --prose -T xml --doctype --output out.xml docbook.doctype \
        "$ROOT/share/examples/renaming.d2d"
    assert_output ''
    xmllint --nonet --valid --noout out.xml
    assert_equal "$(xmllint --xpath 'string(//example/programlisting)' out.xml)" \
        "$(<"$ROOT/share/examples/label.sh")"
}
