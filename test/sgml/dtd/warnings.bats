#!/usr/bin/env bats
# The warnings about a whole DTD, in dtdcheck and under sgmlnorm -w.

load ../../helper
load helper

# usage: warns NAME MESSAGE   (about t.dtd; it can be switched off, and made an error)
warns() {
    run -0 dtdcheck -wno-all -w"$1" t.dtd
    assert_output "$2"
    run -0 dtdcheck -wall -wno-"$1" t.dtd
    refute_output --partial "[-w$1]"
    run -1 dtdcheck -wno-all -werror="$1" t.dtd
    assert_output "${2//warning:/error:}"
}

# usage: is_quiet NAME DECLARATION...
is_quiet() {
    dtd "${@:2}"
    run -0 dtdcheck -wno-all -w"$1" t.dtd
    assert_output ''
}

@test "undefined" {
    dtd '<!ELEMENT a - - (titel)>' '<!ELEMENT title - - ANY>'
    warns undefined 't.dtd:1:23: warning: the element TITEL is used but never declared; did you mean TITLE? [-wundefined]'
}

@test "unreachable: from the DOCTYPE's element, or else from the one that holds most" {
    dtd '<!ELEMENT lost - - (lost?)>' '<!ELEMENT b - O EMPTY>' '<!ELEMENT a - - (b) +(c)>' \
        '<!ELEMENT c - O EMPTY>'
    warns unreachable 't.dtd:1:1: warning: the element LOST can occur nowhere in A [-wunreachable]'
    run -0 dtdcheck <<<'<!DOCTYPE b [<!ELEMENT a - - (b)><!ELEMENT b - O EMPTY>]>'
    assert_output --partial 'the element A can occur nowhere in B'
    is_quiet unreachable '<!ELEMENT b - O EMPTY>' '<!ELEMENT a - - ANY>'
}

@test "endless" {
    dtd '<!ELEMENT a - - (b?)>' '<!ELEMENT b - - (c | (b, a))>' '<!ELEMENT c - - (a & b+)>'
    warns endless 't.dtd:2:1: warning: no finite document can complete B, which always leads on: B > C > B > ... [-wendless]
t.dtd:3:1: warning: no finite document can complete C, which always leads on: C > B > C > ... [-wendless]'
    is_quiet endless '<!ELEMENT a - - (a | b)>' '<!ELEMENT b - - (c)>' '<!ELEMENT c - - (a*)>'
}

@test "excluded: the chain that leads to a required element" {
    dtd '<!ELEMENT a - - (b) -(d)>' '<!ELEMENT b - - (c?)>' '<!ELEMENT c - - (e, d)>' \
        '<!ELEMENT (d | e) - - CDATA>'
    warns excluded 't.dtd:1:1: warning: A excludes D, which C requires [-wexcluded]
t.dtd:3:1: note: the way there is A > B > C > D'
    dtd '<!ELEMENT a - - (b | c) -(b | c)>' '<!ELEMENT (b | c) - - CDATA>'
    warns excluded 't.dtd:1:1: warning: A excludes B, which A requires [-wexcluded]'
    dtd '<!ELEMENT a - - ANY -(b) +(b)>'
    warns excluded 't.dtd:1:1: warning: A both includes and excludes B, and the exclusion wins [-wexcluded]'
}

@test "excluded: what is optional, a choice, or out of reach may go" {
    is_quiet excluded '<!element a - - (b, c) -(d)>' '<!element b - - (c | d)>' \
        '<!element (c, d) - - CDATA>'
    is_quiet excluded '<!ELEMENT a - - (b?, c, ((b))*) -(b)>'
    is_quiet excluded '<!ELEMENT a - - (b) -(d)>' '<!ELEMENT b - - (c?) -(c)>' '<!ELEMENT c - - (d)>'
}

@test "excluded-choice goes on through alternatives" {
    is_quiet excluded '<!ELEMENT a - - (b) -(d)>' '<!ELEMENT b - - (c | e)>' '<!ELEMENT c - - (d)>' \
        '<!ELEMENT (d | e) - - CDATA>'
    run -0 dtdcheck -wexcluded-choice t.dtd
    assert_line --partial 'A > B > C > D'
    sed -i 's/(d | e) - - CDATA/e - - (d)/' t.dtd
    run -0 dtdcheck t.dtd
    assert_line --partial 'A > B > C > D'
}

