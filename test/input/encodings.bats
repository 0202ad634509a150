#!/usr/bin/env bats
# Encodings and line ends: each form of a file gives what the clean one gives.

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

@test "a compressed or binary file is named as such" {
    echo '<a>' | gzip >in.gz
    run -1 sgmlnorm in.gz
    assert_output --partial 'compressed with gzip'
    run -1 sgmlnorm "$BUILD/bin/sgmlnorm"
    assert_output --partial 'a binary file'
}
