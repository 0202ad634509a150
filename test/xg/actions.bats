#!/usr/bin/env bats
# xgparse: the expressions of actions.

load ../helper
load helper

# Each line of the input is an expression, " => ", and its JSON.
evaluate() {
    cat >cases
    grammar "A ::= <a/> $(sed 's/\(.*\) => .*/{emit(\1)}/' cases)."
    gives '<a/>' "$(sed 's/.* => //' cases)"
}

# usage: stops EXPRESSION MESSAGE
stops() {
    grammar "A ::= <a/> {$1}."
    fails '<a/>' "error: $2"
}

@test "literals and numbers" {
    evaluate <<'END'
[true, false, null, Nil, 'it\'s', "\"\\\n\u00e9\ud83d\ude00\u0001"] => [true,false,null,[],"it's","\"\\\né😀\u0001"]
{a: 1, "b c": {}, d: [[]],} => {"a":1,"b c":{},"d":[[]]}
[Point(1, 2), None(), Box().add(1).add([2])] => [{"Point":[1,2]},{"None":[]},{"Box":[1,[2]]}]
[1 + 2 * 3, (1 + 2) * 3, 10 - 3 - 2, 7 / 2, -7 % 3, - -1, -0] => [7,9,5,3.5,-1,1,0]
[0.1 + 0.2, 1 / 3, 1e21, 1e-7, 0.05, 9007199254740992] => [0.30000000000000004,0.3333333333333333,1e+21,1e-07,0.05,9007199254740992]
[abs(-2), floor(-1.5), round(2.5), min(2, 1), max("a", "b")] => [2,-2,3,1,"b"]
[" -1.10 ", "+.5", "1E3", "0.1234567890123456", 4, null]->collect(s | number(s)) => [-1.1,0.5,1000,0.1234567890123456,4,null]
END
}

@test "comparisons and conditions" {
    evaluate <<'END'
[1 < 2, 2 <= 2, "b" > "ab", "a" >= "ab", 1 = "1", 1 <> 2, 1 == 1, null != null] => [true,true,true,false,false,true,true,false]
[{a: 1, b: [2]} = {b: [2], a: 1}, {a: 1} = {b: 1}, [[1]] = [[2]], P(1) = Q(1)] => [true,false,false,false]
[null or "x", 0 or 1, false and error("no"), 1 and 2, not 1 = 2, true or false and false] => ["x",0,false,2,true,true]
[if 1 > 2 then "a" else if "" then "b" else "c", if null then 1, if true then 1 else 2 end + 1] => ["b",null,2]
END
}

@test "strings" {
    evaluate <<'END'
["a" + "é", size("né"), slice("héllo", 1, -1), slice("ab", 2, 1), indexOf("éab", "b")] => ["aé",2,"éll","",2]
[upper("né"), lower("ÉN"), trim(" a b\n"), normalize(" a \n b ")] => ["NÉ","én","a b","a b"]
[split("a, b, ", ", "), join(["a", 1, null], "-"), replace("a.b.", ".", "::")] => [["a","b",""],"a-1-null","a::b::"]
[startsWith("ab", "a"), endsWith("ab", "a"), contains("ab", "b"), isEmpty("")] => [true,false,true,true]
[string([1, "a"]), string("a"), text(["a", null, {children: ["b", [1]]}]), trim(null)] => ["[1,\"a\"]","a","ab1",null]
END
}

@test "lists and records" {
    evaluate <<'END'
[Cons(1, Cons(2, Nil)), [1] + [2, 3], [1, 2] + [3], tail([1, 2]), tail([]), head([]), last([1, 2])] => [[1,2],[1,2,3],[1,2,3],[2],[],null,2]
[[5, 6][1], [5, 6][-2], [5, 6][2], [5, 6][-3], P(7)[0], {a: {b: 1}}.a.b, {a: 1}.x.y] => [6,5,null,null,7,1,null]
[reverse([1, 2]), sort([10, 9]), sort(["b", "a"]), sum([1, 2]), slice([1, 2, 3], 1, 9)] => [[2,1],[9,10],["a","b"],3,[2,3]]
[flatten([1, [null, [2]], []]), indexOf([[1], 2], 2), contains([1], 3), [1]->size, length({a: 1})] => [[1,2],1,false,1,1]
[{a: 1, b: 2} + {a: 3, c: 4}, {}.put("k", 1), keys({a: 1, b: 2}), values({a: 1, b: 2})] => [{"a":3,"b":2,"c":4},{"k":1},["a","b"],[1,2]]
[1, 2, 3]->iterate(e total = 10 | total + e) => 16
[1, 2, 3]->select(e | e <> 2)->collect(e | [10, 20]->collect(f | e + f)) => [[11,21],[13,23]]
[[1, 2]]->collect(e | [e->collect(e | e * 2), e]) => [[[2,4],[1,2]]]
END
}

