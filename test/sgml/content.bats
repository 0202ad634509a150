#!/usr/bin/env bats
# Content models, minimization, record ends and attributes, each beside onsgmls.

load ../helper
load helper

text='<!element a o o (#pcdata | b)*><!element b - - (#pcdata)>'
empty='<!element (b | c | d) - o empty>'

@test "sequences, choices and repetition" {
    parses "<!element a - - (b, (c | d)+, b?)>$empty" '<a><b> <d>\n<c></a>' '(A|(B|)B|(D|)D|(C|)C|)A'
    refuses "<!element a - - (b, (c | d)+)>$empty" '<a><b></a>' 'A ends too early; expected C or D'
}

@test "an and-group takes its members in any order, each once" {
    parses "<!element a - - (b & c? & d)>$empty" '<a><d><b></a>' '(A|(D|)D|(B|)B|)A'
    refuses "<!element a - - (b & c & d)>$empty" '<a><d><b><d><c></a>' 'D is not allowed here'
}

@test "CDATA hides all markup but an end tag, and RCDATA allows references" {
    local dtd='<!element a - - (b, c)><!element b - - cdata><!element c - - rcdata><!entity e "</c>">'
    parses "$dtd" '<a><b><c>&e;<!--x--></b><c><b>&e;&#65;</c></a>' \
        '(A|(B|-<c>&e;<!--x-->|)B|(C|-<b></c>A|)C|)A'
}

@test "an inclusion reaches all depths, and an exclusion overrules it" {
    local dtd='<!element a - - (b, c) +(d)><!element b - - (#pcdata)>
        <!element c - - any -(d)><!element d - o empty>'
    parses "$dtd" '<a><b><d></b><c></c></a>' '(A|(B|i|(D|)D|)B|(C|)C|)A' -oincluded
    refuses "$dtd" '<a><b></b><c><d></c></a>' 'D is not allowed anywhere inside C'
}

@test "omitted start and end tags are inferred" {
    local dtd='<!element a o o (b, c+)><!element b o o (d)><!element (c | d) o o (#pcdata)>'
    parses "$dtd" 'x<c>y<c>z' 'o|(A|o|(B|o|(D|-x|o|)D|o|)B|(C|-y|o|)C|(C|-z|o|)C|o|)A' -oomitted
}

@test "a start tag is inferred only for an element that is required" {
    refuses '<!element a - - (b?)><!element b o o (#pcdata)>' '<a>x</a>' 'text is not allowed here'
}

@test "an end tag is inferred before an element that the open model has had" {
    parses '<!element a o o (c, b?)><!element c - o (b)><!element b - o empty>' '<c><b><b>' \
        '(A|(C|(B|)B|)C|(B|)B|)A'
}

@test "empty, unclosed and null-end tags" {
    parses '<!element a - - (b+)><!element b - o (#pcdata)>' '<a<b/x/<b>y<>z</></a>' \
        '(A|(B|-x|)B|(B|-y|)B|(B|-z|)B|)A'
}

@test "a record end next to a tag, or on a line of only markup, is not data" {
    parses "$text" '<a>\nx\n<!-- c -->\n<b>\n\ny\n</b>\n<?pi>\nz\n\n</a>' \
        '(A|-x\n|(B|-\ny|)B|?pi|-\nz\n|)A'
}

@test "a record end moves past an inclusion" {
    parses '<!element a - - (#pcdata) +(b)><!element b - o empty>' '<a>x\n<b>y\n<b>\n</a>' \
        '(A|-x|(B|)B|-\ny|(B|)B|)A'
}

@test "marked sections: the strongest keyword wins, and ignored ones nest" {
    parses "$text<!entity % d 'ignore'>" \
        '<a><![temp include[1]]><![include %%d;[2<![[]]>]]><![cdata rcdata[&<b>]]><![rcdata[&#51;]]>' \
        '(A|-1&<b>3|)A'
    parses "$text<!entity % d 'ignore'>" '<a><![%%d;[x]]>' '(A|-x|)A' -i d
}

@test "the longest short reference wins, mapped or not" {
    local dtd="$text<!entity d 'D'><!entity p 'P'><!entity s 'S'>
        <!shortref m '-' d '&#RS;B&#RE;' p 'BB' s><!usemap m a>"
    parses "$dtd" '<a>x-y--z\n  \nu  v\nw' '(A|-xDy--z\nPuSv\nw|)A'
}

