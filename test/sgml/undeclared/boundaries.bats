#!/usr/bin/env bats
# No record is lost in silence, whatever is wrong with the one before it.
# shellcheck disable=SC2154 # run sets $stderr

load ../../helper

# usage: splits INPUT XML MESSAGES [OPTION...]. The records are named r.
splits() {
    printf %b "$1" >input
    run -0 --separate-stderr sgmlnorm --no-dtd -T xml --split r "${@:4}" input
    assert_equal "${output//$'\n'/ }" "$2"
    assert_regex "$stderr." "${3:-^\\.$}"
}

# usage: transactions MARKUP FILTER EXPECTED [MESSAGES]
transactions() {
    printf '<OFX>%b</OFX>' "$1" >input
    sgmlnorm input | xgparse ofx.xg >rows 2>messages
    assert_equal "$(jq -c "$2" rows | paste -sd ' ')" "$3"
    assert_regex "$(cat messages)." "${4:-^\\.$}"
}

@test "an open comment, section, declaration or quote ends with its record" {
    splits '<r>a<!-- b</r><r>c</r><r><!-- d -->e</r>' '<r>a&lt;!-- b</r> <r>c</r> <r>e</r>' '1:5: warning: no -->'
    splits '<r>a<!-- b</r><r>c --></r>' '<r>a&lt;!-- b</r> <r>c --&gt;</r>' 'no -->'
    splits '<r>a<![CDATA[b</r><r><![CDATA[c]]></r>' '<r>ab</r> <r>c</r>' '1:5: warning: this CDATA section is not'
    splits '<r><s>a</r><r><s>b</s></r>' '<r><s>a</s></r> <r><s>b</s></r>' 'raw element is not closed' --raw s
    splits '<r><!DOCTYPE "</r><r>"></r>' '<r>&lt;!DOCTYPE "</r> <r>"&gt;</r>' 'declaration does not end'
    splits '<r k="1>a</r><r k="2">b</r>' '<r k="&quot;1">a</r> <r k="2">b</r>' 'quote in this tag is not closed'
}

@test "a sound comment or section may hold a record, but not in silence" {
    splits '<!-- <r>a</r> --><r>b</r>' '<r>b</r>' '1:1: warning: this comment holds a tag of r'
    splits '<r><![CDATA[<r></r>]]></r>' '<r>&lt;r&gt;&lt;/r&gt;</r>' 'section holds a tag of r'
}

@test "a lost start tag, and a record inside another, are reported" {
    splits 'a</r><r>b</r>c</r>' '<r>b</r>' '1:2: warning: no r is open.*1:15: warning: no r is open'
    splits '<r k=1 <a>x<r>b' '<r>b</r>' 'looks like a tag of r'
    splits '<r>a<r>b</r></r>' '<r>a<r>b</r></r>' 'inside another'
}

@test "an unclosed record runs to the next, but a field does not" {
    splits '<l><r n=1><p>a\n<r n=2><p>b\n</l>' '<r n="1"><p>a</p></r> <r n="2"><p>b</p></r>'
    splits '<r>a<p>b<r>c<p>d' '<r>a<p>b</p></r> <r>c<p>d</p></r>'
    splits '<r><a>1</a><r><a>2</a></r>' '<r><a>1</a></r> <r><a>2</a></r>' '1:1: warning: this r has no end tag'
    splits '<t><r>a<d>b</t><t><r><d>c</t>' '<r>a</r> <r/>'
}

@test "names match in any case, and there may be several" {
    splits '<l><R>1</R><s>2<r>3</r></s><S n=4><p>x<r>5</r></l>' \
        '<R>1</R> <s>2<r>3</r></s> <S n="4"><p>x</p></S> <r>5</r>' \
        'this S has no end tag' --split s --split other
}

@test "a value without quotes may hold one" {
    splits "<r l=n't>a</r><r l=5\">b</r>" "<r l=\"n't\">a</r> <r l=\"5&quot;\">b</r>"
    splits "<r><w l='s>a</w><w l='d>b</w></r>" "<r><w l=\"'s\">a</w><w l=\"'d\">b</w></r>" 'quote'
}

@test "a line end between two words is kept" {
    splits '<r>\n<a>Ann</a>\n<b>rows</b> on.</r>' '<r><a>Ann</a>&#10;<b>rows</b> on.</r>'
}

@test "--empty makes an element empty, even amid a field" {
    splits '<r>wa<gap k=v>er<GAP></gap><p>a <br><br> b</r>' '<r>wa<gap k="v"/>er<GAP/><p>a <br/><br/> b</p></r>' '' \
        --empty gap --empty br
    run -2 sgmlnorm --empty br "$ROOT/share/examples/memo.sgml"
    assert_output --partial '--empty needs --no-dtd'
}

