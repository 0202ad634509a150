#!/usr/bin/env bats
# The library's unit tests for base/ and input/, in test/unit.

load helper

@test "the vector scanners equal the portable one, and the fastest is used" {
    run -0 "$BUILD/unit/scan"
    case $(uname -m) in
    x86_64 | aarch64) refute_output portable ;;
    esac
}

@test "a source decodes the same however its reads are split" {
    run -0 "$BUILD/unit/source"
}
