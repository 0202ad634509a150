#!/usr/bin/env bats
# Time and memory on large input.

load ../helper

shapes=$ROOT/test/generate/shapes.py

# usage: repeat COUNT TEXT. In the text, @ is the number of the copy.
repeat() {
    python3 -c 'import sys
sys.stdout.write("".join(sys.argv[2].replace("@", str(i)) for i in range(int(sys.argv[1]))))' "$@"
}

# Quadratic time would be minutes.
@test "no shape of input takes quadratic time or memory" {
    for shape in $("$shapes"); do
        "$shapes" "$shape" "$(trials 50000)" >in.sgml
        (ulimit -v 262144 && timeout 60 sgmlnorm -s -E0 in.sgml 2>/dev/null) || [ $? -eq 1 ] ||
            fail "$shape"
    done
}

@test "records under many hidden namespace declarations take linear time" {
    { repeat 400000 '<e xmlns:q="v"><r/>' && repeat 400000 '</e>'; } >in.xml
    timeout 20 sgmlnorm --max-element-depth 500000 -T xml --split r in.xml | uniq -c >records
    assert_equal "$(tr -s ' ' <records)" ' 400000 <r xmlns:q="v"/>'
}

@test "a gigabyte goes through a pipe in 16 MB" {
    {
        echo '<!doctype article public "-//OASIS//DTD DocBook V4.5//EN"><article>'
        yes "<para role=x>$(printf 'Some words, %.0s' {1..40})&eacute;<emphasis/more/.</para>" |
            head -n 2000000
        echo '</article>'
    } | command time -f %M -o peak sgmlnorm >/dev/null
    [ "$(cat peak)" -lt 16384 ]
}

@test "without a DTD, memory does not grow with the file" {
    { echo '<r>' && yes '<a>1' | head -n 1000000 && yes 'some text' | head -c 50000000 && echo '</r>'; } |
        command time -f %M -o kilobytes sgmlnorm --no-dtd -T json >/dev/null
    assert [ "$(cat kilobytes)" -lt 32000 ]
}

@test "without a DTD, no shape of input takes quadratic time" {
    for shape in '<a>' '</a@>' '<a@>' '<a><b></c>' '<!--' '<!DOCTYPE<' '<?a' '<a b="' "<a b=\"' c='" \
        '&a' '<![CDATA[]]' '<r><a></r><r>'; do
        repeat 200000 "$shape" >input
        run timeout 30 sh -c 'sgmlnorm --no-dtd -T xml input >/dev/null 2>&1'
        assert [ "$status" -le 1 ]
    done
    { printf '<a' && repeat 200000 ' k@="&" k=1' && echo '>'; } >input
    timeout 30 sgmlnorm --no-dtd -T xml input >/dev/null 2>&1
    { echo '<SUBMISSION><TEXT>' && repeat 200000 'EX</TEXT> <TEXT' && echo '</TEXT></DOCUMENT>'; } >input
    run -1 timeout 30 sh -c 'sgmlnorm input >/dev/null'
}
