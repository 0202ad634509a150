#!/usr/bin/env bats
# sgmlnorm on files without a DTD: OFX, EDGAR and other tag soup.
# shellcheck disable=SC2154 # run sets $stderr

load ../../helper

STATEMENT=$ROOT/share/examples/statement.ofx
WILD=${SHARED:-$ROOT/../shared}/wild

# usage: reads INPUT XML [OPTION...]
# The input, with backslash escapes, gives this XML and no message.
reads() {
    printf %b "$1" >input
    run -0 --separate-stderr sgmlnorm -T xml "${@:3}" input
    assert_equal "$stderr" ""
    assert_equal "${output#*$'?>\n'}" "$(printf %b "$2")"
}

soup() {
    reads "$@" --no-dtd
}

# usage: is_cut INPUT XML MESSAGE [OPTION...]
is_cut() {
    printf %b "$1" >input
    run -1 --separate-stderr sgmlnorm --no-dtd -T xml "${@:4}" input
    assert_equal "${output#*$'?>\n'}" "$(printf %b "$2")"
    assert_regex "$stderr" "$3"
}

# usage: repeat COUNT TEXT. In the text, @ is the number of the copy.
repeat() {
    python3 -c 'import sys
sys.stdout.write("".join(sys.argv[2].replace("@", str(i)) for i in range(int(sys.argv[1]))))' "$@"
}

@test "an unclosed element ends at the next tag, and an empty one is empty" {
    soup '<r><a>1<b><c>3</r>' '<r><a>1</a><b/><c>3</c></r>'
    soup '<r>\n  <a>1\n  <b>\n  <c>x y\n</r>\n' '<r><a>1</a><b/><c>x y</c></r>'
}

@test "closed and unclosed elements of one name may be mixed" {
    soup '<r><a>1<a>2</a><a><a>4</a><b/>x<b k="v" /></r>' \
        '<r><a>1</a><a>2</a><a/><a>4</a><b/>x<b k="v"/></r>'
    soup '<r><a>1<b>2</a><a><a>x</a></a></r>' '<r><a>1<b>2</b></a><a><a>x</a></a></r>'
}

@test "an end tag matches in any case, and names stay as typed" {
    soup '<Doc><P>x<br></p></DOC >' '<Doc><P>x<br/></P></Doc>'
}

@test "several top-level elements, or text beside one, are wrapped but for ESIS" {
    soup '<a>1</a>\n<b>2</b>\n' '<file><a>1</a><b>2</b></file>'
    soup '<a>1<b>2' '<file><a>1</a><b>2</b></file>'
    soup '<a>1</a>after' '<file><a>1</a>after</file>'
    soup '\n<a>1' '<a>1</a>'
    run -0 sgmlnorm --no-dtd <<<'<a>1<b>2'
    assert_output $'(a\n-1\n)a\n(b\n-2\n)b\nC'
}

@test "white space between words is kept" {
    soup '<p>a <b>b</b>\n<i> c </i> <u>d</u>\n</p>' '<p>a <b>b</b>\n<i> c </i> <u>d</u>\n</p>'
    soup '<p><b>b</b> <i>c</i></p>' '<p><b>b</b> <i>c</i></p>'
}

@test "a bare &, < or > is text" {
    soup '<a>R&D & 1<2 > x <3 <me@x.org> a<b and c>d <<b>x</b></a>' \
        '<a>R&amp;D &amp; 1&lt;2 &gt; x &lt;3 &lt;me@x.org&gt; a&lt;b and c&gt;d &lt;<b>x</b></a>'
    soup "<a>x <y isn't z" "<a>x &lt;y isn't z</a>"
}

@test "known references are replaced, and others kept as typed" {
    soup '<a>&eacute;&apos;&agr;&#65;&#x1F600;&#146;&#x80;</a>' "<a>é'αA😀’€</a>"
    soup '<a k="&#13;">&#13;</a>' '<a k="&#10;">\n</a>'
    soup '<a>&copy=1 &#;</a>' '<a>&amp;copy=1 &amp;#;</a>'
    run -0 --separate-stderr sgmlnorm --no-dtd -T json <<<'<a k="&v;">&no; &#0; &#xD800; &#99999999999; &no;</a>'
    assert_output --partial '{"k":"&v;"},"children":["&no; &#0; &#xD800; &#99999999999; &no;"]'
    assert_equal "$(grep -o '&.*;' <<<"$stderr" | xargs)" '&no; &#0; &#xD800; &#99999999999; &v;'
}

