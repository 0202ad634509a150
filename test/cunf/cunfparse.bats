#!/usr/bin/env bats
# cunfparse: parsing, the forms of output, --all, and the command line.
# shellcheck disable=SC2016

load ../helper
load helper

# usage: groups GRAMMAR SYMBOL INPUT GROUPING. Each inner node of SYMBOL is put in brackets.
groups() {
    run -0 cunfparse -T json "$1" <<<"$3"
    run -0 jq -r --arg name "$2" 'def show: if type == "string" then . else
        (.children | map(show) | join(" ")) as $text |
        if (.name | test("^(\($name))$")) and (.children | length) > 1 then "(\($text))"
        else $text end end; show' <<<"$output"
    assert_output "$4"
}

@test "precedences that go round in a circle" {
    groups precedence.cunf id '1+2*3^4' '(1 + (2 * (3 ^ 4)))'
    groups precedence.cunf id '1+2^3' '((1 + 2) ^ 3)'
    groups precedence.cunf id '2^3*2+4' '(((2 ^ 3) * 2) + 4)'
}

@test "an else goes with the nearest if" {
    groups dangling-else.cunf 'T|E' 'if a then if b then other else other' \
        'if a (then if b (then other) (else other))'
    groups dangling-else.cunf 'T|E' 'if a then if b then other else other else other' \
        'if a (then if b (then other) (else other)) (else other)'
    groups dangling-else.cunf 'T|E' 'if a then other else if b then other else other' \
        'if a (then other) (else if b (then other) (else other))'
    rejects 'if a then other else other else other' 'does not reduce' dangling-else.cunf
}

@test "the reduce/reduce grammar" {
    gives 'a c d' '(S (F (A E (C D)) $))' reduce-reduce.cunf
    gives 'b c d' '(S (F (B E (C D)) $))' reduce-reduce.cunf
}

@test "eqn's special case" {
    gives 'a sub i sup 2' '(S (char (char D (sub C (char B (sup char)))) $))' eqn.cunf
    groups eqn.cunf 'A|B|D' 'a sup b sub c' 'a (sup b (sub c))'
    groups eqn.cunf 'A|B|D' '{a sub i sup 2} sup n' '{ a (sub i (sup 2)) } (sup n)'
}

@test "a pair waits for a rival on its left that is not built yet" {
    grammar 'S -> n $' 'n -> /\d/ | n A | n B' 'A -> plus n' 'B -> op n' 'op -> not rest' \
        'rest -> at all' 'plus -> "+"' 'not -> "not"' 'at -> "at"' 'all -> "all"' \
        'op n > n *' 'plus n < n B' 'plus n > n A'
    groups test.cunf n '1 not at all 2 + 3' '((1 not at all 2) + 3)'
    groups test.cunf n '1 + 2 not at all 3 + 4' '((1 + (2 not at all 3)) + 4)'
}

@test "generated expressions group as precedence climbing does, and as one of --all" {
    try_generated expressions expr 40
    try_generated expressions circle 40
}

@test "on generated grammars, the parser follows cunf(5)" {
    try_generated grammars flow 150
}

@test "on generated grammars, --all gives each parse once" {
    try_generated grammars all 40
}

@test "the forms of output" {
    gives '1+2' '(S (id (id A (plus id)) $))' expr.cunf
    gives '1+2' '(S (id $))' --top expr.cunf
    gives '1+2' '(S (id (id="1" A (plus="+" id="2")) $))' --text expr.cunf
    gives '7' $'(S\n(id\n-7\n)id\n)S\nC' -T esis expr.cunf
    gives '7' $'<?xml version="1.0" encoding="UTF-8"?>\n<S>\n  <id>7</id>\n</S>' \
        -T xml --indent expr.cunf
    gives '7' '{"name":"S","attributes":{},"children":[{"name":"id","attributes":{},"children":["7"]}]}' \
        -T json expr.cunf
}

@test "a graph escapes its labels" {
    grammar 'S -> w $' 'w -> /\S+/'
    gives 'a"\&' 'digraph parse {
  ordering=out;
  node [shape=plaintext];
  n2 [label="S"];
  n2 -> n0;
  n2 -> n1;
  n0 [label="w\na\"\\&amp;", shape=box];
  n1 [label="$"];
}' -T dot test.cunf
}

