#!/usr/bin/env bats
# What the bundled rules make of whole DocBook manuals.
# shellcheck disable=SC2016

load ../helper
load helper

MANUAL=$ROOT/test/repl/manual.xml

# The text of markdown.rep's output, with links as <text|target>, and no anchors or empty lines.
text_of() {
    set -o pipefail
    sgmlrepl "$@" markdown.rep |
        sed -E 's/<a id="[^"]*"><\/a>//g; s/\[(([^][\\]|\\.)*)\]\(([^)]*)\)/<\1|\3>/g' | grep '[^ >]'
}

@test "a reference is called after its end term, its target's label or its surroundings" {
    run -0 text_of <"$MANUAL"
    for reference in '1 <Part I (Use)|#use>' '2 <H₂O|#water>' '3 <Table 1.1|#heat>' \
        '4 <Table 1.1|#green>' '5 <2|#pour>' '6 <Step 1.a|#push>' '7 <“Why?”|#faq>' \
        '8 <Tableau 2.1|#times>' '10 <brew(1)|#brew>' '11 <-a|#all>' '12 <stainless steel|#steel>' \
        '13 <On Tea|#on-tea>' '<Pot01|#pots>' '15 <Kettles|#book>'; do
        assert_output --partial "$reference"
    done
    run -0 text_of <<<'<article><para><simplelist type="inline"> <member><xref linkend="a"/></member>
        <member><xref linkend="l"/> </member> <member><xref linkend="a" endterm="t"/></member>
        </simplelist>.</para><para id="a" xreflabel="rule"><phrase id="t">term</phrase></para>
        <itemizedlist id="l"><title id="lt">Parts</title></itemizedlist></article>'
    assert_line '<rule|#a>, <“Parts”|#l>, <term|#a>.'
}

@test "a reference to nothing is a warning, with or without text of its own" {
    run -0 text_of <<<'<article><para><xref linkend="a"/><link linkend="b">c</link></para></article>'
    assert_line '<stdin>:1:16: warning: no element has the ID "a" that this refers to'
    assert_line --partial 'warning: no element has the ID "b"'
}

