#!/usr/bin/env python3
"""usage: xmlconf.py FOLDER

Runs the W3C's XML cases through sgmlnorm, sgmlrepl and xgparse. Each must give the suite's verdict,
and the elements, attributes and text that Expat gives. Prints the cases that fail.
"""
import csv
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.parsers import expat


def read_entities(parser, folder):
    def read(context, _base, system_id, _public_id):
        inner = parser.ExternalEntityParserCreate(context)
        read_entities(inner, (folder / system_id).parent)
        return inner.Parse((folder / system_id).read_bytes(), True)
    parser.ExternalEntityRefHandler = read


def expat_read(data, folder):
    """Returns the tree as xgparse's ANY gives it, and the text as sgmlrepl does."""
    stack, pieces = [{"children": []}], []

    def start(name, attributes):
        stack.append({"name": name, "attributes": attributes, "children": []})
        stack[-2]["children"].append(stack[-1])

    def add_text(text):
        pieces.append(text)
        children = stack[-1]["children"]
        before = children.pop() if children and isinstance(children[-1], str) else ""
        children.append(before + text)

    def add_instruction(target, rest):
        pieces.append(f"{target} {rest}" if rest else target)

    parser = expat.ParserCreate()
    parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_ALWAYS)
    parser.StartElementHandler, parser.CharacterDataHandler = start, add_text
    parser.EndElementHandler = lambda _name: stack.pop()
    parser.ProcessingInstructionHandler = add_instruction
    read_entities(parser, folder)
    parser.Parse(data, True)
    return stack[0]["children"][0], "".join(pieces)


def without_layout(node):
    """A validating parser leaves out the white space of element content."""
    if isinstance(node, str):
        return node
    has_text = any(isinstance(child, str) and child.strip(" \t\r\n") for child in node["children"])
    kept = [child for child in node["children"] if has_text or isinstance(child, dict)]
    return {**node, "children": [without_layout(child) for child in kept]}


def faults_of(path, kind, scratch):
    def run(tool, *operands):
        return subprocess.run([tool, "--xml", *operands], cwd=path.parent, capture_output=True,
                              check=False)

    # The suite calls a document with no DTD invalid, as Amstel does only under -wvalid.
    norm = run("sgmlnorm", "-wvalid" if kind == "invalid" else "-Txml", path.name)
    repl = run("sgmlrepl", "--xinclude", "--input", path.name, scratch / "none.rep")
    xg = run("xgparse", "--xinclude", scratch / "any.xg", path.name)
    if norm.returncode != (kind != "valid"):
        yield f"sgmlnorm exits with {norm.returncode}"
    lacks_entity = kind == "invalid" and re.search(rb"entity \S+ is not declared", xg.stderr)
    if not repl.returncode == xg.returncode == (kind == "not-wf" or bool(lacks_entity)):
        yield f"sgmlrepl exits with {repl.returncode}, xgparse with {xg.returncode}: {xg.stderr!r}"
    if kind == "not-wf" or xg.returncode:
        return
    tree, text = expat_read(path.read_bytes(), path.parent)
    if json.loads(xg.stdout) != tree:
        yield f"xgparse gives {xg.stdout!r}"
    if repl.stdout.decode() != text:
        yield f"sgmlrepl gives {repl.stdout!r}"
    if kind != "valid":
        return
    written = norm.stdout.replace(b"_x003A_", b":")  # a name that namespaces do not allow
    if without_layout(expat_read(written, path.parent)[0]) != without_layout(tree):
        yield f"sgmlnorm gives {norm.stdout!r}"


def main():
    folder = Path(sys.argv[1]).resolve()
    with open(folder / "manifest.tsv", encoding="utf-8") as manifest:
        cases = list(csv.DictReader(manifest, delimiter="\t"))
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "none.rep").touch()
        Path(scratch, "any.xg").write_text("@Grammar Any Document ::= ANY. end\n")
        faults = [f"{case['path']} ({case['type']}): {fault}" for case in cases
                  for fault in faults_of(folder / case["path"], case["type"], Path(scratch))]
    print(*faults, f"{len(cases)} cases, {len(faults)} faults", sep="\n")
    return 1 if faults or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
