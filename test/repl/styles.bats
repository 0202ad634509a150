#!/usr/bin/env bats
# The bundled replacement files and document types, judged by groff, mandoc and tidy.
# shellcheck disable=SC2016

load ../helper
load helper

LINUXDOC='<!doctype linuxdoc system><article><title>Tides<author>The keeper<toc>
<sect>Ebb<label id="ebb-label"><p>See <ref id="flood">, caf&eacute; and <url url="http://a.example">.
<descrip><tag/Neap/A small tide.</descrip><tscreen><verb>
.so other.ms
</verb></tscreen><sect>Flood<label id="flood"><p><enum><item>Rise<item>Fall</enum></article>'

@test "the examples are valid, and a bare groff sets them without a word" {
    for type in memo paper; do
        sgmlnorm "$EXAMPLES/$type.sgml" >$type.esis
        sgmlrepl ms.rep <$type.esis >$type.ms
        run -0 groff -z $type.ms
        assert_output ''
    done
    run -0 typeset_text <memo.esis
    assert_line --regexp '^Subject: +The sluices open on Friday$'
    run -0 typeset_text <paper.esis
    assert_output --partial 'Zürich—none'
    assert_line --regexp '^ *ms.rep +roff with the ms macros +groff'
    assert_line --partial '[1] Stars, braces'
}

@test "ms.rep sets DocBook" {
    run -0 typeset_text <"$FEATURES"
    assert_line '1 Text with stress[1]'
    assert_line --partial 'and so is this: \fB, "quotes", <b>, a&b, 100%'
    assert_line --regexp '^\.bp is text'
    assert_output --partial $'See Table 1 and\nSection 2 (Tables).'
    assert_line '    .TH not a macro'
    assert_line --regexp '^ {5}a\. Lettered$'
    assert_line --regexp '^ *North +long \| wide +20$'
    assert_line '[3] At high tide.'
    run -0 groff -z pages.ms
    assert_output ''
}

@test "ms.rep sets LinuxDoc and HTML" {
    run -0 typeset_text <<<"$LINUXDOC"
    assert_line 'See Section 2, café and http://a.example.'
    assert_line '        .so other.ms'
    assert_line --regexp '^ +2\. Fall$'
    run -0 typeset_text <<<'<html><body><h1>Tides</h1><script>x</script><ul><li>a<br/>b</li></ul></body></html>'
    assert_equal "$(xargs <<<"$output")" 'Tides • a b'
}

@test "the cells of a LinuxDoc array lose the space that lays them out" {
    run -0 sgmlrepl markdown.rep <<<'<!doctype linuxdoc system><article><title>T<author>A<sect>S<p>
        <dm><ar ca="cc">a | b @ c | d
        </ar></dm></article>'
    assert_line --partial 'a, b; c, d\]'
}

@test "a footnote prints once, on whichever line of a page it is" {
    {
        echo '<paper>'
        for i in {1..70}; do
            echo "<section><p>Mark<footnote><p>Note $i.</p></footnote></p>"
            echo "<display>$(seq $((i % 7 * 9 + i % 5)))</display></section>"
        done
        echo '</paper>'
    } >notes.xml
    typeset_text <notes.xml >pages
    assert_equal "$(grep -o 'Note [0-9]*' pages | cut -c 6-)" "$(seq 70)"
    # A note that is alone on its page has the least room.
    run -0 typeset_text <<<'<paper><p>Mark<footnote><p>Alone.</p></footnote></p></paper>'
    assert_line '[1] Alone.'
}

@test "the cells of a table that is too wide do not overprint" {
    cells=$(printf '<cell>%s_is_a_very_long_identifier</cell>' {a..f})
    typeset_text <<<"<paper><table><row>$cells</row></table></paper>" >pages
    assert_equal "$(tr -cd a-z_ <pages | wc -c)" $((6 * 27))
}

@test "the lines of an affiliation do not run together" {
    run -0 typeset_text <<<'<article><articleinfo><author><surname>Keeper</surname><affiliation
        ><orgname>Board</orgname><address>Quay</address></affiliation></author></articleinfo></article>'
    assert_equal "$(xargs <<<"$output")" 'Keeper Board Quay'
}

