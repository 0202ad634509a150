#!/usr/bin/env bats
# dtdcomp, and parsing with its tables.

load ../../helper
load helper

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp "$ROOT"/test/sgml/dtd/log.{dtd,sgml} .
    dtdcomp log.dtd >log.tab
}

# usage: same_events TABLES DOCUMENT
same_events() {
    local options=(-oline -oentity -ocomment -oid -oomitted -oincluded)
    sgmlnorm "${options[@]}" "$2" >expected
    sgmlnorm "${options[@]}" --tables "$1" "$2" >got
    diff expected got
}

# usage: misfit MESSAGE DOCUMENT
misfit() {
    run -1 sgmlnorm --tables log.tab <<<"$2"
    assert_line --partial "$1"
    refute_line '(LOG'
}

@test "events are the same with and without tables" {
    same_events log.tab log.sgml
    for file in "$ROOT"/share/examples/{memo,paper,recipe,book/book}.sgml; do
        dtdcomp "$file" >t.tab
        same_events t.tab "$file"
    done
}

@test "tables of bare DocBook serve a document with entities of its own" {
    dtdcomp "$DOCBOOK/4.5/docbook.dtd" >t.tab
    cat >t.sgml <<'END'
<!DOCTYPE article PUBLIC "-//OASIS//DTD DocBook V4.5//EN" [<!ENTITY mdash "--">]>
<article><title>T</><para>&mdash;&eacute;</article>
END
    same_events t.tab t.sgml
    sed s/V4.5/V4.1/ t.sgml >other.sgml
    run -1 sgmlnorm --tables t.tab other.sgml
    assert_line --partial 'differs from the DTD that the tables were compiled from'
    echo 'PUBLIC "-//OASIS//DTD DocBook V4.5//EN" log.dtd' >catalog
    run -1 sgmlnorm --tables t.tab t.sgml
    assert_line --partial 'the DOCTYPE names another DTD'
}

@test "tables of a bare XML DTD serve XML documents" {
    dtd '<!ELEMENT a (#PCDATA | B)*>' '<!ELEMENT B EMPTY>' '<!ENTITY e "&#xE9;">'
    dtdcomp t.dtd >t.tab
    echo '<?xml version="1.0"?><!DOCTYPE a SYSTEM "t.dtd"><a>&e;<B/></a>' >t.xml
    same_events t.tab t.xml
}

@test "tables pass through pipes, and through dtdcomp unchanged" {
    dtdcomp <log.dtd | sgmlnorm --tables - log.sgml | diff - <(sgmlnorm log.sgml)
    dtdcomp log.tab | cmp - log.tab
}

@test "a document may lack a DOCTYPE, and start with entities" {
    run -0 sgmlnorm --tables log.tab <<<'<!ENTITY own "Anna">&own;<day><entry by=me>'
    assert_line '(LOG'
    assert_line -- '-Anna'
}

@test "a document is never parsed against the wrong DTD" {
    echo '<!ELEMENT log - - ANY>' >other.dtd
    misfit 'names another DTD' '<!DOCTYPE log SYSTEM "other.dtd"><log></log>'
    misfit 'names another DTD' '<!DOCTYPE log SYSTEM "absent.dtd"><log></log>'
    misfit 'the entity %text would change' '<!DOCTYPE log SYSTEM "log.dtd" [<!ENTITY % text "em">]>'
    misfit 'only entities and notations' '<!DOCTYPE log SYSTEM "log.dtd" [<!ELEMENT x - - ANY>]>'
    misfit 'is not that of the tables' "$(sgmldecl --basic --print && cat log.sgml)"
    misfit 'this document is XML' '<?xml version="1.0"?><log/>'
    echo '<!ELEMENT more - - ANY>' >>log.dtd
    misfit 'differs from the DTD' "$(cat log.sgml)"
}

@test "tables are deterministic, and work where the DTD is gone" {
    mkdir elsewhere
    cp log.dtd elsewhere
    (cd elsewhere && dtdcomp log.dtd) | cmp - log.tab
    sgmlnorm -T json log.sgml >expected
    rm -r log.dtd elsewhere
    sgmlnorm -T json --tables log.tab log.sgml | diff - expected
}

@test "a cut, altered, foreign or newer file is refused with exit 2" {
    head -c 3000 log.tab >cut.tab
    sed s/Anna/Anne/ log.tab >altered.tab
    { head -c 16 log.tab && printf '\2' && tail -c +18 log.tab; } >newer.tab
    : >empty.tab
    for case in 'cut.tab:cut short' 'altered.tab:checksum' 'newer.tab:has version 2' \
        'empty.tab:empty' 'log.dtd:not a table file'; do
        run -2 sgmlnorm --tables "${case%:*}" log.sgml
        assert_output --partial "${case#*:}"
    done
}

@test "damage at any byte is refused, and does no harm even with a fitting checksum" {
    run -0 "$BUILD/unit/tables" log.dtd log.sgml
}