@test "every element keeps its text, and one with an ID has one anchor" {
    names=$(grep -ho '^<[a-z0-9|]*>' "$ROOT"/share/replace/types/docbook/*.rep | tr '<|>' '\n' | sort -u |
        grep -vxE '|area.*|index(term)?|titleabbrev|title|ref(class|miscinfo)|void|varargs|sbr' |
        grep -vxE 'primary|secondary|tertiary|see|seealso|toc|lot|.*set|beginpage|remark|comment' |
        grep -vxE 'modespec|extendedlink|meta|typedefname|enumitem.*|constraint|xref|biblioref')
    for name in $names; do
        echo "<section><title>S</title><$name id='i-$name' linkend='top'>W${name}W</$name></section>"
    done | sed '1i <article id="top">' | sed '$a </article>' | sgmlrepl html.rep >page.html
    assert [ "$(wc -w <<<"$names")" -gt 250 ]
    assert_equal "$(grep -oP 'W\K[a-z0-9]+(?=W)' page.html | sort -u)" "$names"
    assert_equal "$(grep -oP ' id="i-\K[^"]+' page.html | sort)" "$names"
}

@test "the index is sorted, with sub-entries, zones and see-also" {
    run -0 text_of <"$MANUAL"
    assert_equal "$(sed -n '/^## Index/,/soft/p' <<<"$output")" "$(printf '%s\n' '## Index' \
        '**Symbols**' '- `--hot`, <Boiling|#boil>' '**A**' '- aqua, *see* water' \
        '**E**' '- Émail, <Filling|#index-term-3>' '  - *see also* steel' \
        '**T**' '- 2 cups, <Filling|#index-term-4>' \
        '**W**' '- water, <Filling|#index-term-2>' '  - soft, <Water|#index-term-1>')"
}

@test "an index is added only on request, and a term in a description has its place" {
    echo '<article><title>T</title><mediaobject><imageobject><imagedata fileref="a.png" width="3cm"/>
        </imageobject><textobject><phrase>A<indexterm><primary>pot</primary></indexterm></phrase>
        </textobject></mediaobject></article>' >in.xml
    run -0 sgmlrepl --set index=no html.rep <in.xml
    refute_output --partial pot
    run -0 sgmlrepl --set index=yes html.rep <in.xml
    assert_line --partial '<span id="index-term-1"></span><img src="a.png" style="width: 3cm" alt="A">'
    assert_line '<p class="entry1">pot, <a href="#index-term-1">T</a></p>'
}

@test "lists, callouts, keys, formulas, glossaries and bibliographies" {
    run -0 text_of <"$MANUAL"
    assert_line '3.  Shut.'
    assert_output --partial $'```sh\nfill (1)\nboil (2)\nfill (1)\n```\n**<(1)|#both> <(2)|#second>**'
    assert_line 'Keys: **Ctrl**+**L**, **Pot** → **Lid** (**F2**), `<lid>`, <**`boil`**|#boil>.'
    assert_line '*a/(b + 1)*.'
    assert_line '**\-a, --all**'
    assert_line '**stainless steel (SS)**'
    assert_line 'See also <inox|#inox>, iron.'
    assert_output --partial $'*On Tea*.\nGiven Family, Leaf Inc.\nLeaf Press, Delft.\nISBN 0-00.'
    assert_line 'Copyright © 2025, 2026 The Board'
}

@test "the contents have parts, and leave out a reference page's headings" {
    run -0 text_of <"$MANUAL"
    assert_output --partial $'- **<Part II Tools|#tools>**\n- <brew(1)|#brew>\n- <A Links|#links>'
}

@test "every language has every word, and an inner element may have its own" {
    keys() { grep -oP '[\w-]+(?==)' "$1" | sort -u; }
    for words in "$ROOT"/share/replace/languages/*.rep; do
        assert_equal "$(keys "$words")" "$(keys "${words%/*}/en.rep")"
    done
    run -0 text_of --set lang=de_AT <<<'<book><chapter id="c"><title>T</title><note><para><xref
        linkend="c"/></para></note><tip lang="ja"><para><quote>a</quote></para></tip></chapter></book>'
    assert_line '> **Anmerkung**'
    assert_line '> <Kapitel 1 (T)|#c>'
    assert_line '> 「a」'
}

@test "emphasis that ends in a wide space stays emphasis" {
    run -0 text_of <<<'<article><para>See <emphasis>this&#160;</emphasis> one.</para></article>'
    assert_output 'See *this&#160;* one.'
}

@test "a list in Markdown does not run on from its title" {
    run -0 sgmlrepl markdown.rep <<<'<article><orderedlist startingnumber="4"><title>Cups</title>
        <para>So:</para><listitem><para>a</para></listitem><listitem><para>b</para></listitem>
        </orderedlist></article>'
    assert_output $'**Cups**\n\nSo:\n\n4.  a\n5.  b'
}

@test "a file of text that is not read is a warning" {
    run -0 text_of <<<'<article><screen><textobject><textdata fileref="a.c"/></textobject></screen></article>'
    assert_line --partial 'warning: the text of a.c is left out'
}

@test "pictures follow xml:base, and a site lists those that belong in its folder" {
    cat >doc.xml <<'END'
<article><graphic fileref="top.png"/><section xml:base="my%20part/one.xml"><title>T</title>
<graphic fileref="a.png"/><graphic fileref="../b.png"/><graphic fileref="../../c.png"/>
<graphic fileref="/d.png"/><graphic fileref="http://example.org/e.png"/>
<para xml:base="in/"><inlinegraphic fileref="./f.png"/></para>
<graphic xml:base="http://example.org/x/y" fileref="../../g.png"/><graphic fileref="a.png"/>
</section><graphic fileref="end.png"/></article>
END
    sgmlrepl --output-dir site site.rep <doc.xml
    run -0 grep -oP '<img src="\K[^"]*' -h site/section-1.html
    assert_output "$(printf '%s\n' my%20part/a.png b.png ../c.png /d.png http://example.org/e.png \
        my%20part/in/f.png http://example.org/g.png my%20part/a.png)"
    run -0 cat site/pictures.txt
    assert_output "$(printf './%s\n' b.png end.png 'my part/a.png' 'my part/in/f.png' top.png)"
}

@test "a user's rule may put .html-table around a table" {
    rules '<table> .figure(label=Chart){.html-table{...}}'
    run -0 text_of test.rep <<<'<article><table><caption>T</caption><tr><td>a</td></tr></table></article>'
    assert_line '**Chart 1. T**'
    assert_line '| a |'
}

@test "a site has valid pages in a chain, and no dead link" {
    run -0 sgmlrepl --output-dir . site.rep <"$MANUAL"
    assert_output ''
    for ((page = 0; page < 13; page++)); do
        chain+=("${file:=index.html}")
        tidy -q -e "$file"
        file=$(grep -oP 'rel="next" href="\K[^"]*' "$file") || break
    done
    assert_equal "${chain[*]:0:9}" "$(echo {index,use,water,fill,boil,tea,tools,brew,links}.html)"
    assert_equal "${#chain[@]}" "$(find . -name '*.html' | wc -l)"
    while IFS='#' read -r file name; do
        grep -qF " id=\"$name\"" "$file"
    done < <(grep -ohP '"\K\w[^"]*\.html#[^"]*' ./*.html terms.js | sort -u)
    grep -qF '<pre class="language-sh">' boil.html
    assert_equal "$(grep -l 'No scale' ./*.html)" ./water.html
}

@test "an ID that would make a bad name for a page does not name it" {
    run -0 sgmlrepl --output-dir out site.rep <<<"<book>$(printf \
        '<chapter id="%s"><title>"\\</title></chapter>' index ../a A a é)<para><xref linkend='é'/></para></book>"
    assert_equal "$(cd out && echo ./*.html)" "$(echo ./{a,index,page_{1..4}}.html)"
    grep -qF 'href="page_4.html#-C3-A9"' out/index.html
    grep -qF '[1,"a.html","3 \"\\"],' out/pages.js
}

@test "a depfile lists the document, what it includes, and the rules" {
    echo '<para/>' >part.xml
    echo '<article><include xmlns="http://www.w3.org/2001/XInclude" href="part.xml"/></article>' >in.xml
    sgmlrepl --xinclude --input in.xml --output out.html --depfile out.d html.rep
    run -0 cat out.d
    assert_line in.xml:
    assert_line part.xml:
    assert_line --regexp '^/.*/html\.rep:$'
    assert_line --regexp '/html\.css:$'
    refute_line html.rep:
}