@test "html.rep passes tidy, and each link within the page has its anchor" {
    echo "$LINUXDOC" >howto.sgml
    for file in "$EXAMPLES"/{memo,paper}.sgml "$EXAMPLES/sluice.xml" howto.sgml "$FEATURES"; do
        sgmlrepl html.rep <"$file" >page.html
        run -0 tidy -q -e page.html
        while read -r name; do
            grep -qF "id=\"$name\"" page.html
        done < <(grep -oP 'href="#\K[^"]*' page.html)
    done
    run -0 cat page.html
    assert_line '<td rowspan="2">'
    assert_line '<th class="center" colspan="2">'
    assert_output --partial '<img src="gate.png" alt="Two doors in a V">'
    assert_output --partial 'href="JavaScript%3Aalert'
}

@test "a label in a heading is no part of the contents or of a reference" {
    for target in html markdown latex; do
        sgmlrepl $target.rep <<<"$LINUXDOC" >out
        assert_equal "$(grep -o ebb-label out | wc -l)" 1
        grep -qF 'Section 2' out
    done
}

@test "markdown.rep nests blocks, and keeps a table's shape" {
    run -0 sgmlrepl markdown.rep <"$FEATURES"
    assert_output --partial $'1.  Outer\n\n    -   Inner one\n\n        ```\n        make\n'
    assert_output --partial $'| Lock | Size |  |\n| --- | --- | --: |\n| North | long \\| wide | 20 |'
    assert_output --partial $'[^2]: One.\n\n    Two.'
    assert_line '````'
}

@test "latex.rep closes what it opens" {
    sgmlrepl latex.rep <"$FEATURES" | sed -n '/^\\begin{document}/,$p' >body.tex
    assert_equal "$(grep -oP '\\begin\K{.*?}' body.tex | sort)" \
        "$(grep -oP '\\end\K{.*?}' body.tex | sort)"
    assert_equal "$(grep -oP '(?<!\\){' body.tex | wc -l)" "$(grep -oP '(?<!\\)}' body.tex | wc -l)"
    grep -qF '}{2}C{' body.tex
    grep -qF '100\%, \$x\_1' body.tex
}

@test "man.rep makes a page that mandoc accepts" {
    sgmlrepl man.rep <"$EXAMPLES/sluice.xml" >sluice.8
    run -0 mandoc -Tlint -Wwarning sluice.8
    assert_output ''
    run -0 groff -t -man -Tascii -P-cbou sluice.8
    assert_line --partial 'sluice - let water through a gate'
    assert_line --partial 'sluice [-n] {open | shut} gate...'
    assert_line --regexp '^ +\|No others +\|$'
}

@test "the errors of d2dnorm are conspicuous in every output" {
    printf '%s\n' '#title Tides #section Ebb #p The #emm moon' '#eof' >draft.d2d
    d2dnorm --root paper "$ROOT/share/dtd/paper.dtd" draft.d2d >draft.esis || true
    run -0 typeset_text <draft.esis
    assert_output --regexp '>>> \[.*draft.d2d:1:.*emm.*<<<'
    sgmlrepl html.rep <draft.esis | grep -q '<mark class="error"'
    sgmlrepl markdown.rep <draft.esis | grep -q '<mark>'
    sgmlrepl latex.rep <draft.esis | grep -qF '\color{red}'
}

@test "the short references of a paper" {
    run -0 sgmlrepl markdown.rep <<'END'
<!DOCTYPE paper SYSTEM>
<title>Tides
<section id=s>A *"b"* c
One--{*x*} &ast; <ref to=s>

<table><head>p|q
<row>1|*2*</table>
END
    assert_line '## <a id="S"></a>1 A *“b”* c'
    assert_line 'One—`*x*` \* [Section 1 (A “b” c)](#S)'
    assert_line '| 1 | *2* |'
}

@test "spaces at the ends of lines do not change a paper" {
    sed 's/$/  /' "$EXAMPLES/paper.sgml" | sgmlrepl markdown.rep | sed 's/ *$//' >spaced
    sgmlrepl markdown.rep <"$EXAMPLES/paper.sgml" | diff - spaced
}
