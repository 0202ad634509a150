#!/bin/bash
# cunfparse beside a Bison parser of the same grammar, which prints the same tree. The target is
# half of Bison's speed. Then its growth: ten times the input may take twelve times as long.
# shellcheck source=test/bench/common.bash
. "$(dirname "$0")/common.bash"

# usage: generate SHAPE SIZE
generate() {
    python3 - "$@" <<'END'
import random, sys

random.seed(1)
shape, size = sys.argv[1], int(sys.argv[2])
if shape == "nested":
    print("(" * size + "1" + ")" * size)
elif shape == "html":
    part = "<h2>a</h2><p>b <b>c</b> d<ul><li>e<li><a href=f>g</a></ul>\n"
    print("<html><body>" + part * (size // 18) + "</body></html>")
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
