"""usage: dtds.py DOCUMENT...  or  dtds.py --random FIRST COUNT

The grammar that dtdcomp writes for a valid document's DTD must give that document's tree, as
sgmlnorm -T json does. It works in the current folder.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "generate"))
import documents  # noqa: E402


def run(*command, stdin=None):
    result = subprocess.run(command, input=stdin, capture_output=True, timeout=60)
    if result.returncode:
        sys.exit(f"{' '.join(command)}: {result.stderr.decode()}")
    return result.stdout


def plain(element):
    """Leaves out what a grammar does not see: external data, and blanks in element content.

    Line ends are counted loosely, since ESIS may join a record start to the record end before it.
    """
    children = []
    for child in element["children"]:
        if isinstance(child, str) and children and isinstance(children[-1], str):
            children[-1] += child
        elif isinstance(child, str) or child["name"] != "#entity":
            children.append(child if isinstance(child, str) else plain(child))
    texts = [re.sub("\n+", "\n", child) if isinstance(child, str) else child for child in children]
    kept = [child for child in texts if not isinstance(child, str) or child.strip(" \t\n")]
    return element["name"], element["attributes"], kept


def check(path):
    """Returns whether the document is valid, and so was checked."""
    esis = subprocess.run(["sgmlnorm", path], capture_output=True, timeout=60)
    if esis.returncode:
        return False
    Path("dtd.xg").write_bytes(run("dtdcomp", "-T", "xg", path))
    found = json.loads(run("xgparse", "dtd.xg", stdin=esis.stdout))
    if plain(found) != plain(json.loads(run("sgmlnorm", "-T", "json", path))):
        sys.exit(f"{path}: the trees differ")
    return True


def random_documents(first, count):
    """With no short references, since OpenSP lets those put data where no model allows it."""
    for seed in range(first, first + count):
        Path("random.sgml").write_text(re.sub("<!USEMAP[^>]*>", "", documents.document(seed)))
        yield "random.sgml"


def main(arguments):
    is_random = arguments[0] == "--random"
    paths = random_documents(*map(int, arguments[1:])) if is_random else arguments
    checked = sum(map(check, paths))
    print(f"{checked} documents")


if __name__ == "__main__":
    main(sys.argv[1:])
