"""Makes random grammars and documents for reference.py, and writes them out for xgparse."""

import json

from reference import Tree, bound_after, Unbound

TAGS = "abcdefg"
VARIABLES = "xyz"
COUNTS = {"": [1] * 12 + [0, 2], "?": [0, 1] * 6 + [2], "*": [0, 1, 3], "+": [1, 2], "..": [0, 1]}


class Generator:
    def __init__(self, random):
        self.random = random
        self.arities = {}

    def expression(self, scope, depth=2):
        kind = self.random.choice(["variable"] * 5 + ["constant", "list", "Pair", "if"])
        if self.random.random() < 0.01:
            return "variable", self.random.choice(VARIABLES)
        if kind == "variable" and scope:
            return kind, self.random.choice(sorted(scope))
        if kind in ("variable", "constant") or not depth:
            return "constant", self.random.choice(["1", "k", None, False])
        return kind, *(self.expression(scope, depth - 1) for _ in range(3 if kind == "if" else 2))

    def content(self, scope, depth):
        if self.random.random() < 0.1:
            return "|", ("EMPTY",), self.pattern(scope, depth)
        return self.pattern(scope, depth)

    def element(self, scope, depth, tag=None):
        names = self.random.sample(VARIABLES, self.random.randrange(3))
        attributes = [(name, self.random.choice(["p", "p?", "p?", "#name"])) for name in names]
        scope = scope | set(names)
        conditions = [("=", self.expression(scope, 0), ("constant", "1"))
                      for _ in range(self.random.choice([0, 0, 0, 1, 2]))]
        if not conditions or self.random.random() < 0.8:
            conditions.append(None)
        guards = [(condition, self.content(scope, depth - 1)) for condition in conditions]
        return "element", tag or self.random.choice(TAGS + "*"), attributes, guards

    def members(self, scope, depth, count):
        for _ in range(count):
            member = self.pattern(scope, depth - 1)
            yield member
            scope = scope_after(member, scope)

    def report(self, pattern, scope):
        """Shows every variable, so that a wrong binding changes the value."""
        pattern = "bind", [self.random.choice(VARIABLES)], pattern
        shown = [("variable", name) for name in sorted(scope_after(pattern, scope))]
        return " ", pattern, ("action", shown or [("constant", None)])

    def closed(self, scope, depth, tag):
        """A pattern whose end needs no lookahead."""
        chance = self.random.random()
        if chance < 0.25:
            return self.random.choice(["TEXT", "ANY"]),
        element = self.element(scope, depth - 1, tag)
        if chance < 0.45:
            return self.report(element, scope)
        if chance < 0.6:
            return self.random.choice(" |"), element, self.element(scope, 0)
        return element

    def group(self, scope, depth):
        return "&", *((self.random.sample(VARIABLES, self.random.choice([0, 0, 1, 1, 2])),
                       self.random.choice(["", "", "?", "?", "?", "*", "+", ".."]),
                       self.closed(scope, depth - 1, tag))
                      for tag in self.random.sample(TAGS, self.random.choice([2, 2, 3])))

    def pattern(self, scope, depth):
        choose = self.random.choice
        kind = choose(["call", "action", "TEXT", "ANY", "OK"] if depth <= 0 else
                      ["element"] * 5 + ["|", "|", " ", ",", "*", "+", "?", "bind", "unpack",
                                         "report", "report", "call", "TEXT", "ANY", "&", ".."])
        if kind == "&":
            return self.report(self.group(scope, depth), scope)
        if kind == "..":
            return kind, self.closed(scope, depth - 1, None)
        if kind == "element":
            return self.element(scope, depth)
        if kind == "|":
            return kind, self.element(scope, depth - 1), self.pattern(scope, depth - 1)
        if kind in (" ", ","):
            return kind, *self.members(scope, depth, choose([2, 3]))
        if kind in ("*", "+", "?"):
            return kind, self.pattern(scope, depth - 1)
        if kind == "bind":
            return kind, [choose(VARIABLES)], self.pattern(scope, depth - 1)
        if kind == "unpack":
            return "bind", self.random.sample(VARIABLES, 2), (",", *self.members(scope, depth, 2))
        if kind == "report":
            return self.report(self.pattern(scope, depth), scope)
        if kind == "call":
            rule = choose(list(self.arities)[1:])
            return kind, rule, [self.expression(scope) for _ in range(self.arities[rule])]
        if kind == "action":
            return kind, [self.expression(scope) for _ in range(choose([1, 1, 2]))]
        return kind,

    def grammar(self):
        self.arities = {"Top": 0, "R": self.random.randrange(3), "S": self.random.randrange(2)}
        top = "element", "r", [], [(None, (",", *self.members(set(), 4, 2)))]
        grammar = {"Top": [([], self.report(top, set()))]}
        for rule in "RS":
            heads = [self.random.sample(VARIABLES, self.arities[rule])
                     for _ in range(self.random.choice([1, 1, 2]))]
            grammar[rule] = [(head, self.pattern(set(head), 2)) for head in heads]
        return grammar

    def text(self):
        return Tree(text=self.random.choice(["t", " u ", "\n v", " ", "\n  "]))

    def tree(self, name, children):
        attributes = {"p": self.random.choice("12")} if self.random.random() < 0.9 else {}
        joined = []
        for child in children:
            if joined and not child.name and not joined[-1].name:
                joined[-1].text += child.text
            else:
                joined.append(child)
        return Tree(self.random.choice(TAGS + "h") if name == "*" else name, attributes, joined)

    def anything(self, depth=1):
        if self.random.random() < 0.3:
            return self.text()
        return self.tree("*", [self.anything(0) for _ in range(self.random.randint(0, 2 * depth))])

    def trees(self, grammar, pattern, depth):
        """Trees that are likely to match, with white space and now and then a fault."""
        kind, *parts = pattern
        chance = self.random.random()
        if depth > 12 or (depth > 3 and chance < 0.01):
            return []
        if kind == "element":
            children = self.trees(grammar, self.random.choice(parts[2])[1], depth + 1)
            extra = [Tree(text="\n")] if chance < 0.25 else [self.anything()] * (chance > 0.97)
            at = self.random.randint(0, len(children))
            return [self.tree(parts[0], children[:at] + extra + children[at:])]
        if kind in ("TEXT", "ANY"):
            return [self.text() if kind == "TEXT" else self.anything()]
        if kind == "..":
            return [self.tree("*", self.trees(grammar, pattern, depth + 4)) if chance < 0.5
                    else self.anything(), *self.trees(grammar, parts[0], depth + 1)]
        if kind == "&":
            parts = [("..", body) if indicator == ".." else body for _, indicator, body in parts
                     for _ in range(self.random.choice(COUNTS[indicator]))]
            self.random.shuffle(parts)
        elif kind == "call":
            parts = [self.random.choice(grammar[parts[0]])[1]]
        elif kind in ("*", "+", "?"):
            parts *= self.random.randint(kind == "+", 1 if kind == "?" else 3)
        elif kind in ("|", "bind"):
            parts = [self.random.choice(parts) if kind == "|" else parts[1]]
        elif kind not in (" ", ","):
            return []
        return [tree for part in parts for tree in self.trees(grammar, part, depth + 1)]

    def document(self, grammar):
        return self.trees(grammar, grammar["Top"][0][1], 0)[0]


