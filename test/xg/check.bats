#!/usr/bin/env bats
# xgparse: reading and checking grammars, and --table.

load ../helper
load helper

@test "the paper's Test grammar has its normal form, table and value" {
    grammar 'A ::= <A> b = (B | C)* </A> {b}.  B ::= <B n=name/> {n}.  C ::= <C n=name/> {n}.'
    run -0 xgparse --table g.xg
    assert_output - <<'END'
@Grammar G
  A ::= b = <A> C1 </A> {b}.
  C1 ::= x = C2 xs = C1 { Cons(x,xs) }.
  C1 ::= { Nil }.
  C2 ::= B.
  C2 ::= C.
  B ::= <B n = name> OK </B> {n}.
  C ::= <C n = name> OK </C> {n}.
end

rule  event  definition
A     <A>    b = <A> C1 </A> {b}
C1    <B>    x = C2 xs = C1 { Cons(x,xs) }
C1    <C>    x = C2 xs = C1 { Cons(x,xs) }
C1    </A>   { Nil }
C2    <B>    B
C2    <C>    C
B     <B>    <B n = name> OK </B> {n}
C     <C>    <C n = name> OK </C> {n}
END
    gives '<A><B name="x"/><C name="y"/></A>' '["x","y"]'
}

@test "generated names keep clear of the grammar's own" {
    grammar 'A ::= <a x> r = (<b/> {x})* C1 </a> {r}.  C1 ::= OK.'
    xgparse --table g.xg | sed '/^end$/q' >normal.xg
    run -0 xgparse normal.xg <<<'<a x="1"><b/><b/></a>'
    assert_output '["1","1"]'
}

@test "both faults of the paper's Models grammar are found at once" {
    sed -e '/^  Arg ::=/d' -e 's/{ Association(name/{ Association(n/' \
        "$ROOT/share/grammar/models.xg" >g.xg
    run -1 xgparse --check g.xg
    assert_line --regexp '^g.xg:[0-9]+:41: error: the rule Arg is not defined$'
    assert_line --regexp '^g.xg:[0-9]+:19: error: the variable n is not bound here in rule Assoc'
    run -1 --separate-stderr xgparse g.xg "$ROOT/share/examples/model.xml"
    assert_output ''
}

@test "a variable must be bound on every path" {
    refused 'A ::= (x = <a/> | y = <b/>) {x}.' 'g.xg:2:30: error: the variable x is not bound'
    assert_line --partial 'g.xg:2:8: note: this binds it'
    refused 'A ::= <a> (x = <b/>)* </a> {x}.' 'the variable x is not bound'
    refused 'A ::= <a> when x then OK </a>.' 'the variable x is not bound'
    refused 'A ::= <a name/> B(nmae). B(p) ::= OK.' 'did you mean name?'
    refused 'A ::= <a/> {[]->collect(e | 1), e}.' 'the variable e is not bound'
    refused 'A ::= <a x x=y/>.' 'x is bound twice here'
}

@test "rules and functions must exist and get their number of arguments" {
    refused 'A ::= <a> Itme </a>. Item ::= OK.' 'the rule Itme is not defined; did you mean Item?'
    refused 'A ::= <a> text </a>.' 'did you mean TEXT?'
    refused 'A ::= B(1, 2). B(x) ::= <b/>.' 'B takes 1 argument, not 2'
    refused 'A ::= B(1). B(x) ::= <b/>. B ::= <c/>.' 'has 0 parameters, but the first has 1'
    refused 'A(x) ::= <a/>.' 'A is the start rule, so it cannot have parameters'
    refused 'A ::= <a/> {szie([])}.' 'there is no function szie; did you mean size?'
    refused 'A ::= <a/> {[].add()}.' 'add takes 2 arguments, not 1'
}

@test "left recursion is named, also behind what can be empty" {
    refused 'A ::= A <a/> | <b/>.' 'rule A is left-recursive'
    refused 'A ::= <x/>? {1} B. B ::= C*. C ::= A <c/>.' '(A -> B -> C -> A)'
    refute_output --partial 'LL(1)'
}

@test "a conflict names both alternatives and the event, in the user's rules" {
    refused 'A ::= <a> (B | C)* </a>. B ::= <x/> <b/>. C ::= <y/>? <x/>.' \
        "g.xg:2:16: error: rule A is not LL(1): the alternatives 'B' and 'C' can both start with <x>"
    refused 'A ::= <a/> {1}. A ::= <a/> {2}.' "'<a/> {1}' and '<a/> {2}' can both start with <a>"
    refused 'A ::= <a> OK | {1} </a>.' "'OK' and '{1}' can both match nothing before </a>"
    refused 'A ::= <a> L <b n/> </a>. L ::= <b/>*.' \
        "rule L is not LL(1): <b> could start '<b/>', or that could be over and <b> start '<b n/>'"
    assert_line "g.xg:2:13: note: '<b n/>' comes next here, in rule A"
    refused 'A ::= <a> (TEXT <b/>? | <b/>)* </a>.' "<b> could start '<b/>', or that could be left out"
    refused 'A ::= <a> (<b/>?)* </a>.' "'<b/>?' can match nothing already, so it cannot be repeated"
    refused 'A ::= <a> ANY | <*/> </a>.' 'can both start with any element'
}

@test "a syntax error has its place and what was expected" {
    refused $'A ::= <a/>\nB ::= <b/>.' "g.xg:3:1: error: expected '.' to end the rule A"
    refused 'A ::= <a> OK </b>.' 'g.xg:2:14: error: expected </a> for the start tag on line 2'
    refused 'A ::= <a x="1"/>.' 'a guard tests them'
    refused 'A ::= <a xml:lang/>.' 'as in x=xml:lang'
    refused 'A ::= <a/> {a: 1}.' 'a record needs braces of its own'
    refused 'A ::= <a/> {1 2}.' "expected ',' or '}', not '2'"
    refused 'A ::= <a/> {"x}.' 'this string does not end on its line'
    refused 'A ::= <a/> {“x”}.' 'not the character U+201C'
    refused 'A ::= <a/> {"\ud800"}.' 'only half a character'
    refused 'A ::= <a/>. /* open' "this comment has no '*/'"
    : >g.xg
    run -1 xgparse --check g.xg
    assert_output --partial "expected '@Grammar'"
}

@test "a grammar may be in UTF-16, with CRLF and comments" {
    printf '// é\r\n@Grammar G /* a\r\nb */ A ::= <é/> {"ü"}. // c\r\nend' |
        iconv -f UTF-8 -t UTF-16 >g.xg
    gives '<é/>' '"ü"'
}

@test "nesting has a limit, and a long chain of rules needs none" {
    for rules in "A ::= $(repeat 999 '(')" "A ::= {$(repeat 999 '[')" "A ::= {1$(repeat 999 +1)}."; do
        grammar "$rules"
        run -2 xgparse --check g.xg
        assert_output --partial 'limit of 200; --max-group-depth'
    done
    grammar "$(seq 50000 | awk '{ print "R" $1 " ::= R" $1 + 1 "." }') R50001 ::= <a/> {1}."
    gives '<a/>' 1
}

@test "--start picks the rule, and bad usage is exit 2" {
    grammar 'Alpha ::= <a/> {1}. Beta ::= <a/> {2}.'
    run -0 xgparse --start Beta g.xg <<<'<a/>'
    assert_output 2
    run -2 xgparse --start Bata g.xg
    assert_output --partial 'did you mean Beta?'
    run -2 xgparse
    run -2 xgparse --check g.xg g.xg
    run -2 xgparse missing.xg
    run -2 xgparse g.xg missing.xml
}
