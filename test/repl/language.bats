#!/usr/bin/env bats
# The parts of the replacement language that whole manuals need.
# shellcheck disable=SC2016

load ../helper
load helper

@test "negation of names, tests, parents, ancestors and siblings" {
    rules 'target plain' '<a[!k]> `1`' '<a[!k=x|y]> `2`' '<b[!1]> `3`' '<!p/c> `4`' '<!q//d> `5`' \
        '<!e+e> `6`' '<q/!p|a> `7`' '<!*/*> `root:` ...' '<*> `-` ...'
    gives '<r><b/><b/><a/><a k="z"/><a k="y"/><c/><p><c/><d/></p><q><p><d/></p><z/></q><e/><e/></r>' \
        'root:-312-4--5---76-'
}

@test "the last element, which is known also of ancestors and in what was held" {
    rules 'target plain' '<i[1]> ...' '<i[-1]> ` and ` ...' '<i> `, ` ...' '<i[-1]/b> `*` ...' \
        '<l[-1]> `(` @k ... `)`'
    gives '<r><l><i>a</i><i><b>b</b></i><i><b>c</b></i></l><l k="k"><i>d</i><i>e</i>!</l></r>' \
        'a, b and *c(kd and e!)'
    rejects '<.s[-1]>' 'only the last element'
    rejects '<a[-2]>' 'only the last element'
}

@test "a message about a held element has that element's place" {
    rules 'target plain' '<i[!-1]> warn{`not last`}'
    run -0 sgmlrepl test.rep <<<$'<l>\n<i/>\n\n<i/></l>'
    assert_output --partial ':2:1: warning: not last'
}

@test "a run of siblings ends at another element, at text and with its parent" {
    rules 'target plain' '<t+, u+> .s{ @k ... }' '<v+> `{` ... `}`' '<.s> `[` ... `]`' \
        '<t+t> `,` ...' '<t[5]> `5` ...'
    gives '<r k="k"><t>a</t> <t>b</t><u>c</u><v>d</v><t>e</t>!<t>f<t>g</t></t></r>' \
        '[ka ,bc]{d}[k5e]![k,f[g]]'
    rejects '<a+, b>' 'either all selectors'
    rejects '</a+>' 'only elements form a run'
}

@test "next goes on to the following rule that fits" {
    rules 'target plain' '<*[id]> @id `:` next{ `<` ... `>` } `;`' '<a> `(` ... `)` ' '<d> drop'
    gives '<r><a id="1">x<a>y</a></a><b id="2">z</b><d id="3">w</d></r>' '1:(<x(y)>);2:<z>;3:;'
    run -0 sgmlrepl --unmapped test.rep <<<'<a><b id="2"/></a>'
    assert_output --regexp $'^element\tb\t1'
}

@test "case is changed in text only, late text included, in any locale" {
    rules 'target html' '<u> upper{ "<b>" ... later(x){} "</b>" }' '<l> lower{...}' \
        '<x> save(x){...}' '<i> `[` initial{...} `]`' '<n> name{...}'
    LC_ALL=tr_TR.UTF-8 gives '<r><u>straße iéя</u><l>ΟΔΟΣ IŽ</l><x>ÿ</x><i>été</i><i>_a</i><n>é:a</n></r>' \
        '<b>STRASSE IÉЯŸ</b>οδος iž[E][]-C3-A9:a' 2>/dev/null
}

@test "text keeps a late text, and a span can have one in its markup" {
    rules 'target html' '<t> text{ " " `(` later(x){} `)` ` ` }' "<x> save(x){ '<b>' ... '</b>' }" \
        "<s> span(open='<a href=\"' later(y){\`none\`} '\">', close='</a>'){...}" '<y> save(y){...}'
    gives '<r><t/><s> a</s><x>b</x><y>c d</y></r>' '(b) <a href="c%20d">a</a>'
}

@test "each goes through words, and sorted through distinct lines in a fixed order" {
    rules 'target plain' '<w> append(all){ ... + }' \
        '<r> each(k, of=@k){ `<` $k `>` } ... sorted(w, of=$all){ + $w }'
    gives "<r k=' b  a b'>$(printf '<w>%s</w>' zebra Émile eel 'a  b' ab 'a b' _x 10 Eel ёж жук ель)</r>" \
        '<b><a><b>' _x 10 'a b' ab Eel eel Émile zebra ёж ель жук
    rejects '<a> each(x, of=@k){...}' 'an argument or a loop'
}

@test "a counter can be set to zero" {
    rules 'target plain' '<list> count(n, to=0) ...' '<i> count(n) $n ` `'
    gives '<d><list><i/><i/></list><list><i/></list></d>' '1 2 1'
}

@test "warn and error speak once, and only where they reach the output" {
    rules 'target plain' '<r> ?later(@to){ warn{`no ` @to} }' '<t> save(@id){`x`}' '<e> error{`bad`}'
    run -0 sgmlrepl test.rep <<<'<d><r to="a"/><r to="b"/><r to="b"/><t id="a"/></d>'
    assert_output --regexp '^[^ ]*:1:15: warning: no b$'
    run -1 sgmlrepl test.rep <<<'<e/>'
    assert_output --partial ':1:1: error: bad'
}

