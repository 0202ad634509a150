#!/usr/bin/env bats
# The event readers, writers and filters of lib/event.

load ../helper

@test "the readers, writers and filters give the expected text however input is split" {
    run -0 "$BUILD/unit/events"
}

# usage: convert DECLARATIONS INSTANCE OPTION...
convert() {
    # shellcheck disable=SC2059 # the instance is a format
    { echo "<!doctype Doc [<!element Doc - - any><!element b - - (#pcdata)>$1]>" &&
        printf "<doc>$2</doc>"; } >in.sgml
    shift 2
    run -0 --separate-stderr sgmlnorm "$@" in.sgml
}

PICTURE='<!notation png system><!entity pic system "a.png" ndata png>
    <!attlist b src entity #implied>'

@test "XML has lower-case names, defaults and ISO characters" {
    run -0 sgmlnorm -T xml "$ROOT/share/examples/recipe.sgml"
    assert_output - <<'END'
<?xml version="1.0" encoding="UTF-8"?>
<recipe><title>Crème anglaise</title><item amount="500 ml" need="must">milk</item><item need="may">vanilla</item><step>Stir over a <em>low</em> heat
&amp; serve.</step></recipe>
END
}

@test "--case gives upper case or the DTD's spelling" {
    convert '' '' -T xml --case upper
    assert_line '<DOC/>'
    convert '' '' -T xml --case dtd
    assert_line '<Doc/>'
}

@test "what XML forbids is replaced, with one warning and its place" {
    convert '' '\n\n&#65535;&#65535;' -T xml
    assert_line '��</doc>'
    # shellcheck disable=SC2154 # run sets it
    assert_regex "$stderr" '^in.sgml:4:[0-9]+: warning: XML forbids the character U\+FFFF; [^:]*$'
}

@test "external entities are described in XML and JSON" {
    convert "$PICTURE" '&pic;<b src=pic></b>' -T xml
    local fields='name="pic" notation="PNG" system="a.png"'
    assert_line "<doc><?entity-reference $fields?><?entity $fields?><b src=\"pic\"/></doc>"
    convert "$PICTURE" '&pic;<b src=pic></b>' -T json
    fields='{"name":"pic","notation":"PNG","system":"a.png"}'
    assert_output --partial "{\"name\":\"#entity\",\"attributes\":$fields,\"children\":[]}"
    assert_output --partial "\"attributes\":{\"src\":\"pic\"},\"entities\":[$fields]"
}

@test "a subdocument's element types are not taken for its parent's" {
    echo '<!doctype s [<!element s - - (t)><!element t - - (#pcdata)>]><s><t>y</t></s>' >sub.sgml
    convert '<!entity s system "sub.sgml" subdoc>' '<b>x</b>&s;<b>z</b>' -T xml
    assert_line '<doc><b>x</b><s><t>y</t></s><b>z</b></doc>'
}

@test "JSON can be indented" {
    convert '' 'x<b></b>' -T json --indent
    assert_output - <<'END'
{
  "name": "doc",
  "attributes": {},
  "children": [
    "x",
    {
      "name": "b",
      "attributes": {},
      "children": []
    }
  ]
}
END
}

@test "XML is indented in mixed content only with --trim" {
    convert '' '<b> x </b> <b>y</b>' -T xml --indent
    assert_line '<doc><b> x </b> <b>y</b></doc>'
    convert '' '<b> x </b> <b>y</b>' -T xml --indent --trim
    assert_output --partial $'<doc>\n  <b>x</b>\n  <b>y</b>\n</doc>'
}

@test "--split suggests a name when it finds nothing" {
    run -0 sgmlnorm -T json --split itme "$ROOT/share/examples/recipe.sgml"
    assert_output --regexp 'warning: --split found no element named itme.*ITEM'
}

@test "options that cannot go together are refused" {
    run -2 sgmlnorm --split item
    assert_output --partial '--split needs -T json or -T xml'
    run -2 sgmlnorm -T json --split item --indent
    assert_output --partial 'cannot go with --indent'
    run -2 sgmlnorm --indent
    assert_output --partial '--indent needs'
}

@test "--split reads 100 MB through a pipe in 32 MB of address space" {
    skip_if_sanitized
    {
        echo '<!doctype log [<!element log - o (entry+)><!element entry - o (#pcdata)>
            <!attlist entry n cdata #required>]><log>'
        seq -f "<entry n=%.0f>$(printf '%0200d' 0)" 500000
    } | (ulimit -v 32768 && sgmlnorm -T json --split entry) | awk 'END { print NR, $0 }' >last
    grep -q '^500000 {"name":"entry","attributes":{"n":"500000"}' last
}
