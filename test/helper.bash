# Loaded by every suite. Each test runs in an empty folder, with the built tools first on PATH.

bats_require_minimum_version 1.5.0

# The libraries' own loaders start a process for each of their files, which doubles a test's time.
if [ -d /usr/lib/bats/bats-assert/src ]; then
    for part in /usr/lib/bats/bats-{support,assert}/src/*.bash; do
        # shellcheck source=/dev/null
        . "$part"
    done
else
    bats_load_library bats-support
    bats_load_library bats-assert
fi

ROOT=${BATS_TEST_DIRNAME%/test/*}
BUILD=${BUILD:-$ROOT/build}
export ROOT BUILD PATH=$BUILD/bin:$PATH LC_ALL=C.UTF-8
# The search for leaks doubles the cost of a process, so only unit.bats asks for it.
export ASAN_OPTIONS=exitcode=99:detect_leaks=0 UBSAN_OPTIONS=exitcode=99
unset SP_ENCODING SP_CHARSET_FIXED SGML_CATALOG_FILES SGML_SEARCH_PATH

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

# usage: trials COUNT
# How many generated cases to run. TRIAL_PERCENT scales that; under a sanitizer it is 20.
trials() {
    local percent=100
    [ -z "${AMSTEL_SANITIZED:-}" ] || percent=20
    echo $(($1 * ${TRIAL_PERCENT:-$percent} / 100))
}

# For tests of memory use, which a sanitizer multiplies.
skip_if_sanitized() {
    [ -z "${AMSTEL_SANITIZED:-}" ] || skip "a sanitizer changes the memory use"
}
