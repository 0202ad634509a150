#!/usr/bin/env bats
# latex.rep through each TeX, judged by poppler.

load ../helper

# usage: compile ENGINE [RUNS] <DOCUMENT
# Prints the text of doc.pdf.
compile() {
    sgmlrepl latex.rep >doc.tex || return
    rm -f doc.{aux,out,toc}
    for _ in $(seq "${2:-1}"); do
        "$1" -interaction=nonstopmode -halt-on-error doc >tex.txt || fail "$(tail -20 tex.txt)" || return
    done
    pdftotext doc.pdf -
}

# What is hard on TeX, in one document.
awkward() {
    local url=https://example.org/a/rather/long/address/of/the/tea/shop/with/all/its/kettles/%20#top
    cat <<END
<article><title>Tea &amp; <literal>a--b</literal></title><section id="s"><title>Ελληνικά <xref
linkend="t"/><footnote><para>Foot.</para></footnote></title>
<para>Run ls --all, a &lt;&lt; b. Налейте воду. <literal>日本語</literal>, かな.</para>
<table id="t"><title>T</title><tgroup cols="1"><thead><row><entry>Head<footnote><para>Overhead.
</para></footnote></entry></row></thead><tbody><row><entry><note><para>Hot.</para></note>
<screen>a
b</screen><variablelist><varlistentry><term>c</term><listitem><para>d</para></listitem>
</varlistentry></variablelist></entry></row></tbody></tgroup></table>
<programlisting>see <ulink url="$url">the shop</ulink></programlisting>
<graphic fileref="my chart.svg" width="2cm"/><graphic fileref="none.png"/></section></article>
END
}

@test "every engine sets what is awkward, and lualatex and xelatex set every alphabet" {
    echo INSIDE | groff -Tpdf >'my chart.pdf'
    for engine in pdflatex lualatex xelatex; do
        run -0 compile $engine < <(awkward)
        assert_output --partial 'Run ls --all, a << b.'
        assert_output --partial 'Hot.'
        assert_output --partial 'Overhead.'
        assert_output --partial 'INSIDE'
        assert_output --partial '[Picture: none.png]'
        if [ $engine = pdflatex ]; then
            grep -q 'Warning: .*lualatex prints them' doc.log
        else
            assert_output --regexp 'Ελληνικά.*Налейте воду.*日本語.*かな'
            run -1 grep 'Missing character\|shown as boxes' doc.log
        fi
    done
}

@test "the index names each page once, and the file has a title and bookmarks" {
    term='<indexterm><primary>oolong</primary></indexterm>'
    run -0 compile pdflatex 2 <<END
<book><title>Tea</title><chapter><title>One</title><para>A$term b$term</para></chapter>
<chapter><title>Two</title><para>C$term</para></chapter><index/></book>
END
    assert_line 'oolong, 1, 2'
    pdfinfo doc.pdf | grep -Eq '^Title: +Tea$'
    pdftohtml -xml -stdout doc.pdf | grep -qF '<item page="4">2 Two</item>'
}

@test "a table stands below its title, and a row that is taller than a page is whole" {
    run -0 compile pdflatex <<END
<article><table><title>Kinds</title><tgroup cols="3"><thead><row><entry>Head</entry></row></thead>
<tbody><row><entry>short</entry><entry>$(seq -f '<para>left%g</para>' 150)</entry>
<entry><screen>$(seq -f right%g 90)</screen></entry></row><row><entry>after</entry></row></tbody>
</tgroup></table></article>
END
    assert_equal "$(grep -o 'left[0-9]*' <<<"$output")" "$(seq -f left%g 150)"
    assert_equal "$(grep -o 'right[0-9]*' <<<"$output")" "$(seq -f right%g 90)"
    assert_output --partial after
    run -1 grep 'Overfull .vbox' doc.log
    pdftotext -bbox doc.pdf - | awk -F'"' '
        />Kinds</ { bottom = $8 }
        />Head</ && !top { top = $4 }
        END { exit !(bottom && top > bottom) }'
}

@test "a page may end within a long run of terms" {
    run -0 compile pdflatex <<<"<html><dl>$(seq -f '<dt>term%g</dt>' 120)</dl></html>"
    assert_equal "$(grep -o 'term[0-9]*' <<<"$output")" "$(seq -f term%g 120)"
}

@test "a real manual compiles, with no reference left undefined" {
    manual=$ROOT/../shared/manuals/linux-pam/doc/adg
    [ -d "$manual" ] || skip "needs ../shared"
    sgmlrepl --xinclude --input "$manual/Linux-PAM_ADG.xml" latex.rep >doc.tex
    for _ in 1 2; do pdflatex -interaction=nonstopmode -halt-on-error doc >tex.txt; done
    run -1 grep 'undefined' doc.log
}
