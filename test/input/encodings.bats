#!/usr/bin/env bats
# Encodings and line ends: each form of a file gives what the clean one gives.
# shellcheck disable=SC1112 # the quotation marks are data

load ../helper

forms=(cat "sed 1s/^/\xef\xbb\xbf/" "iconv -t UTF-16" "iconv -t UTF-16BE" "iconv -t WINDOWS-1252"
    "sed s/$/\r/" "tr \n \r" "head -c -1" add_control_z)

add_control_z() {
    cat && printf '\032'
}

# usage: same_in_every_form FILE COMMAND...
same_in_every_form() {
    "${@:2}" >clean.out
    grep -q 'é' clean.out
    cp "$1" clean
    for form in "${forms[@]}"; do
        $form <clean >"$1"
        "${@:2}" | cmp clean.out -
    done
    cp clean "$1"
}

@test "documents, DTDs, catalogs and replacement files" {
    printf '%s\n' '-- é --' 'PUBLIC "-//T//DTD A//EN"' '"é.dtd"' >catalog
    printf '%s\n' '<!element a - - (#pcdata)>' '<!entity e "“é”' 'x">' >é.dtd
    printf '%s\n' '<!doctype a public "-//T//DTD A//EN">' '<a>' 'é – &e;' '' 'y</a>' >in.sgml
    for file in in.sgml é.dtd catalog; do
        same_in_every_form $file sgmlnorm in.sgml
    done
    sgmlnorm in.sgml >in.esis
    printf '%s\n' '% é' '<A> "“é" +' '</A> + "”"' >a.rep
    same_in_every_form a.rep sgmlrepl --input in.esis a.rep
}

@test "an encoding that is named, or declared in XML or HTML" {
    local html='<!doctype html public "-//W3C//DTD HTML 4.01//EN">'
    echo '<!doctype a [<!element a o o (#pcdata)>]>жук' | iconv -t KOI8-R >named
    echo '<?xml version="1.0" encoding="KOI8-R"?><a>жук</a>' | iconv -t KOI8-R >xml
    echo "$html<META http-equiv=Content-Type content='text/html; charset=koi8-r'><title>жук</title><p>" |
        iconv -t KOI8-R >html
    for command in 'sgmlnorm --input-encoding koi8-r named' 'env SP_ENCODING=koi8-r sgmlnorm named' \
        'sgmlnorm xml' 'sgmlnorm html'; do
        # shellcheck disable=SC2086 # it is split on purpose
        run -0 $command
        assert_line -- -жук
    done
}

@test "a byte that its encoding lacks is an error with its place" {
    printf '<!doctype a [<!element a o o (#pcdata)>]>\nab\351' >in.sgml
    run -1 sgmlnorm --input-encoding utf-8 in.sgml
    assert_output --partial 'in.sgml:2:3: error: the byte 0xE9 is not valid'
    run -2 sgmlnorm --input-encoding klingon in.sgml
    assert_output --partial 'the encoding klingon is not known'
}

@test "a binary file is named as such" {
    echo '%PDF-1.4' >in.pdf
    run -1 sgmlnorm in.pdf
    assert_output --partial 'a binary PDF file'
    run -1 sgmlnorm "$BUILD/bin/sgmlnorm"
    assert_output --partial 'a binary file'
}

# usage: reads_as FORMAT TEXT [WARNING]
# The file that printf makes has this text as its last, and this warning or none.
reads_as() {
    # shellcheck disable=SC2059 # the format holds the bytes
    printf "$1" >in
    sgmlnorm --no-dtd in >out 2>err
    assert_equal "$(grep '^-' out | tail -n 1)" "-$2"
    if [ -n "${3:-}" ]; then
        assert_regex "$(cat err)" "^in:[0-9]+:[0-9]+: warning: [^;]*$3[^;]*; --input-encoding [a-z ]*$"
    else
        assert_equal "$(cat err)" ''
    fi
}

@test "a label in HTML or OFX means what it means to a browser" {
    reads_as '<html><meta charset=ISO-8859-1><p>It\222s \2005' 'It’s €5'
    reads_as 'OFXHEADER:100\nCHARSET:8859-1\n\n<OFX><NAME>Joe\222s</OFX>' 'Joe’s'
    reads_as '<html><meta charset=Shift_JIS><p>~me \207@' '~me ①'
    reads_as '<html><meta charset=ks_c_5601-1987><p>\214c' '똠'
    reads_as '<html><meta charset=unicode><p>café' 'café'
    reads_as '<html><meta charset=iso-8859-9><p>\360\200' 'ğ€'
    reads_as '<html><meta charset=klingon><p>café' 'café' 'klingon is not known'
    reads_as '<html><meta charset=utf-32><p>café' 'café' 'utf-32 is not known'
}

