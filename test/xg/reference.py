"""A plain interpreter of the paper's figures 1 and 2, with no tables and no lookahead.

A pattern or an expression is a tuple that starts with its kind. A grammar maps a rule's name to
its definitions, each a list of parameters and a pattern.
"""


class Tree:
    """An element, or with no name a text."""

    def __init__(self, name=None, attributes=None, children=(), text=""):
        self.name, self.attributes, self.children, self.text = name, attributes, children, text
        self.is_skipped = self.is_reserved = self.is_asked_for = False

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()

    def value(self):
        if not self.name:
            return self.text
        children = [child.value() for child in self.children]
        return {"name": self.name, "attributes": self.attributes, "children": children}


class Unbound(Exception):
    pass


def check_expression(expression, scope):
    kind, *parts = expression
    if kind == "variable" and parts[0] not in scope:
        raise Unbound
    if kind not in ("variable", "constant"):
        for part in parts:
            check_expression(part, scope)


def bound_after(pattern, scope):
    """Figure 1: the names in scope after a pattern, which must use no others."""
    kind, *parts = pattern
    if kind == "|":
        return set.intersection(*(bound_after(part, scope) for part in parts))
    if kind in (" ", ","):
        for part in parts:
            scope = bound_after(part, scope)
    elif kind in ("*", "+", "?", ".."):
        bound_after(parts[0], scope)
    elif kind == "&":
        for names, indicator, body in parts:
            bound_after(body, scope)
        return scope.union(*(results_of(member, scope) | set(member[0]) for member in parts))
    elif kind == "bind":
        return bound_after(parts[1], scope) | set(parts[0])
    elif kind == "element":
        _, attributes, guards = parts
        scope = scope | {variable for variable, _ in attributes}
        for condition, _ in guards:
            check_expression(condition or ("constant", True), scope)
        return set.intersection(*(bound_after(body, scope) for _, body in guards))
    elif kind in ("call", "action"):
        for expression in parts[-1]:
            check_expression(expression, scope)
    return scope


def may_bind(pattern):
    kind, *parts = pattern
    if kind == "bind":
        return set(parts[0]) | may_bind(parts[1])
    if kind == "element":
        return {name for name, _ in parts[1]}.union(*(may_bind(body) for _, body in parts[2]))
    if kind == "&":
        return set().union(*(set(names) | (may_bind(body) if indicator in ("", "?") else set())
                             for names, indicator, body in parts))
    return set().union(*map(may_bind, parts)) if kind in ("|", "?", " ", ",") else set()


def results_of(member, scope):
    """The variables that come out of a member: the names that it is bound to, its indicator or
    "..", and its pattern."""
    _, indicator, body = member
    return may_bind(body) & bound_after(body, scope) if indicator in ("", "?") else set()


def is_well_formed(grammar):
    try:
        for definitions in grammar.values():
            for parameters, body in definitions:
                bound_after(body, set(parameters))
    except Unbound:
        return False
    return True


def evaluate(expression, environment):
    kind, *parts = expression
    if kind == "constant":
        return parts[0]
    if kind == "variable":
        return environment[parts[0]]
    values = [evaluate(part, environment) for part in parts]
    if kind == "if":
        return values[1] if values[0] not in (None, False) else values[2]
    if kind == "=":
        return values[0] == values[1]
    return values if kind == "list" else {"Pair": values}


def derive_all(grammar, patterns, trees, environment):
    """The ways for patterns to match in turn, each with the list of their values."""
    if not patterns:
        yield trees, environment, []
        return
    for rest, inner, first in derive(grammar, patterns[0], trees, environment):
        for left, final, others in derive_all(grammar, patterns[1:], rest, inner):
            yield left, final, [first] + others


def derive_repetition(grammar, pattern, trees, environment, may_be_empty):
    """By the equivalence of section 4.1, each round is a call, whose bindings do not last."""
    if may_be_empty:
        yield trees, environment, []
    for rest, _, first in derive(grammar, pattern, trees, environment):
        for left, _, others in derive_repetition(grammar, pattern, rest, environment, True):
            yield left, environment, [first] + others


def starts_with_wildcard(pattern, tree):
    """For the patterns that generate.py searches for."""
    kind, *parts = pattern
    if kind in ("|", " ", "bind"):
        leading = parts if kind == "|" else [parts[kind == "bind"]]
        return any(starts_with_wildcard(part, tree) for part in leading)
    return kind == "ANY" or (kind == "element" and parts[0] == "*" and bool(tree.name))


def derive_round(grammar, pattern, trees, environment):
    """One round of a search: the trees that are left, and what was found."""
    for rest, _, value in derive(grammar, pattern, trees, environment):
        yield rest, [value]
    if trees and not trees[0].is_reserved and not starts_with_wildcard(pattern, trees[0]):
        children = [child for child in trees[0].children if not child.is_skipped]
        for rest, _, found in derive(grammar, ("..", pattern), children, environment):
            if not rest:
                yield trees[1:], found


