# Shared by the benchmarks. Each works in build/bench, with the built tools first on PATH.

set -euo pipefail
shopt -s inherit_errexit
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD=${BUILD:-$ROOT/build}
export PATH=$BUILD/bin:$PATH
mkdir -p "$BUILD/bench"
cd "$BUILD/bench"

# usage: medians FIRST SECOND [HYPERFINE-OPTION...]
# Prints the median milliseconds of two commands, run with no shell. They take turns, since a
# machine's speed drifts.
medians() {
    hyperfine -N --style none --warmup 1 --runs 3 --export-json times.json "${@:3}" \
        "$1" "$2" "$1" "$2" "$1" "$2" "$1" "$2" "$1" "$2" 2>/dev/null
    jq -r '.results as $all | [0, 1] |
        map([$all[range(.; 10; 2)].times[]] | sort | .[length / 2 | floor] * 1000) | @tsv' times.json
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
