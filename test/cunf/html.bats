#!/usr/bin/env bats
# cunfparse on markup: the tokens, html32.cunf, and --recover.

load ../helper
load helper

# usage: repairs INPUT TOKENS. A tag that was added is shown as its symbol.
repairs() {
    run -0 --separate-stderr cunfparse --recover -T json html32.cunf <<<"$1"
    assert_equal "$(jq -r '[.. | objects | select(.children? and (.children | length) < 2 and
        (.children[0] | type) != "object") | .children[0] // .name] | join(" ")' <<<"$output" |
        tr -s '\n ' ' ' | sed 's/^Shtml //; s/ Ehtml $//; s/^Sbody //; s/ Ebody$//; s/ $//')" "$2"
}

@test "a sound page reduces to html, and --recover leaves it alone" {
    gives '' '(S (html $))' --top html32.cunf "$ROOT/share/examples/tides.html"
    gives '' '(S (html $))' --top --recover html32.cunf "$ROOT/share/examples/tides.html"
}

@test "a broken page reduces only with --recover, which lists its repairs" {
    cp "$ROOT/share/examples/tides-broken.html" a
    rejects '' "a:2:31: error: the input does not reduce to S: Etitle ('</TITLE>') cannot follow Shead" \
        html32.cunf a
    gives '' 'a:2:1: warning: added <html>
a:2:7: warning: added <title>
a:4:1: warning: added </head> for the <head> of line 2
a:4:1: warning: added <body>
a:5:1: warning: added <h2> for the </h2> of line 5
a:7:1: warning: added </b> for the <b> of line 6
a:7:5: warning: removed </i>, which ends no open element
a:10:35: warning: added </ul> for the <ul> of line 8
a:10:35: warning: added </body> for the <body> of line 4
a:10:35: warning: added </html> for the <html> of line 2
(S (html $))' --top --recover html32.cunf a
}

@test "the three types of rule" {
    gives '<html><body><hr>a<p><b>b</b>c</body></html>' \
        '(S (html (Shtml Ehtml (body (Sbody Ebody (Shr (Shr t) Ebody (Sp (Sp (Sp b (Sb Eb (t Eb))) t) Ebody))) Ehtml)) $))' \
        html32.cunf
}

@test "an element with no end tag keeps its last child" {
    run -0 cunfparse html32.cunf <<<'<html><body><p><br></body></html>'
    assert_output --partial '(Sp (Sp Sbr) Ebody)'
}

@test "the five kinds of token" {
    grammar %markup '%raw x' '@any = Sa Ea Sx Ex t c d' 'S -> all $' 'all -> @any @any | all @any' \
        '* * > * *'
    run -0 cunfparse -T esis test.cunf <<'END'
<!d "a>" [<!e>]><?p?> <A b='>' c=it's>1 < 2<!-- <a> -- ></a ><x></a></X>
END
    assert_equal "$(grep -B1 '^-' <<<"$output" | grep -v '^--$' | paste -sd ' ')" \
        "(d -<!d \"a>\" [<!e>]> (d -<?p?> (Sa -<A b='>' c=it's> (t -1 < 2 (c -<!-- <a> -- > (Ea -</a > (Sx -<x> (t -</a> (Ex -</X>"
}

@test "faults in markup" {
    rejects '<html><tabel>' ':1:7: error: the grammar has no tag <tabel>; did you mean table?' html32.cunf
    rejects '<html><!-- a' ':1:7: error: this comment has no closing -->' html32.cunf
    rejects '<html><a b=">' ':1:7: error: this tag has no closing >' html32.cunf
    rejects '<html><body><h1><h2>a</h2></h1></body></html>' 'h2 (' html32.cunf
    grammar %markup '%raw b' 'S -> Sa $'
    rejects '' 'no rule uses the start tag Sb' test.cunf
}

@test "missing tags are added" {
    repairs '<b><i>a</b>' '<b> <i> a Ei </b>'
    repairs '<li>a<li>b' 'Sul <li> a <li> b Eul'
    repairs '<table>a</table>' '<table> Str Std a </table>'
    repairs '<h1>a<h2>b</h2>' '<h1> a Eh1 <h2> b </h2>'
    repairs '<h1></h1>a<i>b</i></h2>' '<h1> </h1> Sh2 a <i> b </i> </h2>'
    repairs '<title>a</title>b' 'Shead <title> a </title> Ehead Sbody b'
    repairs '' 'Ebody'
}

@test "stray tags are removed, and text never is" {
    repairs '<b><i>a</b></i>' '<b> <i> a Ei </b>'
    repairs 'a<video>b</video><meta>c<body>d' 'a b c d'
    repairs 'a</body></html>b' 'a b'
    repairs '<body>a</body></html>b' '<body> a b'
    repairs 'a<!-- b' 'a <!-- b'
}

@test "generated pages have the elements that onsgmls finds" {
    try_generated pages valid 25
}

@test "damaged pages reduce, with every repair reported" {
    try_generated pages damaged 100
}

@test "repairs at any depth" {
    { repeat 20000 '<div>' && repeat 20000 'a</center></blockquote><meta>'; } >deep.html
    cunfparse --recover --top html32.cunf deep.html >out.txt 2>repairs.txt
    assert_equal "$(cat out.txt)" '(S (html $))'
    assert_equal "$(grep -c 'added </div>' repairs.txt)" 20000
}

@test "the tags of the thesis's appendix B" {
    for page in '<body><table><tbody><tr><td><span>a</span></table></body>' \
        '<body><table><colgroup><col></colgroup><col><thead><tr><th>a<tfoot><tr><td>b</table></body>' \
        '<body><s><blink><nobr>a<wbr><spacer><embed><keygen></nobr></blink></s></body>' \
        '<body><multicol><p><object><param><noembed><noscript>a</noscript></noembed></object></multicol></body>' \
        '<frameset><frameset><frame></frameset><noframes><body>a</body></noframes><frame></frameset>'; do
        gives "<html>$page</html>" '(S (html $))' --top --pure html32.cunf
        gives "<html>$page</html>" "<html>$page</html>" --recover -T html html32.cunf
    done
}

# usage: writes INPUT OUTPUT
writes() {
    run -0 --separate-stderr cunfparse --recover -T html html32.cunf <<<"$1"
    assert_output "$2"
}

@test "-T html writes the page as it was typed, but for its repairs" {
    cunfparse -T html html32.cunf "$ROOT/share/examples/tides.html" | cmp - "$ROOT/share/examples/tides.html"
    writes '<B>a</B> <video src="b> c"><i>1 < 2' '<html><body><B>a</B> <i>1 < 2'$'\n''</i></body></html>'
    writes '<frameset>a' '<html><frameset><noframes>a'$'\n''</noframes></frameset></html>'
    writes '<<video>b><script>a<b</script><!-- c' \
        '<html><body>&lt;b><script>a<b</script>&lt;!-- c'$'\n''</body></html>'
    rejects '<b>' 'does not reduce' -T html html32.cunf
    refute_output --partial '<html>'
}

@test "-T html corrects the label of the encoding" {
    writes $'<html><head><meta charset="iso-8859-1"></head><body>\xe9</body></html>' \
        '<html><head><meta charset="utf-8"></head><body>é</body></html>'
}
