#!/usr/bin/env bats
# d2dnorm: the notation, the recovery from errors, and the command line.

load ../helper
load helper

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cat >test.ddf <<'END'
tags doc = (p | list)*, h1*
tags h1 = title, label?, (p | list)*, h2*
tags h2 = title, p*
tags p, em, title, item = (#chars | em | code | mt)*
tags code, label = #chars
tags list = item+
tags mt = #empty
END
}

@test "closing tags are inferred, and the root's tag may be left out" {
    gives '#h1 #title A #p b #h2 #title C #h1 #title D' \
        '<doc><h1><title>A</title><p>b</p><h2><title>C</title></h2></h1><h1><title>D</title></h1></doc>'
    gives ' #doc #p a #/doc ' '<doc><p>a</p></doc>'
    gives '' '<doc/>'
    gives 'a' '<em>a</em>' --root em
}

@test "each kind of bracket closes its element" {
    for pair in '()' '[]' '{}' '<>' '!!' '||'; do
        gives "#p a#em${pair:0:1}b #code c${pair:1}d" '<doc><p>a<em>b <code>c</code></em>d</p></doc>'
    done
}

@test "ordinary brackets pair up, and only the innermost bracket counts" {
    gives '#p #em(f(x (y)) z) :)' '<doc><p><em>f(x (y)) z</em> :)</p></doc>'
    gives '#p #em(a #code[)] (#em(b)) c)' '<doc><p><em>a <code>)</code> (<em>b</em>) c</em></p></doc>'
    gives '#p #em(1#) #(2)' '<doc><p><em>1) (2</em></p></doc>'
}

@test "closing and empty tags" {
    gives '#p #em a #code b#/em c' '<doc><p><em>a <code>b</code></em> c</p></doc>'
    gives '#p #em a #code b#/ c#/ d' '<doc><p><em>a <code>b</code> c</em> d</p></doc>'
    gives '#p #em/a #mt b #mt. #mt#/mt' '<doc><p><em/>a <mt/> b <mt/>. <mt/></p></doc>'
}

@test "white space leaves an element whose end is inferred" {
    gives $'#p\n  a #code b  #em c\n\n#p   d\n' '<doc><p>  a <code>b</code>  <em>c</em></p><p>d</p></doc>'
    gives '#p a#em( b )c' '<doc><p>a<em> b </em>c</p></doc>'
}

@test "the lead-in can be typed, spaced and changed" {
    gives '# p ##em #1 C# code' '<doc><p>#em #1 C# code</p></doc>'
    gives '@p #a @@ @em(b)' '<doc><p>#a @ <em>b</em></p></doc>' --lead-in @
    gives '§p ©é §§ §em(b)' '<doc><p>©é § <em>b</em></p></doc>' --lead-in §
    for sign in '' a / '(' '@@' ' '; do
        run -2 d2dnorm --lead-in "$sign" test.ddf /dev/null
        assert_output --partial '--lead-in takes one sign'
    done
}

@test "a comment is passed over, and an endless one is an error" {
    gives '#p a#* #list * *#b' '<doc><p>ab</p></doc>'
    fails '#p a #* b #p c' '<doc><p>a [text: skipped #* b]</p><p>c</p></doc>' \
        '1:6: error: this comment never ends; expected *#'
}

@test "the mistakes of the paper's figure 6 give its three errors" {
    fails $'#p Before #mt ends.\n#h1 #titel Parts of #mt\n====\n#p After #mt too.' \
        $'<doc><p>Before <mt/> ends.</p><h1>[open titel: skipped #titel Parts of][open mt: skipped #mt\n====][open p: expected (title)]<p>After <mt/> too.</p></h1></doc>' \
        '2:5: error: there is no tag #titel; did you mean #title?' \
        '2:21: error: #mt is not allowed here in #h1; expected #title' \
        '4:1: error: the #h1 of line 2 lacks #title'
}

@test "an error element has its place and message, in a declared namespace" {
    run -1 --separate-stderr d2dnorm test.ddf <<<'#list #p'
    assert_output - <<'END'
(doc
(list
Axmlns:d2d CDATA urn:amstel:d2d
Akind CDATA open
Atag CDATA p
Alocation CDATA <stdin>:1:7
Amessage CDATA the #list of line 1 lacks #item
(d2d:parsingError
(d2d:expected
-(item+)
)d2d:expected
)d2d:parsingError
)list
(p
)p
)doc
END
}

@test "a skipped tag and its closing tag are one mistake" {
    for typed in '#emm(b)' '#emm b#/' '#emm b#/emm'; do
        fails "#p a $typed c" "<doc><p>a [open emm: skipped $typed] c</p></doc>" \
            '1:6: error: there is no tag #emm; did you mean #em?'
    done
}

@test "--keep-text skips the tag alone" {
    run -1 tree '#p a #bold(b) c #/list d' --keep-text
    assert_output '<doc><p>a [open bold: skipped #bold(]b c [close list: skipped #/list] d</p></doc>'
}

