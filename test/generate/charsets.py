#!/usr/bin/env python3
"""usage: charsets.py OURS THEIRS COUNT

Runs two programs on documents with generated character sets, and on all 256 bytes: typed in text
and in values, referred to by number, and used in names. Fails where their output or verdict differ.
"""
import random
import subprocess
import sys

ASCII = ('BASESET "ISO 646-1983//CHARSET International Reference Version (IRV)//ESC 2/5 4/0" '
         "DESCSET ")
LOWER_HALF = "0 9 UNUSED 9 2 9 11 2 UNUSED 13 1 13 14 18 UNUSED 32 95 32 127 1 UNUSED"
BASE_SETS = [
    ("ISO Registration Number 100//CHARSET Latin 1//ESC 2/13 4/1", 128),
    ("ISO Registration Number 101//CHARSET Latin 2//ESC 2/13 4/2", 128),
    ("ISO Registration Number 144//CHARSET Cyrillic//ESC 2/13 4/12", 128),
    ("ISO Registration Number 126//CHARSET Greek//ESC 2/13 4/6", 0),
    ("ISO Registration Number 177//CHARSET UCS-4//ESC 2/5 2/15 4/6", 0),
    ("ISO Registration Number 177//CHARSET UCS-4//ESC 2/5 2/15 4/6", -1000),
    ("ISO Registration Number 87//CHARSET JIS X 0208-1990//ESC 2/6 4/0 ESC 2/4 4/2", -8400),
]


def upper_half(generator):
    """Returns the description, and the numbers that it uses."""
    cuts = sorted({128, 256, *generator.sample([160, 161, 192, 224, 255], 3)})
    name, shift = generator.choice(BASE_SETS)
    text, used = f'BASESET "{name}" DESCSET', []
    for first, end in zip(cuts, cuts[1:]):
        meanings = ["UNUSED", '"other"'] + [first - shift] * 3 * (first >= 160)
        meaning = generator.choice(meanings)
        text += f" {first} {end - first} {meaning}"
        used += range(first, end) if meaning != "UNUSED" else []
    return text, used


def declaration(upper, naming):
    return (f'<!SGML "ISO 8879:1986" CHARSET {ASCII} {LOWER_HALF} {upper} CAPACITY SGMLREF '
            f"TOTALCAP 99000 SCOPE DOCUMENT SYNTAX SHUNCHAR NONE {ASCII} 0 128 0 {upper} "
            f"FUNCTION RE 13 RS 10 SPACE 32 TAB SEPCHAR 9 NAMING {naming} "
            'LCNMCHAR "" UCNMCHAR "" NAMECASE GENERAL YES ENTITY NO '
            "DELIM GENERAL SGMLREF SHORTREF NONE NAMES SGMLREF QUANTITY SGMLREF LITLEN 9999 "
            "ATTSPLEN 9999 TAGLEN 9999 FEATURES MINIMIZE DATATAG NO OMITTAG YES RANK NO "
            "SHORTTAG YES LINK SIMPLE NO IMPLICIT NO EXPLICIT NO OTHER CONCUR NO SUBDOC NO "
            "FORMAL NO APPINFO NONE>\n")


def documents(generator):
    upper, used = upper_half(generator)
    head = declaration(upper, 'LCNMSTRT "" UCNMSTRT ""')
    head = generator.choice([head] * 7 + [""])
    dtd = "<!DOCTYPE a [<!ELEMENT a - O (#PCDATA)><!ATTLIST a v CDATA #IMPLIED>{}]>\n"
    typed = "".join(chr(n) for n in [9, *range(32, 127), *used] if chr(n) not in '<&"]')
    # OpenSP's osgmlnorm writes an unused number as a byte, which its own parser then refuses.
    left_out = set(range(160, 255)) - set(used) if theirs.endswith("osgmlnorm") else set()
    numbered = "".join(f"&#{n};" for n in range(1, 256) if n not in left_out)
    yield head + dtd.format("") + f'<a v="{typed}">{typed}'
    yield head + dtd.format(f'<!ENTITY e CDATA "{numbered}">') + f'<a v="{numbered}">{numbered}&e;'
    for stray in generator.sample([n for n in range(1, 256) if n != 13], 3):
        yield head + dtd.format("") + f"<a>x {chr(stray)} y"
    if {200, 232} <= set(used) and "UCS" in upper and '"other"' not in upper:
        yield (declaration(upper, 'LCNMSTRT "&#232;" UCNMSTRT "&#200;"')
               + "<!DOCTYPE \xe8 [<!ELEMENT \xe8 - O (#PCDATA)>]><\xc8>x")


def outcome(program, document):
    result = subprocess.run([program], input=document.encode("latin-1"), capture_output=True)
    return result.stdout if result.returncode == 0 else None


ours, theirs, count = sys.argv[1:]
accepted = 0
for seed in range(int(count)):
    for document in documents(random.Random(seed)):
        expected, found = outcome(theirs, document), outcome(ours, document)
        if found != expected:
            sys.exit(f"seed {seed}: {document!r}\nexpected {expected}\nfound {found}")
        accepted += expected is not None
print(accepted, "accepted alike")