@test "mixed" {
    dtd '<!ELEMENT a - - (#PCDATA | b)>' '<!ELEMENT b - - (#PCDATA | a)*>'
    warns mixed 't.dtd:1:1: warning: A has mixed content, but not even white space may come after B in A [-wmixed]'
}

@test "idle-omission" {
    dtd '<!ELEMENT a O - (b, (c, d)?, e+, f*, h)>' '<!ELEMENT (b, c, d, e, f, h) O - (g)>' \
        '<!ELEMENT g O - CDATA>' '<!ATTLIST h n CDATA #REQUIRED>'
    run -0 dtdcheck t.dtd
    assert_equal "$(sed -E 's/.*tag of (.).*out:/\1/' <<<"$output")" 'C no model leaves it as the only choice [-widle-omission]
F no model leaves it as the only choice [-widle-omission]
H its attribute N is required [-widle-omission]
G its content is CDATA or RCDATA [-widle-omission]'
    warns idle-omission "$output"
}

@test "omission-clash" {
    dtd '<!element a O - (b?, c)>' '<!element b - - CDATA>' '<!element c O - (d)>' \
        '<!element d O - (b?)>'
    warns omission-clash 't.dtd:1:1: warning: at the start of A, B could be its child, or begin D with that start tag left out [-womission-clash]
t.dtd:4:1: note: it is always taken as a child of A'
    sed -i 's/d O -/d - -/' t.dtd
    run -0 dtdcheck t.dtd
    assert_output ''
}

@test "unused-map, unused-param and should" {
    dtd '<!ELEMENT a - - EMPTY>' '<!ENTITY e "x">' '<!SHORTREF m "(" e>' '<!SHORTREF n "(" e>' \
        '<!USEMAP n a>' '<!ENTITY % idle "x">' '<!ENTITY % switch "IGNORE">'
    warns unused-map 't.dtd:3:1: warning: no USEMAP in the DTD names the map M [-wunused-map]'
    warns unused-param 't.dtd:6:1: warning: the entity %idle is never used [-wunused-param]'
    warns should 't.dtd:1:1: warning: A is EMPTY and never has an end tag, so that should be marked O [-wshould]'
}

@test "-w error makes errors of the warnings that are on" {
    dtd '<!ELEMENT a - - (b)>' '<!ENTITY e "x">' '<!ENTITY e "y">'
    run -1 dtdcheck -werror t.dtd
    refute_output --partial duplicate
    run -1 dtdcheck -werror=duplicate t.dtd
    assert_line --partial 'error: the entity e is declared already'
    assert_line --partial 'warning: the element B'
}

@test "sgmlnorm warns as often as onsgmls, and only when asked" {
    cat >t.sgml <<'END'
<!DOCTYPE a [
<!ENTITY % u "x"> <!ENTITY % v " include "> <!ENTITY % w SYSTEM "w"> <!ENTITY % b "b">
<!ELEMENT a - - (#PCDATA, (%b;)?)>
<!ELEMENT b - - (#PCDATA | c)+ -(x) +(y)>
<!ELEMENT c - - EMPTY>
<!ELEMENT d - - (#PCDATA, (b, #PCDATA)*)>
<!ELEMENT (e | f) - - (b, #PCDATA)*>
<!ELEMENT g - - (#PCDATA & b)>
<!ELEMENT h - - (#PCDATA & (b, c))>
<!ATTLIST z k (i, j | k) i>
]><a>x</a>
END
    run -0 sgmlnorm -s t.sgml
    assert_output ''
    for name in mixed undefined unused-param should; do
        run -0 sgmlnorm -s -w$name t.sgml
        assert_equal "${#lines[@]}" "$(onsgmls -s -w$name t.sgml 2>&1 | grep -c :W:)"
    done
}

@test "sgmlnorm gives the same warnings with tables" {
    dtd '<!ENTITY % idle "x">' '<!ENTITY % b "b">' '<!ELEMENT a - - (#PCDATA | %b;)>'
    dtdcomp t.dtd >t.tab
    echo '<!DOCTYPE a SYSTEM "t.dtd"><a>x</a>' >t.sgml
    run -0 sgmlnorm -s -wall --tables t.tab t.sgml
    assert_equal "${#lines[@]}" 3
    assert_output "$(sgmlnorm -s -wall t.sgml 2>&1)"
}