def scope_after(pattern, scope):
    try:
        return bound_after(pattern, scope)
    except Unbound:
        return scope


def write_expression(expression):
    kind, *parts = expression
    if kind in ("variable", "constant"):
        return parts[0] if kind == "variable" else json.dumps(parts[0])
    forms = {"list": "[{}, {}]", "Pair": "Pair({}, {})", "=": "({} = {})",
             "if": "(if {} then {} else {})"}
    return forms[kind].format(*map(write_expression, parts))


def write_pattern(pattern):
    kind, *parts = pattern
    if kind in ("|", " ", ","):
        return "(" + f" {kind} ".join(map(write_pattern, parts)) + ")"
    if kind in ("*", "+", "?"):
        return f"({write_pattern(parts[0])}){kind}"
    if kind == "..":
        return f"..({write_pattern(parts[0])})"
    if kind == "&":
        return "(" + " & ".join(
            "".join(f"{name} = " for name in names) +
            (write_pattern((indicator, body)) if indicator else f"({write_pattern(body)})")
            for names, indicator, body in parts) + ")"
    if kind == "bind":
        return f"[{', '.join(parts[0])}] = {write_pattern(parts[1])}"
    if kind in ("call", "action"):
        values = ", ".join(map(write_expression, parts[-1]))
        return f"{parts[0]}({values})" if kind == "call" else f"{{{values}}}"
    if kind != "element":
        return kind
    tag, attributes, guards = parts
    text = f"<{tag}" + "".join(f" {name}={attribute}" for name, attribute in attributes) + ">"
    for condition, body in guards:
        opening = f"when {write_expression(condition)} then" if condition else "else"
        text += f" {opening if guards[0][0] else ''} {write_pattern(body)}"
    return f"{text} </{tag}>"


def write_grammar(grammar):
    rules = "".join(f"{rule}({', '.join(parameters)}) ::= {write_pattern(body)}.\n"
                    for rule, definitions in grammar.items() for parameters, body in definitions)
    return f"@Grammar Random\n{rules}end\n"


def write_xml(tree):
    if not tree.name:
        return "<!---->".join(tree.text)
    attributes = "".join(f' {name}="{value}"' for name, value in tree.attributes.items())
    return f"<{tree.name}{attributes}>{''.join(map(write_xml, tree.children))}</{tree.name}>"


def write_esis(tree):
    if not tree.name:
        return "-" + tree.text.replace("\n", "\\n") + "\n"
    attribute = f"CDATA {tree.attributes['p']}" if tree.attributes else "IMPLIED"
    name = tree.name.upper()
    return f"AP {attribute}\n({name}\n{''.join(map(write_esis, tree.children))}){name}\n"