# That file has the layout number of no release. It must never be made again.
@test "a stored file of version 1 still opens" {
    same_events "$ROOT/test/sgml/dtd/log-version-1.tab" log.sgml
    onsgmls log.sgml >expected
    rm log.dtd
    cp "$ROOT/test/sgml/dtd/log-version-1.tab" .
    sgmlnorm --tables log-version-1.tab log.sgml | diff - expected
}

@test "what every release reads is still written as in version 1" {
    portable() {
        python3 - "$1" <<'END'
import struct, sys
data = open(sys.argv[1], "rb").read()
print(data[:8], struct.unpack_from("<I", data, 16), struct.unpack_from("<Q", data, 24)[0] == len(data))
for section in range(5):
    offset, length = struct.unpack_from("<II", data, 40 + 8 * section)
    print(*data[offset:offset + length].split(b"\n"), sep="\n")
END
    }
    portable log.tab >got
    portable "$ROOT/test/sgml/dtd/log-version-1.tab" | diff - got
    assert_equal "$(head -1 got)" "b'\\x89AMT\\r\\n\\x1a\\n' (1,) True"
}

@test "a faulty DTD gives no tables" {
    dtd '<!ELEMENT a - - (b?, b)>'
    run -1 --separate-stderr dtdcomp t.dtd
    assert_output ''
    run -1 dtdcomp --output t.tab --depfile t.d t.dtd
    assert [ ! -e t.tab ]
    run -2 dtdcomp --element a log.dtd
}

@test "-T c is a parser for the one DTD" {
    dtdcomp -T c log.dtd >parser.c
    cc -std=c11 -Wall -Wextra -Werror ${AMSTEL_SANITIZED:+"-fsanitize=address,undefined"} \
        -I"$ROOT/lib" -o parser parser.c "$BUILD/obj/internal.a" -lexpat -lpcre2-8 -lm -pthread
    sgmlnorm -T xml log.sgml >expected
    ./parser log.sgml | diff - <(sgmlnorm log.sgml)
    rm log.dtd
    ./parser -T xml <log.sgml | diff - expected
    run -1 ./parser <<<'Anna<entry by=me>'
    assert_line --regexp '^<stdin>:1:5: error: '
    mkdir allowed && echo secret >allowed/part
    sed '1s|\[|[<!entity part system "allowed/part">|; $s|$|\&part;|' log.sgml >stranger.sgml
    run ./parser stranger.sgml
    assert_output --partial secret
    run -1 ./parser -R stranger.sgml
    refute_output --partial secret
    run ./parser -R -D allowed -T xml stranger.sgml
    assert_output --partial secret
}

@test "-T dot draws an automaton, with a state for each subset of an and-group" {
    run -0 dtdcomp -T dot --element log log.dtd
    assert_output - <<'END'
digraph "LOG" {
  rankdir=LR;
  node [shape=circle];
  start [shape=point];
  start -> 0;
  0 -> 1 [label="SHIP"];
  1 -> 2 [label="DAY"];
  1 -> 3 [label="NIGHT"];
  2 -> 4 [label="NIGHT"];
  2 -> 5 [label="ENTRY"];
  3 -> 6 [label="DAY"];
  4 -> 5 [label="ENTRY"];
  5 [shape=doublecircle];
  5 -> 5 [label="ENTRY"];
  6 -> 5 [label="ENTRY"];
}
END
    dtd "<!ELEMENT a - - ($(seq -s '&' -f 'e%g' 40))>"
    run -2 dtdcomp -T dot --element a t.dtd
    assert_output --partial 'too many to draw'
}

@test "-T dot draws containment, with exceptions" {
    run -0 dtdcomp -T dot log.tab
    assert_equal "$(grep -e '->' <<<"$output" | tr -d '";')" '  LOG -> SHIP
  LOG -> DAY
  LOG -> NIGHT
  LOG -> ENTRY
  LOG -> NOTE [style=dashed]
  ENTRY -> EM
  EM -> NOTE [color=red, arrowhead=tee]'
}

@test "--depfile lists every file read, so that make rebuilds" {
    mkdir 'a b'
    echo '<!ELEMENT a - - ANY>' >'a b/part.mod'
    dtd '<!ENTITY % part SYSTEM "a b/part.mod">' '%part;'
    printf 't.tab:\n\tdtdcomp --depfile t.d --output $@ t.dtd\n-include t.d\n' >Makefile
    touch -d yesterday t.dtd 'a b/part.mod'
    make -s
    run -0 make -q
    touch -d tomorrow 'a b/part.mod'
    run -1 make -q
    sgmlnorm --tables log.tab --depfile log.d --output log.esis log.sgml
    run -0 cat log.d
    assert_line --index 0 --regexp '^log.esis: log.sgml'
    assert_line log.tab:
    assert_line log.dtd:
}
