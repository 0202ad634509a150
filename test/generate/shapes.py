#!/usr/bin/env python3
"""usage: shapes.py [SHAPE SIZE]

Writes a document of a shape that tends to cost quadratic time or much memory. With no arguments,
lists the shapes that must be linear.
"""
import sys

TEXT = "<!element a o o (#pcdata | b)*><!element b - o (#pcdata | b)*>"


def each(template, count):
    return "".join(template.format(n=n, next=n + 1) for n in range(count))


def bomb(kind, levels):
    mark, reference = ("% ", "%") if kind == "parameter" else ("", "&")
    return each(f"<!entity {mark}e{{next}} '{f'{reference}e{{n}};' * 10}'>", levels)


# Each gives declarations and an instance.
LINEAR = {
    "attributes": lambda n: (f"{TEXT}<!attlist a {each('a{n} cdata #implied ', n)}>",
                             f"<a {each('a{n}=x ', n)}>"),
    "unknown-attributes": lambda n: (TEXT, f"<a {each('a{n}=x ', n)}>"),
    "unspecified-attributes": lambda n: (f"{TEXT}<!attlist b {each('a{n} cdata #implied ', n)}>",
                                         "<b a0=x></b>" * n),
    "ids": lambda n: (f"{TEXT}<!attlist b i id #implied r idref #implied>",
                      each("<b i=i{n} r=i{next}></b>", n)),
    "missing-ids": lambda n: (f"{TEXT}<!attlist b i id #implied r idref #implied>",
                              each("<b i=i{n} r=r{n}></b>", n)),
    "entities": lambda n: (TEXT + each("<!entity e{n} 'x'>", n), each("&e{n};", n)),
    "unknown-entities": lambda n: (TEXT + each("<!entity e{n} 'x'>", n), each("&f{n};", n)),
    "types": lambda n: ("<!element a o o any>" + each("<!element e{n} - o empty>", n),
                        each("<e{n}>", n)),
    "unknown-types": lambda n: (TEXT + each("<!element e{n} - o empty>", n), each("<f{n}>", n)),
    "nested-inclusions": lambda n: ("<!element a o o (b) +(c)><!element b - o (b?) +(c)>"
                                    "<!element c - o empty>", "<b><c>" * n),
    "omitted-starts": lambda n: ("<!element a o o (e0)>" + each("<!element e{n} o o (e{next})>", n)
                                 + f"<!element e{n} o o (#pcdata)>", "x"),
    "misplaced-in-depth": lambda n: (f"{TEXT}<!element c - o empty>", "<b>" * n + "<c>" * n),
    "stray-ends-in-depth": lambda n: (f"{TEXT}<!element c - - any>", "<b>" * n + "</c>" * n),
    "errors-on-one-line": lambda n: (TEXT, "<a>" + "é\x01&no;</c>" * n),
    "blanks": lambda n: (f"{TEXT}<!entity e 'x'><!shortref m 'B&#RE;' e><!usemap m a>",
                         "<a>" + " " * 10 * n + "x"),
    "sections": lambda n: (TEXT, "<a>" + "<![[" * n + "]]>" * n),
}

PAST_A_LIMIT = {
    "element-depth": lambda n: (TEXT, "<b>" * n),
    "group-depth": lambda n: (f"<!element a o o {'(' * n}#pcdata{')' * n}>", "x"),
    "entity-depth": lambda n: (TEXT + each("<!entity e{n} '&e{next};'>", n) + f"<!entity e{n} 'x'>",
                               "&e0;"),
    "amplification": lambda n: (f"{TEXT}<!entity e0 'laugh'>{bomb('general', n)}", f"&e{n};"),
    "empty-amplification": lambda n: (f"{TEXT}<!entity e0 ''>{bomb('general', n)}", f"&e{n};"),
    "parameter-amplification": lambda n: (f"{TEXT}<!entity % e0 'ha'>{bomb('parameter', n)}", "x"),
    "default-amplification": lambda n: (f"{TEXT}<!attlist b v cdata '{'x' * n}'>", "<b></b>" * n),
    "current-amplification": lambda n: (f"{TEXT}<!attlist b v cdata #current>",
                                        f"<b v='{'x' * n}'></b>" + "<b></b>" * n),
    "inference-amplification": lambda n: ("<!element a o o (b*)><!element b - o (e0)>"
                                          + each("<!element e{n} o o (e{next})>", n)
                                          + f"<!element e{n} o o (#pcdata)>", "<b>x" * n),
    "exception-amplification": lambda n: ("<!element a o o (c*)><!element b - o empty>"
                                          f"<!element c - o (b) +({each('e{n} | ', n)}c)>",
                                          "<c><b></c>" * 2 * n),
    "attlist-amplification": lambda n: (f"<!element a o o any><!element ({each('e{n} | ', n)}b) "
                                        f"- o empty><!attlist ({each('e{n} | ', n)}b) "
                                        f"{each('a{n} cdata #implied ', n)}>", each("<e{n}>", n)),
    "data-amplification": lambda n: (f"{TEXT}<!notation n system><!entity e system '{'x' * n}' "
                                     "ndata n>", "&e;" * n),
    "token-size": lambda n: (f"{TEXT}<!attlist a b cdata #implied>", f"<a b='{'x' * n}'>"),
    "model-size": lambda n: (f"<!element a o o ({each('e{n} | ', n)}#pcdata)*>", "x"),
}

if len(sys.argv) == 1:
    print(*LINEAR, sep="\n")
else:
    declarations, instance = (LINEAR | PAST_A_LIMIT)[sys.argv[1]](int(sys.argv[2]))
    sys.stdout.buffer.write(f"<!doctype a [{declarations}]>\n{instance}".encode())
