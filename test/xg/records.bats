#!/usr/bin/env bats
# xgparse: any-order groups, searches, and the warning of a lost binding.

load ../helper
load helper

@test "members come in any order, and what they bind is there afterwards" {
    grammar 'A ::= <a> <n> name = TEXT </n> & <v> version = TEXT </v>? & tags = Tag* {name, version, tags} </a>.
        Tag ::= <t> TEXT </t>.'
    gives '<a><t>x</t><v>1</v> <t>y</t><n>n</n></a>' '["n","1",["x","y"]]'
    gives '<a><n>n</n></a>' '["n",null,[]]'
}

@test "a group lists its members' values, and starts afresh in each round" {
    grammar 'A ::= <a> (<r> (<x n/> {n})+ & (<y n/> {n})? </r>)* </a>.'
    gives '<a><r><y n="1"/><x n="2"/></r><r><x n="3"/><x n="4"/></r></a>' \
        '[[["2"],"1"],[["3","4"],null]]'
    grammar 'A ::= <a> ((<x n/> {n}) & (<y n/> {n}))* </a>.'
    gives '<a><y n="1"/><x n="2"/><x n="3"/><y n="4"/></a>' '[["2","1"],["3","4"]]'
}

@test "bindings take effect in the order of the grammar, and an absent member leaves a default" {
    grammar 'A ::= <a> v = {"none"} <old v/>? & <new v/>? </a> {v}.'
    gives '<a/>' '"none"'
    gives '<a><old v="1"/></a>' '"1"'
    gives '<a><new v="2"/><old v="1"/></a>' '"2"'
    refused 'A ::= <a> <b x/> & (<c/> {x}) </a>.' 'the variable x is not bound here'
    assert_line --partial 'this member cannot use what the others bind'
}

@test "a wildcard member takes what no open member names" {
    grammar 'A ::= <a> (<t n/> {n}) & (ANY {0})* </a>.'
    gives '<a><x><t n="0"/></x><t n="1"/>text<t n="2"/></a>' '["1",[0,0,0]]'
    grammar 'A ::= <a> (<t/> & (ANY {0})*), <end/> </a>.'
    gives '<a><end/><t/><x/><end/></a>' '[[null,[0,0]],null]'
}

@test "a member that is missing, repeated or unknown is named" {
    grammar 'A ::= <a> <name/> & <note/>? & <tag/>* </a>.'
    fails '<a><note/></a>' '<stdin>:1:11: error: rule A needs <name> before </a>'
    assert_line "g.xg:2:11: note: '?' would make this member optional"
    fails '<a><note/><name/><note/></a>' '1:18: error: rule A allows no more of <note> here'
    fails '<a><note/><nmae/></a>' 'expects <name> or <tag> here, not <nmae>; did you mean name?'
    fails '<a><name/><x/></a>' 'expects <note>, <tag> or </a> here, not <x>'
}

@test "groups and searches must be LL(1)" {
    refused 'A ::= <a> B & <b/>* </a>. B ::= <b/>.' "the members 'B' and '<b/>*' can both start with <b>"
    refused 'A ::= <a> <b/> & <c/>? <c/> </a>.' "<c> could start '<c/>', or that could be left out"
    refused 'A ::= <a> (<b/> <c/>?) & <c n/> </a>.' "left out and <c> start '<c n/>'"
    refused 'A ::= <a> B & <c/> </a>. B ::= <b/>*.' "'B' can match nothing, so it cannot be a member"
    refused 'A ::= <a> <b/> {1} & <c/> </a>.' 'a member with an action needs parentheses'
    refused 'A ::= <a/> & A.' 'rule A is left-recursive'
    refused 'A ::= <a> ..<b/> ANY </a>.' "any element could start '..<b/>', or that could be over"
    refused 'A ::= ..(<b/>?).' 'cannot be searched for'
    refused 'A ::= ..<b/>*.' "'..' finds any number already"
    refused 'A ::= <a> <b/> & </a>.' "expected a pattern, not '</'"
}

@test "a search lists its matches at any depth, up to what follows it" {
    grammar 'A ::= ..B.  B ::= <b n> ANY* </b> {n}.'
    gives '<a>x<b n="1"><b n="inside"/></b><c><d>y<b n="2"/></d></c></a>' '["1","2"]'
    gives '<b n="root"/>' '["root"]'
    gives '<a/>' '[]'
    grammar 'A ::= <a> ..TEXT, <end> TEXT </end> </a>.'
    gives '<a>1<b> <end>2</end></b><end>3</end></a>' '[["1"," ","2"],"3"]'
    grammar 'A ::= <a> <t> TEXT </t> & ..(<l n/> {n}) </a>.'
    gives '<a><l n="1"/><p><t>no</t><l n="2"/></p><t>yes</t><l n="3"/></a>' '["yes",["1","2","3"]]'
}

@test "a search and a group stream" {
    skip_if_sanitized
    grammar 'A ::= ..B.  B ::= <b> (<c n/> {emit(n)})* & <d/> </b>.'
    { echo '<a><x>' && repeat 100000 '<y><b><c n="1"/><d/></b></y>' && echo '<b><d/>' &&
        repeat 200000 '<c n="2"/>' && echo '</b></x></a>'; } |
        command time -f %M -o memory xgparse g.xg >lines
    assert_equal "$(wc -l <lines)" 300000
    assert [ "$(<memory)" -lt 8000 ]
}

@test "--check warns of a binding that a repetition discards" {
    grammar 'A ::= <a> g={null} v={null} (<g> g = TEXT </g> | <v v/> | ANY)* </a> {g, v}.'
    run -0 xgparse --check g.xg
    assert_line --index 0 \
        'g.xg:2:34: warning: this binding of g is discarded when the round of its repetition ends'
    assert_line --index 1 --partial 'g.xg:2:53: warning: this binding of v'
    assert_line --index 2 --partial 'g.xg:2:29: note: to keep a value'
    gives '<a><g>1</g></a>' '[null,null]'
    for round in '<b/> n = {n + 1} {emit(n)}' 'n = <b/> | <c/> {n}' '<b n/> & <c/>'; do
        grammar "A ::= <a> n = {0} ($round)* </a> {n}."
        run -0 xgparse --check g.xg
        assert_output --partial 'binding of n is discarded'
    done
}

@test "a binding that its round uses gets no warning, nor does a bundled grammar" {
    grammar 'A ::= <a n> all = (<b n/> {n} | n = <c/> (<d/> {n})*)* (<e n/> & <f/>) </a> {n, all}.'
    for file in g.xg "$ROOT"/share/grammar/*.xg; do
        run -0 xgparse --check "$file"
        assert_output ''
    done
}