@test "a filing or statement that is cut off does not take the next" {
    for next in '<SEC-DOCUMENT>b' $'<SUBMISSION>\n<TYPE>8-K' ''; do
        printf '<SEC-DOCUMENT>a\n<DOCUMENT>\n<TYPE>1\n<TEXT>\ncut%s\n<DOCUMENT>\n<TYPE>2\n<TEXT>whole</TEXT></DOCUMENT>' \
            "$next" >input
        run -1 --separate-stderr sgmlnorm -T records --split DOCUMENT input
        assert_equal "$(jq -r '.TYPE + .TEXT' <<<"$output" | xargs)" '1 cut 2whole'
        assert_regex "$stderr" 'is cut off by the next'
    done
    run -1 --separate-stderr sgmlnorm -T records --split T <<<'<OFX><T><A>1</T><T><A>-1<OFX><T><A>3</T></OFX>'
    assert_output $'{"A":"1"}\n{"A":"3"}'
    assert_regex "$stderr" '1:17: error: this T is cut off, so it is withheld'
}

# Each would take minutes if its time were quadratic.
@test "no search for the end of a section is repeated" {
    for shape in '<!--' '<!--<r>' '<![CDATA[<r>' '<s><r>' '<!DOCTYPE "<r>' '<r k="' "<a k='><r>"; do
        { yes "$shape" | head -n 50000 && echo '<r></r><r>'; } >input
        run timeout 30 sh -c 'sgmlnorm --no-dtd -T csv --split r --raw s input >/dev/null 2>&1'
        assert [ "$status" -le 1 ]
    done
}

@test "seeded: damage to one record changes no other in silence" {
    run -0 "$BUILD/unit/damage" "$(trials 3000)"
}

@test "ofx.xg reads what people type in a memo, and any payee" {
    transactions '<STMTTRN><TRNAMT>1<MEMO>a<BR/>b<br>c</STMTTRN><STMTTRN><TRNAMT>2<MEMO>PAY <SHOP> ref 12</STMTTRN>' \
        .memo '"a b c" "PAY <SHOP> ref 12"'
    transactions '<STMTTRN><TRNAMT>1<NAME>a <MEMO> b <OWN>c</STMTTRN>' '[.name, .memo]' '["a","b"]'
    transactions '<STMTTRN><TRNAMT>1<PAYEE>a</STMTTRN><stmttrn><TRNAMT>2<PAYEE><NAME>b<CITY>c</PAYEE></stmttrn>' \
        .name '"a" "b"'
}

@test "ofx.xg keeps amounts exact, and warns of odd ones" {
    transactions "$(printf '<STMTTRN><TRNAMT>%s</STMTTRN>' 1,650.00 -35,34 '1.234.567,8' +007.50 n/a 1,650 \
        12345678901234567.89)" 'has("id")' 'true true true true true true true' "'n/a' is no number.*comma in 1,650"
    assert_equal "$(grep -o '"amount":[^,]*' rows | cut -d: -f2 | xargs)" \
        '1650.00 -35.34 1234567.8 7.50 null 1.650 12345678901234567.89'
}

@test "ofx.xg gives trades, each under its own account" {
    transactions '<INVACCTFROM><ACCTID>A</INVACCTFROM><INVTRANLIST><DTSTART>2024
        <BUYMF><INVBUY><INVTRAN><FITID>1</INVTRAN><UNITS>2<TOTAL>-5</INVBUY></BUYMF>
        <TRANSFER><INVTRAN><FITID>2</INVTRAN><UNITS>3<INVACCTFROM><ACCTID>B</INVACCTFROM></TRANSFER>
        <INVBANKTRAN><STMTTRN><TRNTYPE>INT<TRNAMT>1</STMTTRN></INVBANKTRAN></INVTRANLIST>' \
        '[.account, .type, .amount, .units]' '["A","BUYMF",-5,2] ["A","TRANSFER",null,3] ["A","INT",1,null]'
}

@test "ofx.xg gives no row for a transaction that is cut off, directly or through ESIS" {
    printf '<?xml version="1.0"?><?OFX V="2"?<OFX><STMTTRN><TRNAMT>-5.00</STMTTRN><STMTTRN><TRNAMT>-12' >input
    for command in 'xgparse ofx.xg input' 'sgmlnorm input | xgparse ofx.xg'; do
        run -1 --separate-stderr sh -c "$command"
        assert_equal "$(jq -c .amount <<<"$output")" -5
        assert_regex "$stderr" 'instruction lacks its >.*ends inside STMTTRN'
    done
}
