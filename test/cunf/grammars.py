"""Holds cunfparse against slow and plain definitions, on generated grammars."""
import functools
import itertools

from common import cunfparse, parses, run_check

TOKENS = "abc"
SYMBOLS = TOKENS + "XYZ"


class Grammar:
    """Each of X, Y and Z has a rule, and each overlap a priority."""

    def __init__(self, random):
        pairs = random.sample(list(itertools.product(SYMBOLS, repeat=2)), random.randint(4, 16))
        results = list("XYZ") + random.choices(SYMBOLS, k=len(pairs))
        self.rules = dict(zip(pairs, results))
        self.left_wins = {(a, b, d): random.random() < 0.5
                          for a, b in pairs for c, d in pairs if b == c}
        self.lasts = {symbol: {symbol} for symbol in SYMBOLS}
        for _ in SYMBOLS:
            for (_, right), result in self.rules.items():
                self.lasts[result] |= self.lasts[right]
        with open("made.cunf", "w") as file:
            print("S -> X $", *(f'{token} -> "{token}"' for token in TOKENS),
                  *(f"{result} -> {a} {b}" for (a, b), result in self.rules.items()),
                  *(f"{a} {b} {'>' if wins else '<'} {b} {c}"
                    for (a, b, c), wins in self.left_wins.items()), sep="\n", file=file)

    def prospect(self, row):
        """Of the last piece of a row, in the words of cunf(5)."""
        if len(row) < 2:
            return None
        before = self.prospect(row[:-1])
        if any(right == row[-1] and before in self.lasts[left] for left, right in self.rules):
            return row[-1]
        return self.rules.get((row[-2], row[-1]))

    def waits(self, row, i):
        y, z = row[i:i + 2]
        if self.left_wins.get(tuple(row[max(i - 1, 0):i + 2])) and i > 0:
            return True
        if self.left_wins.get(tuple(row[i:i + 3])) is False:
            return True
        if i > 1 and self.left_wins.get(tuple(row[i - 2:i + 1])) is False:
            return False
        prospect = self.prospect(row[:i])
        return any(self.left_wins.get((x, y, z)) and prospect in self.lasts[x] for x in SYMBOLS)

    def reduce(self, text):
        trees = [(token, token) for token in text]
        while True:
            row = [tree[0] for tree in trees]
            pairs = [i for i in range(len(row) - 1) if (row[i], row[i + 1]) in self.rules]
            if not pairs:
                return [("S", trees[0], ("$", ""))] if row == ["X"] else trees
            i = max(i for i in pairs if not self.waits(row, i))  # fails on a deadlock
            trees[i:i + 2] = [(self.rules[row[i], row[i + 1]], trees[i], trees[i + 1])]

    def all_trees(self, text):
        if len(text) == 1:
            return [(text, text)]
        return [(self.rules[left[0], right[0]], left, right) for i in range(1, len(text))
                for left in self.all_trees(text[:i]) for right in self.all_trees(text[i:])
                if (left[0], right[0]) in self.rules]


def check_flow(random):
    grammar = Grammar(random)
    text = "".join(random.choices(TOKENS, k=random.randint(1, 60)))
    assert parses(["--pure", "made.cunf"], text) == [grammar.reduce(text)], text


def check_all(random):
    grammar = Grammar(random)
    texts = ["".join(random.choices(TOKENS, k=random.randint(2, 7))) for _ in range(10)]
    text = max(texts, key=lambda text: sum(tree[0] == "X" for tree in grammar.all_trees(text)))
    expected = [tree for tree in grammar.all_trees(text) if tree[0] == "X"]
    found = [trees[0][1] for trees in parses(["--all", "made.cunf"], text)]
    assert sorted(map(repr, found)) == sorted(map(repr, expected)), text


def short_sentences(productions, longest):
    found = {symbol: {symbol} if symbol.islower() else set() for symbol in "abXYZ"}
    for _ in range(100):
        sizes = [len(texts) for texts in found.values()]
        for result, side in productions:
            found[result] |= functools.reduce(
                lambda starts, symbol: {a + b for a in starts for b in found[symbol]
                                        if len(a + b) <= longest}, side, {""})
        if sizes == [len(texts) for texts in found.values()]:
            break
    return found["X"] - {""}


def check_language(random):
    """A converted grammar passes --check once it is settled, and has the same language."""
    productions = [(result, random.choices("aabbXYZ", k=random.randint(0, 4)))
                   for result in ["X", "Y", "Z", *random.choices("XYZ", k=4)]]
    sentences = short_sentences(productions, 5)
    bnf = "%token a b\n" + "".join(f"{left} -> {' '.join(side)}\n" for left, side in productions)
    done = cunfparse(["--from-bnf"], bnf)
    if done.returncode:
        assert not sentences, bnf
        return
    lines = [line[2:].replace("?", "<") if " ? " in line else line
             for line in done.stdout.splitlines()]
    with open("made.cunf", "w") as file:
        print(*lines, sep="\n", file=file)
    assert cunfparse(["--check", "made.cunf"]).stderr == "", bnf
    others = ["".join(random.choices("ab", k=random.randint(1, 5))) for _ in range(3)]
    for text in others + random.sample(sorted(sentences), min(3, len(sentences))):
        assert bool(parses(["--all", "made.cunf"], text)) == (text in sentences), (bnf, text)


run_check({"flow": check_flow, "all": check_all, "language": check_language})
