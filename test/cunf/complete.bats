#!/usr/bin/env bats
# The complete parser: behind the priorities, on BNF, and its limit of work.
# shellcheck disable=SC2016

load ../helper
load helper

# usage: bnf LINE...
bnf() {
    printf '%s\n' "$@" >test.bnf
}

statements() {
    bnf '%left "-"' 'stmt -> expr ";" | "while" "(" expr ")" stmt' \
        'expr -> expr "-" expr | "-" expr | "(" expr ")" | /[a-z]/'
}

conditions() {
    bnf '%right "then" "else"' 'stmt -> "x" | "if" stmt %prec "then" | "if" stmt "else" stmt' \
        '| "while" stmt'
}

# usage: stays_linear GRAMMAR. Quadratic work would pass the limit many times over.
stays_linear() {
    cunfparse --max-parse-work 60 --top "$1" input.txt >out.txt 2>messages.txt
    assert_equal "$(cat messages.txt)" ''
}

@test "generated Invisible XML has the sentences and ambiguities of a naive recognizer" {
    try_generated complete ixml 25
}

@test "generated BNF has the sentences of a naive recognizer, whatever its precedence" {
    try_generated complete bnf 15
}

@test "generated CUNF has the sentences of a naive recognizer, whatever its priorities" {
    try_generated complete cunf 10
}

@test "BNF groups as precedence climbing does" {
    try_generated expressions direct 20
}

@test "where the priorities get stuck, the complete parser takes over and keeps to them" {
    statements
    cunfparse --from-bnf test.bnf --output test.cunf
    rejects 'while (a) -b;' 'does not reduce' --pure test.cunf
    gives 'while (a) -b;' "$(cunfparse --all test.cunf <<<'while (a) -b;')" test.cunf
    run -0 cunfparse test.cunf <<<'while (a) -b-c-d;'
    assert_output --partial '(expr (expr_minus (expr (expr_minus (expr (minus expr) minus) expr) minus) expr)'
    rejects 'while (a) -b; ;' ":1:15: error: the input does not reduce to S: unexpected ';'" test.cunf
}

@test "an else goes with the nearest if, also through a while" {
    conditions
    gives 'if while x else x' '(stmt ("if" stmt ("while" stmt ("x")) "else" stmt ("x")))' test.bnf
    gives 'if while if x else x' \
        '(stmt ("if" stmt ("while" stmt ("if" stmt ("x") "else" stmt ("x")))))' test.bnf
    cunfparse --from-bnf test.bnf --output test.cunf
    run -0 cunfparse test.cunf <<<'if while x else x'
}

@test "a sentence that yacc would reject is parsed, and its operators keep their precedence" {
    bnf '%left "-"' '%left "|"' 'e -> e "-" e | e "|" e | "|" e "|" | /\d/'
    gives '|1-2-3|' '(e ("|" e (e (e ("1") "-" e ("2")) "-" e ("3")) "|"))' test.bnf
}

@test "precedence by the names of tokens, and a warning where there is none" {
    bnf '%token PLUS "+"' '%left PLUS' 'e -> e PLUS e | e "*" e | /\d/'
    gives '1+2+3' '(e (e (e ("1") PLUS ("+") e ("2")) PLUS ("+") e ("3")))' test.bnf
    run -0 cunfparse test.bnf <<<'1*2*3'
    assert_output --partial ':1:6: warning: the input is ambiguous: in e,'
}

@test "a list is flat, and a statement is not" {
    for list in 'l -> i | l "," i' 'l -> i | i "," l'; do
        bnf "$list" 'i -> /\d/ | "[" l "]"'
        gives '1,[2,3],4' '(l (i ("1") "," i ("[" l (i ("2") "," i ("3")) "]") "," i ("4")))' test.bnf
        { repeat 300 1, && echo 1; } | cunfparse -T xml test.bnf >out.xml
        assert_equal "$(xmllint --xpath 'count(/l/i)' out.xml)" 301
    done
    bnf 'l -> | "go" /\d/ l'
    gives $'go  1\ngo2' '(l ("go 1 go2"))' test.bnf
    gives '' '(l)' test.bnf
    statements
    gives 'while (a) -b;' '(stmt ("while (" expr ("a") ")" stmt (expr ("-" expr ("b")) ";")))' test.bnf
}

@test "an error in BNF's input gives the first place, and the tokens that could stand there" {
    bnf 'l -> number | l "," number' 'number -> /\d+/'
    rejects $'1,\n,2 ?' ":2:1: error: unexpected ','; expected number" test.bnf
    rejects '1 ?' ":1:3: error: unexpected '?'; expected \",\" or the end of the input" test.bnf
    rejects '1,' ':1:3: error: unexpected end of the input; expected number' test.bnf
}

@test "--check on BNF" {
    gives '' '' --check "$ROOT/share/examples/calc.bnf"
    bnf 'a -> /\d+/ | /[0-9]/' 'b -> "b"'
    rejects '' ':1:14: error: /[0-9]/ is useless' --check test.bnf
    assert_line 'test.bnf:2:1: warning: b is in no parse: the start does not lead to it'
}

@test "recursion to either side takes linear work, with any lookahead" {
    { repeat 20000 a, && printf x; } >input.txt
    for rule in 'l: l, ",", i; i.' 'l: i, ",", l; i.' 'l: i, (",", m)?, e. m: l. e: +"!".'; do
        echo "s: l, ',x'. i: 'a'. $rule" >test.ixml
        stays_linear test.ixml
    done
}

@test "operators with a precedence take linear work, and so does an error after them" {
    { repeat 5000 '-1^' && repeat 5000 '2*3-' && echo 4; } >input.txt
    cunfparse --max-parse-work 200 --top "$ROOT/share/examples/calc.bnf" input.txt
    { repeat 10000 '1*2+' && echo '(3'; } >input.txt
    rejects '' "lp ('(') has no C after it" --top --max-parse-work 200 expr.cunf input.txt
}

@test "the limit of work" {
    bnf 'e -> e "+" e | "1"'
    run -2 cunfparse --max-parse-work 5 test.bnf <<<"$(repeat 100 1+)1"
    assert_output --regexp '^<stdin>:1:[0-9]+: error: .* limit of 5; --max-parse-work raises it$'
    run -0 cunfparse test.bnf <<<"$(repeat 100 1+)1"
    for i in {1..40}; do echo "r$i: r$((i + 1)), r$((i + 1))."; done >test.ixml
    echo 'r41: .' >>test.ixml
    run -2 cunfparse --max-parse-work 5 test.ixml /dev/null
}

@test "the limit of work counts what is kept, and easy input saves up little for hard input" {
    echo 's: "b"*, p. p: "a", p, "a"; "a"; .' >test.ixml
    repeat 2000 a >input.txt
    run -0 cunfparse --top test.ixml input.txt
    run -2 cunfparse --top --max-parse-work 200 test.ixml input.txt
    { repeat 200000 b && repeat 2000 a; } >input.txt
    run -2 cunfparse --top --max-parse-work 200 test.ixml input.txt
}

@test "deep input and long chains of rules need no stack" {
    { repeat 30000 '[' && repeat 30000 ']'; } >deep.json
    seq 3000 | awk '{ print "r" $1 ": \"a\", r" $1 + 1 "?." } END { print "r3001: \"b\"." }' >test.ixml
    ulimit -s 1024
    assert_equal "$(cunfparse json.ixml deep.json | grep -o array | wc -l)" 30000
    assert_equal "$({ repeat 3000 a && printf b; } | cunfparse test.ixml | grep -o r | wc -l)" 3001
}