@test "a map is inherited, and USEMAP in the document replaces it" {
    local dtd="$text<!entity on starttag 'b'><!entity off endtag 'b'>
        <!shortref out '*' on><!shortref in '*' off><!usemap out a><!usemap in b>"
    parses "$dtd" '<a>*x*<!usemap #empty>*' '(A|(B|-x|)B|-*|)A'
}

@test "each of the 32 short references can be mapped" {
    local reference typed count=0
    while IFS=' ' read -r reference typed; do
        document "$text<!entity e cdata '!'><!shortref m '$reference' e><!usemap m a>" "<a>x${typed}x"
        sgmlnorm in.sgml >ours.esis
        opensp in.sgml | diff - ours.esis
        grep -q '!' ours.esis
        count=$((count + 1))
    done < <(
        printf '%s\n' '&#TAB; \t' '&#RE; \n' '&#RS; \n' '&#RS;B \n\t' '&#RS;&#RE; \n\n' \
            '&#RS;B&#RE; \n\t\n' 'B&#RE; \t\n' '&#SPACE; \040' 'BB \t\t' "&#39; '" '% %%'
        for c in '"' '#' '(' ')' '*' + ',' - -- : ';' = @ '[' ']' ^ _ '{' '|' '}' '~'; do
            echo "$c $c"
        done
    )
    assert_equal "$count" 32
}

@test "attribute values are normalized by their declared value" {
    parses "$text<!entity e 'E'><!attlist a c cdata #implied n names #implied u nutoken 1a>" \
        '<a c=" x\n\ty&e;&#10;" n="  p\n q ">' 'AC CDATA  x  yE\012|AN TOKEN P Q|AU TOKEN 1A|(A|)A'
}

@test "a value may go without quotes, and a token without its name" {
    parses "$text<!attlist a c cdata #implied g (l | r) l>" '<a r c=x.1>' 'AC CDATA x.1|AG TOKEN R|(A|)A'
}

@test "#CURRENT is shared by a list's types, and #CONREF makes an element empty" {
    parses '<!element a o o (b | c)*><!element (b | c) - - (#pcdata)>
        <!attlist (b | c) k name #current r cdata #conref>' '<b k=x r=1><c>t</c>' \
        '(A|AK TOKEN X|AR CDATA 1|(B|)B|AK TOKEN X|(C|-t|)C|)A'
}

@test "faulty attributes" {
    local dtd="$text<!attlist b n number #implied f cdata #fixed 'x' size (big | small) big>"
    refuses "$dtd" '<b n=1x></b>' "the attribute N must be a number, but \"1x\" holds 'x'"
    refuses "$dtd" '<b f=y></b>' 'the attribute F is fixed: it must be "x"'
    refuses "$dtd" '<b size=smal></b>' 'did you mean SMALL?'
    refuses "$dtd" '<b sise=big></b>' 'B has no attribute SISE; did you mean SIZE?'
    refuses "$dtd" '<b n=1 n=2></b>' 'the attribute N is given twice'
    refuses "$text<!attlist b n number #required>" '<b></b>' 'B needs the attribute N'
}

@test "IDs are unique, and references to them may point forward" {
    local dtd="$text<!attlist b i id #implied r idrefs #implied>"
    parses "$dtd" '<b r="x x"></b><b i=x></b>' '(A|AR TOKEN X X|(B|)B|AI ID X|(B|)B|)A' -oid
    refuses "$dtd" '<b i=x></b><b i=X></b>' 'two elements have the ID X'
    refuses "$dtd" '<b i=intro r=intor></b>' 'no element has the ID INTOR; did you mean INTRO?'
}

@test "names of any length are folded alike, wherever they stand in the file" {
    local name=e expected='(A' names='' instance=''
    for _ in $(seq 90); do
        name+=$(cut -c $((${#name} % 7 + 1)) <<<'aZ9-z.A')
        names+="|$name" instance+="<$name>" expected+="|(${name^^}|)${name^^}"
    done
    parses "<!element a o o (${names#|})*><!element (${names#|}) - o empty>" "$instance" "$expected|)A"
}

@test "generated documents get onsgmls's verdict and ESIS" {
    run -0 "$ROOT/test/generate/documents.py" compare 0 "$(trials 250)"
    assert_output --regexp ' documents, [1-9][0-9]+ valid, 0 differ'
}
