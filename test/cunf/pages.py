"""Parses generated HTML: valid pages beside onsgmls, and damaged ones with --recover."""
import re
import subprocess

from common import cunfparse, parses, read_flat, run_check

INLINE = ["b", "em", "font", "br", "select", "text", "text", "text"]
FLOW = INLINE + ["p", "p", "ul", "dl", "div", "hr", "table"]
CHILDREN = {"body": FLOW + ["h1"], "div": FLOW + ["h2"], "td": FLOW, "th": INLINE, "li": FLOW,
            "dd": FLOW, "ul": ["li"], "dl": ["dt", "dd"], "table": ["tr"], "tr": ["td", "th"],
            "select": ["option"], "option": ["text"],
            **{name: INLINE for name in ("b", "em", "font", "p", "dt", "h1", "h2")}}
OPTIONAL_END = {"p", "li", "dt", "dd", "tr", "td", "th", "option"}
LATER = ["frameset", "frame", "noframes", "body", "object", "tbody", "colgroup", "col", "span"]
DOCTYPE = '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 3.2 Final//EN">'


def generate(random, name, depth):
    if name == "text":
        return ["word"]
    tokens = ["<select name=s>" if name == "select" else f"<{name}>"]
    if name in CHILDREN:
        choices = CHILDREN[name] if depth < 6 or "text" not in CHILDREN[name] else ["text"]
        for child in random.choices(choices, k=random.randint(1, 3 if depth else 8)):
            tokens += generate(random, child, depth + 1)
        if name not in OPTIONAL_END or random.random() < 0.3:
            tokens.append(f"</{name}>")
    return tokens


def page(random):
    return ["<html>", "<head>", "<title>", "word", "</title>", "</head>",
            *generate(random, "body", 0), "</html>"]


def outline(tree):
    """The start and end of each element, and its words, as onsgmls sees them."""
    if len(tree) == 2:
        return ["(" + tree[0][1:]] if tree[0][0] == "S" else ["word"] * tree[1].count("word")
    symbol, left, right = tree
    is_empty = symbol in ("Sbr", "Shr")
    return ((outline(left) if left[0] == symbol or left[0] == "S" + symbol else closed(left))
            + (outline(right) if right[0] == symbol or is_empty else closed(right)))


def closed(tree):
    if tree[0] in ("Sbr", "Shr"):
        start, *after = outline(tree)
        return [start, ")", *after]
    return outline(tree) + ([] if tree[0] in ("t", "d") or tree[0][0] == "E" else [")"])


def check_valid(random):
    text = DOCTYPE + "".join(page(random))
    esis = subprocess.run(["onsgmls"], input=text, capture_output=True, text=True)
    assert esis.returncode == 0, (text, esis.stderr)
    expected = [word.lower() for word in re.findall(r"^\(\w+|^\)|word", esis.stdout, re.M)]
    [[tree]] = parses(["html32.cunf"], text)
    assert closed(tree[1][2]) == expected, text
    repaired = cunfparse(["--recover", "--text", "html32.cunf"], text)
    assert (read_flat(repaired.stdout), repaired.stderr) == ([tree], ""), text


def check_damaged(random):
    """The page reduces, no word is lost, each tag that comes or goes is reported, and what is
    written is sound."""
    tokens = page(random)
    strays = tokens + ["<meta>", "<video>", "</br>", "<!--c-->", "<a>", "</form>", "<area>"]
    strays += random.choice([[], [f"<{end}{name}>" for name in LATER for end in ("", "/")]])
    for _ in range(random.choice([1, 2, 5, 40])):
        at = random.randrange(len(tokens) + 1)
        tokens[at:at + random.randint(0, 2)] = random.choices(strays, k=random.randint(0, 2))
    text = "".join(tokens)
    done = cunfparse(["--recover", "--text", "html32.cunf"], text)
    assert done.returncode == 0 and done.stdout.startswith("(S (html "), (text, done.stderr)
    assert done.stdout.count("word") == text.count("word"), text
    assert done.stdout.count('="<') + done.stderr.count("removed") == text.count("<"), text
    added = re.findall(r"\b[SE][a-z]\w*(?=\)| [^(])", done.stdout)
    assert len(added) == done.stderr.count("added"), text
    if random.random() < 0.3:
        check_written(text)


def check_written(text):
    written = cunfparse(["--recover", "-T", "html", "html32.cunf"], text).stdout
    assert written.count("word") == text.count("word"), text
    again = cunfparse(["--pure", "-T", "html", "html32.cunf"], written)
    assert (again.stdout, again.stderr) == (written, ""), text


run_check({"valid": check_valid, "damaged": check_damaged})
