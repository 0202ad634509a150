#!/usr/bin/env bats
# The limits, endless input, and a lack of memory.

load ../helper

shapes=$ROOT/test/generate/shapes.py

# Runs a command in 256 MB. A sanitizer needs more address space than that.
in_little_memory() (
    [ -n "${AMSTEL_SANITIZED:-}" ] || ulimit -v 262144
    exec "$@"
)

@test "past a limit, the message names it and its flag, and the exit status is 2" {
    while read -r shape size; do
        "$shapes" "$shape" "$size" >in.sgml
        run -2 in_little_memory sgmlnorm -s in.sgml
        flag=${shape/*amplification/amplification}
        assert_output --regexp "in.sgml:[0-9]+:[0-9]+: error: .* limit .* --max-$flag raises it"
    done <<'END'
element-depth 200000
group-depth 100000
entity-depth 10000
amplification 12
empty-amplification 12
parameter-amplification 12
default-amplification 20000
current-amplification 20000
inference-amplification 2000
exception-amplification 9000
attlist-amplification 5000
data-amplification 20000
token-size 20000000
model-size 20000
END
}

@test "amstel(7) lists every limit that the tools have" {
    grep -o '{"max-[a-z-]*' "$ROOT/lib/base/limits.c" | cut -c 3- >limits
    sed -n 's/^\.It Fl -\(max-[a-z-]*\) Ta .*/\1/p' "$ROOT/man/amstel.7" | diff limits -
    [ -s limits ]
}

@test "each limit can be moved" {
    while read -r shape size; do
        "$shapes" "$shape" "$size" >in.sgml
        run -2 sgmlnorm -s "--max-$shape" 5 in.sgml
        run -0 sgmlnorm -s "--max-$shape" 1000000 in.sgml
    done <<'END'
element-depth 10
group-depth 10
entity-depth 10
amplification 7
token-size 100
model-size 10
END
}

@test "an endless pipe gets its events as they come" {
    coproc sgmlnorm
    echo '<!doctype a [<!element a o o (b*)><!element b - - (#pcdata)>]><b>first</b>' >&"${COPROC[1]}"
    for expected in '(A' '(B' -first ')B'; do
        read -r -t 30 line <&"${COPROC[0]}"
        assert_equal "$line" "$expected"
    done
    kill "$COPROC_PID"
}

@test "every tool says so when an allocation fails" {
    skip_if_sanitized
    cc -shared -fPIC -o failing.so "$ROOT/test/base/failing.c"
    cp "$ROOT"/share/examples/{memo.sgml,guide.xml,minutes.d2d,*.ddf,tides.html} .
    sgmlnorm memo.sgml >memo.esis
    export SGML_CATALOG_FILES=
    while read -ra command; do
        "${command[@]}" >expected </dev/null
        for ((turn = 1; ; turn += 1 + turn / 8)); do
            status=0
            FAILING_TURN=$turn LD_PRELOAD=./failing.so "${command[@]}" >out 2>err </dev/null || status=$?
            grep -q '^failing now' err || break
            { [ $status -eq 2 ] && grep -q 'error: .*memory' err; } ||
                { [ $status -eq 0 ] && cmp -s expected out; } || fail "${command[*]}, $turn: $(cat err)"
        done
        [ $turn -gt 10 ]
    done <<END
sgmldecl --basic --print
dtdcheck --explain memo $ROOT/share/dtd/memo.dtd
dtdcomp $ROOT/share/dtd/memo.dtd
sgmlnorm -T sgml memo.sgml
sgmlrepl --input memo.esis ms.rep
xgparse $ROOT/share/grammar/outline.xg guide.xml
d2dnorm minutes.ddf minutes.d2d
cunfparse $ROOT/share/grammar/html32.cunf tides.html
END
}
