#!/usr/bin/env bats
# The grammars of cunfparse: their syntax, their tokens, --check and --from-bnf.

load ../helper
load helper

# usage: faulty MESSAGE LINE...
faulty() {
    grammar "${@:2}"
    run -1 cunfparse --check test.cunf
    assert_output --partial "$1"
}

# usage: cuts INPUT TOKENS LINE... The lines define the symbol w.
cuts() {
    grammar 'S -> w $' 'w -> w w' 'w w > w w' "${@:3}"
    run -0 cunfparse -T json test.cunf <<<"$1"
    assert_equal "$(jq -r '[.. | .children? // empty | .[] | strings] | join("|")' <<<"$output")" "$2"
}

@test "the bundled grammars pass --check" {
    for file in "$ROOT"/share/grammar/*.{cunf,ixml}; do
        run -0 cunfparse --check "$file"
        assert_output ''
    done
}

@test "comments, other arrows, continued rules and reversed priorities" {
    printf '%s\r\n' $'\xef\xbb\xbfS → n $ # start' "n ::= '#'" '  | n A' 'A->plus n' 'plus: "+"' \
        'n A > plus n' 'plus n > n $' >test.cunf
    gives '#+#+#' '(S (n (n A (plus n (n A (plus n)))) $))' test.cunf
}

@test "the longest token wins, then a text, then the earlier" {
    grammar '@any = word key first' 'S -> @any $' 'first -> /a+/' 'word -> /[a-z]+/' 'key -> "if"'
    gives if '(S (key $))' test.cunf
    gives iffy '(S (word $))' test.cunf
    gives aa '(S (first $))' test.cunf
}

@test "regular expressions" {
    cuts '1.5e-3 20 7.25' '1.5e-3|20|7.25' 'w -> /\d+(\.\d+)?(e[-+]?\d+)?/'
    cuts 'aaaaabbbcc' 'aaa|aa|bbb|c|c' 'w -> /a{2,3}|b{2,}|c{1}x{0}/'
    cuts '"a\"b" "/"' '"a\"b"|"/"' 'w -> /"([^"\\]|\\.)*"/'
    cuts 'αβγ/é]' 'αβγ|/é]' 'w -> /[α-ω]+/ | /[/\]é]+/'
    cuts 'ab-+c' 'ab|-+|c' 'w -> /\w+/ | /[^\w\s]+/'
    cuts 'abab ba' 'abab|ba' 'w -> /(a*b*)*(a|b)/'
}

@test "what is skipped" {
    cuts $'a # b\nc' 'a|c' 'w -> /\w/' '%skip /#.*/'
    cuts $'a \nb' $'a|\n|b|' 'w -> /\w/ | "\n"'
    grammar 'S -> w $' 'w -> "a"' '%keep-space'
    rejects 'a' ':1:2: error: no token starts with the character U+000A' test.cunf
}

@test "faults in a regular expression have their column" {
    faulty ':2:8: error: this ( is never closed' 'S -> a $' 'a -> /a(b/'
    faulty ':2:8: error: this ) closes nothing' 'S -> a $' 'a -> /a)/'
    faulty ':2:7: error: there is nothing to repeat' 'S -> a $' 'a -> /+/'
    faulty ':2:8: error: this range runs backwards' 'S -> a $' 'a -> /[z-a]/'
    faulty ':2:8: error: a count is {n}' 'S -> a $' 'a -> /a{3,2}/'
    faulty ':2:7: error: the escapes are' 'S -> a $' 'a -> /\b/'
    faulty ':2:7: error: a token has no anchors' 'S -> a $' 'a -> /^a/'
    faulty ':2:6: error: this token can match no text' 'S -> a $' 'a -> /a*/'
}

@test "faults in the syntax" {
    faulty ':1:6: error: a right side is two symbols' 'S -> a b c'
    faulty ':1:6: error: a right side is two symbols' 'A -> "+" a'
    faulty ":1:6: error: expected a symbol, a \"token\" or a /token/, not '+'" 'A -> +'
    faulty 'no closing "' 'A -> "+'
    faulty 'straight quotes' 'A -> “+”'
    faulty 'do not overlap' 'a b > c d'
    faulty ':1:3: error: the control character U+001B' $'S \e[0m'
    faulty '%left belongs in a context-free grammar, which --from-bnf converts' '%left "+"'
    faulty 'did you mean %skip?' '%skp "a"'
    faulty 'no set @fnot is defined above; did you mean font?' '@font = b' 'S -> @fnot $'
    faulty 'there is no start rule' 'a -> "a"'
    faulty 'only the start symbol, S,' 'S -> a $' 'T -> a $'
}

@test "--check finds undefined and useless symbols" {
    faulty ':2:6: error: no rule defines plsu; did you mean plus?' \
        'S -> A $' 'A -> plsu plus' 'plus -> "+"'
    faulty ':3:1: error: b is useless: it never becomes part of S' 'S -> a $' 'a -> "a"' 'b -> "b"'
    faulty ':3:1: error: b is useless: no input reduces to it' 'S -> a $ | b $' 'a -> "a"' 'b -> a b'
    faulty '/[0-9]/ is useless: other tokens' 'S -> a $' 'a -> /\d+/ | /[0-9]/'
}

