#!/usr/bin/env bats
# Messages, and --recover.

load ../helper
load helper

book='<!element a - - (title, (para | list)+)><!element (title | para | em) - - (#pcdata | em)*>
    <!element list - - (item+)><!element item - o (para+)>'

# usage: recovers INSTANCE EXPECTED-XML
recovers() {
    document "$book" "$1"
    run -0 --separate-stderr sgmlnorm --recover -T xml in.sgml
    assert_line --index 1 "$2"
    # shellcheck disable=SC2154 # run sets it
    assert_regex "$stderr" '^in.sgml:2:[0-9]+: warning: '
}

@test "a message has the place, the cause, what was expected and the likely fix" {
    document "$book" '<a><title>T</title>\n  <item><para>x</para></item></a>'
    run -1 sgmlnorm -s in.sgml
    assert_output - <<'END'
in.sgml:3:3: error: ITEM is not allowed here in A; expected PARA or LIST
in.sgml:3:3: note: a start tag may be missing: it would fit inside LIST
in.sgml:2:1: note: A began here
END
}

@test "one mistake gives one message" {
    local start='<a><title>T</title>'
    refuses "$book" "$start<para>x<para>y</para><para>z</para></a>" 'its end tag may be missing'
    refuses "$book" "$start<prara>x</prara><para>y</para></a>" 'did you mean PARA?'
    refuses "$book" "$start<lsit><item><para>x</para></list></a>" 'did you mean LIST?'
    refuses "$book" "$start<para>x</prara><para>y</para></a>" 'did you mean PARA?'
    refuses "$book" "$start<para>x<em>y</para><para>z</para></a>" 'the end tag of EM is missing'
    refuses "$book" "$start<para>x</em></para></a>" 'this ends EM, but no such element is open'
    refuses "$book" "$start<list><para>x</para></list></a>" 'the start tag of ITEM is missing'
    refuses "$book" '<a><para>x</para><para>y</para></a>' 'expected TITLE'
    refuses "$book" "${start}some text<para>x</para></a>" 'text is not allowed here in A'
    refuses "$book" "$start<para>x<!-- a -- b --></para></a>" 'ends a comment'
    refuses "$book" "$start<list><item><para>x" 'the file ends inside PARA'
    refuses "$book" "$start<para>x<!-- y</para></a>" 'a comment'
}

@test "a faulty declaration is one error, and the rest of the DTD is read" {
    refuses '<!element a - - (b | | c)><!element b - o empty>' '<a><b></a>' "expected an element's name"
    refuses '<!element a - - any><!atlist a b cdata #implied>' '<a></a>' 'did you mean ATTLIST?'
    refuses '<!element a - - (b?, b)><!element b - o empty>' '<a><b><b></a>' ambiguous
}

@test "an error in an entity has its place there" {
    printf '\n <b>' >part.sgml
    refuses "<!element a - - (#pcdata)><!element b - o empty><!entity e system 'part.sgml'>" \
        '<a>&e;</a>' 'part.sgml:2:2: error: '
}

@test "places count characters, far into a file" {
    document '<!element a - - (#pcdata)>' '<a>'
    { yes 'some text' | head -n 50000 && printf 'é%.0s' $(seq 40000) && echo '&no;</a>'; } >>in.sgml
    run -1 sgmlnorm -s in.sgml
    assert_output --partial 'in.sgml:50002:40001: error: '
}

@test "parsing goes on after errors, up to -E, and the ESIS lacks its C" {
    document '<!element a - - (#pcdata)>' "<a>$(printf '&e%d;' $(seq 300))</a>"
    run -1 sgmlnorm -s in.sgml
    assert_equal "$(grep -c 'is not declared' <<<"$output")" 200
    run -1 sgmlnorm -s -E 5 in.sgml
    assert_equal "$(grep -c 'is not declared' <<<"$output")" 5
    run -1 --separate-stderr sgmlnorm -E 0 in.sgml
    assert_line --index -1 ')A'
}

@test "an empty file, and a file with only a prolog" {
    run -1 sgmlnorm </dev/null
    assert_output --partial error:
    refuses "$book" '' 'the file ends before the document element'
}

@test "--recover mends tags" {
    recovers '<a><title>T<para>x</para></a>' '<a><title>T</title><para>x</para></a>'
    recovers '<a><title>T</em></title><para>x</a>' '<a><title>T</title><para>x</para></a>'
    recovers '<a><title>T<br>U<em/></title><para></para></a>' '<a><title>T<br/>U<em/></title><para/></a>'
}

@test "--recover keeps text that has no place" {
    recovers '<a><title></title>x<para></para></a>y' '<a><title/>x<para/>y</a>'
    recovers '<a><title>AT&T &nbsp; ]]></title><para></para></a>' \
        $'<a><title>AT&amp;T \xc2\xa0 ]]&gt;</title><para/></a>'
}

@test "--recover reads Windows references, loose comments and unclosed quotes" {
    recovers '<a><title>it&#146;s<!-- a -- b --></title><para x="y>z</para></a>' \
        $'<a><title>it\xe2\x80\x99s</title><para x="y">z</para></a>'
}

@test "--recover gives a whole tree for a file that is cut off, and exits 1" {
    document "$book" '<a><title>T</title><list><item><para>x'
    run -1 --separate-stderr sgmlnorm --recover -T xml in.sgml
    assert_line '<a><title>T</title><list><item><para>x</para></item></list></a>'
}
