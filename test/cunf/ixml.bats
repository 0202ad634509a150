#!/usr/bin/env bats
# cunfparse with Invisible XML: the notation, its trees, its errors and the bundled grammars.

load ../helper
load helper

# usage: serializes GRAMMAR INPUT XML
serializes() {
    printf '%s' "$1" >test.ixml
    printf '%b' "$2" >input.txt
    run -0 --separate-stderr cunfparse -T xml test.ixml input.txt
    assert_equal "${output#*$'\n'}" "$3"
}

# usage: refuses GRAMMAR INPUT MESSAGE
refuses() {
    printf '%s' "$1" >test.ixml
    printf '%b' "$2" >input.txt
    run -1 cunfparse -T xml test.ixml input.txt
    assert_output --partial "$3"
}

state='xmlns:ixml="http://invisiblexml.org/NS" ixml:state'

@test "marks, aliases and insertions" {
    serializes 'sum: -left, @op, ^right>last, -";", +"!", +#e9. left: @n. op>sign: +"is ", add.
        add: "+". -right: n. -n: ["0"-"9"].' '1+2;' '<sum n="1" sign="is +"><last>2</last>!é</sum>'
    serializes '-top: a, -#a. a: b, @b. b: ~[]?, -".".' '<.\t.\r\n' '<a b="&#9;"><b>&lt;</b></a>'
}

@test "repetitions, separators and empty alternatives" {
    serializes 's: a**",", "/", a++(";" | -" "), (). a: "a".' '/a;a a' \
        '<s>/<a>a</a>;<a>a</a><a>a</a></s>'
}

@test "sets of characters, by range and by category" {
    serializes "s: (u; d; o)*. u: [Lu; 'it''s']. d: [Nd | #61-'c']. o: ~[LC; N; \"'\"]." "É'٣b中😀" \
        "<s><u>É</u><u>'</u><d>٣</d><d>b</d><o>中</o><o>😀</o></s>"
}

@test "a name may hold full stops, and a comment others" {
    serializes '{a {b}} s= a.b, c.. a.b: "x". c.: "y".' xy '<s><a.b>x</a.b><c.>y</c.></s>'
}

@test "an ambiguity is reported where it is, and only if the parse has it" {
    serializes 's: "x", n, "y". n: d+; d, d. -d: ["0"-"9"].' x12y "<s $state=\"ambiguous\">x<n>12</n>y</s>"
    # shellcheck disable=SC2154
    assert_equal "$stderr" \
        'input.txt:1:4: warning: the input is ambiguous: in n, the text before here has more than one parse'
    serializes 's: ("a"; "a"), "bc"; "abd".' abd '<s>abd</s>'
    serializes 's: w+. w: ["a"-"z"]+.' abc "<s $state=\"ambiguous\"><w>abc</w></s>"
}

@test "another version is read as 1.0" {
    serializes 'ixml version "1.0". s: "a".' a '<s>a</s>'
    serializes 'ixml version "7". s: "a".' a "<s $state=\"version-mismatch\" ixml:version=\"1.0\">a</s>"
    serializes 'ixml: version. version: "a".' a '<ixml><version>a</version></ixml>'
}

@test "input with no parse gives the place and what was expected" {
    refuses 's: ("ebb"; [N]+)++#a.' 'ebb\n12\neb!' "input.txt:3:3: error: unexpected '!'; expected \"b\""
    assert_line "<failure $state=\"failed\" line=\"3\" column=\"3\">unexpected '!'; expected \"b\"</failure>"
    refuses 's: "a".' 'a\n' ':1:2: error: unexpected end of the line; expected the end of the input'
    refuses 's: "a", (#a; "bc").' a 'unexpected end of the input; expected a line end or "bc"'
    run -1 --separate-stderr cunfparse -T json test.ixml input.txt
    assert_output ''
}

@test "faults in a grammar" {
    refuses 's: itme. item: "a".' '' 'test.ixml:1:4: error: no rule defines itme (S02); did you mean item?'
    refuses 's: "a". s: "b".' '' ':1:9: error: s has two rules'
    refuses 's: "a".t: "b".' '' ':1:8: error: a space or a comment must part two rules (S01)'
    refuses 's: "a" "b".' '' ":1:8: error: expected ',', ';' or the '.' that ends the rule, not '\"'"
    refuses 's: [a-z].' '' ':1:5: error: Unicode has no category a; characters need quotes'
    refuses 's: ["z"-"a"].' '' '(S09)'
    refuses 's: #110000.' '' '(S07)'
    refuses 's: #d800.' '' '(S08)'
    refuses $'s: "a\tb".' '' 'write #9 outside it (S11)'
    refuses 's: “a”.' '' 'straight quotes'
    refuses 's: "a". {' '' ':1:9: error: this comment has no closing }'
}