@test "input that does not reduce gives the place and the pieces" {
    run -1 --separate-stderr cunfparse expr.cunf <<<$'1 +\n 2 3'
    assert_output '(id (id A (plus id)) id)'
    # shellcheck disable=SC2154
    assert_equal "$stderr" "<stdin>:2:4: error: the input does not reduce to S: id ('3') cannot follow id ('1'); expected plus, mul or rp
<stdin>: note: 2 pieces are left over: id id"
    rejects '1+' ":1:3: error: the input does not reduce to S: the end of the input cannot follow plus" expr.cunf
    rejects '2*(1+2' ":1:3: error: the input does not reduce to S: lp ('(') has no C after it" expr.cunf
    rejects '1+2)*3' ":1:4: error: the input does not reduce to S: C (')') has no lp before it" expr.cunf
    rejects '' 'it has no tokens; expected id or lp' expr.cunf
    rejects '1+é' ":1:3: error: no token matches 'é'" expr.cunf
    run -1 --separate-stderr cunfparse -T xml expr.cunf <<<'1 2'
    assert_output ''
}

@test "--all follows two rules with one right side, and wraps its events" {
    grammar 'S -> x $ | y $' 'x -> n v' 'y -> v n | n v' 'n -> "fish"' 'v -> "fish"'
    gives 'fish fish' $'(S (x (n v) $))\n(S (y (n v) $))\n(S (y (v n) $))' --all test.cunf
    run -0 cunfparse --all -T json test.cunf <<<'fish fish'
    assert_equal "$(jq -c '[.name, (.children | length)]' <<<"$output")" '["parses",3]'
    rejects 'fish' 'does not reduce' --all test.cunf
}

@test "a palindrome is parsed, but not by the priorities alone" {
    cunfparse --from-bnf --output test.cunf <<<'P -> "a" P "a" | "b" P "b" | "a" "a" | "b" "b"'
    run -0 cunfparse --all test.cunf <<<'aabbbbaa'
    assert_equal "${#lines[@]}" 1
    assert_equal "$(cunfparse test.cunf <<<'aabbbbaa')" "$output"
    rejects 'aabbbbaa' 'does not reduce' --pure test.cunf
}

@test "the limits of --all" {
    run -2 cunfparse --all --max-parses 13 expr.cunf <<<'1+2+3+4+5'
    assert_output --partial 'has 14 parses, which is past the limit of 13'
    run -0 cunfparse --all --max-parses 14 expr.cunf <<<'1+2+3+4+5'
    assert_equal "$(sort -u <<<"$output" | wc -l)" 14
    run -2 cunfparse --all expr.cunf <<<"$(repeat 60 1+)1"
    assert_output --partial 'at least 18446744073709551615 parses'
    run -2 cunfparse --all expr.cunf <<<"$(repeat 250 1+)1"
    assert_output --partial 'has 501 tokens, and --all takes at most 500'
}

@test "deep nesting needs no stack, in any form" {
    { repeat 120000 '(' && echo 1 && repeat 120000 ')'; } >deep.txt
    ulimit -s 512
    for form in tree esis xml json dot; do
        cunfparse -T "$form" expr.cunf deep.txt >out.txt
        assert_equal "$(grep -o lp out.txt | wc -l)" \
            "$([[ $form = esis || $form = xml ]] && echo 240000 || echo 120000)"
    done
}

@test "bad usage" {
    for arguments in '' 'expr.cunf a b' '- -' '--check expr.cunf a' '--check --all expr.cunf' \
        '--from-bnf --check' '--top -T xml expr.cunf' '--indent expr.cunf' '-T sgml expr.cunf' \
        '--recover expr.cunf' '-T html expr.cunf' '-T html csv.ixml' '--all csv.ixml' \
        '--pure a.bnf' '--pure --all expr.cunf' '--from-bnf csv.ixml'; do
        # shellcheck disable=SC2086
        run -2 cunfparse $arguments </dev/null
        assert_output --partial '(see cunfparse --help)'
    done
    run -2 cunfparse expr.cunf missing.txt
    assert_output --partial missing.txt
}
