#!/usr/bin/env bats
# The second thread that reads a manual's files changes nothing but the time.

load ../helper

# usage: manual COUNT [DECLARATIONS [CONTENT]]
# Writes in.sgml, of so many parts. Each tenth names another file, and one is too large to hold.
manual() {
    local i declarations='' references=''
    for ((i = 1; i <= $1; i++)); do
        declarations+="<!entity p$i system 'p$i.sgml'><!entity n$i system 'n$i.sgml'>"
        references+="&p$i;"
        echo "<p>part $i" >"p$i.sgml"
        ((i % 10)) || { echo "&n$i;&n$i;" >>"p$i.sgml" && echo "<p>note $i" >"n$i.sgml"; }
    done
    yes '<p>long' | head -n 150000 >p7.sgml
    echo "<!doctype a [<!element a o o (p*)><!element p - o (#pcdata)>$declarations${2:-}]>
        <p>$references${3:-}" >in.sgml
}

@test "a manual of many files reads as it does under -R, which reads nothing ahead" {
    manual 60
    gzip <p9.sgml >packed && mv packed p9.sgml
    sgmlnorm -oline -R -D . in.sgml >expected
    [ "$(grep -c '^-\(part\|note\)' expected)" -eq 71 ]
    sgmlnorm -oline in.sgml | cmp - expected
}

@test "a missing file and an error in a file are reported as ever" {
    manual 30
    rm p20.sgml
    echo '<q>' >>p25.sgml
    run -1 sgmlnorm -s in.sgml
    assert_line --regexp '^in.sgml:2:.* cannot find the entity p20'
    assert_line --regexp '^p25.sgml:2:1: error: the element Q is not declared'
}

@test "what only looks like a reference is no prerequisite, and a pipe is never opened for it" {
    manual 30 "<!entity old system 'old.sgml'><!entity pipe system 'pipe'>" '<!-- &pipe; &old; -->'
    echo '<q>' >old.sgml
    mkfifo pipe
    { echo unread >pipe; } 3>&- &
    sgmlnorm --depfile in.d --output in.esis in.sgml
    assert_equal "$(timeout 10 cat pipe)" unread
    run -1 grep old.sgml in.d
}
