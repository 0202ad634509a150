#!/usr/bin/env python3
"""Makes small random DTDs with documents, and compares sgmlnorm with onsgmls on them.

    documents.py show SEED            print one document
    documents.py compare FIRST COUNT  the verdicts must agree, and so must the ESIS of valid ones

A document is grown from its DTD, so most of it is right. Tags are then left out whether or not
that is allowed, and line ends, short references and other markup are strewn between them.
"""
import os
import random
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

SHORT_REFERENCES = [
    "&#TAB;", "&#RE;", "&#RS;", "&#RS;B", "&#RS;&#RE;", "&#RS;B&#RE;", "B&#RE;", "&#SPACE;", "BB",
    "&#34;", "&#35;", "&#37;", *"'()*+,-", "--", *":;=@[]^_{|}~"]
WORDS = ["x", "yy", "word", "a b", "1", "-", "--", "---", "*", "_", '"', "(", ")", "[", "]", ",",
         " ", "  ", "\t", "é", "~", "|", "< ", "& ", ">", "/"]
SPACES = ["\n", "\n", "\n", "\n\n", " ", " \n", "\n ", "\n \n", "\t", "  "]
ENTITIES = """<!ENTITY text "te&#RE;xt"><!ENTITY lines "
one
"><!ENTITY nothing ""><!ENTITY space " "><!ENTITY re "&#RE;"><!ENTITY rs "&#RS;">
<!ENTITY cdata CDATA "<c&#RE;d>"><!ENTITY blank CDATA ""><!ENTITY sdata SDATA "[sd]">
<!ENTITY pi PI "from entity"><!ENTITY nested "(&text;&sdata;)"><!ENTITY comment MD "-- c --">
<!ENTITY section MS "CDATA[<&>"><!NOTATION n1 SYSTEM "n1">
<!NOTATION n2 PUBLIC "-//A//NOTATION B//EN">
<!ATTLIST #NOTATION n2 size NUMBER 3 kind (big|small) #IMPLIED>
<!ENTITY picture SYSTEM "/p.gif" NDATA n1><!ENTITY sized SYSTEM "/q.gif" CDATA n2 [big]>
<!ENTITY % yes "INCLUDE"><!ENTITY % no "IGNORE">
"""
DATA_ENTITIES = ["text", "lines", "cdata", "blank", "sdata", "nested", "section", "picture"]
QUIET_ENTITIES = ["nothing", "space", "re", "rs", "pi", "comment"]
VALUES = {
    "CDATA": ["", "v", " a  b ", "a\nb", "&text;", "&sdata;&cdata;", "&#RE;&#9;&#TAB;&#38;", "<p>"],
    "NAME": ["n", " Nm ", "a.b"], "NAMES": ["a b", " a\n b "], "NUMBER": ["1", "007"],
    "NUMBERS": ["1 2"], "NMTOKEN": ["1a", "-"], "NMTOKENS": ["1a  b"], "NUTOKEN": ["1a"],
    "NUTOKENS": ["1a 2"], "ENTITY": ["picture", "sized", "cdata"], "ENTITIES": ["sized picture"],
    "IDREF": ["i0"], "IDREFS": ["i0 i0"], "NOTATION (n1|n2)": ["n1", "n2"],
    "(red|green)": ["red", "GREEN"], "(1|up)": ["1", "up"], "ID": []}


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.names = list("abcdefgh"[:self.random.randint(2, 8)])
        self.noise = self.random.choice([0, 0.1, 0.3, 0.6])
        self.omission = self.random.choice([0, 0.2, 0.5, 0.9])
        self.maps = [f"m{i}" for i in range(self.random.choice([0, 0, 1, 2]))]
        self.types = {name: self.element_type(i) for i, name in enumerate(self.names)}
        self.ids = 0
        self.budget = 40

    def chance(self, probability):
        return self.random.random() < probability

    def pick(self, choices):
        return self.random.choice(list(choices))

    # The DTD. A model is (connector, members, occurrence), or (None, name, occurrence).

    def model(self, index, unused, depth):
        members = []
        for _ in range(self.random.randint(1, 3)):
            occurrence = self.pick(["", "", "?", "*", "+"])
            if depth < 2 and self.chance(0.25):
                members.append(self.model(index, unused, depth + 1))
            elif unused:
                name = self.pick(self.names) if self.chance(0.03) else unused.pop()
                if name == "#PCDATA":
                    occurrence = ""
                elif self.names.index(name) <= index:
                    occurrence = self.pick("?*")
                members.append((None, name, occurrence))
        members = members or [(None, self.pick(self.names), "?")]
        return (self.pick(",,||&"), members, self.pick(["", "", "", "?", "*", "+"]))

    def content(self, index):
        if index and self.chance(0.25):
            return self.pick(["EMPTY", "EMPTY", "CDATA", "RCDATA", "ANY"])
        others = self.random.sample(self.names, self.random.randint(0, len(self.names)))
        if index == len(self.names) - 1 or self.chance(0.4):
            return ("|", [(None, name, "") for name in ["#PCDATA"] + others[:3]], "*")
        unused = self.names + ["#PCDATA"] * self.chance(0.2)
        return self.model(index, self.random.sample(unused, len(unused)), 0)

    def attributes(self, content):
        attributes = {}
        for i, kind in enumerate(self.random.sample(list(VALUES), self.pick([0, 0, 0, 1, 2, 4]))):
            default = self.pick(["#IMPLIED"] * 4
                                + ["#REQUIRED", "#CURRENT", "#CONREF", "#FIXED", ""])
            if content == "EMPTY" and (default == "#CONREF" or "NOTATION" in kind):
                continue
            if kind == "ID" or "IDREF" in kind:
                default = "#IMPLIED"
            value = f'"{self.pick(VALUES[kind])}"' if default in ("", "#FIXED") else ""
            attributes[f"t{i}"] = (kind, default, value)
        return attributes

    def element_type(self, index):
        content = self.content(index)
        takes_exceptions = content not in ("EMPTY", "CDATA", "RCDATA")
        return {"content": content, "start": self.pick("-O"), "end": self.pick("-OO"),
                "-": [self.pick(self.names)] * (takes_exceptions and self.chance(0.1)),
                "+": [self.pick(self.names)] * (takes_exceptions and self.chance(0.2)),
                "attributes": self.attributes(content)}

    def model_text(self, model):
        if isinstance(model, str):
            return model
        connector, members, occurrence = model
        if connector is None:
            return members + occurrence
        return "(" + connector.join(map(self.model_text, members)) + ")" + occurrence

    def map_text(self, name):
        targets = DATA_ENTITIES[:5] + QUIET_ENTITIES[:1] * 4 + ["pi", "comment"]
        targets += [f"{self.pick(['start', 'end'])}-{self.pick(self.names)}"]
        pool = SHORT_REFERENCES if self.chance(0.5) else SHORT_REFERENCES[:9] + ["-", "--"]
        references = self.random.sample(pool, self.random.randint(1, 4))
        pairs = " ".join(f'"{reference}" {self.pick(targets)}' for reference in references)
        return f"<!SHORTREF {name} {pairs}><!USEMAP {name} {self.pick(self.names)}>\n"

    def dtd(self):
        text = ENTITIES
        for name, element in self.types.items():
            exceptions = "".join(f" {sign}({other})" for sign in "-+" for other in element[sign])
            text += (f"<!ELEMENT {name} {element['start']} {element['end']} "
                     f"{self.model_text(element['content'])}{exceptions}>\n"
                     f'<!ENTITY start-{name} STARTTAG "{name}">'
                     f'<!ENTITY end-{name} ENDTAG "{name}">\n')
            if element["attributes"]:
                lines = (f" {key} {' '.join(row)}" for key, row in element["attributes"].items())
                text += f"<!ATTLIST {name}{''.join(lines)}>\n"
        text += "".join(map(self.map_text, self.maps))
        return text + f"<!USEMAP #EMPTY {self.pick(self.names)}>\n" * self.chance(0.1)

    # The document

    def reference(self, names):
        return f"&{self.pick(names)}{self.pick([';', ';', ';', chr(10), ' '])}"

    def filler(self):
        text = ""
        while self.chance(self.noise):
            text += self.pick(SPACES) if self.chance(0.7) else self.pick([
                "<!-- c -->", "<!>", "<?pi>", "<?two\nlines>", "<![%no;[ x <![[ ]]> ]]>", "<![[]]>",
                "<![ %yes; TEMP [\n]]>", "&#RE;", "&#RS;", "&#SPACE;",
                self.reference(QUIET_ENTITIES),
                f"<!USEMAP {self.pick(self.maps + ['#EMPTY'])}>"])
        return text

    def text(self):
        pieces = [self.pick(WORDS[:3]) if self.chance(0.6) else self.filler()]
        while self.chance(0.3 + self.noise / 2):
            pieces.append(self.pick([
                self.pick(WORDS), self.pick(WORDS), self.pick(SPACES), self.filler(),
                self.reference(DATA_ENTITIES), self.pick(["&#65;", "&#13;", "&#10;", "&#60\n"]),
                f"<![{self.pick(['CDATA', 'RCDATA'])}["
                f"{self.pick(SPACES)}<&text;{self.pick(SPACES)}]]>"]))
        return "".join(pieces)

    def specification(self, name, kind, default, fixed):
        value = fixed[1:-1] if default == "#FIXED" else self.pick(VALUES[kind] or [f"i{self.ids}"])
        self.ids += kind == "ID"
        if self.chance(0.01):
            value = self.pick(self.pick(filter(None, VALUES.values())))
        if value.isalnum() and self.chance(0.4):
            return value if "(" in kind and self.chance(0.5) else f"{name}={value}"
        quote = self.pick("\"'")
        return f"{name}{self.pick(['=', ' = ', '='])}{quote}{value}{quote}"

    def walk(self, model, included):
        connector, members, occurrence = model
        least = 0 if occurrence in ("?", "*") else 1
        most = least if self.budget < 0 else 1 if occurrence in ("", "?") else 3
        text = ""
        for _ in range(self.random.randint(least, most)):
            if included and self.budget > 0 and self.chance(0.15):
                text += self.element(self.pick(included), included)
            if connector is None:
                text += self.text() if members == "#PCDATA" else self.element(members, included)
                continue
            chosen = {",": members, "|": [self.pick(members)],
                      "&": self.random.sample(members, len(members))}[connector]
            text += "".join(self.walk(member, included) for member in chosen)
        return text

    def body(self, element, included):
        content = element["content"]
        if content == "ANY":
            content = ("|", [(None, name, "") for name in self.names + ["#PCDATA"]], "*")
        if isinstance(content, str):
            return self.text()
        return self.filler() + self.walk(content, included + element["+"])

    def omits(self, flag):
        return self.chance(self.omission if flag == "O" else 0.005)

    def element(self, name, included):
        self.budget -= 1
        element = self.types[name]
        given = {key: row for key, row in element["attributes"].items()
                 if self.chance(0.97 if row[1] in ("#REQUIRED", "#CURRENT") else 0.3)}
        specifications = [self.specification(key, *row) for key, row in given.items()]
        start = "<" + " ".join([name] + specifications)
        if element["content"] == "EMPTY" or any(row[1] == "#CONREF" for row in given.values()):
            return start + self.pick([">"] * 8 + ["/", "\n>"]) + self.filler()
        body = self.body(element, included)
        if self.chance(0.05):
            return f"{start}/{body}/{self.filler()}"
        start += "" if body.startswith("<") and self.chance(0.1) else ">"
        start = "" if not given and self.omits(element["start"]) and self.chance(0.4) else start
        start = "<>" if self.chance(0.01) else start
        end = self.pick([f"</{name}>"] * 8 + ["</>", f"</{name.upper()}\n>", f"&end-{name};"])
        return start + body + ("" if self.omits(element["end"]) else end) + self.filler()

    def document(self):
        instance = self.element("a", [])
        if self.chance(0.8):
            instance = instance[:instance.rfind(">") + 1] + "\n"
        return f"<!DOCTYPE a [\n{self.dtd()}]>\n{instance}"


