#!/usr/bin/env bats
# The language of replacement files: selectors, items, layout and targets.
# shellcheck disable=SC2016

load ../helper
load helper

@test "selectors, of which the first that fits is taken" {
    rules '<a/x> "parent " <b//x> "ancestor " <y+x> "sibling " <x[k=u|v*]> "value "' \
        '<x[k]> "present " <c/*[2], d/x> "second " <x> "other " <a/x> "never "'
    gives '<r><a><x/><i><x/></i></a><b><i><x/></i></b><y/><x/><x k="V1"/><x k="w"/><x k=""/></r>' \
        'parent other ancestor sibling value present other '
    gives '<c>text<x/><z/><x/></c>' 'textother second other '
}

@test "a test on an ancestor is made on the nearest of its name" {
    rules '<l[k=1]//i> "one" <i> "other"'
    gives '<l k="1"><i/>,<l k="2"><i/></l>,<i/></l>' one,other,one
}

@test "rules by document type, in included files, and in the order of the files" {
    mkdir parts
    echo '<x> "in a" insert("tail")' >parts/a.rep
    printf '!' >parts/tail
    rules 'document a { include "parts/a.rep" } document b|c { <x> "in b" }'
    gives '<a><x/></a>' 'in a!'
    gives '<c><x/></c>' 'in b'
    gives '<d/>' '<stdin>:1:1: warning: the rules know no document type d'
    echo '<x> "first"' >first.rep
    run -0 sgmlrepl first.rep test.rep <<<'<a><x/></a>'
    assert_output first
}

@test "content is placed, dropped or reduced to its text, and values choose" {
    rules '<a> "(" ... ")" <d> "-" drop <t> text{...} <n> aside{...}' \
        '<v> ( "id=" @id | ?@flag "flag" | "none" ) ";"'
    gives '<a><d>x<a>y</a></d><t> p<a>q</a><n>note</n> </t></a>' '(-pq)'
    gives '<r><v id="1"/><v flag="y"/><v id=""/></r>' 'id=1;flag;none;'
}

@test "counters, and names that get their old values back" {
    rules '<l> let(n=, as=@as){ "(" ... ")" } <i> count(n, as=$as, to=@to) $n ... ";"'
    gives '<l as="I"><i/><i><l as="a"><i to="26"/><i/></l></i><i/><i/><i to="1994"/></l>' \
        '(I;II(z;aa;);III;IV;MCMXCIV;)'
}

@test "a late text is escaped for where it is placed" {
    rules 'target html' '<r> "<a href=\"" later(@to){} "\">" later(@to){} later(no){`?`} "</a>"' \
        '<t> save(@id){...}'
    gives '<a><r to="x"/><t id="x">1 &lt; 2</t></a>' '<a href="1%20%3C%202">1 &lt; 2?</a>'
}

@test "an empty span leaves no trace, and a block interrupts spans and paragraphs" {
    rules 'target html' '<a> block(open="<p>", close="</p>" +){...}' \
        '<b> block(open="<pre>", close="</pre>" +){...} <e> span(open="<i>", close="</i>"){...}'
    gives '<a> x<e> y </e>z<e> </e><e>1<b>2</b>3</e> </a>' \
        '<p>x <i>y</i> z <i>1</i></p>' '<pre>2</pre>' '<p><i>3</i></p>'
}

@test "an aside clings to the word before it, but verbatim text keeps its space" {
    rules 'target plain' '<n> aside{"*"} <v> verbatim{...}'
    gives '<a>one  <n/>two</a>' 'one* two'
    gives $'<v>\n\n a   <n/>b\n\n\tc\n\n</v>' ' a   *b' '' $'\tc'
}

@test "fold breaks verbatim lines, and lets long words be broken" {
    rules 'target roff' '<a> fold(width=8){...} <v> fold(width=99){verbatim{...}}'
    gives '<a><v>one two six 0123456789</v></a>' 'one two ' 'six 0123' 456789
    gives '<a>eighteen abc_defghijklmno<b>pq</b>rs</a>' 'eighteen abc_\:defghijk\:lmnopqrs'
}

@test "a grid finds the places that spans cover" {
    rules '<t> grid{...} <r> new-row ... <c> new-cell(from=@f, across=@a, down=@d) ...' \
        '<.grid-row> ... + <.grid-cell> "(" @covered ... ")"'
    gives '<t><r><c d="2">a</c><c a="2">b</c></r><r><c>c</c></r><r><c f="3" d="9">d</c></r></t>' \
        '(a)(b)(left)' '(above)(c)()' '()()(d)'
}

@test "SDATA, instructions and external entities" {
    printf '%s\n' 'NEPS' 'sgate.eps' 'Egate NDATA EPS' 'APICTURE ENTITY gate' '(A' \
        '-\|[eacute]\|\|[tex   ]\|\|[odd]\|' '?.bp' '&gate' ')A' >in.esis
    rules 'target plain' '<a> @picture/file `:` <#sdata[name=tex]> `TeX` <#entity> `:` @file'
    run -0 sgmlrepl test.rep <in.esis
    assert_line --index 0 --partial 'warning: no character is known for the SDATA entity odd'
    assert_line --index 1 'gate.eps:éTeX[odd]:gate.eps'
}

@test "roff: text starts no request and no escape, and leaves no argument" {
    rules 'target roff' '<a> + ".X \"" ... "\"" + <e> "\\fI" ... <p> + ...'
    gives $'<r><p>.bp\n\'br \\n é</p><p><e>.so</e></p><a>"1"\n2</a></r>' \
        '\&.bp' "\\&'br \\[rs]n \\[u00E9]" '\fI\&.so' '.X "\[dq]1\[dq] 2"'
}

@test "html: text makes no tag, and a link runs no script" {
    rules 'target html' '<a> "<a href=\"" @u "\" title=\"" @u "\">" ... "</a>" +'
    gives '<r><a u=" Java&#9;Script:x">&lt;b>&amp;</a><a u="DATA:&quot;"/><a u="http://h/?a"/></r>' \
        '<a href="%20Java%20Script:x" title=" Java Script:x">&lt;b&gt;&amp;</a>' \
        '<a href="DATA%3A%22" title="DATA:&quot;"></a>' \
        '<a href="http://h/?a" title="http://h/?a"></a>'
}

@test "latex: text holds no command, in prose, a URL or a label" {
    rules 'target latex' "<a> '\\href{' @u '}{' ... '}\\label{' @u '}'"
    gives '<a u="a%}\b">5% $x_1 \end{a}</a>' \
        '\href{a\%\%7D\%5Cb}{5\% \$x\_1 \textbackslash{}end\{a\}}\label{a-25-7D-5Cb}'
}

@test "markdown: text makes no list, emphasis or link, and cannot end its code" {
    rules 'target markdown' '<p> + ... <c> span(open="`", close="`"){...}'
    gives '<r><p>1. *a* [b](c) &lt;d></p><p>- x_y <c>a`*</c></p></r>' \
        '1\. \*a\* \[b\]\(c) \<d\>' '\- x_y `` a`* ``'
}
