"""usage: agree.py SEED GRAMMARS

Runs xgparse and the reference interpreter on random grammars and documents, in the current
folder, and stops at the first difference. Each grammar's normal form must agree as well.
"""

import json
import random
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import generate
import reference

DOCUMENTS = 16


def xgparse(*arguments):
    result = subprocess.run(["xgparse", *arguments], capture_output=True, text=True, timeout=60)
    require(result.returncode in (0, 1), f"exit {result.returncode}: {result.stderr}")
    return result


def require(condition, message):
    if not condition:
        sys.exit(f"{Path('random.xg').read_text()}{message}")


def compare(grammar_file, expected):
    result = xgparse(grammar_file, *expected)
    rejected = set(re.findall(r"^([^:]+):\d+:\d+: error:", result.stderr, re.MULTILINE))
    lines = iter(result.stdout.splitlines())
    for path, values in expected.items():
        found = [] if path in rejected else [json.loads(next(lines, '"no output"'))]
        require(found == values, f"{Path(path).read_text()}\n{grammar_file} gives {found}\n"
                                 f"the reference gives {values}\n{result.stderr}")


def try_grammar(generator, counts):
    grammar = generator.grammar()
    Path("random.xg").write_text(generate.write_grammar(grammar))
    table = xgparse("--table", "random.xg")
    well_formed = reference.is_well_formed(grammar)
    require(well_formed == ("is not bound" not in table.stderr), f"figure 1: {table.stderr}")
    if table.returncode:
        require(re.search(r"not bound|LL\(1\)|left-recursive", table.stderr), table.stderr)
        counts["not LL(1)" if well_formed else "ill-formed"] += 1
        return
    expected = {}
    for number in range(DOCUMENTS):
        root = generator.document(grammar)
        path = f"{number}.txt"
        Path(path).write_text((generate.write_xml if number % 2 else generate.write_esis)(root))
        expected[path] = reference.values_of(grammar, root)
        counts["accepted" if expected[path] else "rejected"] += 1
    Path("normal.xg").write_text(table.stdout.split("\n\n")[0])
    compare("random.xg", expected)
    compare("normal.xg", expected)
    counts["grammars"] += 1
    counts["with a group"] += " & " in table.stdout
    counts["with a search"] += " .." in table.stdout


def main(seed, wanted):
    generator, counts = generate.Generator(random.Random(seed)), Counter()
    while counts["grammars"] < wanted:
        try_grammar(generator, counts)
    print(", ".join(f"{count} {what}" for what, count in sorted(counts.items())))
    require(len(+counts) == 7 and counts["accepted"] > counts["rejected"] / 2, "too narrow a test")


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
