#!/usr/bin/env python3
"""usage: models.py COUNT

Generates content models. dtdcheck must call ambiguous just those that onsgmls does. The content
in its message must lead to a clash, and no shorter content may: that is checked by derivatives,
which share nothing with dtdcheck's method."""
import random
import re
import subprocess
import sys

DONE = (",", ())


def generate(depth, tokens):
    """A part is (connector, members), (occurrence, part) or (name, position)."""
    if depth == 0 or (depth < 3 and random.random() < 0.6):
        tokens.append(random.choice("ABCDE"))
        part = (tokens[-1], len(tokens))
    else:
        members = tuple(generate(depth - 1, tokens) for _ in range(random.randint(1, 3)))
        part = (random.choice(",,||&"), members)
    occurrence = random.choice("   ?*+")
    return part if occurrence == " " else (occurrence, part)


def write(part):
    kind, body = part
    if kind in "?*+":
        return write(body) + kind
    return "(" + kind.join(map(write, body)) + ")" if kind in ",|&" else kind


def is_nullable(part):
    kind, body = part
    if kind in ",&|":
        return (any if kind == "|" else all)(map(is_nullable, body))
    return kind in "?*" or (kind == "+" and is_nullable(body))


def steps(part):
    """Yields each token that can come first, with what is left after it."""
    kind, body = part
    if kind in "?*+":
        for token, rest in steps(body):
            yield token, rest if kind == "?" else (",", (rest, ("*", body)))
    elif kind in ",|&":
        for i, member in enumerate(body):
            others = {",": body[i + 1:], "|": (), "&": body[:i] + body[i + 1:]}[kind]
            for token, rest in steps(member):
                yield token, (",", (rest, (kind, others))) if others else rest
            if kind == "," and not is_nullable(member):
                return
    else:
        yield part, DONE


def after(states, name):
    return frozenset(rest for state in states for token, rest in steps(state) if token[0] == name)


def clashes(states):
    tokens = {token for state in states for token, _ in steps(state)}
    return len({name for name, _ in tokens}) < len(tokens)


def is_shortest_clash(model, content):
    reached = frozenset([model])
    level = {reached}
    for name in content:
        if any(map(clashes, level)):
            return False
        level = {after(states, each) for states in level for each in "ABCDE"}
        reached = after(reached, name)
    return clashes(reached)


def messages(*command):
    return subprocess.run([*command, "-E0", "models.sgml"], capture_output=True, text=True).stderr


def main():
    random.seed(1)
    models = [generate(3, []) for _ in range(int(sys.argv[1]))]
    with open("models.sgml", "w") as file:
        print("<!DOCTYPE A [<!ELEMENT (A|B|C|D|E) - - ANY>", file=file)
        for number, model in enumerate(models):
            print(f"<!ELEMENT M{number} - - {write(model)}>", file=file)
        print("]>", file=file)
    theirs = {int(line) for line in re.findall(r":(\d+):\d+:E: content model is ambiguous",
                                               messages("onsgmls", "-p"))}
    ours = {int(line): content for line, content in
            re.findall(r":(\d+):\d+: note: after (.*?), a", messages("dtdcheck", "-wno-all"))}
    for line in sorted(theirs ^ ours.keys()):
        sys.exit(f"the verdicts differ on {write(models[line - 2])}")
    for line, content in ours.items():
        names = [] if content == "the start tag" else content.split()
        if "more" not in names and not is_shortest_clash(models[line - 2], names):
            sys.exit(f"{content} is not the shortest way to a clash in {write(models[line - 2])}")
    print(f"{len(ours)} of {len(models)} are ambiguous")


main()
