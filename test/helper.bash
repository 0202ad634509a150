# Loaded by every suite. Each test runs in an empty folder, with the built tools first on PATH.

bats_require_minimum_version 1.5.0
bats_load_library bats-support
bats_load_library bats-assert

ROOT=$(cd "$BATS_TEST_DIRNAME/.." && pwd)
BUILD=${BUILD:-$ROOT/build}
export ROOT BUILD PATH=$BUILD/bin:$PATH LC_ALL=C.UTF-8
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99
unset SP_ENCODING SP_CHARSET_FIXED SGML_CATALOG_FILES SGML_SEARCH_PATH

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

# For tests of memory use, which a sanitizer multiplies.
skip_if_sanitized() {
    [ -z "${AMSTEL_SANITIZED:-}" ] || skip "a sanitizer changes the memory use"
}