@test "two rules with one right side are an error" {
    faulty ':3:6: error: two rules have the right side c c' 'S -> y $ | z $' 'y -> c c' 'z -> c c' \
        'c -> "c"'
    assert_line 'test.cunf:2:6: note: the other is here'
    rejects 'c c' 'two rules have the right side' test.cunf
    faulty "two rules have the right side 'a'" 'S -> a $ | b $' 'a -> "a"' "b -> 'a'"
}

@test "an overlap with no priority fails --check, and otherwise goes left with a warning" {
    faulty ':2:12: error: an overlap has no priority; add a a > a a' 'S -> a $' 'a -> "a" | a a'
    gives aaa 'test.cunf: warning: 1 overlap has no priority, so the left pair goes first; see --check
(S (a (a (a a) a) $))' test.cunf
}

@test "priorities that name no rule, or contradict" {
    set -- 'S -> a $' 'a -> "a" | a a' 'a a < a a'
    faulty ':4:1: error: this priority names no rule: none has the right side b a' "$@" 'b a > a a'
    faulty 'none has the right side a b' "$@" 'a a > a b'
    faulty ':4:1: error: this priority contradicts an earlier one' "$@" 'a a > a a'
    faulty 'always reduced last' "$@" 'a a < a $'
}

@test "a set on the left is bound, others are free, and the first priority decides" {
    grammar '@v = a b' 'S -> P@v $' 'P@v -> @v @v' 'a -> "a"' 'b -> "b"' '* * > * *'
    gives bb '(S (Pb (b b) $))' test.cunf
    rejects ab 'does not reduce' test.cunf
    grammar '@v = a b' 'S -> a $' 'a -> @v @v | "a"' 'b -> "b"' 'b b < b b' '* * > * *'
    gives bbb '(S (a (b a (b b)) $))' test.cunf
    gives bba '(S (a (a (b b) a) $))' test.cunf
}

@test "the limits on a grammar and its tokens" {
    grammar "@s = $(seq -f 's%g' 300 | xargs)" 'S -> a $' 'a -> @s @s'
    run -2 cunfparse --check test.cunf
    assert_output --partial 'limit of 50000 rules'
    grammar "@s = $(seq -f 's%g' 1100 | xargs)" 'x@s -> @s @s'
    run -2 cunfparse --check test.cunf
    assert_output --partial 'limit of 2048 symbols'
    grammar 'S -> a $' 'a -> /((a{255}){255}){255}/'
    run -2 cunfparse --check test.cunf
    assert_output --partial 'limit of 200000 steps'
    grammar 'S -> a $' 'a -> /[ab]*a[ab]{20}/'
    run -2 cunfparse --check test.cunf
    assert_output --partial 'automaton of 20000 states'
    grammar 'S -> a $' 'a -> /a|a*b/'
    run -2 cunfparse test.cunf <<<"$(repeat 100000 a)"
    assert_output --partial 'have read the input over 100 times'
}

@test "--from-bnf gives the grammar of 3.7" {
    gives $'%right "+"\n%right "*"\nid -> id "+" id | id "*" id | /[0-9]+/' 'S -> id $
id -> id plus_id | id star_id
plus_id -> plus id
star_id -> star id

plus -> "+"
star -> "*"
id -> /[0-9]+/

plus id < id plus_id
plus id < id star_id
star id > id plus_id
star id < id star_id' --from-bnf
}

@test "--from-bnf lists the overlaps that are left, and precedence settles a dangling else" {
    rules='s : if c then s | if c then s else s | other ;'
    run -0 cunfparse --from-bnf <<<"%token if c then else other"$'\n'"$rules"
    assert_line '<stdin>: warning: 1 overlap is left to settle; see the end of the output'
    assert_line '# then s ? s else_s'
    printf '%s\n' '%token if c other' '%nonassoc then' '%nonassoc else' '%%' "$rules" >test.y
    run -0 cunfparse --from-bnf test.y
    assert_line 'then s < s else_s'
    refute_output --partial settle
}

@test "--from-bnf needs no declarations for a layered grammar, or for lists" {
    cunfparse --from-bnf --output test.cunf <<'END'
<sum> ::= <sum> "+" <a term> | <a term>  /* two layers */
<a term> ::= <a term> "*" factor | factor
factor ::= /\d/ | "[" items "]"
items ::= %empty | items sum ";"
END
    gives '1*2+3*4+5' '(S (sum (sum (a_term (factor star_factor (star factor)) plus_a_term (plus a_term (factor star_factor (star factor)))) plus_a_term (plus factor)) $))' test.cunf
    gives '[1;[]*2;3+4;]' '(S (factor $))' --top test.cunf
}

@test "--from-bnf reports what it drops and what it cannot read" {
    run -0 cunfparse --from-bnf <<<$'a -> | a "x"\nb -> "y"'
    assert_line '<stdin>:1:1: warning: a can be empty, but the input of CUNF cannot'
    assert_line '<stdin>:2:1: warning: b is in no parse, so it is left out'
    rejects 'E -> E + E' ":1:8: error: '+' needs quotes" --from-bnf
    rejects 'E -> if E' ':1:6: error: no rule defines if' --from-bnf
    rejects 'E -> E "a"' 'no input with a token in it reduces to E' --from-bnf
    rejects 'E -> /a(/' ':1:8: error: this ( is never closed' --from-bnf
}

@test "converted grammars group as precedence climbing does" {
    try_generated expressions converted 30
}

@test "converted grammars keep their language" {
    try_generated grammars language 25
}
