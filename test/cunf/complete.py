"""Holds the complete parser against a naive recognizer, on generated grammars in each notation.

A term is a letter, or (kind, part, ...). Capitals are rules, and X is the start."""
import itertools
import json
import re

from common import cunfparse, run_check

LONGEST = 6
TEXTS = ["".join(text) for n in range(LONGEST + 1) for text in itertools.product("ab", repeat=n)]


def added(*languages):
    """A language maps each short sentence to its number of parses, with 2 for many."""
    total = {}
    for text, count in itertools.chain(*languages):
        total[text] = min(2, total.get(text, 0) + count)
    return total


def joined(left, right):
    return added((a + b, m * n) for a, m in left.items() for b, n in right.items()
                 if len(a + b) <= LONGEST)


def settled(step, value):
    while (later := step(value)) != value:
        value = later
    return value


def language(term, known):
    if isinstance(term, str):
        return known[term] if term.isupper() else {term: 1}
    kind, parts = term[0], [language(part, known) for part in term[1:]]
    if kind == ";":
        return added(*(part.items() for part in parts))
    if kind == ",":
        result = {"": 1}
        for part in parts:
            result = joined(result, part)
        return result
    result = parts[0]
    if kind != "?":
        more = joined(parts[1], result) if parts[1:] else result
        result = settled(lambda some: added(parts[0].items(), joined(some, more).items()), {})
    return result if kind[0] == "+" else added(result.items(), [("", 1)])


def sentences(rules):
    return settled(lambda known: {name: language(body, known) for name, body in rules.items()},
                   {name: {} for name in rules})["X"]


def texts_to_try(random, known):
    """Sentences, the longest first, and what differs from one in a single letter."""
    chosen = sorted(random.sample(sorted(known), min(4, len(known))), key=len)[::-1][:3]
    near = [text for text in TEXTS if text not in known
            and (text[1:] in known or text[:-1] in known)] or TEXTS
    return chosen + random.choices(near, k=2)


def generate(random, depth):
    if depth == 0 or random.random() < 0.55:
        return random.choice("aaabbbXYZ")
    kind = random.choice([",", ",", ";", "?", "*", "+", "**", "++"])
    count = random.randint(kind == ";", 3) if kind in ",;" else len(kind)
    return (kind, *(generate(random, depth - 1) for _ in range(count)))


def generate_rules(random, depth):
    return {name: (";", *((",", *(generate(random, depth) for _ in range(random.randint(0, 3))))
                          for _ in range(random.randint(1, 3)))) for name in "XYZ"}


def as_ixml(term):
    if isinstance(term, str):
        return term if term.isupper() else f'"{term}"'
    kind, parts = term[0], [as_ixml(part) for part in term[1:]]
    return f"({kind.join(parts)})" if kind in ",;" else f"({parts[0]}{kind}{''.join(parts[1:])})"


def as_regex(term):
    if isinstance(term, str):
        return term
    kind, parts = term[0], [as_regex(part) for part in term[1:]]
    if kind in ",;":
        return f"(?:{('|' if kind == ';' else '').join(parts)})"
    if len(kind) == 1:
        return f"(?:{parts[0]}{kind})"
    return f"(?:(?:{parts[0]}(?:{parts[1]}{parts[0]})*){'?' * (kind == '**')})"


def text_of(node, rules):
    """Also holds each element to its rule, if there are rules."""
    if isinstance(node, str):
        return node
    row = "".join(child if isinstance(child, str) else child["name"] for child in node["children"])
    assert not rules or re.fullmatch(as_regex(rules[node["name"]]), row), node
    return "".join(text_of(child, rules) for child in node["children"])


def check_ixml(random):
    """The same sentences, a tree that follows the rules, and just the true ambiguities."""
    rules = generate_rules(random, random.choice([0, 0, 1, 2]))
    grammar = "".join(f"{name}: {as_ixml(body)}.\n" for name, body in rules.items())
    with open("made.ixml", "w") as file:
        file.write(grammar)
    known = sentences(rules)
    for text in texts_to_try(random, known):
        done = cunfparse(["-T", "json", "made.ixml"], text)
        assert (done.returncode == 0) == (text in known), (grammar, text)
        if text in known:
            tree = json.loads(done.stdout)
            assert text_of(tree, rules) == text, (grammar, text)
            assert ("ixml:state" in tree["attributes"]) == (known[text] > 1), (grammar, text)


def check_bnf(random):
    """Precedence chooses among the parses, and never takes the last one away."""
    rules = generate_rules(random, 0)
    operators = ["XaX", "XbX", "aX", "Xb", "XY", "YbX", "aXbX", "a"]
    rules["X"] += tuple((",", *side) for side in random.sample(operators, random.randint(0, 4)))
    lines = [f"%{random.choice(['left', 'right', 'nonassoc'])} {tokens}" for tokens in
             random.choice([[], ['"a" "b"'], ['"a"', '"b"'], ['"b"', '"a"'], ['"a"']])]
    for name, body in rules.items():
        lines += [f"{name} -> " + " ".join(map(as_ixml, side[1:]))
                  + random.choice(["", "", ' %prec "a"']) for side in body[1:]]
    with open("made.bnf", "w") as file:
        print(*lines, sep="\n", file=file)
    known = sentences(rules)
    for text in texts_to_try(random, known):
        done = cunfparse(["-T", "json", "made.bnf"], text)
        assert (done.returncode == 0) == (text in known), (lines, text)
        if text in known:
            assert text_of(json.loads(done.stdout), None) == text, (lines, text)
            assert known[text] > 1 or not done.stderr, (lines, text)


def check_cunf(random):
    """Whatever the priorities, a sentence gets one of its parses."""
    token = random.choice("aaXY")
    symbols = sorted({token, *"bXYZ"})
    pairs = random.sample(list(itertools.product(symbols, repeat=2)), random.randint(4, 12))
    results = list("XYZ") + random.choices("XXYZ", k=len(pairs))
    rules = {name: (";", *((",", *pair) for pair, result in zip(pairs, results) if result == name))
             for name in "XYZ"}
    if token in rules:
        rules[token] += ("a",)
    lines = ["S -> X $", f'{token} -> "a"', 'b -> "b"',
             *(f"{result} -> {a} {b}" for (a, b), result in zip(pairs, results)),
             *(f"{a} {b} {random.choice('<>')} {b} {d}"
               for a, b in pairs for c, d in pairs if b == c)]
    with open("made.cunf", "w") as file:
        print(*lines, sep="\n", file=file)
    known = sentences(rules)
    for text in texts_to_try(random, known):
        done = cunfparse(["made.cunf"], text)
        assert (done.returncode == 0) == (text in known), (lines, text)
        if text in known:
            assert done.stdout in cunfparse(["--all", "made.cunf"], text).stdout, (lines, text)


run_check({"ixml": check_ixml, "bnf": check_bnf, "cunf": check_cunf})
