#!/usr/bin/env python3
"""Checks that the completed form of each valid document of documents.py parses to the same events.

    roundtrip.py FIRST COUNT [PARSER...]

Every parser named, sgmlnorm by default, must agree with itself. Odd seeds are also indented.
A document is passed over if the writer warns that it has no valid completed form.
"""
import sys
from concurrent.futures import ProcessPoolExecutor

from documents import document, parse

FLAGS = ["-oincluded", "-oempty", "-oid", "-ononsgml"]


def check(seed):
    """Returns whether the document is valid, and what differs."""
    text = document(seed)
    completed = parse(["sgmlnorm", "-Tsgml", *["--indent"][:seed % 2]], text)
    if completed.returncode or b"will not be valid" in completed.stderr:
        return False, None
    for parser in sys.argv[3:] or ["sgmlnorm"]:
        before = parse([parser, *FLAGS], text)
        after = parse([parser, *FLAGS], completed.stdout.decode())
        if before.stdout != after.stdout:
            message = after.stderr.decode().partition("\n")[0]
            return True, f"seed {seed}: {parser} gives other events. {message}"
    return True, None


def main():
    first, count = map(int, sys.argv[1:3])
    with ProcessPoolExecutor() as pool:
        valid, faults = zip(*pool.map(check, range(first, first + count), chunksize=20))
    faults = list(filter(None, faults))
    print(*faults, f"{sum(valid)} valid documents, {len(faults)} do not parse back", sep="\n")
    return 1 if faults or not any(valid) else 0


if __name__ == "__main__":
    sys.exit(main())
