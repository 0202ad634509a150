#!/usr/bin/env python3
"""Converts the documents of documents.py, and holds the results to xmllint. It works in the current
folder.

    ported.py sources FIRST COUNT  sgmlport, on documents that are cut into files at random
    ported.py schemas FIRST COUNT  -T xml is valid under -T xml-dtd; all.rng and *.case are for jing
    ported.py orders FIRST COUNT   the same for all short contents of models with and-groups, which
                                   must be refused too, if SGML refuses them
"""
import itertools
import random
import re
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from documents import document

GRAMMAR = '<choice xmlns="http://relaxng.org/ns/structure/1.0">{}</choice>'


def run(*command):
    return subprocess.run([str(word) for word in command], capture_output=True, encoding="utf-8",
                          timeout=60, check=False)


def cut_into_files(seed, folder):
    """The cuts are before tags, but pay no heed to the elements."""
    chooser = random.Random(seed)
    prolog, instance = document(seed).split("\n]>\n", 1)
    for number in range(chooser.choice([0, 1, 1, 2, 3])):
        places = [found.start() for found in re.finditer("<|&part", instance)][1:]
        if len(places) > 1:
            first, last = sorted(chooser.sample(places, 2))
            (folder / f"part{number}.sgm").write_text(instance[first:last], encoding="utf-8")
            prolog += f'\n<!ENTITY part{number} SYSTEM "part{number}.sgm">'
            instance = f"{instance[:first]}&part{number};{instance[last:]}"
    (folder / "main.sgm").write_text(f"{prolog}\n]>\n{instance}", encoding="utf-8")
    return folder / "main.sgm"


def outline(element):
    def letters(text):
        return "".join((text or "").split())
    # An element with a content reference has no notation in SGML, but gets the default in XML.
    ignored = () if len(element) or element.text else ("n1", "n2")
    return (element.tag, {name: value.lower() for name, value in element.items()
                          if value not in ignored},
            letters(element.text), [(outline(child), letters(child.tail)) for child in element])


def has_stray_text(path):
    """Like OpenSP, the parser lets a short reference bring data to where no text is allowed."""
    text = Path(path).read_text(encoding="utf-8")
    return re.search(r'<!SHORTREF [^>]*" (cdata|sdata)', text)


def check_source(seed):
    """Returns whether the document is valid, and a fault."""
    folder = Path(str(seed))
    folder.mkdir(exist_ok=True)
    main = cut_into_files(seed, folder)
    flat = run("sgmlnorm", "-T", "xml", main)
    if flat.returncode or has_stray_text(main):
        return False, None
    ported = run("sgmlport", "--output-dir", folder / "xml", main)
    if ported.returncode:
        return True, ported.stderr.splitlines()[-1:]
    read = run("xmllint", "--valid", "--noent", "--dtdattr", "--dropdtd", folder / "xml/main.xml")
    if read.returncode:
        return True, read.stderr[:300]
    before, after = (outline(ElementTree.fromstring(it.stdout)) for it in (flat, read))
    return True, None if before == after else "xmllint reads another document"


def write_schemas(name, source):
    for form, suffix in ("xml-dtd", "dtd"), ("rng", "rng"):
        run("dtdcomp", "-T", form, "--output", f"{name}.{suffix}", source).check_returncode()


def write_case(path, name, xml):
    body = xml.partition("?>")[2] if xml.startswith("<?xml") else xml
    Path(path).write_text(f"<case{name}>{body}</case{name}>", encoding="utf-8")


def check_schemas(seed):
    Path(f"{seed}.sgm").write_text(document(seed), encoding="utf-8")
    flat = run("sgmlnorm", "-T", "xml", f"{seed}.sgm")
    if flat.returncode or has_stray_text(f"{seed}.sgm"):
        return False, None
    write_schemas(seed, f"{seed}.sgm")
    write_case(f"{seed}.case", seed, flat.stdout)
    Path(f"{seed}.xml").write_text(
        flat.stdout.replace("?>", f'?><!DOCTYPE a SYSTEM "{seed}.dtd">', 1), encoding="utf-8")
    judged = run("xmllint", "--noout", "--valid", f"{seed}.xml")
    return True, judged.stderr[:300] if judged.returncode or judged.stderr else None


def random_model(chooser, names, depth):
    if len(names) == 1:
        return names[0] + chooser.choice(["", "", "?", "*", "+"])
    cuts = sorted(chooser.sample(range(1, len(names)), chooser.randint(1, len(names) - 1)))
    members = [random_model(chooser, names[first:last], depth + 1)
               for first, last in zip([0] + cuts, cuts + [len(names)])]
    connector = chooser.choice(",|&") if depth else "&"
    return f"({connector.join(members)}){chooser.choice(['', '', '', '?'])}"


def refused_lines(messages):
    return {int(line) for line in re.findall(r"^[^:\n]*:(\d+):", messages, re.M)}


def check_orders(seed):
    """Each line of the documents is one content. The lines that SGML refuses go to SEED.refused."""
    chooser = random.Random(seed)
    names = list("abcd"[:chooser.randint(2, 4)])
    included = chooser.choice([None, None, "d", "a"])
    model = random_model(chooser, names, 0) + (f" +({included})" if included else "")
    Path(f"{seed}.sgml-dtd").write_text(
        f"<!ELEMENT all - - (one*)><!ELEMENT one - - {model}><!ELEMENT (a|b|c|d) - O EMPTY>")
    contents = [word for size in range(5) for word in itertools.product("abcd", repeat=size)]
    xml = "".join(f"<one>{''.join(f'<{name}/>' for name in word)}</one>\n" for word in contents)
    Path(f"{seed}.sgm").write_text(
        f'<!DOCTYPE all SYSTEM "{seed}.sgml-dtd"><all>{xml.replace("/>", ">")}</all>')
    Path(f"{seed}.xml").write_text(f'<!DOCTYPE all SYSTEM "{seed}.dtd"><all>{xml}</all>')
    write_schemas(seed, f"{seed}.sgm")
    refused = refused_lines(run("sgmlnorm", "-s", "-E0", f"{seed}.sgm").stderr)
    if included not in names:  # else RELAX NG may take a model's own element for an included one
        write_case(f"{seed}.case", seed, f"<all>{xml}</all>")
        Path(f"{seed}.refused").write_text("".join(f"{seed}.case:{line}\n" for line in refused))
    judged = refused_lines(run("xmllint", "--noout", "--valid", f"{seed}.xml").stderr)
    is_exact = "and-group" not in Path(f"{seed}.dtd").read_text()
    is_right = judged == refused if is_exact else judged <= refused
    return bool(refused), None if is_right else f"{model}: lines {sorted(judged ^ refused)[:5]}"


def main():
    check = {"sources": check_source, "schemas": check_schemas, "orders": check_orders}[sys.argv[1]]
    first, count = map(int, sys.argv[2:4])
    results = {seed: check(seed) for seed in range(first, first + count)}
    tried = [seed for seed, (is_tried, _) in results.items() if is_tried]
    faults = [f"seed {seed}: {fault}" for seed, (_, fault) in results.items() if fault]
    Path("all.rng").write_text(GRAMMAR.format("".join(
        f'<element name="case{seed}"><externalRef href="{seed}.rng"/></element>'
        for seed in tried)))
    print(*faults, f"{count} seeds, {len(tried)} tried, {len(faults)} faults", sep="\n")
    return 1 if faults or not tried else 0


if __name__ == "__main__":
    sys.exit(main())
