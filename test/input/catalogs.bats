#!/usr/bin/env bats
# How an entity's file is found: XML catalogs, candidates that are missing, and -R.
# shellcheck disable=SC2154 # run sets stderr

load ../helper

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    export XML_CATALOG_FILES=top.xml
}

# usage: dtd FILE
# A DTD by which the entity "from" is the file's name.
dtd() {
    mkdir -p "$(dirname "$1")"
    echo "<!ELEMENT a (#PCDATA)><!ENTITY from '${1//%/_}'>" >"$1"
}

# usage: xml_catalog FILE ENTRIES
xml_catalog() {
    echo "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>$2</catalog>" >"$1"
}

# usage: finds IDENTIFIERS FILE [OPTION...]
finds() {
    echo "<?xml version='1.0'?><!DOCTYPE a $1><a>&from;</a>" >in.xml
    run -0 --separate-stderr sgmlnorm "${@:3}" in.xml
    assert_line -- "-$2"
}

# usage: misses IDENTIFIERS [OPTION...]
misses() {
    echo "<?xml version='1.0'?><!DOCTYPE a $1><a>&from;</a>" >in.xml
    run -1 sgmlnorm -s "${@:2}" in.xml
    assert_output --partial 'cannot find the DTD'
}

@test "an XML catalog maps any system identifier, however either side is spelt" {
    dtd 'my dtds/a.dtd'
    for uri in 'my%20dtds/a.dtd' 'my dtds/a.dtd' "file:$PWD/my%20dtds/a.dtd" \
        "FILE://$PWD/my%20dtds/a.dtd" "file://localhost$PWD/my%20dtds/a.dtd"; do
        xml_catalog top.xml "<system systemId='old%20d%c3%a9.dtd' uri='$uri'/>"
        finds "SYSTEM 'old dé.dtd'" 'my dtds/a.dtd'
        finds "SYSTEM '$uri'" 'my dtds/a.dtd'
    done
    xml_catalog top.xml "<group xml:base='my%20dtds/'><public publicId=' -//X//DTD  A;1//EN' uri='a.dtd'/></group>"
    finds "PUBLIC '-//X//DTD A;1//EN' 'a.dtd'" 'my dtds/a.dtd'
    finds "SYSTEM 'urn:publicid:-:X:DTD+A%3B1:EN'" 'my dtds/a.dtd'
    finds "PUBLIC 'urn:publicid:-:X:DTD+A%3B1:EN' 'a.dtd'" 'my dtds/a.dtd'
    misses "SYSTEM 'file://elsewhere$PWD/my%20dtds/a.dtd'"
}

@test "an XML catalog's entries count in OASIS's order" {
    local id="PUBLIC '-//X//DTD A//EN' 'http://x.example/dtd/a.dtd'" entries=''
    for name in next public suffix long-suffix rewrite/dtd/a long-rewrite/a system; do
        dtd $name.dtd
    done
    xml_catalog next.xml "<system systemId='http://x.example/dtd/a.dtd' uri='next.dtd'/>"
    while read -r name entry; do
        entries+=$entry
        xml_catalog top.xml "$entries"
        finds "$id" "$name.dtd"
    done <<'END'
next <nextCatalog catalog='next.xml'/>
next <group prefer='system'><public publicId='-//X//DTD A//EN' uri='system.dtd'/></group>
next <o:x xmlns:o='urn:other'><public publicId='-//X//DTD A//EN' uri='system.dtd'/></o:x>
public <public publicId='-//X//DTD A//EN' uri='public.dtd'/>
suffix <systemSuffix systemIdSuffix='a.dtd' uri='suffix.dtd'/>
long-suffix <systemSuffix systemIdSuffix='/dtd/a.dtd' uri='long-suffix.dtd'/>
rewrite/dtd/a <rewriteSystem systemIdStartString='http://x.example/' rewritePrefix='rewrite/'/>
long-rewrite/a <rewriteSystem systemIdStartString='http://x.example/dtd/' rewritePrefix='long-rewrite/'/>
system <system systemId='http://x.example/dtd/a.dtd' uri='system.dtd'/>
END
}

