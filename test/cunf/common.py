"""What the checks of cunfparse share. A tree is (symbol, text) or (symbol, left, right)."""
import json
import random
import re
import subprocess
import sys


def cunfparse(arguments, text=""):
    done = subprocess.run(["cunfparse", *arguments], input=text, capture_output=True, text=True)
    assert done.returncode in (0, 1), (arguments, text, done.stderr)
    return done


def read_flat(line):
    """The trees of one line of `cunfparse --text`."""
    stack = [[]]
    for word in re.findall(r'[^\s()=]+="(?:[^"\\]|\\.)*"|[^\s()]+|[()]', line):
        if word == "(":
            stack.append([])
        elif word != ")":
            symbol, _, text = word.partition("=")
            stack[-1].append((symbol, json.loads(text) if text else ""))
        elif len(stack) > 2:
            children = stack.pop()
            stack[-1][-1] = (stack[-1][-1][0], *children)
    return stack[-1]


def parses(arguments, text):
    """The line of trees for each parse; or the pieces left over."""
    return [read_flat(line) for line in cunfparse(["--text", *arguments], text).stdout.splitlines()]


def run_check(checks):
    """usage: SCRIPT CHECK COUNT. Trial N always uses seed N."""
    name, count = sys.argv[1], int(sys.argv[2])
    for seed in range(count):
        try:
            checks[name](random.Random(seed))
        except AssertionError:
            print(f"{name} fails with seed {seed}")
            raise
    print(f"{count} trials")
