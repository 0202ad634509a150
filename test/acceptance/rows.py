#!/usr/bin/python3
"""usage: rows.py ofx|edgar|reuters|trec|sami FOLDER

Holds the rows that sgmlnorm makes of real files to what other code finds in them: regular
expressions, ofxparse, xmltodict and Python's uudecoder. pandas and sqlite3 read the tables.
"""
import binascii
import csv
import html
import io
import json
import pathlib
import re
import subprocess
import sys
import tempfile
import warnings
import zipfile
from decimal import Decimal


def run(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout.decode()


def same(ours, theirs, what):
    if ours != theirs:
        if isinstance(ours, list) and len(ours) == len(theirs):
            ours, theirs = next(pair for pair in zip(ours, theirs) if pair[0] != pair[1])
        sys.exit(f"{what}:\n{str(ours)[:2000]}\nis not\n{str(theirs)[:2000]}")


def records(path, name, *options):
    text = run("sgmlnorm", "--no-dtd", "-T", "records", "--split", name, *options, path)
    return [json.loads(line) for line in text.split("\n")[:-1]]


def table(path, name, *options):
    """The rows of the CSV, which pandas and sqlite3 must read alike."""
    import pandas
    text = run("sgmlnorm", "--no-dtd", "-T", "csv", "--split", name, "--no-formula-guard",
               *options, path)
    rows = list(csv.DictReader(io.StringIO(text, newline="")))
    if rows:
        frame = pandas.read_csv(io.StringIO(text), dtype=str, keep_default_na=False)
        same(frame.to_dict("records"), rows, "pandas")
        with tempfile.NamedTemporaryFile() as file:
            pathlib.Path(file.name).write_bytes(text.encode())
            same(json.loads(run("sqlite3", "-json", ":memory:", f".import --csv {file.name} t",
                                "select * from t")), rows, "sqlite3")
    return rows


def filled(rows):
    return [{key.split(".")[-1]: value for key, value in row.items() if value} for row in rows]


def fields(text):
    pairs = re.findall(r"<([\w.-]+)[^>]*>([^<]*)", text)
    return {name: html.unescape(value).strip() for name, value in pairs if value.strip()}


def check_with_ofxparse(path, ours):
    import ofxparse
    warnings.simplefilter("ignore")
    try:
        accounts = ofxparse.OfxParser.parse(io.BytesIO(path.read_bytes())).accounts
    except (ofxparse.ofxparse.OfxParserException, IndexError):
        print(f"ofxparse cannot read {path.name}")
        return
    theirs = [(account.account_id, item.id, getattr(item, "amount", None) or
               getattr(item, "total", None) or None, getattr(item, "units", None) or None,
               f"{getattr(item, 'date', None) or item.tradeDate:%Y-%m}")
              for account in accounts for item in account.statement.transactions]
    same(sorted((row["account"], row["id"], row["amount"], row.get("units"), row["date"][:7])
                for row in ours), sorted(theirs), f"{path}: ofxparse")


def check_ofx(path, text):
    if path.suffix not in (".ofx", ".sgml"):
        return 0
    text = re.sub("<!--.*?-->", "", text, flags=re.S)
    expected = [{"ACCTID": re.findall("<ACCTID>([^<]*)", text[:match.start()])[-1].strip(),
                 **fields(match[1])}
                for match in re.finditer("<STMTTRN>(.*?)</STMTTRN>", text, re.S)]
    same(filled(table(path, "STMTTRN", "--with", "ACCTID")), expected, path)
    ours = [json.loads(line, parse_float=Decimal, parse_int=Decimal)
            for line in run("xgparse", "ofx.xg", path).splitlines()]
    same([row["id"] or "" for row in ours],
         [found.strip() for found in re.findall("<FITID>([^<]*)", text)], f"{path}: ofx.xg")
    check_with_ofxparse(path, ours)
    return len(ours)


def unwrapped(body):
    body = re.sub(r"\A<(XML|XBRL|PDF|JSON)>\n(.*)</\1>\s*\Z", r"\2", body, flags=re.S)
    match = re.fullmatch(r"begin \d+ .*?\n(.*)\nend\s*", body, re.S)
    if not match:
        return body.encode("latin-1")
    # Python wants the padding of the last line to be blank.
    data = b"".join(binascii.a2b_uu(line[:((ord(line[0]) - 32) % 64 * 4 + 5) // 3])
                    for line in match[1].split("\n") if line)
    same(zipfile.ZipFile(io.BytesIO(data)).testzip(), None, "the sums of an attachment")
    return data


def check_edgar(path, text):
    found = re.findall(r"^<DOCUMENT>\n(.*?)^<TEXT>\n(.*?)^</TEXT>\n</DOCUMENT>", text, re.S | re.M)
    key, number = re.search(r"(CENTRAL INDEX KEY|CIK)[:>]\s*(\d+)", text).groups()
    key = key.replace(" ", "-")
    same(records(path, "DOCUMENT", "--with", key),
         [{key: number, **fields(head), "TEXT": "\n" + body} for head, body in found], path)
    same(len(table(path, "DOCUMENT", "--fields", "TYPE,FILENAME")), len(found), path)
    with tempfile.TemporaryDirectory() as folder:
        run("sgmlnorm", "--extract", folder, path)
        same({file.name: file.read_bytes() for file in pathlib.Path(folder).iterdir()},
             {fields(head)["FILENAME"]: unwrapped(body) for head, body in found}, "--extract")
    return len(found)


def without_mixed_text(value):
    """Of that, xmltodict keeps only the element's own."""
    if isinstance(value, dict):
        is_mixed = any(key[0] not in "@#" for key in value)
        return {key: without_mixed_text(inner) for key, inner in value.items()
                if key != "#text" or not is_mixed}
    return value


def check_reuters(path, text):
    import xmltodict
    # XML has no control characters, so they go by way of their pictures.
    text = re.sub(r"&#(\d\d?);", lambda match: chr(0x2400 + int(match[1])), text)
    expected = [xmltodict.parse(story)["REUTERS"]
                for story in re.findall("<REUTERS.*?</REUTERS>", text, re.S)]
    expected = json.loads(re.sub(r"\\u24([01].)", r"\\u00\1", json.dumps(expected)))
    same([without_mixed_text(story) for story in records(path, "REUTERS")],
         [without_mixed_text(story) for story in expected], path)
    same([row["TEXT.BODY"] for row in table(path, "REUTERS")],
         [story["TEXT"].get("BODY", "") for story in expected], path)
    return len(expected)


def check_trec(path, text):
    expected = [fields(topic) for topic in re.findall("<top>(.*?)</top>", text, re.S)]
    same(records(path, "top"), expected, path)
    same(filled(table(path, "top")), expected, path)
    return len(expected)


def check_sami(path, text):
    expected = [{"@Start": start, "P": html.unescape(cue.replace("<br>", "\n"))}
                for start, cue in re.findall(r"<SYNC Start=(\d+)><P[^>]*>(.*?)</P>", text)]
    same(table(path, "SYNC", "--fields", "@Start,P"), expected, path)
    return len(expected)


check = globals()["check_" + sys.argv[1]]
paths = sorted(pathlib.Path(sys.argv[2], sys.argv[1]).iterdir())
print(sum(check(path, path.read_text("latin-1")) for path in paths), "rows")
