#!/usr/bin/env python3
"""usage: book.py docbook|linuxdoc|xml MEGABYTES

Writes a valid book of made-up prose. `xml` is the DocBook book again, as XML. The markup is a
little denser than in the Linux Documentation Project's manuals. In bytes for each element and each
line, DocBook has 58 and 28 here and 73 and 36 there; LinuxDoc has 70 and 38 here and 78 and 39
there.
"""
import random
import sys
import textwrap

WORDS = """
the of to a and is in you that for it this be on with if are as can your or will not have by use
file from an which at system all should when may one there but some other more also only used
need so must each see them any using into these user new set server kernel network program
device command directory configuration information following available example installation
software driver package version number option address support problem different default section
document
""".split()
WEIGHTS = [1 / (rank + 6) for rank in range(len(WORDS))]
RANDOM = random.Random(8879)


def words(least, most):
    return " ".join(RANDOM.choices(WORDS, WEIGHTS, k=RANDOM.randint(least, most)))


def wrapped(text, indent):
    return textwrap.fill(text, 64, subsequent_indent=indent, break_long_words=False,
                         break_on_hyphens=False)


def prose(phrase, indent="", most=4):
    sentences = []
    for _ in range(RANDOM.randint(1, most)):
        middle = phrase() if RANDOM.random() < 0.55 else words(1, 3) + ","
        sentences.append(f"{words(2, 9).capitalize()} {middle} {words(2, 9)}.")
    return wrapped(" ".join(sentences), indent)


def listing():
    return "\n".join(f"$ {words(1, 2)} --{words(1, 1)} /etc/{words(1, 1)}"
                     for _ in range(RANDOM.randint(1, 6)))


def repeat(make, least, most):
    return "".join(make() for _ in range(RANDOM.randint(least, most)))


class DocBook:
    def __init__(self, is_xml):
        self.is_xml = is_xml
        self.sections = 0

    def phrase(self):
        name = RANDOM.choice(["emphasis", "filename", "command", "literal", "acronym", "ulink",
                              "ulink", "xref", "&"])
        if name == "ulink":
            return f'<ulink url="http://example.org/{words(1, 1)}.html">{words(1, 3)}</ulink>'
        if name == "xref":
            return f'<xref linkend="s{RANDOM.randint(1, self.sections)}"{"/" * self.is_xml}>'
        if name == "&":
            return RANDOM.choice([f"&lt;{words(1, 1)}&gt;", "&amp;", "&quot;"])
        return f"<{name}>{words(1, 2)}</{name}>"

    def para(self):
        return f"  <para>\n  {prose(self.phrase, '  ')}\n  </para>\n\n"

    def row(self):
        entries = "".join(f"    <entry>{words(1, 3)}</entry>\n" for _ in range(3))
        return f"   <row>\n{entries}   </row>\n"

    def item(self):
        return f"  <listitem><para>{wrapped(words(3, 14), '  ')}</para></listitem>\n"

    def block(self):
        kind = RANDOM.random()
        if kind < 0.12:
            return f"  <itemizedlist>\n{repeat(self.item, 2, 6)}  </itemizedlist>\n\n"
        if kind < 0.24:
            return f"  <screen>\n{listing()}\n</screen>\n\n"
        if kind < 0.28:
            return (f'  <informaltable frame="all">\n  <tgroup cols="3">\n  <tbody>\n'
                    f"{repeat(self.row, 2, 8)}  </tbody>\n  </tgroup>\n  </informaltable>\n\n")
        return self.para()

    def section(self):
        self.sections += 1
        return (f' <sect1 id="s{self.sections}">\n  <title>{words(2, 5).title()}</title>\n\n'
                f"{repeat(self.block, 2, 9)} </sect1>\n\n")

    def chapter(self):
        return (f"<chapter>\n<title>{words(2, 5).title()}</title>\n"
                f"{repeat(self.section, 3, 9)}</chapter>\n")

    def head(self):
        doctype = '<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook V4.5//EN">'
        prolog = '<?xml version="1.0"?>' if self.is_xml else doctype
        return prolog + "\n<book>\n<title>Book</title>\n"

    def tail(self):
        return "</book>\n"


class LinuxDoc:
    def phrase(self):
        return RANDOM.choice([f"<em/{words(1, 2)}/", f"<tt>{words(1, 1)}</tt>",
                              f"<bf>{words(1, 2)}</bf>", f'"{words(1, 2)}"',
                              f"{words(1, 1)}_{words(1, 1)}", "&lt;",
                              f'<url url="http://example.org/" name="{words(1, 1)}">'])

    def block(self):
        kind = RANDOM.random()
        if kind < 0.12:
            items = repeat(lambda: f"<item>{wrapped(words(3, 14), '  ')}\n", 2, 6)
            return f"<itemize>\n{items}</itemize>\n\n"
        if kind < 0.24:
            return f"<tscreen><verb>\n{listing()}\n</verb></tscreen>\n\n"
        return prose(self.phrase, most=7) + "\n\n"

    def section(self):
        return f"<sect1>{words(2, 5).title()}\n<p>\n{repeat(self.block, 2, 9)}"

    def chapter(self):
        return f"<sect>{words(2, 5).title()}\n<p>\n{self.block()}{repeat(self.section, 3, 9)}"

    def head(self):
        return "<!doctype linuxdoc system>\n<article>\n<title>Book\n<author>Nobody\n<toc>\n"

    def tail(self):
        return "</article>\n"


def main():
    kind, size = sys.argv[1], float(sys.argv[2]) * 1e6
    book = LinuxDoc() if kind == "linuxdoc" else DocBook(kind == "xml")
    sys.stdout.write(book.head())
    while size > 0:
        chapter = book.chapter()
        sys.stdout.write(chapter)
        size -= len(chapter) - chapter.count("/>")
    sys.stdout.write(book.tail())


if __name__ == "__main__":
    main()