@test "only a META tag that is one gives the label" {
    local right='<meta http-equiv=content-type content="text/html; charset = koi8-r"><p>\326\325\313'
    reads_as "<html><!-- <meta charset=cp1251> -->$right" жук
    reads_as "<html><a title='<meta charset=cp1251>'></a>$right" жук
    reads_as "<html><meta name=about content='charset=cp1251'>$right" жук
    reads_as "<html><meta charset=none>$right" жук
    reads_as "<!-- $(printf %2000s '') -->\n<head>$right" жук
}

@test "a false label gives way to the bytes, with one warning" {
    local ofx='OFXHEADER:100\nENCODING:%s\nCHARSET:%s\n\n<OFX><MEMO>'
    # shellcheck disable=SC2059 # it is a format
    header() { printf "$ofx" "$@"; }
    reads_as "$(header USASCII 1252)Pão e café</OFX>" 'Pão e café' 'labelled 1252, but this is UTF-8'
    reads_as "$(header UTF-8 NONE)P\343o e caf\351</OFX>" 'Pão e café' 'labelled UTF-8, .* Windows-1252'
    reads_as "$(header USASCII 1251)Москва</OFX>" 'Москва' 'labelled 1251, but this is UTF-8'
    reads_as '<?xml version="1.0" encoding="UTF-8"?>\n<?OFX VERSION="200"?><OFX><MEMO>caf\351</OFX>' \
        'café' 'labelled UTF-8'
    reads_as "$(header USASCII 1252)CAF\311\222 Fu\337\223</OFX>" 'CAFÉ’ Fuß“'
    reads_as '<html><meta charset=gbk><p>\301\252\315\250' '联通'
}

@test "text with no label that is not Western gets a warning" {
    while read -r encoding text; do
        echo "<p>$text</p>" | iconv -t "$encoding" >in
        run -0 sgmlnorm --no-dtd -s in
        assert_output --regexp '^in:1:4: warning: .*not look like Western text; --input-encoding[a-z ]*$'
    done <<'END'
KOI8-R Привет, мир
CP1253 Καλημέρα
EUC-JP 水面、こかく
CP932 これは日本語です
BIG5 這是一份中文的說明文件
END
    local western='„Größe“ — l’été à Besançon, þýðing, päättää, ÀÁÂÃÄÅÆ •••• ½°'
    reads_as "<p>$(echo "$western" | iconv -t CP1252)" "$western"
    reads_as '<p>\251 Привет, мир и все его жители' '© Привет, мир и все его жители'
}

@test "the last character of an encoding that waits for accents is kept" {
    printf '<!doctype a [<!element a - o (#pcdata)>]><a>Ha Noi' >in.sgml
    run -0 sgmlnorm --input-encoding CP1258 in.sgml
    assert_line -- '-Ha Noi'
}

@test "XML is held to its label, and is UTF-8 without one" {
    while IFS='|' read -r label fault; do
        printf '<?xml version="1.0"%s?><a>caf\351</a>' "$label" >in.xml
        run -1 sgmlnorm -s in.xml
        assert_line --index 0 --partial "$fault"
    done <<'END'
|1:28: error: the byte 0xE9 is not valid UTF-8
 encoding="US-ASCII"|the byte 0xE9 is not valid US-ASCII
 encoding="UTF-16"|not in its declared encoding UTF-16
 encoding="klingon"|klingon is not known
END
    reads_as '<?xml version="1.0" encoding="ISO-8859-1"?><a>\244\222</a>' $'¤\u0092'
}

@test "a named encoding leaves alone the rules and grammars that are UTF-8" {
    printf '<article><para><quote>caf\351</quote></para></article>' >in.xml
    run -0 sgmlrepl --input-encoding latin1 --input in.xml markdown.rep
    assert_output '“café”'
    printf '<quote> "\253"' >latin.rep
    run -0 sgmlrepl --input-encoding latin1 --input in.xml latin.rep
    assert_output '«café'
    echo '@Grammar G A ::= <a> TEXT {"→"} </a>. end' >arrow.xg
    run -0 xgparse --input-encoding latin1 arrow.xg <<<'<a>x</a>'
    assert_output '"→"'
    echo 日本 | iconv -t SHIFT_JIS | cunfparse --input-encoding SHIFT_JIS csv.ixml | grep 日本
    sgmlrepl --input-encoding SHIFT_JIS html.rep <"$ROOT/share/examples/memo.sgml" | grep '<h1>'
}

@test "UTF-32 that is named needs no byte-order mark" {
    echo '<!doctype a [<!element a - o (#pcdata)>]><a>é' | iconv -t UTF-32BE >in.sgml
    run -0 sgmlnorm --input-encoding UTF-32BE in.sgml
    assert_line -- -é
}

@test "a final Ctrl-Z is dropped from a long stream too" {
    { echo '<!doctype a [<!element a o o (#pcdata)>]>' && yes text | head -c 3100000 && printf '\032'; } >in.sgml
    sgmlnorm -s < <(dd if=in.sgml bs=4M status=none)
}