def document(seed):
    return Generator(seed).document()


def parse(command, text):
    environment = {"PATH": os.environ["PATH"], "SGML_CATALOG_FILES": "",
                   "SP_CHARSET_FIXED": "YES", "SP_ENCODING": "UTF-8"}
    return subprocess.run(command, input=text.encode(), env=environment, capture_output=True,
                          timeout=60, check=False)


def compare(seed):
    """Returns whether the document is valid, and what differs."""
    text, flags = document(seed), os.environ.get("FLAGS", "").split()
    theirs, ours = parse(["onsgmls", *flags], text), parse(["sgmlnorm", *flags], text)
    if theirs.returncode != ours.returncode:
        message = (theirs.stderr + ours.stderr).decode().partition("\n")[0]
        return False, f"seed {seed}: exit {ours.returncode}, not {theirs.returncode}: {message}"
    is_valid = theirs.returncode == 0
    theirs.stdout = theirs.stdout.replace(b" 0\n", b" <stdin>\n", "-oline" in flags)
    if "-oentity" in flags:  # onsgmls lists entities in no set order, and some of them twice
        theirs.stdout, ours.stdout = (set(run.stdout.splitlines()) for run in (theirs, ours))
    differs = is_valid and theirs.stdout != ours.stdout
    return is_valid, f"seed {seed}: the ESIS differs" if differs else None


def main():
    if sys.argv[1] == "show":
        sys.stdout.write(document(int(sys.argv[2])))
        return 0
    first, count = map(int, sys.argv[2:4])
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(compare, range(first, first + count), chunksize=20))
    differences = [difference for _, difference in results if difference]
    valid = sum(is_valid for is_valid, _ in results)
    print(*differences, f"{count} documents, {valid} valid, {len(differences)} differ", sep="\n")
    return 1 if differences or not valid else 0


if __name__ == "__main__":
    sys.exit(main())
