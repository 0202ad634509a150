#!/usr/bin/env python3
"""usage: run-examples.py FILE

Runs the examples of a manual page or a Markdown file, in order, in the current folder.

In a literal block, a line that starts with "$ " is a command, continued by a final \\ or |. The
lines after it are its output, and then its messages. With none, it must succeed in silence.
"""
import re
import subprocess
import sys

ROFF_ESCAPES = {r"\e": "\\", r"\&": "", r"\-": "-", r"\(aq": "'", r"\(dq": '"', r"\(ga": "`",
                r"\(ha": "^", r"\(ti": "~"}


def unescape(match):
    return ROFF_ESCAPES.get(match[0]) if match[1] is None else chr(int(match[1], 16))


def blocks(path):
    with open(path, encoding="utf-8") as file:
        text = file.read()
    if path.endswith(".md"):
        return re.findall(r"^```console\n(.*?)^```", text, re.M | re.S)
    escape = "|".join([r"\\\[u([0-9A-F]+)\]", *map(re.escape, ROFF_ESCAPES)])
    return [re.sub(escape, unescape, block)
            for block in re.findall(r"^\.Bd -literal.*?\n(.*?)^\.Ed", text, re.M | re.S)]


def examples(block):
    return re.findall(r"^\$ ((?:.*[\\|]\n)*.*\n)((?:(?!\$ ).*\n)*)", block, re.M)


def passes(command, expected):
    run = subprocess.run(["bash", "-o", "pipefail", "-c", command], stdin=subprocess.DEVNULL,
                         capture_output=True, encoding="utf-8", timeout=120, check=False)
    output = run.stdout + run.stderr
    if output == expected and (expected or run.returncode == 0):
        return True
    print(f"{sys.argv[1]}: $ {command}--- expected\n{expected}--- exit {run.returncode}\n{output}")
    return False


results = [passes(*example) for block in blocks(sys.argv[1]) for example in examples(block)]
print(len(results), "examples")
sys.exit(not all(results))
