#!/bin/bash
# cunfparse beside a Bison parser of the same grammar, which prints the same tree. Then its growth
# with ten times the input, and the complete parser on JSON by Invisible XML.
# EARLIER may name the cunfparse of an earlier release, to compare the two on CUNF.
# shellcheck source=test/bench/common.bash
. "$(dirname "$0")/common.bash"

# usage: generate SHAPE SIZE
generate() {
    python3 - "$@" <<'END'
import json, random, sys

random.seed(1)
shape, size = sys.argv[1], int(sys.argv[2])
if shape == "nested":
    print("(" * size + "1" + ")" * size)
elif shape == "html":
    part = "<h2>a</h2><p>b <b>c</b> d<ul><li>e<li><a href=f>g</a></ul>\n"
    print("<html><body>" + part * (size // 18) + "</body></html>")
elif shape == "json":
    json.dump([{"id": i, "name": f'Harbour "{random.randrange(9999)}", Brügge', "open": i % 3 > 0,
                "tides": [round(random.random() * 9, 2) for _ in range(4)], "note": None}
               for i in range(size // 10)], sys.stdout, ensure_ascii=False)
elif shape == "list":
    print("a," * size + "x")
elif shape == "soup":
    print("".join(random.choices(["<div>", "<b>", "</b>", "<td>", "</p>", "</center>", "a"], k=size)))
else:
    tokens, depth = [], 0
    while len(tokens) < size:
        while random.random() < 0.15:
            tokens.append("(")
            depth += 1
        tokens.append(str(random.randrange(1000)))
        while depth and random.random() < 0.2:
            tokens.append(")")
            depth -= 1
        tokens.append(random.choice("+*"))
    print("".join(tokens[:-1]) + ")" * depth)
END
}

# usage: growth_of LABEL SHAPE ARGUMENT...
growth_of() {
    generate "$2" 100000 >small.txt
    generate "$2" 1000000 >large.txt
    growth "$1" "cunfparse ${*:3} small.txt" "cunfparse ${*:3} large.txt"
}

# usage: beside_bison LABEL SHAPE
beside_bison() {
    generate "$2" 1000000 >large.txt
    cmp <(cunfparse expr.cunf large.txt) <(./baseline large.txt)
    compare "$1, beside Bison" "cunfparse expr.cunf large.txt" "./baseline large.txt"
    peak_memory "$1" cunfparse expr.cunf large.txt
}

# usage: reads_json LABEL FILE
reads_json() {
    medians "cunfparse -T xml json.ixml $2" "jq -c . $2" |
        awk -v label="$1" -v size="$(wc -c <"$2")" \
            '{ printf "%-52s %8.1f MB/s, jq %8.1f MB/s\n", label, size / $1 / 1000, size / $2 / 1000 }'
    peak_memory "$1" cunfparse -T xml json.ixml "$2"
}

# usage: beside_earlier SHAPE GRAMMAR
beside_earlier() {
    generate "$1" 1000000 >large.txt
    compare "$2, beside the earlier release" "cunfparse $2 large.txt" "$EARLIER $2 large.txt"
}

bison -o baseline.c "$ROOT/test/bench/cunfparse.y"
"${CC:-cc}" -O2 -o baseline baseline.c
cunfparse --from-bnf "$ROOT/share/examples/calc.bnf" --output calc.cunf

beside_bison "a million tokens" mixed
beside_bison "nesting a million deep" nested
growth_of "a million tokens" mixed expr.cunf
growth_of "nesting a million deep" nested expr.cunf
growth_of "a million tokens, converted grammar" mixed calc.cunf
growth_of "a million tokens of HTML" html html32.cunf
growth_of "a million tokens of tag soup" soup --recover html32.cunf

generate json 1000000 >large.json
reads_json "generated JSON to XML" large.json
languages=/usr/share/iso-codes/json/iso_639-3.json
[ ! -f "$languages" ] || reads_json "the JSON of ISO 639-3 to XML" "$languages"
echo 'all: list, ",x", #a. list: list, ",", item; item. item: "a".' >left.ixml
echo 'all: list, ",x", #a. list: item, ",", list; item. item: "a".' >right.ixml
cp "$ROOT/share/examples/calc.bnf" .
growth_of "JSON by Invisible XML" json -T xml json.ixml
growth_of "a million items by left recursion" list left.ixml
growth_of "a million items by right recursion" list right.ixml
growth_of "a million tokens by BNF" mixed calc.bnf

if [ -n "${EARLIER:-}" ]; then
    beside_earlier mixed expr.cunf
    beside_earlier html html32.cunf
fi
