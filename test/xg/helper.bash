# For the suites of xgparse.

# usage: grammar RULES   (writes g.xg; the rules start on line 2)
grammar() {
    printf '@Grammar G\n%s\nend\n' "$1" >g.xg
}

# usage: gives DOCUMENT OUTPUT
gives() {
    run -0 xgparse g.xg <<<"$1"
    assert_output "$2"
}

# usage: fails DOCUMENT MESSAGE
fails() {
    run -1 xgparse g.xg <<<"$1"
    assert_line --partial "$2"
}

# usage: refused RULES MESSAGE
refused() {
    grammar "$1"
    run -1 xgparse --check g.xg
    assert_line --partial "$2"
}

# usage: repeat COUNT TEXT
repeat() {
    yes "$2" | head -n "$1"
}