@test "--set saves a text, and warns if nothing reads it" {
    rules 'target html' '<a> $greeting'
    run -0 sgmlrepl --set 'greeting=a=<b' test.rep <<<'<a/>'
    assert_output 'a=&lt;b'
    run -0 sgmlrepl --set greting=x test.rep <<<'<a/>'
    assert_output 'sgmlrepl: warning: no rule reads the setting greting; did you mean greeting?'
    run -2 sgmlrepl --set greeting test.rep <<<'<a/>'
}

@test "names are matched by namespace, whatever their prefix" {
    rules 'target plain' 'namespace "urn:d"' 'namespace x "urn:x"' '<p> `P` @x:k' '<x:p> `X`' '<y:q> `Y`'
    gives '<r xmlns:d="urn:d" xmlns:y="urn:x"><d:p y:k="1"/><p xmlns="urn:x"/><p/><y:q/>
           <x:p xmlns:x="urn:other"/><p xmlns:x="urn:other" x:k="2"/><x:p/></r>' P1XPY PX
}

@test "line ends as events, and text in JSON" {
    rules 'target json' "<v> '\"' count(n) ... '\"'" '<v//#line> `<` $n `>` count(n)'
    gives $'<r><v>a"\n\\b\nc</v>\nd</r>' '"a\"<1> \\b<2> c"' d
}

@test "files nest, wait for late texts, and have their own layout and target" {
    rules 'target html' "<r> span(open='[', close=']'){ \`a\` ... \`z\` } save(end){\`<\`}" \
        '<f> file(@n){ later(end){} ... }' '<j> file(@n, target=plain){...}'
    run -0 sgmlrepl --output-dir new/out test.rep <<<'<r><f n="1">x<j n="s/2">&lt;</j>y</f></r>'
    assert_output '[az]'
    assert_equal "$(cat new/out/1 new/out/s/2)" $'&lt;xy\n<'
    run -2 sgmlrepl test.rep <<<'<r><f n="1"/></r>'
    assert_output --partial '; --output-dir names one'
}

@test "hide writes only the files in it, and the date can be fixed" {
    rules 'target plain' '<r> `a` hide{ `b` file(f){$today} } `c`'
    SOURCE_DATE_EPOCH=86400 run -0 sgmlrepl --output-dir . test.rep <<<'<r/>'
    assert_equal "$output $(<f)" 'ac 1970-01-02'
}

@test "no name leaves the folder, and two that clash are an error" {
    rules 'target plain' '<f> file(@n){...}'
    mkdir out other
    echo kept >other/file
    ln -s ../other out/folder
    ln -s ../other/file out/link
    for name in ../x "$PWD/x" a/../../x '' . a//b 'a&#127;'; do
        run -1 sgmlrepl --output-dir out test.rep <<<"<f n='$name'>text</f>"
        assert_output --partial 'error: a file cannot be named'
    done
    run -2 sgmlrepl --output-dir out test.rep <<<'<f n="folder/file">text</f>'
    run -0 sgmlrepl --output-dir out test.rep <<<'<f n="link">text</f>'
    assert_equal "$(cat other/file out/link)" $'kept\ntext'
    assert [ ! -e x ]
    for second in a a/b; do
        run -1 sgmlrepl --output-dir out test.rep <<<"<r><f n='a'>1</f><f n='$second'>2</f></r>"
        assert_line --partial ':1:18: error: two files would have the name a'
        assert_line --partial ':1:4: note: the first comes from here'
        assert_equal "$(<out/a)" 1
    done
}

@test "--check finds hidden rules and names that nothing saves" {
    echo '<!ELEMENT (a|b) - - ANY><!ATTLIST (a|b) k CDATA #IMPLIED>' >test.dtd
    rules '<a[k]> save(title){} save(x- @k){}' '<b//a|b> $titel $x-1' '<b/a[k=1]> $(y- @k)' \
        '<*> next{...}' '<a[!k], b> later(title){}'
    run -0 sgmlrepl --check test.dtd test.rep
    assert_output - <<'END'
test.rep:3:4: warning: this rule is never taken for a, since an earlier one hides it
test.rep:1:1: note: this one comes first
test.rep:2:10: warning: nothing saves $titel; did you mean title?
test.rep:3:12: warning: nothing saves a name that starts with y-
END
}

@test "padded cells and repeated texts count as amplification" {
    echo "<html><table><tr><td colspan='1000'/></tr>$(printf '<tr><td/></tr>%.0s' {1..4000})</table></html>" >in.xml
    run -2 sgmlrepl html.rep --input in.xml
    assert_output --partial " --max-amplification"
    rules 'target plain' '<t> save(t){...}' '<r> later(t){}'
    printf '<d>%s<t>%099999d</t></d>' "$(printf '<r/>%.0s' {1..4000})" 0 >in.xml
    run -2 sgmlrepl --output out test.rep --input in.xml
    assert_output --partial " --max-amplification"
}

@test "path follows each line from the one before" {
    rules 'target plain' '<p> path{ @a + @b } +'
    gives '<r><p a="a/b.xml" b="../c%20d.png"/><p a="../../x" b="../y"/><p a="/a/" b="../../b"/>
        <p a="http://h" b="a%20b"/><p a="http://h/a/b" b="/c"/><p a="a/b" b=""/><p b="a//./b/"/></r>' \
        'c d.png' ../../../y /b http://h/a%20b http://h/c a/b a/b/
}