def derive_members(grammar, members, trees, environment, matches):
    """Every order of the members. Each has a list of its matches: the bindings and the values."""
    if all(found or member[1] not in ("", "+") for member, found in zip(members, matches)):
        yield trees, matches
    for i, (_, indicator, body) in enumerate(members):
        if matches[i] and indicator in ("", "?"):
            continue
        if indicator == "..":
            ways = [(rest, {}, found) for rest, found
                    in derive_round(grammar, body, trees, environment)]
        else:
            ways = [(rest, inner, [value]) for rest, inner, value
                    in derive(grammar, body, trees, environment)]
        for rest, inner, values in ways:
            more = matches[:i] + [matches[i] + [(inner, values)]] + matches[i + 1:]
            yield from derive_members(grammar, members, rest, environment, more)


def hand_over(members, matches, before):
    """The bindings and the value after an any-order group."""
    environment, values = dict(before), []
    for member, found in zip(members, matches):
        for name in results_of(member, set(before)):
            environment[name] = found[0][0][name] if found else environment.get(name)
        listed = [value for _, some in found for value in some]
        values.append(next(iter(listed), None) if member[1] in ("", "?") else listed)
        environment.update(dict.fromkeys(member[0], values[-1]))
    return environment, values


def derive_element(grammar, tag, attributes, guards, tree, environment):
    tree.is_asked_for |= tag == tree.name
    if tag != tree.name and (tag != "*" or not tree.name or tree.is_reserved):
        return
    offered = {"#name": tree.name, "p?": tree.attributes.get("p"), **tree.attributes}
    if any(attribute not in offered for _, attribute in attributes):
        return
    environment = {**environment, **{name: offered[attribute] for name, attribute in attributes}}
    children = [child for child in tree.children if not child.is_skipped]
    for condition, body in guards:
        if not condition or evaluate(condition, environment) not in (None, False):
            for rest, inner, value in derive(grammar, body, children, environment):
                if not rest:
                    yield inner, value
            return


def derive(grammar, pattern, trees, environment):
    """Yields the trees that are left, the bindings and the value of each derivation."""
    for rest, inner, value in derive_freely(grammar, pattern, trees, environment):
        if len(inner) > len(environment) and pattern[0] in ("|", "?", "element"):
            inner = {name: inner[name] for name in bound_after(pattern, set(environment))}
        yield rest, inner, value


def derive_freely(grammar, pattern, trees, environment):
    """Figure 2, whose bindings may include some that are out of scope."""
    kind, *parts = pattern
    if kind in ("|", "?"):
        for part in parts if kind == "|" else (parts[0], ("OK",)):
            yield from derive(grammar, part, trees, environment)
    elif kind in (" ", ","):
        for rest, inner, values in derive_all(grammar, parts, trees, environment):
            yield rest, inner, values if kind == "," else values[-1]
    elif kind in ("*", "+"):
        yield from derive_repetition(grammar, parts[0], trees, environment, kind == "*")
    elif kind == "&":
        for rest, matches in derive_members(grammar, parts, trees, environment, [[]] * len(parts)):
            yield rest, *hand_over(parts, matches, environment)
    elif kind == "..":
        yield trees, environment, []
        for rest, first in derive_round(grammar, parts[0], trees, environment):
            for left, _, others in derive(grammar, pattern, rest, environment):
                yield left, environment, first + others
    elif kind == "bind":
        for rest, inner, value in derive(grammar, parts[1], trees, environment):
            values = value if len(parts[0]) > 1 else [value]
            yield rest, {**inner, **dict(zip(parts[0], values))}, value
    elif kind == "call":
        arguments = [evaluate(argument, environment) for argument in parts[1]]
        for parameters, body in grammar[parts[0]]:
            for rest, _, value in derive(grammar, body, trees, dict(zip(parameters, arguments))):
                yield rest, environment, value
    elif kind == "action":
        values = [evaluate(expression, environment) for expression in parts[0]]
        yield trees, environment, values if len(values) > 1 else values[0]
    elif kind == "OK" or (kind == "EMPTY" and not trees):
        yield trees, environment, None
    elif kind == "TEXT" and trees and not trees[0].name:
        trees[0].is_asked_for = True
        yield trees[1:], environment, trees[0].text
    elif kind == "ANY" and trees and not trees[0].is_reserved:
        yield trees[1:], environment, trees[0].value()
    elif kind == "element" and trees:
        for inner, value in derive_element(grammar, *parts, trees[0], environment):
            yield trees[1:], inner, value


def values_of(grammar, root):
    """The value of each derivation of a document from the first rule.

    xg(5) adds two things to figure 2, and both depend on what the grammar asks for at a tree: a
    wildcard leaves it to a pattern that names it, and white space is skipped unless TEXT is asked
    for. These are settled for one tree after another, by trying every derivation.
    """
    def run():
        start = ("call", next(iter(grammar)), [])
        return [value for rest, _, value in derive(grammar, start, [root], {}) if not rest]

    for tree in root.walk():
        tree.is_asked_for = False
        run()
        tree.is_reserved = tree.is_asked_for
        tree.is_skipped = tree.text.isspace() and not tree.is_asked_for
    return run()
