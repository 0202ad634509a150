#!/usr/bin/env bats
# ms.rep through groff -Tpdf, judged by poppler; and what latex.rep must spell for TeX.
# shellcheck disable=SC2016

load ../helper
load helper

# usage: make_pdf <DOCUMENT
# Writes doc.pdf, and prints its text, links and bookmarks as XML. groff must have nothing to say.
make_pdf() {
    sgmlrepl ms.rep >doc.ms || return
    groff -Tpdf doc.ms >doc.pdf 2>groff.log || return
    [ ! -s groff.log ] || fail "groff said: $(<groff.log)" || return
    pdftohtml -xml -stdout -i doc.pdf
}

# usage: page_with TEXT
page_with() {
    pdftotext doc.pdf - | awk -v RS='\f' -v text="$1" 'index($0, text) { print NR; exit }'
}

filler() {
    printf '<para>Filler %s.</para>' $(seq "$1")
}

@test "a book has a title, nested bookmarks, and links that lead to the right page" {
    run -0 make_pdf <<END
<book><title>Łódź (1) \\ tea</title><bookinfo><corpauthor>The Kitchen</corpauthor></bookinfo>
<chapter><title>Wäter</title><para><link linkend="a/b">far</link> and
<ulink url="https://example.org/Action?a=(1)&amp;b">https://shop</ulink></para>
<sect1><title>Hot ) [x]</title><para>Boil.</para></sect1></chapter>
<chapter><title>Cups</title>$(filler 60)<para id="a/b">.Target</para></chapter></book>
END
    assert_line '<item page="2">1 Wäter</item>'
    assert_output --partial $'<outline>\n<item page="2">1.1 Hot ) [x]</item>\n</outline>'
    assert_line '<item page="3">2 Cups</item>'
    assert_equal "$(page_with .Target)" 4
    assert_output --regexp '<a href="[^"]*#4">far'
    assert_output --partial '<a href="https://example.org/Action?a=%281%29&amp;b">https://shop'
    run -0 pdfinfo doc.pdf
    assert_line --regexp '^Title: +Łódź \(1\) \\ tea$'
    assert_line --regexp '^Author: +The Kitchen$'
}

@test "a link may start with a break or a picture, and a header may hold a percent sign" {
    sgmlrepl ms.rep <<<'<book><title>T</title><chapter><title>5% tea</title><para><ulink url="a:b"
        ><sbr/>one</ulink> <ulink url="a:b"><inlinegraphic fileref="a.png"/></ulink></para
        ></chapter></book>' | groff -Tpdf 2>/dev/null >doc.pdf
    assert_equal "$(pdftotext -layout -f 2 doc.pdf - | tr -d '\f' | xargs)" \
        '1 5% tea 2 1 5% tea one <a:b> [Picture: a.png] <a:b>'
}

@test "an anchor takes no room" {
    body='<para ID> <screen>a</screen></para><para ID> tea <phrase ID> cup</phrase></para>'
    pages() {
        sgmlrepl ms.rep <<<"<article>$1</article>" | groff -Tpdf | pdftotext -bbox - - | grep '<word'
    }
    assert_equal "$(pages "$(sed 's/ID/id="x"/; s/ID/id="y"/; s/ID/id="z"/' <<<"$body")")" \
        "$(pages "${body//ID/}")"
}

@test "the index names each page once, also for a row that moved to the next page" {
    term() { echo "<indexterm><primary>$1</primary>$2</indexterm>"; }
    rows=$(for i in {1..70}; do echo "<row><entry>Row$i.$(term "row$i")</entry></row>"; done)
    make_pdf >/dev/null <<END
<article><para>One$(term tea) two$(term tea) $(term tea '<secondary>green</secondary>')</para>
<informaltable><tgroup cols="1"><tbody>$rows</tbody></tgroup></informaltable>
<para>Last$(term tea)</para><index/></article>
END
    run -0 pdftotext doc.pdf -
    assert_line "tea, 1, $(page_with Last)"
    assert_line 'green, 1'
    pdftotext doc.pdf - |
        awk -v RS='\f' '{ for (i = 1; i <= NF; i++) if ($i ~ /^Row/) print $i, NR }' |
        sed 's/^R/r/; s/\. /, /' | sort >wanted
    assert_equal "$(wc -l <wanted)" 70
    assert_equal "$(tr -d '\f' <<<"$output" | grep '^row' | sort)" "$(<wanted)"
}

@test "long contents have page numbers, and leave the viewer's numbers right" {
    chapters=$(printf '<chapter><title>Name%s</title><para>Text</para></chapter>' {1..16})
    run -0 make_pdf <<<"<book><title>Tea</title>$chapters</book>"
    assert_output --regexp '<a href="[^"]*#18"><b>Name16'
    pdftotext -layout -f 2 -l 2 doc.pdf - | grep -E 'Name16[ .]+17$'
    grep -aq 'PageLabels' doc.pdf
}

@test "a name or an address that is longer than a line stays on the page" {
    long=$(seq -s _ -f w%g 99)
    make_pdf <<<"<article><para><literal>$long</literal> <ulink url='$long'/></para></article>" >/dev/null
    assert_equal "$(pdftotext doc.pdf - | grep -o 'w[0-9]' | wc -l)" 198
}

@test "a picture is shown at its width, and one that groff cannot take is named" {
    echo 'INSIDE' | groff -Tpdf -P-p2i,2i >in.pdf
    picture() { echo "<article><graphic fileref='$1' width='$2'/><para>After</para></article>"; }
    picture in.pdf | make_pdf | grep -q INSIDE

    # usage: width_of WIDTH
    width_of() {
        picture in.svg "$1" | sgmlrepl ms.rep |
            groff -Tpdf -Z <(echo '.ds picture!in.svg in.pdf 144 144') - |
            grep -oP 'pdfpic in.pdf -L \K\d+'
    }
    for pair in =144 1in=72 2.54CM=72 50%=225 100=75 30pt=30 3pc=36 2em=20 20in=450 \
        '1in\n[x]=144' 1.2.3in=144; do
        assert_equal "$pair $(width_of "${pair%=*}")" "$pair ${pair#*=}"
    done

    run ! make_pdf < <(picture in.svg)
    assert_output --partial 'the picture in.svg is left out'
    pdftotext doc.pdf - | grep -qF '[Picture: in.svg]'
}

@test "letters that groff lacks get one message, which names another route" {
    run -0 sgmlrepl --output doc.ms ms.rep \
        <<<$'<article><para>Łódź α</para>\n<para>Вода 日本語</para></article>'
    assert_output --regexp '^<stdin>:2:[0-9]+: warning: [^:]*latex.rep with lualatex[^:]*$'
}

@test "groff prints every character that gets no message" {
    rules '<.unprintable> save(lacks){`yes`}' \
        '<#character> save(lacks){} save(unused){next{}} (?$lacks | @text ` `)'
    python3 -c 'print("<paper>" + "".join(map(chr, range(0xa0, 0x3000))) + "</paper>")' >all.xml
    sgmlrepl test.rep ms.rep <all.xml >doc.ms
    run -0 groff -Tpdf -z doc.ms
    assert_output ''
    (($(grep -o '\\\[u[0-9A-F]*\]' doc.ms | wc -l) > 400))
}

@test "latex.rep keeps hyphens apart, and a picture's name whole" {
    run -0 sgmlrepl latex.rep <<<'<article><para>ls --all
        <graphic fileref="my é}.png" width="50%"/></para></article>'
    assert_output --partial 'ls -\mbox{-}all'
    assert_output --partial '\showpicture{my é-7D.png}{\measure{\%}{.01\linewidth}{50\%}}'
}
