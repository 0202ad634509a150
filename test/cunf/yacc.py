"""Holds the trees of a C-like BNF grammar against those of Bison, on generated programs."""
import functools
import json
import subprocess

from common import cunfparse, run_check

DECLARATIONS = """%right 't' 'e'
%left ','
%right '='
%right '?' ':'
%left '<'
%left '+' '-'
%left '*'
%right '!'
%left '[' '(' '#' '.'
%%
"""

# A capital is a rule, any other character a token, and @ stands for %prec.
RULES = {"S": "E; i(E)S@t i(E)SeS w(E)S {} rE;".split(),
         "E": "n E,E E=E E?E:E E<E E+E E-E E*E -E@! *E@! !E E# E[E] E()@( E(E)@( E.n (E)".split()}

PROLOGUE = """%{
#define _GNU_SOURCE
#include <stdio.h>
#define YYSTYPE char *
int yyparse(void);
int yylex(void) { int c = getchar(); return c == EOF ? 0 : c; }
void yyerror(const char *message) { puts(message); }
int main(void) { return yyparse(); }
%}
"""


def production(name, written, has_action):
    side, _, level = written.partition("@")
    words = [c if c.isupper() else f"'{c}'" for c in side] + [f"%prec '{c}'" for c in level]
    parts = [f"${i}" if c.isupper() else f'"{c}"' for i, c in enumerate(side, 1)]
    action = f'{{ asprintf(&$$, "<{"%s" * len(side)}>", {", ".join(parts)}); }}'
    return f"{name} : {' '.join(words)} {action * has_action} ;\n"


def productions(has_action):
    return "".join(production(name, side, has_action) for name in RULES for side in RULES[name])


@functools.cache
def build():
    with open("made.bnf", "w") as file:
        file.write(DECLARATIONS + "P : | P S ;\n" + productions(False))
    with open("made.y", "w") as file:
        file.write(PROLOGUE + DECLARATIONS + "P : | P S { puts($2); } ;\n" + productions(True))
    subprocess.run("bison -Werror -o made.c made.y && cc -o made made.c", shell=True, check=True)


def generate(random, name, depth):
    side = random.choice(RULES[name]).partition("@")[0] if depth > 0 else RULES[name][0]
    return "".join(generate(random, c, depth - random.randint(1, 2)) if c.isupper() else c
                   for c in side)


def bracketed(node):
    return node if isinstance(node, str) else f"<{''.join(map(bracketed, node['children']))}>"


def check_trees(random):
    build()
    text = "".join(generate(random, "S", 8) for _ in range(50))
    expected = subprocess.run("./made", input=text, capture_output=True, text=True, check=True)
    done = cunfparse(["-T", "json", "made.bnf"], text)
    assert done.stderr == "", text
    statements = json.loads(done.stdout)["children"]
    assert list(map(bracketed, statements)) == expected.stdout.split(), text


run_check({"trees": check_trees})
