#!/usr/bin/env bats
# xgparse: running grammars over documents.

load ../helper
load helper

@test "the machine and the normal form agree with the reference interpreter" {
    run -0 python3 -B "$ROOT/test/xg/agree.py" 1 "$(trials 40)"
}

@test "attributes, guards, parameters and several values" {
    grammar 'A ::= <a unit end?> [n, m] = Pair items = Item(unit)+ </a> {n + m, end, items}.
        Pair ::= {10, 20}.
        Item(u) ::= <i k=kind>
            when k = "n" then t = TEXT {t + u} when k = "e" then EMPTY else (ANY, ANY?) </i>.
        Item(u) ::= <* #name all=#attributes/> {name, all}.'
    gives '<a unit="g"><i kind="n">5</i><i kind="e"/><i kind="">t</i><z p="q"/></a>' \
        '[30,null,["5g",null,["t",null],["z",{"p":"q"}]]]'
    fails '<a/>' '<stdin>:1:1: error: rule A needs the attribute unit, which this <a> lacks'
    grammar 'A ::= <a k> when k = "1" then [x, y] = {[k]} {x, y} </a>.'
    fails '<a k="1"/>' '2 variables need 2 values, not 1'
    fails '<a k="2"/>' 'no guard holds for <a>'
}

@test "a binding outlasts its element and its option, but not its repetition" {
    grammar 'A ::= <a n> x = {0} (<x x/>)? all = (<b n/> {n})* </a> {n, x, all}.'
    gives '<a n="1"><b n="2"/><b n="3"/></a>' '["1",0,["2","3"]]'
    gives '<a n="1"><x x="4"/></a>' '["1","4",[]]'
}

@test "adjacent text is one TEXT, and white space counts only where text is expected" {
    grammar 'A ::= <a> (<p> (TEXT | <b/>)* </p> | <t> TEXT </t>)* </a>.'
    gives $'<a>\n <t> x&amp;<![CDATA[<]]><!--c--><?p?>&eacute;\n</t> <p> <b/> </p>\n</a>' \
        '[" x&<é\n",[" ",null," "]]'
    grammar 'A ::= <a> (<p> O TEXT </p>, <q> O </q>) </a>.  O ::= <o/>?.'
    gives '<a><p> </p><q> <o/> </q></a>' '[" ",null]'
}

@test "ANY gives a tree, and leaves to other patterns what they name there" {
    grammar 'A ::= <a> ANY* </a>.'
    gives $'<a> <b c="d"> <e/>f</b>\n g</a>' \
        '[{"name":"b","attributes":{"c":"d"},"children":[" ",{"name":"e","attributes":{},"children":[]},"f"]},"\n g"]'
    grammar 'A ::= <a> (<p> Skip t = <t> TEXT </t> Skip </p> {t}, <q> Skip </q>) </a>.
        Skip ::= (ANY {0})*.'
    gives '<a><p>x<u><t/></u><t>1</t><t/></p><q><t/><u/></q></a>' '["1",[0,0]]'
}

@test "a mismatch gives the place, the rule and all that could have come" {
    grammar 'A ::= <a> B? L </a>.  B ::= <b/>.  L ::= <item/>* (TEXT | OK).'
    fails '<a> <item/></a>' 'g.xg:2:52: note: this TEXT has just taken white space'
    fails $'\n<a><itme/></a>' \
        '<stdin>:2:4: error: rule A expects text, <b>, <item> or </a> here, not <itme>; did you mean item?'
    fails '<a><b/><b/></a>' '1:8: error: rule L expects text, <item> or </a> here, not <b>'
    fails '<a><b>no</b></a>' '1:7: error: rule B expects </b> here, not the text "no"'
    fails '<b/>' 'rule A expects <a> here, not <b>'
    grammar 'A ::= <a> TEXT </a> <b/>.'
    fails '<a></a>' 'expects text here, not </a>'
    fails '<a>x</a>' 'expects <b> here, not the end of the document'
}

@test "SGML's folded names match in any case, and XML's do not" {
    grammar 'A ::= <doc #name kind=theKind title> TEXT </doc> {name, kind, title}.'
    printf '%s\n' 'ATHEKIND TOKEN BIG' 'ATITLE CDATA Hi \|[eacute]\|' '(DOC' -x ')DOC' C >doc.esis
    gives "$(<doc.esis)" '["doc","big","Hi é"]'
    run -0 xgparse --keep-case g.xg doc.esis
    assert_output '["DOC","BIG","Hi é"]'
    fails '<DOC/>' 'not <DOC>; did you mean doc?'
}

