# Shared by the benchmarks. Each works in build/bench, with the built tools first on PATH.

set -euo pipefail
shopt -s inherit_errexit
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD=${BUILD:-$ROOT/build}
SHARED=${SHARED:-$ROOT/../shared}
export PATH=$BUILD/bin:$PATH
mkdir -p "$BUILD/bench"
cd "$BUILD/bench"

# usage: medians FIRST SECOND [HYPERFINE-OPTION...]
# Prints the median milliseconds of two commands, run with no shell. They take turns of three runs,
# since a machine's speed drifts. TURNS says how many.
medians() {
    local commands=() turn
    for ((turn = 0; turn < ${TURNS:-5}; turn++)); do commands+=("$1" "$2"); done
    hyperfine -N --style none --warmup 1 --runs 3 --export-json times.json "${@:3}" \
        "${commands[@]}" 2>/dev/null
    jq -r '.results as $all | [0, 1] | map([$all[range(.; $all | length; 2)].times[]] |
        sort | .[length / 2 | floor] * 1000) | @tsv' times.json
}

# usage: compare LABEL OURS PEER [HYPERFINE-OPTION...]
compare() {
    local times
    times=$(medians "${@:2}")
    awk -v label="$1" '{ printf "%-52s %8.1f ms, peer %8.1f ms: %6.2f times as fast\n",
                         label, $1, $2, $2 / $1 }' <<<"$times"
}

# usage: growth LABEL SMALL TEN-TIMES-AS-LARGE [HYPERFINE-OPTION...]
growth() {
    local times
    times=$(medians "${@:2}")
    awk -v label="$1" '{ printf "%-52s %8.1f ms, tenth %7.1f ms: %6.2f times as long\n",
                         label, $2, $1, $2 / $1 }' <<<"$times"
}

# usage: peak_memory LABEL COMMAND...
peak_memory() {
    command time -f %M -o memory.txt "${@:2}" >/dev/null
    awk -v label="$1" '{ printf "%-52s %8.1f MB at most\n", label, $1 / 1024 }' memory.txt
}

# usage: book docbook|linuxdoc|xml MEGABYTES
# Prints the name of a generated book, which is kept for the next run.
book() {
    local name=$1-$2.sgml generator=$ROOT/test/bench/book.py
    [ "$name" -nt "$generator" ] || { "$generator" "$1" "$2" >book.new && mv book.new "$name"; }
    echo "$name"
}

# The PostgreSQL manual, or without it a generated book of about its size.
large_manual() {
    local manual=$SHARED/manuals/postgresql/postgres.sgml
    if [ -f "$manual" ]; then echo "$manual"; else book docbook 8; fi
}

# usage: valid_documents docbook|linuxdoc
# The paths of the corpus's valid documents of a kind, if there is a corpus.
valid_documents() {
    [ ! -f "$SHARED/corpus/manifest.tsv" ] ||
        awk -F '\t' -v kind="$1" -v corpus="$SHARED/corpus" \
            '$2 == kind && $4 == "valid" { print corpus "/" $1 }' "$SHARED/corpus/manifest.tsv"
}

# usage: largest docbook|linuxdoc
# The largest of those, or else a generated book of 1 MB.
largest() {
    local found
    found=$(valid_documents "$1" | xargs -r ls -S | sed -n 1p)
    if [ -n "$found" ]; then echo "$found"; else book "$1" 1; fi
}