@test "a forgotten opening tag is supplied where only one fits" {
    fails '#h1 A #list b' \
        '<doc><h1>[text: expected #title]<title>A</title><list>[text: expected #item]<item>b</item></list></h1></doc>' \
        '1:5: error: the opening tag #title is missing before this text' \
        '1:13: error: the opening tag #item is missing before this text'
    fails '#p a #item b' '<doc><p>a</p>[open item: expected #list]<list><item>b</item></list></doc>' \
        '1:6: error: the opening tag #list is missing before #item'
    echo 'tags doc = a | b  tags a, b = #chars' >test.ddf
    fails 'x #a y' '<doc>[text: skipped x]<a>y</a></doc>' \
        '1:1: error: text is not allowed here in #doc; expected #a or #b'
}

@test "a bracket that stays open is one error" {
    fails '#p #em(a #p b)' '<doc><p><em>a[open p: expected )]</em></p><p>b)</p></doc>' \
        '1:10: error: ) is missing: #em( on line 1 is still open'
    run -1 tree '#p #em(#mt[a) b'
    assert_output '<doc><p><em><mt>[text: expected ]]</mt>a</em> b</p></doc>'
}

@test "what follows the root stays in the tree" {
    fails '#doc() a' '<doc>[text: skipped a]</doc>' '1:8: error: nothing may follow the end of #doc'
}

@test "an element left incomplete on purpose is a warning" {
    run -0 tree '#p a#///p #list/// #h1 #///'
    assert_output '<doc><p>a[incomplete p:]</p><list>[incomplete list: expected (item+)]</list><h1>[incomplete: expected (title)]</h1></doc>'
    assert_messages '1:5: warning: #p is incomplete, on purpose' \
        '1:11: warning: the #list of line 1 lacks #item, on purpose' \
        '1:24: warning: the #h1 of line 1 lacks #title, on purpose'
}

@test "permutations go out in the order of their definition" {
    echo 'tags doc = (a+ & (b, c) & (d & doc?))*  tags a, b, c, d = #chars' >test.ddf
    gives '#doc #doc(#d/ #b/ #c/ #a 0) #d/ #a 1 #a 2 #b/ #c/ #b 3 #c/ #d/ #a 4' \
        '<doc><a>1</a><a>2</a><b/><c/><d/><doc><a>0</a><b/><c/><d/></doc><a>4</a><b>3</b><c/><d/></doc>'
    fails '#b/ #a/' '<doc><a/><b/>[open a: expected (c)][end: expected (d & doc?)]</doc>' \
        '1:5: error: the #doc of line 1 lacks #c' '1:8: error: the #doc of line 1 lacks #d'
}

@test "--annotate marks the errors, and replaces its own marks" {
    printf '#h1 #titel A\n#p b #* mine *#\n' >draft.d2d
    run -1 --separate-stderr d2dnorm --annotate test.ddf draft.d2d
    assert_output - <<'END'
#h1 #*!! error: there is no tag #titel; did you mean #title? !!*# #titel A
#*!! error: the #h1 of line 1 lacks #title !!*# #p b #* mine *#
END
    run -0 d2dnorm --annotate test.ddf <<<"${output/\#titel A/#title A}"
    assert_output $'#h1 #title A\n#p b #* mine *#'
}

@test "past the bound on errors the tree is still complete" {
    run -1 tree '#p #x #y #z #p end' -E1
    assert_output '<doc><p>[open x: skipped #x] [open y: skipped #y] [open z: skipped #z]</p><p>end</p></doc>'
    assert_equal "$(grep -c error: messages.txt)" 1
    grep -q 'further errors' messages.txt
}

@test "places are right far into a file" {
    { echo '#list #item'; yes 'some words' | head -20000; echo '#em(a'; yes b | head -40000; } >big.d2d
    run -1 --separate-stderr d2dnorm test.ddf big.d2d
    # shellcheck disable=SC2154
    assert_equal "$stderr" 'big.d2d:60003:1: error: ) is missing: #em( on line 20002 is still open'
}

@test "wrong tags under deep nesting take no quadratic time" {
    { echo '#p'; yes '#em a' | head -30000; yes '#label #/list #x' | head -10000; } >deep.d2d
    run -1 bash -c 'timeout 20 d2dnorm test.ddf deep.d2d 2>/dev/null >deep.esis'
    assert_equal "$(grep -c '^(d2d:parsingError' deep.esis)" 30000
    run -2 --separate-stderr d2dnorm --max-element-depth 50 test.ddf deep.d2d
}

@test "memory does not grow with the document" {
    skip_if_sanitized
    yes '#p some #em(words) here' | head -1000000 |
        command time -f %M -o memory.txt d2dnorm test.ddf >/dev/null
    assert [ "$(cat memory.txt)" -lt 8000 ]
}

@test "bad usage" {
    run -2 d2dnorm
    run -2 d2dnorm missing.ddf
    run -2 d2dnorm test.ddf missing.d2d
    run -2 d2dnorm --annotate -T xml test.ddf /dev/null
    run -2 d2dnorm --root titel test.ddf /dev/null
    assert_output 'd2dnorm: error: test.ddf defines no element titel; did you mean title?'
}

@test "a generated valid document gives its tree and no error" {
    python3 "$ROOT/test/d2d/properties.py" valid 0 "$(trials 100)"
}

@test "any tokens give well-formed XML with every word" {
    python3 "$ROOT/test/d2d/properties.py" junk 0 "$(trials 60)"
}
