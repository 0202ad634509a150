#!/usr/bin/env bats
# What every tool does alike: help, completion, and output that cannot be written.

load ../helper

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp -r "$ROOT/share/examples/." "$ROOT/share/dtd/." .
    sgmlnorm recipe.sgml >recipe.esis
    echo '<recipe> "a recipe"' >classic.rep
    echo '1+2' >sum.txt
    TOOLS=$(basename -s .c "$ROOT"/cmd/*.c)
    STAND_INS=$(basename -s .c "$ROOT"/cmd/compat/*.c)
    PATH=$BUILD/compat:$PATH
}

# usage: work TOOL [OPTION...]. Gives the tool a job that has output. SIGNALS are options for env.
work() {
    local operands
    case $1 in
    cunfparse) operands=(expr.cunf sum.txt) ;;
    d2dnorm) operands=(minutes.ddf minutes.d2d) ;;
    dtdcheck) operands=(--capacity memo.dtd) ;;
    dtdcomp) operands=(memo.dtd) ;;
    sgmldecl) operands=(--basic --print) ;;
    sgmlport) operands=(--check recipe.sgml) ;;
    sgmlrepl | sgmlsasp) operands=(classic.rep) ;;
    xgparse) operands=(outline.xg guide.xml) ;;
    *) operands=(recipe.sgml) ;;
    esac
    env "${SIGNALS:---default-signal}" "$@" "${operands[@]}" <recipe.esis
}

to_full_disk() {
    work "$@" >/dev/full
}

to_closed_pipe() {
    local pipe
    exec {pipe}> >(:)
    wait $!
    work "$@" >&"$pipe"
}

with_no_room() (
    ulimit -f 0
    SIGNALS=--ignore-signal=XFSZ work "$@"
)

@test "--help has an example, --version the version, and a misspelt option a suggestion" {
    for tool in $TOOLS; do
        run -0 "$tool" --help
        assert_line --index 0 --regexp "^usage: $tool "
        assert_line --regexp "^  (.*[|&] )?$tool "
        run -0 "$tool" --version
        assert_output --regexp "^$tool \(Amstel\) [0-9.]+$"
        run -2 "$tool" --outptu x
        assert_output --regexp 'no option --outptu.*--output'
    done
}

@test "a full disk is an error" {
    for tool in $TOOLS "sgmlnorm -j2"; do
        # shellcheck disable=SC2086 # a tool and its option
        run -2 to_full_disk $tool
        assert_output --regexp 'error: .*No space left on device$'
    done
    for tool in $STAND_INS; do
        run -1 to_full_disk "$tool"
        assert_output --regexp 'E: .*No space left on device$'
    done
}

@test "a closed pipe ends a tool silently" {
    for tool in $TOOLS $STAND_INS "sgmlnorm -j2"; do
        # shellcheck disable=SC2086 # a tool and its option
        run -141 to_closed_pipe $tool
        assert_output ""
    done
}

@test "a closed pipe is an error where SIGPIPE is ignored" {
    for tool in $TOOLS "sgmlnorm -j2"; do
        # shellcheck disable=SC2086 # a tool and its option
        SIGNALS=--ignore-signal=PIPE run -2 to_closed_pipe $tool
        assert_output --regexp 'error: .*Broken pipe$'
    done
}

@test "--output gets what standard output would, and is untouched if it cannot be written" {
    mkdir out
    for tool in $TOOLS; do
        echo old >out/file
        run -2 with_no_room "$tool" --output out/file
        assert_output --regexp 'out/file: File too large$'
        assert_equal "$(ls -A out) $(cat out/file)" "file old"
        work "$tool" --output out/file
        work "$tool" | cmp - out/file
    done
}

# usage: bash_offers TOOL WORD...
bash_offers() {
    # shellcheck source=/dev/null
    . <("$1" --completion bash)
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    "_$1" "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
}

@test "bash completes options, their values and files" {
    for tool in $TOOLS; do
        assert_equal "$(bash_offers "$tool" --input-e)" --input-encoding
        assert_equal "$(bash_offers "$tool" --format = j)" json
    done
    assert_equal "$(bash_offers sgmlnorm -T x)" xml
    assert_equal "$(bash_offers sgmlnorm -D bo)" book
    assert_equal "$(bash_offers sgmlrepl --output-dir bo)" book
    assert_equal "$(bash_offers sgmlrepl --check memo.d)" memo.dtd
    assert_equal "$(bash_offers cunfparse --max-parse-)" --max-parse-work
    assert_equal "$(bash_offers sgmlnorm recipe.s)" recipe.sgml
}

# Types each line, which may hold tabs, into an interactive zsh, and prints what it became.
zsh_completes() {
    cat >.zshrc <<'END'
fpath=($PWD $fpath)
autoload compinit && compinit -D -u
record() { print -r -- $BUFFER >>typed; BUFFER=; [[ $(tail -1 typed) != end ]] || exit }
zle -N accept-line record
PS1='ready'
END
    # shellcheck disable=SC2016 # zsh expands these
    ZDOTDIR=$PWD timeout 60 zsh -fc 'zmodload zsh/zpty
        zpty shell zsh -di
        zpty -r shell text "*ready*"
        for line; do zpty -w shell $line; done
        zpty -r shell' zsh "$@" end >screen
    sed '$d; s/ *$//' typed
}

@test "zsh completes options, their values and files" {
    local typed=() expected=()
    for tool in $TOOLS; do
        "$tool" --completion zsh >"_$tool"
        typed+=("$tool --form"$'\tj\t') expected+=("$tool --format=json")
    done
    run -0 zsh_completes "${typed[@]}" $'sgmlnorm -T x\trecipe.s\t'
    assert_output "$(printf '%s\n' "${expected[@]}" "sgmlnorm -T xml recipe.sgml")"
}
