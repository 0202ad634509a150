#!/usr/bin/env bats
# SDATA entities, data attributes and comments in XML and JSON.

load ../helper

CASES=$ROOT/test/port/migration
HOUSE='<!DOCTYPE n [<!ELEMENT n - - (#PCDATA)><!ATTLIST n t CDATA #IMPLIED>
<!ENTITY logo SDATA "[mark  ]"><!ENTITY deg SDATA "[deg   ]">]><n t="&logo;">&logo;&deg;&logo;</n>'

@test "ISO 9573-13 is mapped, but for the benzene rings that Unicode lacks" {
    run -0 sgmlnorm -T xml "$CASES/sdata-iso9573-unmapped.sgm"
    assert_line --index 1 '<n>ℝ ∭ fj</n>'
    local sets=/usr/share/sgml/entities/sgml-iso-entities-9573-13.1991
    grep -ohE '^<!ENTITY +[^ ]+ +SDATA +"[^"]*"' "$sets"/*.ent | sed 's/$/>/' >all.ent
    printf '<!DOCTYPE n [<!ELEMENT n - - (#PCDATA)>%s]><n>%s</n>' "$(cat all.ent)" \
        "$(awk '{ printf "&%s;", $2 }' all.ent)" | sgmlnorm -T xml 2>told >/dev/null
    [ "$(wc -l <all.ent)" -gt 1000 ]
    assert_equal "$(grep -c 'entity h\?bensen' told) $(wc -l <told)" '31 31'
}

@test "an unknown entity gets one warning" {
    for form in xml json; do
        sgmlnorm -T "$form" <<<"$HOUSE" 2>told | grep -F '[mark  ]°[mark  ]'
        assert_equal "$(grep -c 'SDATA entity logo' told)" 1
    done
}

@test "--sdata maps by name or by text, and overrules the standard" {
    printf '# ours\r\n\n  mark\tU+2605 u+338  # a star\r\ndeg " degrees "\n' >house
    run -0 sgmlnorm -T json --sdata house <<<"$HOUSE"
    assert_output '{"name":"n","attributes":{"t":"★̸"},"children":["★̸ degrees ★̸"]}'
    echo 'logo star' >house
    run -2 sgmlnorm --sdata house <<<"$HOUSE"
    assert_output --partial 'house:1:1: error: expected code points such as U+2605, or a text in double'
}

@test "data attributes are kept" {
    sgmlnorm -T xml "$CASES/data-attributes-lost.sgm" | grep -F 'system="pump.cgm" width="640"?>'
    sgmlnorm -T json "$CASES/data-attributes-lost.sgm" | grep -F '"system":"pump.cgm","width":"640"}'
}

@test "-ocomment keeps comments in XML" {
    local text='<!DOCTYPE n [<!ELEMENT n - - (#PCDATA)>]><n>a<!-- b & c -- -- d -->e</n>'
    run -0 sgmlnorm -T xml -ocomment <<<"$text"
    assert_line '<n>a<!-- b & c --><!-- d -->e</n>'
    run -0 sgmlnorm -T xml <<<"$text"
    assert_line '<n>ae</n>'
}