@test "attributes may be quoted, unquoted or bare" {
    soup "<a x=1 y = 'b>c' z=\"&lt;&#151;&no\" on u=/p?a&b></a>" \
        '<a x="1" y="b&gt;c" z="&lt;—&amp;no" on="on" u="/p?a&amp;b"/>'
}

@test "comments, declarations and CDATA sections do not end a field" {
    soup '<!DOCTYPE r [<!ENTITY e "]>"><!-- it'\''s -->]><r><a>1<!-- <b> -->2<![CDATA[<c>]]]></r>' \
        '<r><a>12&lt;c&gt;]</a></r>'
}

@test "--raw takes content verbatim" {
    soup '<r><s> <b>&amp;</st> </S><t><!--</t></r>' \
        '<r><s> &lt;b&gt;&amp;amp;&lt;/st&gt; </s><t>&lt;!--</t></r>' --raw S --raw t
}

@test "a stray end tag and a record's lost end tag are mended, with a warning" {
    printf '<l>\n<r><a>1\n<r><a>2</z></r>\n<r><a>3\n</l>' >input
    run -0 --separate-stderr sgmlnorm --no-dtd -T xml --split r input
    assert_output $'<r><a>1</a></r>\n<r><a>2</a></r>\n<r><a>3</a></r>'
    assert_regex "$stderr" 'input:3:8: warning: no z is open'
    assert_regex "$stderr" 'input:2:1: warning: this r has no end tag'
}

@test "--split keeps the namespaces around a piece" {
    soup '<r xmlns:n="u"><n:a>1<n:a>2</r>' '<n:a xmlns:n="u">1</n:a>\n<n:a xmlns:n="u">2</n:a>' \
        --split n:a
}

@test "a file that is cut off gives what there is, and exits 1" {
    is_cut '<l><r><a>1</r>\n<r><a>2<b>3' '<file><l><r><a>1</a></r><r><a>2</a><b>3</b></r></l></file>' \
        $'input:2:12: error: the file is cut off: it ends inside r\ninput:2:1: note'
    is_cut '<r>1</r><r k="v' '<file><r>1</r>&lt;r k="v</file>' '1:9: error: .*inside this tag'
    is_cut '<a><![CDATA[x' '<a>x</a>' 'inside this CDATA section'
    is_cut '<a><b>x' '<a>&lt;b&gt;x</a>' 'ends inside a' --raw a
    is_cut '<OFX><L><T><A>1</T>' '<OFX><L><T><A>1</A></T></L></OFX>' 'ends inside OFX'
    is_cut 'OFXHEADER:100\nDATA' '<file>OFXHEADER:100\nDATA</file>' 'no element follows its header'
    is_cut '<SUBMISSION><DOCUMENT><TEXT>x' \
        '<SUBMISSION><DOCUMENT><TEXT>x</TEXT></DOCUMENT></SUBMISSION>' 'ends inside TEXT'
    is_cut '<OFX><A>1<OFX><A>2</OFX>' '<file><OFX><A>1</A></OFX><OFX><A>2</A></OFX></file>' \
        '1:1: error: this OFX is cut off by the next'
    is_cut '' '<file/>' 'no tags and no text'
}

@test "any other file needs a DTD, and is told of --dtd and --no-dtd" {
    echo '<r><a>1</r>' >bare
    echo '<!DOCTYPE r SYSTEM "r.dtd"><r><a>1</r>' >declared
    for file in bare declared; do
        run ! --separate-stderr sgmlnorm "$file"
        assert_regex "$stderr" ' --dtd'
        assert_regex "$stderr" ' --no-dtd'
    done
    assert_regex "$stderr" 'r\.dtd'
}

@test "OFX needs no flag, and gives one line a transaction" {
    sgmlnorm -T json --split STMTTRN "$STATEMENT" >lines.json
    run -0 jq -r '.children | map(.children[0]) | join("|")' lines.json
    assert_output - <<'END'
POS|20240304|-7.40|1|Canal Bread & Cheese
DEBIT|20240312|-38.00|2|Bicycle repair|Chain & rear light
CREDIT|20240325|2150.00|3|Salary
END
}

