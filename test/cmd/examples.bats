#!/usr/bin/env bats
# The examples in the README and the manual pages, and the demo.

load ../helper

# usage: run_examples FILE
run_examples() {
    rm -rf examples
    cp -r "$ROOT/share/examples" examples
    cd examples || return
    run -0 "$ROOT/test/cmd/run-examples.py" "$1"
    cd ..
}

@test "the README's examples" {
    run_examples "$ROOT/README.md"
    refute_output '0 examples'
}

@test "the manual's examples; each tool's page has some" {
    for page in "$ROOT"/man/*; do
        run_examples "$page"
        [[ $page != *.1 || $page == */amstel-* ]] || refute_output '0 examples'
    done
}

@test "an example that does not give what it shows is noticed" {
    # shellcheck disable=SC2016 # this is Markdown
    printf '```console\n$ echo a\nb\n$ false\n```\n' >wrong.md
    run -1 "$ROOT/test/cmd/run-examples.py" wrong.md
    assert_line 'wrong.md: $ echo a'
    assert_line 'wrong.md: $ false'
}

@test "every page that the manual refers to as Amstel's own is there" {
    while read -r _ name section _; do
        [ -f "$ROOT/man/$name.$section" ] || fail "$name($section)"
    done < <(grep -h '^\.Xr amstel' "$ROOT"/man/*)
}

@test "the demo shows a page, and leaves it as PDF and HTML" {
    run -0 "$ROOT/tools/demo" "$BUILD" pages
    assert_output --partial 'From Tags to Type'
    assert_equal "$(head -c 4 pages/paper.pdf)" %PDF
    grep -q '<title>From Tags to Type' pages/paper.html
}
