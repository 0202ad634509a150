"""Holds cunfparse's grouping of generated expressions against a precedence-climbing parser."""
import json

from common import cunfparse, parses, run_check

NEGATION = "neg"


def climb(tokens, yields):
    """Brackets an expression fully. `yields(a, b)`: in `x a y b z`, does b take the y?"""
    rest = tokens[::-1]

    def operand():
        token = rest.pop()
        if token == "-":
            return f"[-{expression(NEGATION)}]"
        if token != "(":
            return token
        inner = expression(None)
        rest.pop()
        return f"({inner})"

    def expression(before):
        left = operand()
        while rest and rest[-1] != ")" and (before is None or yields(before, rest[-1])):
            operator = rest.pop()
            left = f"[{left}{operator}{expression(operator)}]"
        return left

    return expression(None)


def by_levels(levels):
    """`levels` is a list of (grouping, operators), loosest first."""
    level = {operator: i for i, (_, operators) in enumerate(levels) for operator in operators}
    return lambda a, b: level[b] > level[a] or (
        level[b] == level[a] and levels[level[a]][0] == "right")


def bracketed(tree, symbol):
    if len(tree) == 2:
        return tree[1]
    text = bracketed(tree[1], symbol) + bracketed(tree[2], symbol)
    return f"[{text}]" if tree[0] == symbol and tree[1][0] != "lp" else text


def generate(random, operands, operators, prefixes):
    if prefixes and random.random() < 0.2:
        inner = generate(random, operands, operators, prefixes)
        return ["-", *inner] if random.choice(prefixes) == "-" else ["(", *inner, ")"]
    if operands == 1:
        return [str(random.randrange(100))]
    count = random.randrange(1, operands)
    return [*generate(random, count, operators, prefixes), random.choice(operators),
            *generate(random, operands - count, operators, prefixes)]


def compare(random, grammar, symbol, operators, prefixes, yields):
    for operands in (random.randint(1, 6), random.randint(7, 80)):
        tokens = generate(random, operands, operators, prefixes)
        text = " ".join(tokens)
        [trees] = parses([grammar], text)
        assert [tree[0] for tree in trees] == ["S"], text
        assert bracketed(trees[0], symbol) == climb(tokens, yields), text
        if len(tokens) < 16:
            assert trees in parses(["--all", grammar], text), text


def check_expr(random):
    compare(random, "expr.cunf", "id", "+*", "(", by_levels([("right", "+"), ("right", "*")]))


def check_circle(random):
    compare(random, "precedence.cunf", "id", "+*^", "",
            lambda a, b: a == b or a + b in ("+*", "*^", "^+"))


def write_table(random):
    """Writes any table of precedences as made.bnf. Returns its operators and its levels."""
    operators = ["+", "-", "*", "/", "^", NEGATION]
    levels = [(random.choice(["left", "right"]), []) for _ in range(4)]
    for operator in operators:
        random.choice(levels)[1].append(operator)
    with open("made.bnf", "w") as file:
        for grouping, members in levels:
            if members:
                print(f"%{grouping}", *(f'"{member}"' for member in members), file=file)
        print('E -> /[0-9]+/ | "(" E ")" | "-" E %prec "neg"', file=file)
        print(*(f'| E "{operator}" E' for operator in operators[:-1]), file=file)
    return operators[:-1], levels


def check_converted(random):
    operators, levels = write_table(random)
    assert cunfparse(["--from-bnf", "made.bnf", "--output", "made.cunf"]).stderr == ""
    compare(random, "made.cunf", "E", operators, "(-", by_levels(levels))


def flat_bracketed(node):
    if isinstance(node, str):
        return node
    text = "".join(map(flat_bracketed, node["children"]))
    return f"[{text}]" if len(node["children"]) > 1 and node["children"][0] != "(" else text


def check_direct(random):
    operators, levels = write_table(random)
    tokens = generate(random, random.randint(1, 80), operators, "(-")
    done = cunfparse(["-T", "json", "made.bnf"], " ".join(tokens))
    assert done.stderr == "", tokens
    assert flat_bracketed(json.loads(done.stdout)) == climb(tokens, by_levels(levels)), tokens


run_check({"expr": check_expr, "circle": check_circle, "converted": check_converted,
           "direct": check_direct})
