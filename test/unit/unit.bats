#!/usr/bin/env bats
# The library's unit and property tests, in test/unit.

load ../helper

export ASAN_OPTIONS=exitcode=99

@test "the vector scanners equal the portable one, and the fastest is used" {
    run -0 "$BUILD/unit/scan"
    case $(uname -m) in
    x86_64 | aarch64) refute_output portable ;;
    esac
}

@test "a source decodes the same however its reads are split" {
    run -0 "$BUILD/unit/source"
}

@test "any split into reads gives the same events, and recovery loses no text" {
    run -0 "$BUILD/unit/sgml" "$(trials 2000)"
}

@test "a parse survives the failure of each allocation in turn" {
    run -0 "$BUILD/unit/allocation"
}

@test "each fuzz target passes its seeds, and the inputs that once failed" {
    for target in "$ROOT"/test/fuzz/*.c; do
        name=$(basename "$target" .c)
        run -0 "$BUILD/replay/$name" "$ROOT/test/fuzz/$name"/*
    done
}