@test "sortBy is stable, and a key may be null or have parts" {
    evaluate <<'END'
["bb", "c", "aa", "d"]->sortBy(s | size(s)) => ["c","d","bb","aa"]
[{n: 2}, {}, {n: 10}]->sortBy(r | r.n) => [{},{"n":2},{"n":10}]
[[1, "b"], [2, "a"], [1, "a"], [1]]->sortBy(p | p) => [[1],[1,"a"],[1,"b"],[2,"a"]]
[1, 2, 3, 4]->sortBy(n | [n % 2 = 0, -n]) => [3,1,4,2]
[null->sortBy(x | x), [].sortBy(x | x)] => [[],[]]
END
    stops '[1, null, "a", 2]->sortBy(x | x)' "'sortBy' takes keys of one kind, not a number and a string"
    stops '[{}]->sortBy(x | x)' "'sortBy' cannot order a record"
    refused 'A ::= <a/> {[]->sortedBy(x | x)}.' 'select or sortBy, not sortedBy'
    refused 'A ::= <a/> {sortBy([], 1)}.' 'a loop comes after its list'
}

@test "regular expressions" {
    evaluate <<'END'
[matches("né", `^\w+$`), matches("a", "b"), matches("É", "(?i)é"), matches(null, "a")] => [true,false,true,null]
[match("on 3 May", `(\d+)(th)? (\w+)`), match("x", `\d`)] => [["3 May","3",null,"May"],null]
matchAll("a=1, b=2", `(\w)=(\d)`) => [["a=1","a","1"],["b=2","b","2"]]
[tokenize("a , b,,", ` *, *`), tokenize("né", ""), tokenize("", ","), tokenize("a b", " *")] => [["a","b","",""],["n","é"],[""],["a","b"]]
[substitute("3.5.24", `(\d+)\.(\d+)`, "$2/$1 $$"), substitute("aéb", "é*", "-"), substitute("a", "(x)?a", "[$1$0]")] => ["5/3 $.24","-a--b-","[a]"]
split("a b c d e f g h i j", " ")->collect(x | size(tokenize("012345678", "")->select(y | matches("a1", x + y)))) => [1,0,0,0,0,0,0,0,0,0]
END
    # shellcheck disable=SC2016
    stops 'substitute("a", "a", "$1")' 'the regular expression has no group for $1'
    stops 'match("a", "(" + "a")' 'the regular expression'
    refused 'A ::= <a/> {match("a", "a)b")}.' 'g.xg:2:24: error: the regular expression'
    grammar "A ::= <a> t = TEXT </a> {matches(t, '^(a+)+$')}."
    run -2 xgparse g.xg <<<"<a>$(repeat 60 a | tr -d '\n')b</a>"
    assert_output --partial 'is past the limit of ten million steps'
}

@test "a decimal keeps its digits, and a warning lets the run go on" {
    evaluate <<'END'
["+0012.50", ".5", " 5. ", "-0.10", "12345678901234567.890", "-9999999999.9999"]->collect(s | decimal(s)) => [12.50,0.5,5,-0.10,12345678901234567.890,-9999999999.9999]
["", ".", "1e3", "1,5", "1.2.3", "--1", null]->collect(s | decimal(s)) => [null,null,null,null,null,null,null]
[decimal("1.50") + 1, decimal("1.50") = 1.5, -decimal("2.0"), string(decimal("1.50"))] => [2.5,true,-2,"1.50"]
END
    grammar 'A ::= <a> <b/> {warn("odd")} </a> {1}.'
    gives '<a><b></b></a>' $'<stdin>:1:7: warning: odd\n1'
}

@test "no value is changed by what is made from it" {
    grammar 'A ::= <a> l = {[1]} r = {{k: 1}} s = {"a" + "b"} each = (<b/> {l.add(2), s + "c"})* </a>
        {each, l.add(l), Cons(0, l), tail(l), r.put("k", 2), [7, 8]->collect(e | l.add(e)), l, r, s}.'
    gives '<a><b/><b/></a>' \
        '[[[[1,2],"abc"],[[1,2],"abc"]],[1,[1]],[0,1],[],{"k":2},[[1,7],[1,8]],[1],{"k":1},"ab"]'
}

@test "a fault in an action is an error with both places" {
    stops '"1" + 1' "'+' takes two values of one kind, not a string and a number"
    assert_line --index 0 --regexp '^<stdin>:1:[0-9]+: error'
    assert_line --index 1 'g.xg:2:17: note: in rule A, here'
    stops '"2" * 2' "'*' takes a number, not a string; number() reads one"
    stops 'Cons(1, 2)' "'Cons' takes a list as its second argument, not a number"
    stops '1 / 0' 'division by zero'
    stops '1e308 * 10' 'the number is too large'
    stops 'number("0x10")' '"0x10" is not a number'
    stops '[1][0.5]' 'a position must be a whole number'
    stops '[1].name' 'a list has no field name'
    stops 'sort([1, "a"])' "'sort' takes all numbers or all strings"
    stops 'split("a", "")' 'the string to look for is empty'
    stops '"a"->collect(e | e)' "'collect' takes a list, not a string"
    stops 'error("my " + "own")' 'my own'
}
