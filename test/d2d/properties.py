"""Seeded property tests of d2dnorm, each on definitions of its own making.

usage: properties.py valid|junk FIRST-SEED COUNT
"""
import random
import re
import subprocess
import sys
import xml.etree.ElementTree as ElementTree

NAMESPACE = "{urn:amstel:d2d}"
BRACKETS = ["()", "[]", "{}", "<>", "!!", "||"]


class Grammar:
    """Each tag stands in one place only, so the definitions are LL(1).

    A model is (kind, occurrence, members), or ("tag", occurrence, name).
    """

    def __init__(self, rng):
        self.rng = rng
        self.models = {}
        self.root = self.element(0)

    def element(self, depth):
        name = f"e{len(self.models)}"
        self.models[name] = None
        if depth == 3 or (depth and self.rng.random() < 0.4):
            self.models[name] = (self.rng.choice(["#chars", "#chars", "#empty"]), "", None)
        elif self.rng.random() < 0.3:
            inline = [("tag", "", self.element(depth + 1)) for _ in range(2)]
            self.models[name] = ("|", "*", [("#chars", "", None)] + inline)
        else:
            self.models[name] = self.model(depth, 0, False)
        return name

    def model(self, depth, nesting, repeats):
        occurrence = self.rng.choice(["", "", "", "?", "+", "*"])
        repeats = repeats or occurrence in ("+", "*")
        if nesting == 3 or (nesting and self.rng.random() < 0.6):
            return ("tag", occurrence, self.element(depth + 1))
        kind, count = self.rng.choice(",|&"), self.rng.randint(2, 3)
        if kind == "&" and repeats:  # only then is it plain where each round ends
            return (kind, occurrence, [("tag", "", self.element(depth + 1)) for _ in range(count)])
        return (kind, occurrence, [self.model(depth, nesting + 1, repeats) for _ in range(count)])

    def spell(self, model):
        kind, occurrence, members = model
        if kind[0] == "#":
            return kind
        if kind == "tag":
            return members + occurrence
        return "(" + f" {kind} ".join(map(self.spell, members)) + ")" + occurrence

    def text(self):
        return "".join(f"tags {name} = {self.spell(m)}\n" for name, m in self.models.items())


class Writer:
    """Makes a valid document, as typed and as the tags and words that it should give."""

    def __init__(self, grammar):
        self.grammar, self.rng = grammar, grammar.rng
        self.words = 0

    def word(self):
        self.words += 1
        return f"w{self.words}x"

    def element(self, name):
        typed, meant = self.content(self.grammar.models[name])
        opener, closer = self.rng.choice(BRACKETS)
        forms = [[f"#{name}{opener}"] + typed + [closer], [f"#{name} "] + typed + [f"#/{name} "]]
        if not typed:
            forms += [[f"#{name}/ "], [f"#{name} #/ "]]
        if self.grammar.models[name][0] == "#chars":
            forms.append([f"#{name}\n"] + typed + ["#/ "])
        return self.rng.choice(forms), [f"<{name}>"] + meant + [f"</{name}>"]

    def content(self, model):
        low, high = {"": (1, 1), "?": (0, 1), "+": (1, 2), "*": (0, 3)}[model[1]]
        return join([self.once(model) for _ in range(self.rng.randint(low, high))])

    def once(self, model):
        kind, _, members = model
        if kind == "#empty":
            return [], []
        if kind == "#chars":
            word = self.word()
            return [word + " "], [word]
        if kind == "tag":
            return self.element(members)
        if kind == "|":
            return self.content(self.rng.choice(members))
        parts = [self.content(member) for member in members]
        typed_order = self.rng.sample(parts, len(parts)) if kind == "&" else parts
        return join(typed_order)[0], join(parts)[1]

    def document(self):
        typed, meant = self.element(self.grammar.root)
        kept = [token for token, after in zip(typed, typed[1:] + [""]) if self.keeps(token, after)]
        return "".join(kept), meant

    def keeps(self, token, after):
        """A named closing tag can be inferred before any other named tag."""
        can_go = re.match(r"#/e", token) and re.match(r"#/?e|$", after)
        return not can_go or self.rng.random() < 0.3


def join(parts):
    return [t for typed, _ in parts for t in typed], [m for _, meant in parts for m in meant]


def flatten(node):
    yield f"<{node.tag}>"
    yield from (node.text or "").split()
    for child in node:
        yield from flatten(child)
        yield from (child.tail or "").split()
    yield f"</{node.tag}>"


def run(definitions, document, *options):
    with open("test.ddf", "w") as file:
        file.write(definitions)
    with open("test.d2d", "w") as file:
        file.write(document)
    return subprocess.run(["d2dnorm", "-E0", *options, "test.ddf", "test.d2d"],
                          capture_output=True, text=True)


def check_valid(grammar):
    document, meant = Writer(grammar).document()
    result = run(grammar.text(), document, "-Txml")
    assert (result.returncode, result.stderr) == (0, ""), result.stderr
    assert list(flatten(ElementTree.fromstring(result.stdout))) == meant, result.stdout


def junk(writer):
    rng = writer.rng
    name = rng.choice(list(writer.grammar.models)[:12] + ["unknown", "number"])
    opener, closer = rng.choice(BRACKETS)
    return rng.choice([f"#{name} ", f"#{name} ", f"#{name}{opener}", f"#/{name} ", f"#///{name} ",
                       f"#{name}/ ", f"#{name}/// ", f"#.{name} ", "#/ ", opener, closer, "##",
                       "\n", "#1 ", "&<", "12 ", f" {writer.word()} ", f" {writer.word()} ",
                       rng.choice(["\n", "\n\n", "\n\n", "\n```\n"])])


def check_junk(grammar):
    writer = Writer(grammar)
    document = "".join(junk(writer) for _ in range(grammar.rng.randint(0, 120)))
    definitions = grammar.text().replace("(#chars |", "(#chars | number |")
    definitions += "chars number = #digit+\n"
    options = grammar.rng.choice([[], ["--keep-text"], ["--prose"], ["--prose", "--keep-text"]])
    result = run(definitions, document, "-Txml", *options)
    tree = ElementTree.fromstring(result.stdout)
    words = re.findall(r"w\d+x", " ".join(tree.itertext()))
    assert sorted(words) == sorted(re.findall(r"w\d+x", document)), result.stdout
    kinds = [error.get("kind") for error in tree.iter(NAMESPACE + "parsingError")]
    errors = len(kinds) - kinds.count("incomplete")
    assert errors == result.stderr.count(": error: "), result.stderr
    assert result.returncode == (1 if errors else 0)

    annotated = run(definitions, document, "--annotate", *options).stdout
    source, count = re.subn(r"#\*!! .*? !!\*# ", "", annotated)
    assert (source, count) == (document, len(kinds)), annotated
    assert run(definitions, annotated, "--annotate", *options).stdout.count("#*!!") == count


def main(kind, first, count):
    for seed in range(int(first), int(first) + int(count)):
        try:
            {"valid": check_valid, "junk": check_junk}[kind](Grammar(random.Random(seed)))
        except Exception:
            print(f"seed {seed} fails; see test.ddf and test.d2d")
            raise


main(*sys.argv[1:])
