#!/bin/bash
# sgmlnorm --no-dtd on a generated EDGAR filing, beside cat, both into a pipe.
# The filing's bodies are of the four usual kinds, in equal parts: HTML, XBRL, plain text and
# uuencoded data.
# shellcheck source=test/bench/common.bash
. "$(dirname "$0")/common.bash"

# usage: generate DOCUMENTS
generate() {
    python3 - "$1" <<'END'
import binascii, random, sys

random.seed(1)
words = "the company net revenue of operating and fiscal year increased million to shares".split()

def prose(count):
    return " ".join(random.choices(words, k=count))

def body(make_line):
    text = ""
    while len(text) < 250_000:
        text += make_line()
    return text

bodies = [
    body(lambda: '<p style="margin:0pt; font-family:Times New Roman; font-size:10pt">'
                 f'<font size="2">{prose(random.randrange(40))}&#160;</font></p>\n'),
    body(lambda: f'<us-gaap:Revenues contextRef="FY{random.randrange(99)}" decimals="-3" '
                 f'unitRef="USD">{random.randrange(10**9)}</us-gaap:Revenues>\n'),
    body(lambda: f"     {prose(random.randrange(13))}\n"),
    body(lambda: binascii.b2a_uu(random.randbytes(45)).decode()),
]
print("<SUBMISSION>\n<ACCESSION-NUMBER>0000000000-00-000000\n<TYPE>10-K")
for number in range(int(sys.argv[1])):
    print(f"<DOCUMENT>\n<TYPE>EX-99\n<SEQUENCE>{number + 1}\n<TEXT>")
    print(bodies[number % len(bodies)] + "</TEXT>\n</DOCUMENT>")
print("</SUBMISSION>")
END
}

generate 400 >filing.txt
for form in "esis" "json" "json --split DOCUMENT" "xml"; do
    compare "EDGAR, 100 MB, -T $form" "sgmlnorm --no-dtd -T $form filing.txt" "cat filing.txt" \
        --output pipe
done
peak_memory "EDGAR, 100 MB, -T json" sgmlnorm --no-dtd -T json filing.txt