@test "every form of OFX's header is recognized and kept" {
    reads '\n\nOFXHEADER:100\nDATA:OFXSGML\n\n<OFX><A>1</OFX>' \
        '<OFX header="OFXHEADER:100&#10;DATA:OFXSGML"><A>1</A></OFX>'
    reads '<?xml version="1.0"?>\n<?OFX OFXHEADER="200"?>\n<OFX><A>1\n</OFX>' \
        '<?OFX OFXHEADER="200"?>\n<OFX><A>1</A></OFX>'
    reads '<!-- made by a bank --> <ofx> <A> 1 <B><![CDATA[ <2> ]]> <C>a <see note></ofx>' \
        '<ofx><A>1</A><B> &lt;2&gt; </B><C>a &lt;see note&gt;</C></ofx>'
    reads 'OFXHEADER:1<OFX></OFX>\nOFXHEADER:2<OFX></OFX>' \
        '<file><OFX header="OFXHEADER:1"/><OFX header="OFXHEADER:2"/></file>'
}

@test "OFX's header names the encoding" {
    reads 'OFXHEADER:100\nCHARSET:1252\n<OFX><A>\x80\xe9</OFX>' '<A>€é</A>' --split A
    reads 'OFXHEADER:100CHARSET:1251COMPRESSION:NONE<OFX><A>\xe0</OFX>' '<A>а</A>' --split A
    reads 'OFXHEADER:100\nENCODING:UTF-8\nCHARSET:1252\n<OFX><A>é</OFX>' '<A>é</A>' --split A
    reads 'OFXHEADER:100\nCHARSET:NONE\n<OFX><A>\xe9</OFX>' '<A>é</A>' --split A
}

@test "encodings and line ends do not change a statement" {
    sgmlnorm "$STATEMENT" >clean
    sed 's/$/\r/' "$STATEMENT" | sgmlnorm | cmp - clean
    tr '\n' '\r' <"$STATEMENT" | sgmlnorm | cmp - clean
    iconv -t UTF-16 "$STATEMENT" | sgmlnorm | cmp - clean
    printf '\xef\xbb\xbf%s\x1a' "$(cat "$STATEMENT")" | sgmlnorm | cmp - clean
    tr -d '\n' <"$STATEMENT" | sgmlnorm | tail -n +2 | cmp - <(tail -n +2 clean)
}

@test "EDGAR: flags, and a value that is just >" {
    reads '<SUBMISSION>\n<PAPER>\n<FILER>\n<NAME>A & B\n<STREET2>>\n</FILER>\n</SUBMISSION>\n' \
        '<SUBMISSION><PAPER/><FILER><NAME>A &amp; B</NAME><STREET2>&gt;</STREET2></FILER></SUBMISSION>'
}

@test "EDGAR: the PEM wrapper and the plain header are kept" {
    cat >filing <<'END'
-----BEGIN PRIVACY-ENHANCED MESSAGE-----
Proc-Type: 2001,MIC-CLEAR

<SEC-DOCUMENT>1.txt
<SEC-HEADER>1.hdr.sgml
<ACCEPTANCE-DATETIME>20010203
FORM TYPE: 8-K
  CITY: DELFT
</SEC-HEADER>
</SEC-DOCUMENT>
-----END PRIVACY-ENHANCED MESSAGE-----
END
    sgmlnorm -T sgml filing | sgmlnorm | cmp - <(sgmlnorm filing)
    run -0 sgmlnorm filing
    assert_output - <<'END'
Aheader CDATA -----BEGIN PRIVACY-ENHANCED MESSAGE-----\nProc-Type: 2001,MIC-CLEAR
(SEC-DOCUMENT
-1.txt
(SEC-HEADER
-1.hdr.sgml
(ACCEPTANCE-DATETIME
-20010203
)ACCEPTANCE-DATETIME
-FORM TYPE: 8-K\n  CITY: DELFT
)SEC-HEADER
)SEC-DOCUMENT
C
END
}

@test "EDGAR: a body is verbatim, whatever it spells" {
    printf '%s\n' '' '<XML><svg><text>&#146;</text></svg><![CDATA[ <!--' '<TEXT>' '</TEXT>' '</XML>' \
        'M</TEXT>9&</DOCUMENT>' >body
    { printf '<DOCUMENT>\n<TYPE>EX-1\n<TEXT>' && cat body && printf '</TEXT>\n</DOCUMENT>\n'; } >filing
    sgmlnorm -T json --split TEXT filing | jq -j '.children[]' | cmp - body
    reads '<SUBMISSION><DOCUMENT><TEXT>x\n</TEXT>\n<NEW>1\n</DOCUMENT></SUBMISSION>' \
        '<DOCUMENT><TEXT>x&#10;</TEXT><NEW>1</NEW></DOCUMENT>' --split DOCUMENT
}