@test "a tree that is no XML is not written" {
    refuses 's: @a, @a. a: "a".' aa 'input.txt:1:2: error: s gets a second attribute a (D02)'
    refute_output --partial '<s'
    refuses '@s: "a".' a '(D05)'
    refuses '-s: a, a. a: "a".' aa '(D06)'
    refuses '-s: a, "b". a: "a".' ab '(D06)'
    refuses 'ª: "a".' a '(D03)'
    refuses 's: @xmlns. xmlns: "a".' a '(D07)'
    refuses 's: -~[], ~[]+.' '\001a\002' ':1:3: error: XML forbids the character U+0002 (D04)'
    gives '' '(s ("a\u0002"))' test.ixml input.txt
}

@test "--check warns of rules that are in no parse" {
    echo 's: "a"; t. t: "b", t. u: "c".' >test.ixml
    gives '' 'test.ixml:1:12: warning: t is in no parse: every way through it recurses without end
test.ixml:1:23: warning: u is in no parse: the start does not lead to it' --check test.ixml
}

@test "the forms of a flat tree" {
    echo 's: @k, "=", v, e, -#a. k: "a". v: "1", w. w: "2". e: .' >test.ixml
    gives a=12 '(s (@k="a" "=" v ("1" w ("2")) e))' test.ixml
    gives a=12 '(s (@k="a" "=" v e))' --top test.ixml
    gives a=12 $'Ak CDATA a\n(s\n-=\n(v\n-1\n(w\n-2\n)w\n)v\n(e\n)e\n)s\nC' -T esis test.ixml
    run -0 cunfparse -T dot test.ixml <<<a=12
    assert_line '  n1 [label="@k\na", shape=box];'
    assert_line '  n5 -> n6;'
}

@test "csv.ixml" {
    table='(csv (row (field ("a") field ("b,;\t\n\"")) row (field field ("5\" c"))))'
    for separator in ',' ';' $'\t'; do
        gives "a$separator"$'"b,;\t\n"""\r\n\r\n'"${separator}5\" c" "$table" csv.ixml
    done
    gives $'a;b\n1,5;2' '(csv (row (field ("a") field ("b")) row (field ("1,5") field ("2"))))' csv.ixml
    gives $'a\n""' '(csv (row (field ("a")) row (field)))' csv.ixml
    rejects '"a"b' ":1:4: error: unexpected 'b'" csv.ixml
}

@test "ini.ixml" {
    gives $'a=1\n; c\n[ b c ] # d\n  k[x] : v = w \n\nflag\ne=\n[z]' \
        '(ini (entry (@key="a" "1") section (@name="b c" entry (@key="k[x]" "v = w") entry (@key="flag") entry (@key="e")) section (@name="z")))' \
        ini.ixml
    rejects '[a' ':1:3: error: unexpected end of the line' ini.ixml
}

@test "access-log.ixml" {
    run -0 cunfparse -T json access-log.ixml <<'END'
192.0.2.1 - ann [21/Dec/2026:06:40:00 +0100] "GET /?q=\"a\" HTTP/1.1" 200 12
example.org:443 ::1 - - [21/Dec/2026:06:40:01 +0100] "\x16\x03" 400 - "-" "b \"c\"" "-" 0.2
END
    run -0 jq -r '.children[].attributes | del(.time) | to_entries | map("\(.key)=\(.value)") | join("|")' <<<"$output"
    assert_output 'client=192.0.2.1|identity=-|user=ann|method=GET|target=/?q=\"a\"|protocol=HTTP/1.1|status=200|bytes=12
server=example.org:443|client=::1|identity=-|user=-|method=\x16\x03|status=400|bytes=-|referrer=-|agent=b \"c\"|rest="-" 0.2'
}

@test "json.ixml" {
    gives ' { "a\n\u00e9" : [ -1.5e3, true, null, { } ] }' \
        '(json (object (member (key ("a\n" escape ("00e9")) array (number ("-1.5e3") boolean ("true") null object)))))' \
        json.ixml
    rejects '[1,]' ":1:4: error: unexpected ']'" json.ixml
    rejects '01' ":1:2: error: unexpected '1'" json.ixml
}
