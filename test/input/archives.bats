#!/usr/bin/env bats
# Compressed files and archives.
# shellcheck disable=SC2154 # run sets $stderr

load ../helper

EXAMPLES=$ROOT/share/examples

# usage: statement FIRST LAST
statement() {
    echo '<OFX>' && seq -f '<T><ID>%.0f</T>' "$1" "$2" && echo '</OFX>'
}

rows() {
    sgmlnorm -T csv --split T "$@" | tr -d '\r' | xargs
    return "${PIPESTATUS[0]}"
}

# usage: spoil FILE OFFSET
spoil() {
    printf '\x55\x55' | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

@test "each compression is read from a file or a pipe, in any number of parts" {
    for tool in gzip bzip2 xz zstd; do
        { statement 1 2 | "$tool" && statement 3 3 | "$tool"; } >packed
        assert_equal "$(rows packed)" 'ID 1 2 3'
        assert_equal "$(rows < <(cat packed))" 'ID 1 2 3'
    done
}

@test "the other tools read them too" {
    gzip <"$EXAMPLES/memo.sgml" >memo.gz
    sgmlnorm memo.gz | cmp - <(sgmlnorm "$EXAMPLES/memo.sgml")
    sgmlrepl html.rep --input memo.gz | cmp - <(sgmlrepl html.rep --input "$EXAMPLES/memo.sgml")
    tar -C "$EXAMPLES" -cz statement.ofx | xgparse ofx.xg | cmp - <(xgparse ofx.xg "$EXAMPLES/statement.ofx")
}

@test "a plain file loads no library for them, and is not taken for one" {
    LD_DEBUG=files sgmlnorm "$EXAMPLES/statement.ofx" 2>plain.log >/dev/null
    bzip2 <"$EXAMPLES/statement.ofx" | LD_DEBUG=files sgmlnorm 2>packed.log >/dev/null
    grep -q libarchive packed.log
    run -1 grep -E 'libarchive|libz\.' plain.log
    printf '<r>%253smustard%300s</r>' '' '' | sgmlnorm --no-dtd -T records | grep -q mustard
}

@test "members are a batch, in order, with any nesting and any number of threads" {
    mkdir d && statement 1 2 >d/é.ofx && statement 3 3 | gzip >b.gz && statement 4 4 >c && touch d/._x
    ln -s c link && zip -q inner.zip c && zip -qr all.zip d b.gz inner.zip
    tar -cJf all.txz d b.gz link inner.zip && tar --format=v7 -cf all.tar d b.gz inner.zip
    for archive in all.zip all.txz all.tar; do
        for flag in --trim -j3; do
            assert_equal "$(rows "$flag" --with '#file' "$archive")" \
                '#file,ID d/é.ofx,1 d/é.ofx,2 b.gz,3 inner.zip/c,4'
        done
    done
    assert_equal "$(rows -j2 --with '#archive' --member '*/C' all.zip c - < <(cat all.tar))" \
        '#archive,ID all.zip,4 ,4 <stdin>,4'
}

@test "a member too large for a task keeps its place" {
    statement 1 1 >a && { statement 2 2 && yes '' | head -c 5000000; } >b && statement 3 3 >c
    assert_equal "$(tar -c a b c | rows -j2)" 'ID 1 2 3'
}

@test "--output-dir has a folder for an archive, which no member's name leaves" {
    mkdir d && statement 1 1 >a.ofx && statement 2 2 | gzip >b.ofx.gz && (cd d && tar -Pcf ../s.tar ../a.ofx)
    sgmlnorm -T csv --split T --output-dir out s.tar b.ofx.gz
    assert_equal "$(find out -type f | sort | xargs)" 'out/b.csv out/s.tar/a.csv'
}

@test "a member that is no document is an error, and the rest are read" {
    statement 1 1 >a && printf '%%PDF-1.4\n' >b && statement 2 2 >c
    zip -q all.zip a b && zip -q -P secret all.zip c && statement 3 3 >d && zip -q all.zip d
    run -1 --separate-stderr rows all.zip
    assert_output 'ID 1 3'
    assert_regex "$stderr" 'all.zip/b:.*PDF.*all.zip/c: error: .*[Pp]assphrase'
    run -1 rows --member nosuch all.zip
    assert_output --partial 'holds no file that matches'
}

@test "an archive that is cut off is an error after the records that were whole" {
    statement 1 60000 >a
    zip -q a.zip a && tar -cf a.tar a && gzip -k a && xz -0k a && bzip2 -1k a && zstd -q a
    for file in a.zip a.tar a.gz a.xz a.bz2 a.zst; do
        head -c $(($(wc -c <"$file") * 3 / 4)) "$file" >part
        run -1 sgmlnorm -T csv --split T --fields ID --output /dev/null part
        assert_output --regexp "^part[/a]*: error: .*data"
        sgmlnorm -T csv --split T part 2>/dev/null | tr -d '\r' | tail -n +2 >ids || true
        assert [ "$(wc -l <ids)" -gt 20000 ]
        seq "$(wc -l <ids)" | cmp - ids
    done
}

@test "damage that only a sum or a count shows is an error" {
    statement 1 2 >a && cp a b && gzip -k a && zip -q0X all.zip a b && cp all.zip lost.zip
    spoil a.gz $(($(wc -c <a.gz) - 8)) && spoil all.zip 45
    spoil lost.zip "$(grep -abo $'PK\3\4' lost.zip | sed -n '2s/:.*//p')"
    for file in a.gz all.zip lost.zip; do
        run -1 --separate-stderr rows "$file"
        assert_output --partial '1 2'
        assert_regex "$stderr" 'incorrect data check|CRC|only 1 of its 2'
    done
}

@test "expansion and nesting have limits" {
    { statement 1 1 && echo '<DOCUMENT><![CDATA[' && head -c 70000000 /dev/zero | tr '\0' x; } | zstd >bomb
    run -2 --separate-stderr rows bomb
    assert_output 'ID 1'
    assert_regex "$stderr" 'limit of 500; --max-expansion'
    statement 1 1 | gzip | gzip | gzip | gzip | gzip | gzip | gzip | gzip >deep
    run -1 sgmlnorm deep
    assert_output --partial 'packed more than 7 times'
}
