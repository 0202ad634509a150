# Shared by the suites of cunfparse.

# usage: grammar LINE...
grammar() {
    printf '%s\n' "$@" >test.cunf
}

# usage: gives INPUT OUTPUT ARGUMENT...
gives() {
    run -0 cunfparse "${@:3}" <<<"$1"
    assert_output "$2"
}

# usage: rejects INPUT MESSAGE ARGUMENT...
rejects() {
    run -1 cunfparse "${@:3}" <<<"$1"
    assert_output --partial "$2"
}

# usage: try_generated SCRIPT CHECK COUNT
try_generated() {
    run -0 python3 "$ROOT/test/cunf/$1.py" "$2" "$(trials "$3")"
    assert_output "$(trials "$3") trials"
}

# usage: repeat COUNT TEXT
repeat() {
    yes "$2" | head -n "$1" | tr -d '\n'
}
