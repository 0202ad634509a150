#!/usr/bin/env bats
# --output and --depfile, and what reaches a terminal.

load ../helper

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    echo '<!doctype a [<!element a o o (#pcdata)>]>text' >in.sgml
    echo '<!doctype a [<!element a o o (#pcdata)>]><b>' >bad.sgml
    sgmlnorm in.sgml >expected
}

@test "--output writes through a descriptor, a pipe or a device" {
    for path in /dev/stdout /dev/fd/1; do
        { echo before && sgmlnorm --output $path in.sgml && echo after; } >log
        diff log <(echo before && cat expected && echo after)
        sgmlnorm --output $path in.sgml | diff expected -
    done
    mkfifo pipe
    sgmlnorm --output pipe in.sgml 3>&- &
    diff expected pipe
    wait $!
    [ -p pipe ]
    run -2 sgmlnorm --output /dev/full in.sgml
    assert_output --partial 'cannot write /dev/full'
}

@test "--output keeps links, the owner and the mode, and changes nothing on failure" {
    mkdir folder && ln -s ../next folder/link && ln -s out next
    sgmlnorm --output folder/link in.sgml
    cmp expected out
    chmod 2751 out
    [ "$(id -u)" -ne 0 ] || chown 1:2 out
    for other_name in out hard; do
        [ $other_name = out ] || ln out hard
        seq 100 >out
        before=$(stat -c '%a %u %g %h' out)
        run -1 sgmlnorm --output folder/link bad.sgml
        seq 100 | cmp - out
        sgmlnorm --output folder/link in.sgml
        cmp expected $other_name
        assert_equal "$(stat -c '%a %u %g %h' out)" "$before"
    done
    [ -L folder/link ] && [ -L next ]
    assert_equal "$(find . -name '.amstel*')" ''
    ln -s loop loop
    run -2 sgmlnorm --output loop in.sgml
}

@test "a standard output that does not block gets all the text" {
    seq 100000 >>in.sgml
    sgmlnorm in.sgml >expected
    python3 -c 'import os, sys; os.set_blocking(1, False); os.execvp("sgmlnorm", sys.argv[1:])' \
        sgmlnorm in.sgml | (sleep 0.3 && cmp expected -)
}

@test "any ending signal removes the temporary file" {
    mkfifo pipe
    ulimit -c 0
    for signal in HUP INT QUIT ABRT USR1 ALRM TERM XCPU RTMIN; do
        env --default-signal sgmlnorm --output out pipe 3>&- &
        exec 5>pipe
        cat in.sgml >&5
        # shellcheck disable=SC2016 # the inner shell expands it
        timeout 60 sh -c 'until [ -n "$(find . -name ".amstel*")" ]; do sleep 0.01; done'
        kill -s $signal $!
        status=0
        wait $! || status=$?
        exec 5>&-
        assert_equal "$signal $status $(find . -name '.amstel*' -o -name out)" \
            "$signal $((128 + $(kill -l $signal))) "
    done
}

# usage: follows_edits ENTITY OUTPUT TARGET EDITS
# Make sees each edit of the entity, rests after it, and goes on when the entity is gone.
follows_edits() {
    export OUTPUT=$2
    rm -f -- out.d "$OUTPUT"
    # shellcheck disable=SC2016 # make expands it
    printf '%s: in.sgml\n\t@sgmlnorm --depfile out.d --output "$$OUTPUT" $<\n-include out.d\n' "$3" >Makefile
    printf '<!doctype a [<!element a o o (#pcdata)><!entity e system "%s">]>&e;' "$1" >in.sgml
    touch -d '-2 seconds' in.sgml
    for ((edit = 0; edit <= $4; edit++)); do
        echo "edit $edit" >"./$1"
        make -s "$OUTPUT"
        grep -q "edit $edit" "./$OUTPUT" || fail "edit $edit of $1 for $2 is missed"
        touch -d '-2 seconds' "./$1" && touch -d '-1 second' "./$OUTPUT"
        make -q "$OUTPUT" || fail "make does not rest with $1 for $2"
    done
    rm -- "./$1"
    echo '<!doctype a [<!element a o o (#pcdata)>]>alone' >in.sgml
    make -s "$OUTPUT"
    grep -q alone "./$OUTPUT"
}

# shellcheck disable=SC2016 # the names hold dollars
@test "make sees every edit, whatever the files are called" {
    unset MAKEFLAGS MAKELEVEL
    export SGML_CATALOG_FILES=
    follows_edits part.txt out.esis out.esis 3
    ln -s elsewhere link
    follows_edits part.txt link link 2
    for name in 'a b' 'a#b' 'a$(b)c' 'a:b' 'a%b' 'a;b' 'a=b' 'a|b' 'a*?[b]' 'a\b' "a\\" 'a(b).c' 'a&' \
        '~' 'a ' $'a\tb' 'é=%#'; do
        follows_edits "$name" out.esis out.esis 1
    done
    follows_edits part.txt 'my out#1:$%.esis' 'my\ out\#1\:$$\%.esis' 2
}

@test "control characters in messages and file names are shown, not sent" {
    name=$'\033[31m\302\233\n.sgml'
    printf '<!doctype a [<!element a o o any><!entity e system "x\033[1m\302\233\177\342\200\256">]>&e;' >"$name"
    run -1 sgmlnorm -s "$name"
    assert_line --regexp '^<U\+001B>\[31m<U\+009B><U\+000A>.sgml:1:.*tried x<U\+001B>\[1m<U\+009B><U\+007F><U\+202E>,'
    export name
    for command in sgmlnorm 'sgmlnorm --format json' "$BUILD/compat/onsgmls"; do
        NO_COLOR=1 script -qc "$command -s \"\$name\"" /dev/null </dev/null >shown
        grep -q 'U+009B' shown
        run -1 env LC_ALL=C grep -aP '\x1b|\x7f|\x9b|\xe2\x80\xae' shown
    done
}