@test "names match as typed, or by namespace where the grammar declares one" {
    grammar 'A ::= <a> (<p:b/> {1} | <b/> {2} | ANY {0})* </a>.'
    gives '<a xmlns="urn:a" xmlns:p="urn:p" xmlns:q="urn:p"><p:b/><b/><q:b/></a>' '[1,2,0]'
    grammar '@Namespace "urn:a" @Namespace p = "urn:p"
        A ::= <a> (<p:b v=p:v?/> {v} | <b/> {2} | ANY {0})* </a>.'
    gives '<z:a xmlns:z="urn:a" xmlns:q="urn:p" xmlns:p="urn:other"><q:b v="no" q:v="1"/><p:b/>
        <b xmlns="urn:p"/><b/><z:b/></z:a>' '["1",0,null,0,2]'
    fails '<a/>' 'not <a> of another namespace'
}

@test "no external entity is read, and a broken document gives no partial value" {
    echo secret >secret.txt
    grammar 'A ::= <a> (t = <b> TEXT? </b> {emit(t)})* </a>.'
    fails '<!DOCTYPE a [<!ENTITY e SYSTEM "secret.txt">]><a><b>&e;</b></a>' 'is not read'
    run -1 --separate-stderr xgparse g.xg <<<'<a><b>1</b><b>2'
    assert_output '"1"'
    run -1 --separate-stderr xgparse g.xg <<<$'(A\n(B\n-1\n)B\n(B\n-2'
    assert_output '"1"'
    fails '<!doctype a system><a>' 'if it is SGML, pipe it through sgmlnorm'
}

@test "each file gives a line, and a bad one does not stop the rest" {
    grammar 'A ::= <a> TEXT </a>.'
    echo '<a>1</a>' >1.xml
    echo '<a>2<b/></a>' >2.xml
    run -1 --separate-stderr xgparse g.xg 1.xml 2.xml - <<<'<a>3</a>'
    assert_output $'"1"\n"3"'
}

@test "each member of an archive is a document" {
    grammar 'A ::= <a> TEXT </a>.'
    echo '<a>1</a>' >1.xml
    echo '<a><b/></a>' >2.xml
    echo '<a>3</a>' >3.xml
    tar -czf all.tar.gz 1.xml 2.xml 3.xml
    run -1 --separate-stderr xgparse g.xg all.tar.gz
    assert_output $'"1"\n"3"'
}

@test "--sdata gives an entity its text" {
    grammar 'A ::= <a> TEXT </a>.'
    printf '%s\n' '(A' '-\|[mine  ]\|' ')A' C >doc.esis
    run -0 xgparse --sdata <(echo 'mine "yours"') g.xg doc.esis
    assert_output '"yours"'
}

@test "a grammar that emits prints a last value only if an action gives one" {
    grammar 'A ::= <a> (<b n/> {emit(n)})* </a>.  Counted ::= all = A {size(all)}.'
    gives '<a><b n="1"/><b n="2"/></a>' $'"1"\n"2"'
    run -0 xgparse --start Counted g.xg <<<'<a><b n="1"/></a>'
    assert_output $'"1"\n1'
}

@test "emit prints before the next input comes" {
    grammar 'A ::= <a> (<b n/> {emit(n)})* </a>.'
    mkfifo in out
    xgparse g.xg <in >out 3>&- &
    exec 7>in 8<out
    echo '<a><b n="first"/>' >&7
    read -r -t 20 line <&8
    echo '</a>' >&7
    exec 7>&-
    wait $!
    assert_equal "$line" '"first"'
}

@test "unused values, and a rule that ends by calling itself, keep nothing" {
    skip_if_sanitized
    grammar 'A ::= <a> unused = Items Total(0) </a>.
        Items ::= (<b n> TEXT ANY </b> {Item(n, [n])})*.
        Total(sum) ::= <c n/> Total(sum + number(n)) | {emit(sum)}.'
    { echo '<a>' && repeat 400000 '<b n="1">x<y/></b>' && repeat 400000 '<c n="2"/>' &&
        echo '</a>'; } | command time -f %M -o memory xgparse g.xg >total
    assert_equal "$(<total)" 800000
    assert [ "$(<memory)" -lt 8000 ]
}