@test "news stories keep their control characters, with or without a DOCTYPE" {
    story='<REUTERS NEWID="1">\n<TEXT>&#2;<BODY>A &lt;B>\n&#3;</BODY></TEXT>\n</REUTERS>\n'
    for doctype in '' '<!DOCTYPE lewis SYSTEM "lewis.dtd">\n'; do
        printf %b "$doctype$story$story" | sgmlnorm --no-dtd -T json --split REUTERS >lines.json
        run -0 jq -c '[.attributes.NEWID, (.children[0].children | .[0], .[1].children[0])]' lines.json
        assert_output $'["1","\\u0002","A <B>\\n\\u0003"]\n["1","\\u0002","A <B>\\n\\u0003"]'
    done
}

# usage: comes_at_once INPUT NAME LINE. The line is written while the pipe is still open.
comes_at_once() {
    rm -f in out && mkfifo in out
    sgmlnorm --no-dtd -T xml --split "$2" <in >out 2>/dev/null 3>&- &
    exec 7>in 8<out
    printf %b "$1" >&7
    read -r -t 10 line <&8 || line="nothing came"
    exec 7>&- 8<&-
    wait "$!" || true
    assert_equal "$line" "$3"
}

@test "--split gives each record of an endless pipe as it comes" {
    comes_at_once '<log>\n<r><a>1</r>' r '<r><a>1</a></r>'
    comes_at_once '<log>\n<r><a>1</r>' a '<a>1</a>'
    comes_at_once 'OFXHEADER:100\n<OFX><L><T><A>1</T>' T '<T><A>1</A></T>'
    comes_at_once '<SUBMISSION>\n<DOCUMENT><TEXT>x</TEXT></DOCUMENT>' TEXT '<TEXT>x</TEXT>'
}

@test "a file that outgrows memory is spooled, and comes out the same" {
    { echo '<r>' && repeat 200000 '<a>@' && echo '<b>' && repeat 200000 '<c>@' && echo '</b></r>'; } >input
    { printf '<r>' && repeat 200000 '<a>@</a>' && printf '<b>' && repeat 200000 '<c>@</c>' &&
        echo '</b></r>'; } >expected
    mkdir spool
    TMPDIR=spool sgmlnorm --no-dtd -T xml input | tail -n +2 | cmp - expected
    assert_equal "$(ls -A spool)" ""
    TMPDIR=missing run -2 sgmlnorm --no-dtd input
    assert_output --partial "cannot make a temporary file in missing"
}

@test "depth and token size have limits" {
    { repeat 100001 '<a>' && repeat 100001 '</a>'; } >deep
    run -2 --separate-stderr sgmlnorm --no-dtd deep
    assert_regex "$stderr" 'deep:1:300001: error: .*limit.*--max-element-depth'
    sgmlnorm --no-dtd --max-element-depth 100001 deep >/dev/null
    for opening in '<a k="' '<a' '<!--' '<?pi' 'OFXHEADER'; do
        { printf %s "$opening" && repeat 2000 x; } >long
        run -2 sgmlnorm --no-dtd --max-token-size 1000 long
        assert_output --regexp 'limit.*--max-token-size'
    done
}

@test "seeded properties: any split into reads, no text lost, well-formed, any cut noticed" {
    run -0 "$BUILD/unit/undeclared" "$(trials 2000)"
}

@test "real statements, filings and stories give every record" {
    [ -d "$WILD" ] || skip "no real samples"
    for sample in "$WILD"/ofx/*.ofx "$WILD"/edgar/* "$WILD"/reuters/*; do
        case $sample in
        *.ofx) record=STATUS ;;
        *.txt) record=DOCUMENT ;;
        *) record=REUTERS ;;
        esac
        sgmlnorm --no-dtd -T xml "$sample" >whole.xml
        xmllint --noout --huge whole.xml
        sgmlnorm --no-dtd -T json --split "$record" "$sample" >lines.json
        assert_equal "$(jq -s length lines.json)" "$(grep -o "<${record}[ >]" "$sample" | wc -l)"
    done
}