@test "all delegates are asked, the longest prefix first, and a broken one is passed over" {
    local entries='' prefix=-
    for name in short long; do
        dtd $name.dtd
        xml_catalog $name.xml "<public publicId='-//X//DTD A//EN' uri='$name.dtd'/>"
    done
    xml_catalog empty.xml ''
    xml_catalog broken.xml "<public publicId='-//X//DTD A//EN' uri='short.dtd'/><open>"
    for name in short long empty top broken; do
        entries+="<delegatePublic publicIdStartString='$prefix' catalog='$name.xml'/>"
        prefix=$(echo -//X//DTD | cut -c "1-$((${#prefix} + 1))")
    done
    xml_catalog top.xml "$entries"
    finds "PUBLIC '-//X//DTD A//EN' 'http://x.example/a.dtd'" long.dtd
    assert_regex "$stderr" '^broken.xml:1:[0-9]+: warning: the XML catalog is passed over'
}

@test "a catalog is read once, by whatever paths it is named" {
    mkdir loop && ln -s catalog loop/link
    echo 'CATALOG ./catalog CATALOG ../loop/catalog CATALOG link DELEGATE - ./link CATALOG lost' >loop/catalog
    printf '%s\n' '<!DOCTYPE memo PUBLIC "-//Amstel//DTD Memo//EN">' '<sender>A<receiver>B<contents>Hi' >loop/in.sgml
    run -0 timeout 60 sgmlnorm -s loop/in.sgml
    assert_output --regexp '^loop/catalog:1:[0-9]+: warning: cannot read the catalog loop/lost: [a-zA-Z ]*$'
}

@test "an entry that names a missing file yields to the next candidate, with a warning" {
    dtd second.dtd && dtd own.dtd && dtd public
    echo 'OVERRIDE YES PUBLIC "-//X//DTD A//EN" lost.dtd CATALOG later' >first
    echo 'OVERRIDE YES PUBLIC "-//X//DTD A//EN" second.dtd' >later
    finds "PUBLIC '-//X//DTD A//EN' 'own.dtd'" second.dtd -c first
    assert_regex "$stderr" '^in.xml:1:[0-9]+: warning: a catalog names lost.dtd, .*; second.dtd is used$'
    rm second.dtd
    finds "PUBLIC '-//X//DTD A//EN' 'own.dtd'" own.dtd -c first
    finds "PUBLIC 'public' 'lost.dtd'" public
    misses "PUBLIC '-//X//DTD A//EN' 'gone.dtd'" -c first
    assert_output --regexp 'tried lost.dtd, .* second.dtd, .* gone.dtd'
}

@test "a name as Windows spells it is found, with a warning" {
    dtd dtds/Main.dtd && dtd beside.dtd
    for id in 'dtds\Main.dtd' DTDS/main.DTD '.\Dtds\MAIN.DTD'; do
        finds "SYSTEM '$id'" dtds/Main.dtd
        assert_regex "$stderr" '^in.xml:1:[0-9]+: warning: there is no file .*dtds/Main.dtd is taken for it$'
    done
    finds "SYSTEM 'C:\Program Files\Editor\BESIDE.DTD'" beside.dtd
    finds "SYSTEM 'file:///C:/My%20Files/beside.dtd'" beside.dtd
    finds "SYSTEM 'main.dtd'" dtds/Main.dtd -D dtds
    dtd dtds/MAIN.dtd
    misses "SYSTEM 'dtds/main.dtd'"
}

@test "-R allows the bundled and the installed DTDs" {
    printf '%s\n' '<!DOCTYPE memo PUBLIC "-//Amstel//DTD Memo//EN">' '<sender>A<receiver>B<contents>Hi' >memo
    echo '<!DOCTYPE article PUBLIC "-//OASIS//DTD DocBook V4.1//EN"><article><para>&eacute;</article>' >sgml
    echo '<?xml version="1.0"?><!DOCTYPE para PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN"
        "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd"><para>&eacute;</para>' >xml
    for file in memo sgml xml; do
        run -0 sgmlnorm -s -R $file
        assert_output ''
    done
}

@test "-R allows what the user's catalogs name, and the files that those spell out" {
    dtd own/part.mod && dtd own/private.mod && dtd secret.dtd
    echo '<!ENTITY % hook ""> %hook; <!ENTITY % part SYSTEM "part.mod"> %part;' >own/a.dtd
    echo 'OVERRIDE YES PUBLIC "-//X//DTD A//EN" a.dtd' >own/catalog
    local id="PUBLIC '-//X//DTD A//EN' 'a.dtd'"
    finds "$id" own/part.mod -R -c own/catalog
    SGML_CATALOG_FILES=own/catalog finds "$id" own/part.mod -R
    local slipped="$id [<!ENTITY % hook '<!ENTITY &#37; part SYSTEM \"private.mod\">'>]"
    finds "$slipped" own/private.mod -c own/catalog
    run -1 sgmlnorm -R -c own/catalog in.xml
    assert_output --partial '; -R allows only'
    refute_line -- -own/private.mod

    xml_catalog top.xml "<rewriteSystem systemIdStartString='http://x.example/' rewritePrefix='own/'/>"
    finds "SYSTEM 'http://x.example/a.dtd'" own/part.mod -R
    for id in http://x.example/../secret.dtd http://x.example/%2e%2e/secret.dtd SECRET.DTD "file:$PWD/secret.dtd"; do
        finds "SYSTEM '$id'" secret.dtd
        misses "SYSTEM '$id'" -R
    done
}

@test "-R trusts no catalog beside the document" {
    dtd secret.dtd && mkdir mail && cd mail
    echo 'OVERRIDE YES PUBLIC "-//X//DTD A//EN" ../secret.dtd' >catalog
    finds "PUBLIC '-//X//DTD A//EN' 'a.dtd'" secret.dtd
    misses "PUBLIC '-//X//DTD A//EN' 'a.dtd'" -R
    misses "PUBLIC '-//X//DTD A//EN' 'a.dtd'" -R -D .
}

@test "the storage objects of a formal system identifier are joined" {
    printf 'one\r\n' >1.ent && printf 'caf\351' >2.ent
    echo '<!doctype a [<!element a o o (#pcdata)>
        <!entity e system "<OSFILE>1.ent<literal>a< b <osfile records=lf>2.ent">]>&e;' >in.sgml
    run -0 sgmlnorm in.sgml
    assert_line -- '-one\na< b café'
    rm 2.ent
    run -1 sgmlnorm in.sgml
    assert_output --partial 'tried 2.ent'
}
