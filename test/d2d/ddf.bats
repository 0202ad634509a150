#!/usr/bin/env bats
# d2dnorm's definitions in .ddf files.

load ../helper
load helper

# usage: refused DEFINITIONS MESSAGE...
refused() {
    run -1 d2dnorm - /dev/null <<<"$1"
    assert_equal "${output//<stdin>:/}" "$(printf '%s\n' "${@:2}")"
}

dates() {
    cat >test.ddf <<'END'
tags p = (#chars | date | pair | only)*
tags only = date
chars date = day, #space+, month, (#space+, year)?
chars day, year = #digit+
chars month = "Jan" | "January" | 'Jun' | "M", #letter+
chars pair = key, "=", value
chars key = ("a".."z" | ~"=, ")+
chars value = #chars
END
}

@test "a comma binds tighter than &, and & than |" {
    echo 'tags r = a, b & c | d  tags a, b, c, d = #empty' >test.ddf
    gives '#c #a #b' '<r><a/><b/><c/></r>'
    gives '#d' '<r><d/></r>'
}

@test "#empty and #chars go anywhere, and no word is reserved" {
    echo '/* a */ tags end = (tags | #empty), #empty, (module & #chars) // b
          tags tags, module = #empty' >test.ddf
    gives 'x#module' '<end><module/>x</end>'
    gives '#tags#module' '<end><tags/><module/></end>'
}

@test "importing modules fill the slots, and the importer has the root" {
    mkdir sub
    echo 'module base  tags p = (#chars | INLINE | UNUSED)*, TAIL
          tags INLINE, UNUSED, TAIL = #generic end module' >sub/base.ddf
    echo 'module more import base  fill INLINE = b  tags b = #chars end module
          module main import base, more  fill INLINE = i | u, u
          tags doc = p+  tags i, u = #empty end module' >sub/main.ddf
    DEFINITIONS=sub/main.ddf gives '#p a #b(c) #i #u #u' '<doc><p>a <b>c</b> <i/> <u/><u/></p></doc>'
    DEFINITIONS=sub/base.ddf gives 'a' '<p>a</p>'
    DEFINITIONS=sub/base.ddf run -1 tree '#INLINE'
}

@test "chars splits text into children, and the rest flows on" {
    dates
    gives 'On #date 3 January 2026, or #date 4 März then' \
        '<p>On <date><day>3</day> <month>January</month> <year>2026</year></date>, or <date><day>4</day> <month>März</month></date> then</p>'
    gives '#pair( é1=b=c ).' '<p><pair><key>é1</key>=<value>b=c</value></pair>.</p>'
    gives $'5 Jun\n' '<date><day>5</day> <month>Jun</month></date>' --root date
}

@test "text that does not match is kept as an error" {
    dates
    local expected='expected day, #space+, month, (#space+, year)?'
    fails '#date 3 Janx' "<p><date>[value date: skipped 3 Janx $expected]</date></p>" \
        "1:1: error: the text of #date goes wrong at \"x\"; $expected"
    fails '#date(3 Jan!) a' "<p><date>[value date: skipped 3 Jan! $expected]</date> a</p>" \
        "1:1: error: the text of #date goes wrong at \"!\"; $expected"
    fails '#date(3)' "<p><date>[value date: skipped 3 $expected]</date></p>" \
        "1:1: error: the text of #date ends too soon; $expected"
    run -1 tree '#only(#date 3 Jan x)'
    assert_output --partial '[text: expected )]</only> x)</p>'
}

@test "a pattern takes no exponential time" {
    echo 'chars a = (("x"*)* | "x")*, "y"' >test.ddf
    run -1 timeout 10 d2dnorm test.ddf <<<"$(printf 'x%.0s' {1..5000})"
}

@test "definitions that are not LL(1) are refused with the conflict" {
    refused 'tags a = b, c?, c  tags b, c = #empty' \
        '1:6: error: a is not LL(1): after b, c could match in two places' \
        '1:13: note: it could be this c' '1:17: note: or this c'
    refused $'tags a = #chars | S\ntags S = #generic\nfill S = #chars' \
        '1:6: error: a is not LL(1): at the start, #chars could match in two places' \
        '1:10: note: it could be this #chars' '3:10: note: or this #chars'
}

@test "faults in definitions are explained" {
    refused 'tags title = titel' '1:14: error: titel is not defined; did you mean title?'
    refused 'tags a = #char' \
        "1:10: error: expected a name, #chars, #empty, a string or (, not '#char'; did you mean #chars?"
    refused 'tag a = a' \
        "1:1: error: expected module, tags, chars, import or fill, not 'tag'; did you mean tags?"
    refused $'tags\xc2\xa0a = a?' '1:5: error: expected a name to define, not the character U+00A0'
    refused 'tags a = (a' '2:1: error: expected an operator or ), but the file ends'
    refused 'tags a, a = a?' '1:9: error: a is defined twice' '1:6: note: this is its first definition'
    refused 'tags a = a?  fill a = a' '1:19: error: a is not #generic, so it cannot be filled'
    refused 'chars a = "x", a?' '1:16: error: a holds itself, which only tags may do'
    refused 'chars a = "z".."a"' \
        '1:11: error: a range goes from one character to a later one, as in "a".."z"'
    refused 'chars a = b  tags b = #empty' \
        '1:11: error: b is defined by tags, so it cannot be part of chars'
    refused 'import other' '1:8: error: cannot import other from other.ddf: No such file or directory'
    refused '// nothing' 'd2dnorm: error: <stdin> defines no element'
}

@test "nesting and expansion are bounded" {
    run -2 d2dnorm - /dev/null <<<"tags a = $(printf '(%.0s' {1..300})"
    assert_output --partial --max-group-depth
    for i in {1..40}; do echo "chars c$i = c$((i + 1)), c$((i + 1))"; done >test.ddf
    echo 'chars c41 = "x"' >>test.ddf
    run -2 d2dnorm test.ddf /dev/null
    assert_output --partial --max-model-size
}
