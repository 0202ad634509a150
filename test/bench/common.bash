# Shared by the benchmarks. Each works in build/bench, with the built tools first on PATH.

set -euo pipefail
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD=${BUILD:-$ROOT/build}
export PATH=$BUILD/bin:$PATH
mkdir -p "$BUILD/bench"
cd "$BUILD/bench"

# usage: compare LABEL OURS PEER [HYPERFINE-OPTION...]
# Times two commands side by side, with no shell, and prints the ratio of their medians.
compare() {
    hyperfine -N --style none --warmup 2 --min-runs 10 --export-json times.json "${@:4}" \
        "$2" "$3" 2>/dev/null
    jq -r '.results | "\(.[0].median * 1000) \(.[1].median * 1000)"' times.json |
        awk -v label="$1" '{ printf "%-52s %8.1f ms, peer %8.1f ms: %6.2f times as fast\n",
                             label, $1, $2, $2 / $1 }'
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
