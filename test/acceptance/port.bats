#!/usr/bin/env bats
# sgmlport and the converted DTDs on real documents, held to xmllint and jing.

load ../helper

SHARED=${SHARED:-$ROOT/../shared}

needs_shared() {
    [ -d "$SHARED/corpus" ] || skip "there is no corpus"
}

# usage: page DOCUMENT
# The published page, without what a browser does not show: the case of anchors and of language
# codes, and the layout outside listings.
page() {
    sgmlnorm "$1" | sgmlrepl html.rep 2>/dev/null | python3 -c '
import re, sys
text = re.sub(r"(id=\"|href=\"#|lang=\")[^\"]*", lambda found: found[0].lower(), sys.stdin.read())
for number, part in enumerate(re.split(r"(?s)(<pre.*?</pre>)", text)):
    words = " ".join(re.findall(r"[^ \t\n]+", part))
    print(part if number % 2 else re.sub(r" ?(<br>|</p>) ?", r"\1\n", words))'
}

# usage: ports DOCUMENT
ports() {
    local name=${1##*/}
    rm -rf xml
    sgmlport --output-dir xml "$1" >/dev/null
    xmllint --nonet --noout --valid --noent "xml/${name%.*}.xml"
    page "$1" >before
    page "xml/${name%.*}.xml" >after
    [ -s before ]
    diff before after
}

@test "the PostgreSQL manual converts under its twin, and publishes the same page" {
    needs_shared
    ports "$SHARED/manuals/postgresql/postgres.sgml"
    grep -q 'DTD DocBook XML V4.2' xml/postgres.xml
    cmp <(sed 's/\.sgml/.xml/' "$SHARED/manuals/postgresql/ref/allfiles.sgml" | grep ENTITY) \
        <(grep ENTITY xml/ref/allfiles.xml)
}

@test "a slice of the corpus does too" {
    needs_shared
    local documents
    mapfile -t documents < <(awk -F '\t' '$4 == "valid" && $2 != "docbook-xml" && ++n % 24 == 0 {
        print $1 }' "$SHARED/corpus/manifest.tsv")
    [ "${#documents[@]}" -gt 5 ]
    for document in "${documents[@]}"; do
        ports "$SHARED/corpus/$document"
    done
}

@test "DocBook, LinuxDoc, HTML 4 and OFX convert to schemas that take their documents" {
    needs_shared
    local name
    cat "$SHARED"/wild/ofx/{ofx160.dtd,ofx_spec160_stmtrs_example.sgml} >ofx.sgml
    for document in ofx.sgml "$SHARED"/corpus/ldp/howto/docbook/Kerneld.sgml \
        "$SHARED"/corpus/ldp/faq/linuxdoc/Ftape-FAQ.sgml \
        "$SHARED"/corpus/w3c/htdocs/dev/tests/html401-strict.html; do
        name=$(basename "${document%.*}")
        dtdcomp -T xml-dtd "$document" >"$name.dtd"
        dtdcomp -T rng "$document" >"$name.rng"
        sgmlnorm -T xml "$document" >"$name.xml"
        xmllint --noout --dtdvalid "$name.dtd" "$name.xml" 2>told
        [ ! -s told ]
        jing "$name.rng" "$name.xml"
    done
}

@test "jing takes generated documents, and refuses just the orders that SGML refuses" {
    mkdir valid orders
    cd valid
    "$ROOT/test/generate/ported.py" schemas 0 120
    jing -i all.rng ./*.case
    cd ../orders
    "$ROOT/test/generate/ported.py" orders 0 20
    run -1 jing -i all.rng ./*.case
    diff <(sort -u ./*.refused) <(grep -o '[0-9]*\.case:[0-9]*' <<<"$output" | sort -u)
}
