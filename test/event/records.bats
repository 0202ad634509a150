#!/usr/bin/env bats
# -T records, -T csv, --with and --extract.
# shellcheck disable=SC2154 # run sets $stderr

load ../helper

DTD='<!DOCTYPE l [<!ELEMENT l - - (g+)> <!ELEMENT g - O (id, r*)> <!ELEMENT r - O (v+)>
<!ELEMENT (id | v) - O (#PCDATA)> <!ATTLIST g n CDATA #IMPLIED> <!ATTLIST r k (a | b) a>]>'

# usage: gives FORM INPUT OUTPUT [OPTION...]. Both have backslash escapes; the records are named r.
gives() {
    printf %b "$2" >input
    run -0 --separate-stderr sgmlnorm --no-dtd -T "$1" --split r "${@:4}" input
    assert_equal "$stderr" ""
    assert_equal "${output//$'\r'/}" "$(printf %b "$3")"
}

# usage: submit NAME BODY [NAME BODY...]
submit() {
    echo '<SUBMISSION>'
    printf '<DOCUMENT>\n<TYPE>EX\n<FILENAME>%s\n<TEXT>\n%b</TEXT>\n</DOCUMENT>\n' "$@"
    echo '</SUBMISSION>'
}

# usage: hides WHAT PROLOG OPEN CLOSE
hides() {
    printf '%s<l>\n<r>1%s</r>\n<r>2</r>\n<r>3%s</r></l>' "${@:2}" >input
    run -0 --separate-stderr sgmlnorm -T records --split r input
    assert_equal "${#lines[@]}" 1
    assert_regex "$stderr" "^input:2:[0-9]+: warning: this $1 holds the r of line 3, so that is no record$"
    run -0 --separate-stderr sgmlnorm -T records input
    assert_equal "$stderr" ""
}

@test "with a DTD and in XML, markup that swallows records draws one warning" {
    local xml='<?xml version="1.0"?>' sgml='<!DOCTYPE l [<!ELEMENT l - - (r+)>'
    sgml+='<!ELEMENT r - - (#PCDATA | e)*> <!ELEMENT e - O EMPTY> <!ATTLIST e a CDATA #IMPLIED>]>'
    for prolog in "$xml" "$sgml"; do
        hides comment "$prolog" '<!--' '-->'
        hides 'marked section' "$prolog" '<![CDATA[' ']]>'
    done
    hides instruction "$xml" '<?pi ' '?>'
    hides 'marked section' "$sgml" '<![ RCDATA [' ']]>'
    hides 'ignored section' "$sgml" '<![ IGNORE [' ']]>'
    hides value "$sgml" '<e a="' '">'
    run -0 sgmlnorm -T records --split r <<<"$xml<l><!-- <row> r --><r><![CDATA[<b>]]></r></l>"
    assert_output '{"#text":"<b>"}'
}

@test "records are keyed as by xmltodict" {
    gives records '<r id=007><a> 1.50 </a><b/><c k="">x</c><d><e>1</e></d><a>2</a></r><r>t</r><r/>' \
        '{"@id":"007","a":["1.50","2"],"b":null,"c":{"@k":"","#text":"x"},"d":{"e":"1"}}\n{"#text":"t"}\n{}'
    gives records '<r><a>1</a><b><a>2</a></b></r>' '{"a":["1"],"b":{"a":["2"]}}' --list A
}

@test "#text is all the text in reading order, and no two words touch" {
    gives records '<r>One <b>two</b>, <i>th</i>ree<br/>four</r>' \
        '{"b":"two","i":"th","br":null,"#text":"One two, three\\nfour"}'
    run -0 sgmlnorm -T records <<<'<!DOCTYPE p [<!ELEMENT p - - (#PCDATA | l)*>
        <!ELEMENT l - - (i+)><!ELEMENT i - O (#PCDATA)><!ENTITY e SDATA "[eacute]">]>
        <p>caf&e;: <l><i>a<i>b</l></p>'
    assert_equal "$(jq -r '."#text"' <<<"$output" | xargs)" 'café: a b'
    run -0 sgmlnorm -T records <<<'<?xml version="1.0"?><p>H<b><i>2</i></b>O</p>'
    assert_output '{"b":{"i":"2"},"#text":"H2O"}'
}

@test "a record that is too deep is withheld, and the next is written" {
    run -1 --separate-stderr sgmlnorm --no-dtd -T records --max-group-depth 2 \
        <<<'<r><a><b>1</b></a></r><r><a>2</a></r>'
    assert_output '{"a":"2"}'
    assert_regex "$stderr" 'more than 2 elements deep.*--max-group-depth'
}

@test "CSV has the columns of all records, in the order first seen" {
    printf '<r><a>1</a><b k=v><c>x, "y"\nz</c></b></r><r><d>é</d><a>2</a></r>' >input
    sgmlnorm --no-dtd -T csv --split r input |
        cmp - <(printf 'a,b.@k,b.c,d\r\n1,v,"x, ""y""\nz",\r\n2,,,é\r\n')
    gives csv '<r><a>1</a></r><r></r>' 'a\n1\n""'
    gives csv '<r></r>' '#text\n""'
}

@test "a repeated child is a JSON array in its cell" {
    gives csv '<r><a>1</a><a/><a>"</a><b><c>x</c></b><b><c>y</c></b><d>z</d></r>' \
        'a,b.c,d\n"[""1"",null,""\\""""]","[""x"",""y""]","[""z""]"' --list d
}

@test "--fields picks columns in any case, and the whole text of an element" {
    gives csv '<r k=1><A>a</A><b.x>dot</b.x><p n=2>one <i>two</i></p></r>' \
        'p,a,b.x,@k,p.@n,p.i,a.#text\none two,a,dot,1,2,two,a' --fields 'p, a,b.x' --fields @k,p.@n,p.i,a.#text
    run -0 sgmlnorm --no-dtd -T csv --fields a,nosuch <<<'<r><a>1</r>'
    assert_output --partial 'no record has the field nosuch'
}

@test "a formula gets an apostrophe, and a signed number does not" {
    cells='=1+2\n+cmd\n-2+3\n@SUM(1)\n-\n-2.50\n+1e-3\n"-35,34"\n-1 234.5\na=b'
    input=$(printf %b "$cells" | sed 's/"//g; s,.*,<r><a>&</r>,')
    gives csv "$input" "a\n$(printf %b "$cells" | sed "1,5s/^/'/")"
    gives csv "$input" "a\n$cells" --no-formula-guard
    gives csv '<r k=" =1" t="&#9;x"/>' "@k,@t\n' =1,'\tx"
}

@test "sqlite3 and jq read the rows" {
    printf '<r><a>x, "y"\nz</a><b>1</b><b>2</b></r><r><a>ü&#1;\\</a></r>' >input
    sgmlnorm --no-dtd -T csv --split r --list b input >rows.csv
    sqlite3 -json :memory: '.import --csv rows.csv t' 'select * from t' |
        jq -c '.[] | [.a, (.b | fromjson? // null)]' >from-csv
    sgmlnorm --no-dtd -T records --split r input | jq -c '[.a, .b]' | cmp - from-csv
    assert_equal "$(cat from-csv)" $'["x, \\"y\\"\\nz",["1","2"]]\n["ü\\u0001\\\\",null]'
}

@test "--with adds what came before, but not from inside a record" {
    gives csv '<l n=1><ID>a<x>no\n<r><id2>1</r><r><to><id>b</to></r></l>\n<l><id>c <b>d</b></id><r/></l>' \
        'key,l@n,#file,#line,#name,id2,to.id\na,1,input,2,r,1,\na,1,input,2,r,,b\nc d,,input,3,r,,' \
        --with key=id --with l@n --with '#file' --with '#line' --with '#name'
    gives xml '<id>7</id><r>x</r>' '<r id="7">x</r>' --with id
    gives csv '<OFX><ID>1<r><A>x</r></OFX><OFX><r><A>y</r></OFX>' 'ID,A\n1,x\n,y' --with ID
}

@test "--with warns of a name that is missing or taken" {
    run -0 --separate-stderr sgmlnorm --no-dtd -T records --split r --with acount --with id \
        <<<'<account>1<id>2<r><id>3</r>'
    assert_output '{"acount":null,"id":"2","id_2":"3"}'
    assert_regex "$stderr" 'own id gets the key id_2.*found no acount.*did you mean account'
}

@test "rows come from a DTD and from XML too, under one header for any number of threads" {
    echo "$DTD<l><g n=x><id>1<r><v>a<r k=b><v>b<g><id>2<r><v>c</l>" >a.sgml
    echo '<?xml version="1.0"?><l xmlns="u"><ID>3</ID><R><w>d</w></R></l>' >b.xml
    for flag in --trim -j1 -j3; do
        run -0 --separate-stderr sgmlnorm "$flag" -T csv --split r --with ID --with g@n a.sgml b.xml
        assert_equal "${output//$'\r'/}" $'ID,g@n,@k,v,w\n1,x,a,a,\n1,x,b,b,\n2,,a,c,\n3,,,,d'
    done
    sgmlnorm -T csv --split r --output-dir out a.sgml b.xml
    assert_equal "$(cat out/b.csv)" $'w\r\nd\r'
}

@test "a record that is cut off is withheld, in every form and from every reader" {
    printf '<l><r><v>whole</r>\n<r><v>cut' >soup
    printf '%s' "${DTD/$'\n'/}" $'<l><g><id><r><v>whole\n<r><v>cut' >sgml
    printf '<?xml version="1.0"?><l><r><v>whole</v></r>\n<r><v>cut' >xml
    for form in xml json records csv; do
        for file in '--no-dtd soup' sgml xml; do
            # shellcheck disable=SC2086
            run -1 --separate-stderr sgmlnorm -T "$form" --split r $file
            assert_output --partial whole
            refute_output --partial cut
            assert_regex "$stderr" ':2:[0-9]+: error: this [rR] is cut off, so it is withheld'
        done
    done
}

@test "the lines of an EDGAR header are fields" {
    printf '%b\n' '<SEC-DOCUMENT>' '<SEC-HEADER>' '<STAMP>1' 'FORM TYPE:\t8-K' '' 'FILER:' \
        '\tCOMPANY DATA:\t' '\t\tCENTRAL INDEX KEY:\t007' '\t\tNAME:\tA & B: C' '\tEMPTY:' 'FILER:' \
        '\tCITY: DELFT' '</SEC-HEADER>' '<DOCUMENT>' '<TYPE>X' '</DOCUMENT>' '</SEC-DOCUMENT>' >filing
    run -0 sgmlnorm -T records --split FILER --with FORM-TYPE --with STAMP filing
    assert_output - <<'END'
{"FORM-TYPE":"8-K","STAMP":"1","COMPANY-DATA":{"CENTRAL-INDEX-KEY":"007","NAME":"A & B: C"},"EMPTY":null}
{"FORM-TYPE":"8-K","STAMP":"1","CITY":"DELFT"}
END
    run -0 sgmlnorm -T records --split DOCUMENT --with central-index-key filing
    assert_output '{"central-index-key":"007","TYPE":"X"}'
}

@test "with --fields, rows come down a pipe that is still open" {
    mkfifo in out
    sgmlnorm -T csv --split T --with ID --fields ID,A <in >out 2>/dev/null 3>&- &
    exec 7>in 8<out
    printf '<OFX><L><ID>9<T><A>1</T>' >&7
    read -r -t 10 header <&8 && read -r -t 10 row <&8
    exec 7>&- 8<&-
    wait "$!" || true
    assert_equal "$header $row" $'ID,A\r 9,1\r'
}

@test "neither many rows nor a long cell fills memory" {
    skip_if_sanitized
    { yes '<r><a>12345678901234567890</r>' | head -n 200000 && echo '<r><b>' &&
        yes 'some "text"' | head -n 3000000 && echo '</r>'; } |
        command time -f %M -o kilobytes sgmlnorm --no-dtd -T csv --split r | uniq -c >counts
    assert [ "$(cat kilobytes)" -lt 16000 ]
    assert_equal "$(awk '{ print $1 }' counts | xargs)" '1 200000 1 2999998 1'
}

@test "options for rows that cannot work are refused" {
    for options in '--with a' '-T json --list a' '-T records --fields a' '-T csv --fields ,' \
        '-T csv --with #nosuch' '-T csv --with a --with A' '-T csv --indent' '--extract x -T csv'; do
        # shellcheck disable=SC2086
        run -2 sgmlnorm --no-dtd $options <<<'<a/>'
        assert_output --partial 'see sgmlnorm --help'
    done
}

@test "--extract unwraps and decodes, and keeps the bytes" {
    python3 -c 'import binascii, random
random.seed(1)
data = random.randbytes(100000) + bytes(104)
open("picture", "wb").write(data)
for i in range(0, len(data), 45):
    print(binascii.b2a_uu(data[i:i + 45]).decode().rstrip())' | sed 's/\\/\\\\/g' >lines
    submit a.xml '<XML>\n<a>\xe9 \xc3\xa9</a>\n</XML>\n' b.htm '<HTML>\n</HTML>\n' '' 'no name\n' \
        c.pdf "<PDF>\nbegin 644 c.pdf\n$(cat lines)\n\nend\n</PDF>\n" >filing
    run -0 sgmlnorm --extract out/in filing
    assert_output ''
    cmp out/in/a.xml <(printf '<a>\xe9 \xc3\xa9</a>\n')
    cmp out/in/b.htm <(printf '<HTML>\n</HTML>\n')
    cmp out/in/0003.txt <(echo 'no name')
    cmp out/in/c.pdf picture
}

@test "--extract stays in its folder, and replaces nothing" {
    mkdir out && echo mine >out/old.txt && ln -s ../linked out/link
    submit ../up 1 "$PWD/absolute" 2 old.txt 3 old.txt 4 link 5 .. 6 'a\b' 7 >filing
    run -0 sgmlnorm --extract out filing
    assert_equal "${#lines[@]}" 7
    assert_equal "$(cd out && cat up absolute old-2.txt old-3.txt link-2 0006.txt b old.txt)" 1234567mine
    assert_equal "$(echo *)" 'filing out'
}

@test "--extract leaves out a document that is damaged or cut off" {
    { submit bad 'begin 644 bad\nnot uuencoded\nend\n' short 'begin 644 short\n#0V%T\n' good 1 &&
        submit cut 'the download sto' | head -n 5; } >filing
    run -1 sgmlnorm --extract out filing
    assert_output --regexp 'bad has a line.*short is uuencoded, but.*cut is cut off'
    assert_equal "$(ls out)" good
    run -1 sgmlnorm --extract out "$ROOT/share/examples/statement.ofx"
    assert_output --partial 'nothing to extract'
}