@test "depth and length need no C stack, and lists grow in linear time" {
    ulimit -s 256
    { repeat 90000 '<a>' && repeat 90000 '</a>'; } | tr -d '\n' >deep.xml
    grammar 'A ::= <a> A? </a> {1}.  Tree ::= t = ANY {t = t, text(t), size(string(t))}.
        Nest ::= <a> n = Nest? </a> {[n]}.'
    gives "$(<deep.xml)" 1
    run -0 xgparse --start Tree g.xg deep.xml
    assert_output '[true,"",3780000]'
    assert_equal "$(xgparse --start Nest g.xg deep.xml deep.xml | wc -c)" 360010
    grammar 'A ::= <a> l = L </a> {size(l->iterate(e c = C() | if e then c.add(e) else c))}.
        L ::= x = <b/> xs = L {Cons(1, xs)} | {Nil}.'
    gives "<a>$(repeat 300000 '<b/>')</a>" 300000
}

@test "the bundled grammars" {
    cd "$ROOT/share/examples"
    assert_equal "$(xgparse models.xg model.xml | jq -c '.Package[2:]')" \
        '[{"Class":["Reader",true]},{"Association":["Loan",{"End":["book","Book"]},{"End":["reader","Reader"]}]}]'
    assert_equal "$(sgmlnorm statement.ofx | xgparse ofx.xg | sed -n 2p)" \
        '{"account":"0001234567","id":"2","type":"DEBIT","date":"2024-03-12","amount":-38.00,"name":"Bicycle repair","memo":"Chain & rear light"}'
    assert_equal "$(xgparse outline.xg guide.xml | jq -c '[.. | objects | [.kind, .id, .title]]')" \
        '[["article",null,"Keeping a Bicycle"],["sect1","chain","The chain"],["sect2",null,"Oil and grit"],["sect1","tyres","Tyres"]]'
}

@test "-T c writes a parser that does as xgparse does, without the grammar" {
    grammar 'A ::= <none/>.  B ::= ..(<b #name n> ANY* </b> {emit([name, match(n, "é+")])}).'
    options=(--start B --keep-case --profile 'os=a"?')
    xgparse -T c "${options[@]}" g.xg >parser.c
    cc -std=c11 -Wall -Wextra -Werror ${AMSTEL_SANITIZED:+"-fsanitize=address,undefined"} \
        -I"$ROOT/lib" -o parser parser.c "$BUILD/obj/internal.a" -lexpat -lpcre2-8 -lm -pthread
    echo '<!DOCTYPE a [<!ENTITY e "éé">]><a><c><b n="&e;"/></c><b os="z" n="é"/></a>' >1.xml
    echo '<a><b/></a>' >2.xml
    printf 'AN CDATA x\n(B\n)B\nC\n' >3.esis
    run -1 xgparse "${options[@]}" g.xg 1.xml 2.xml 3.esis
    assert_line '["b",["éé"]]'
    assert_line '["B",null]'
    expected=$(sort <<<"$output")
    rm g.xg
    run -1 ./parser 1.xml 2.xml - <3.esis
    assert_equal "$(sort <<<"$output")" "$expected"
    run -0 ./parser <1.xml
    run -2 ./parser missing.xml
    run -2 ./parser --help
    grammar 'A ::= A.'
    run -1 --separate-stderr xgparse -T c g.xg
    assert_output ''
}

@test "dtdcomp's grammar gives the tree of each of its DTD's documents" {
    run -0 python3 -B "$ROOT/test/xg/dtds.py" "$ROOT"/share/examples/{memo,paper,recipe}.sgml
    assert_output '3 documents'
    run -0 python3 -B "$ROOT/test/xg/dtds.py" --random 1 "$(trials 60)"
    assert_output --regexp '^[1-9][0-9]* documents$'
}

@test "dtdcomp's grammar rejects what the DTD does not allow, and may have another root" {
    echo '<!ELEMENT a - - (b, c?)> <!ELEMENT (b | c) - - (#PCDATA)>' >a.dtd
    dtdcomp -T xg a.dtd >g.xg
    fails '<a><c/></a>' 'expects <b> here, not <c>'
    dtdcomp -T xg --element c a.dtd >g.xg
    gives '<c>x</c>' '{"name":"c","attributes":{},"children":["x"]}'
}
