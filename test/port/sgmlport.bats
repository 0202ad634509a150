#!/usr/bin/env bats
# sgmlport: what becomes of markup, entities and files.
# shellcheck disable=SC2030,SC2031 # a test may add to DECLARATIONS for itself

load ../helper
load helper

@test "a book keeps its comments, entities, files and ignored section" {
    sgmlport --output-dir xml "$CASES/book/manual.sgm" 2>told
    diff - xml/ch1.xml <<'END'
<chapter id="Pump-A" chg="r"><title>Pumps</title>
<para>Keep the &product; at 20&deg;, see <xref refid="Pump-A"/>. &Ropf; &logo;<?Pub Caret?></para>
<!--<![ %navy; [<para>At sea, lash it down.]]>-->
<graphic boardno="fig1"/></chapter>
END
    run -0 cat xml/manual.xml
    assert_line '<!ENTITY ch1 SYSTEM "ch1.xml">'
    assert_line '<!-- checked in spring -->'
    xmllint --valid --noent xml/manual.xml | grep 'Sluice 9 at 20°, see .* ℝ'
    grep 'ch1.sgm:1:1: warning: CHAPTER begins here and ends in another file' told
    grep 'SDATA entity logo' told
}

@test "tags and attributes are written out, in the layout that they had" {
    becomes $'<D>a<E/b/<e<e>c</></e\n><P BIG id = One\n><x to="ONE  one" url=\'a<& "\' >' \
        $'<d><p>a<e>b</e><e><e>c</e></e\n></p><p kind="big" id = "One"\n><x to="One  One" url=\'a&lt;&amp; "\' /></p></d>'
    grep -x ' *2  IDs and references to them put in one case' summary
}

@test "an ID takes the spelling that changes least" {
    becomes '<d><p id=TOP><x to=top><x to=top>' '<d><p id="top"><x to="top"/><x to="top"/></p></d>'
}

@test "a compressed source's twin loses both suffixes" {
    port '<d>a'
    gzip d.sgm
    sgmlport --output-dir other d.sgm.gz
    cmp xml/d.xml other/d.xml
}

@test "an omitted end tag goes where the text ends" {
    becomes $'<d><p>a <!-- b -->\n\n<!-- c -->\n  <p>d\n</d>' \
        $'<d><p>a <!-- b --></p>\n\n<!-- c -->\n  <p>d</p>\n</d>'
    becomes '<d><p>a <p>b  </d>' '<d><p>a </p><p>b  </p></d>'
}

@test "text, references, comments and instructions" {
    becomes $'<d>a < b & c &t &#65 &t\nd<c>x<y&t;</c><!-- 1 -- -- 2 -- ><!><?a b><?1>]]&#62;' \
        '<d><p>a &lt; b &amp; c &t; &#65; &t;d<c>x&lt;y&amp;t;</c><!-- 1  --><!-- 2 --><!----><?a b?><?sgml 1?>]]&#62;</p></d>' \
        '<!ENTITY t "T">'
}

@test "an ignored line end stays, unless it parts a word or adds a line to a listing" {
    becomes $'<d><p>\na <e>\nb\n</e>, c\n<pre>\n1\n<!-- x -->\n2\n</pre>' \
        $'<d><p>\na <e>\nb</e>, c</p>\n<pre>\n1\n<!-- x -->2\n</pre></d>'
}

@test "short references give way, but not those that stand for themselves" {
    DECLARATIONS+='<!ENTITY new "</p><p>"><!ENTITY bar CDATA "_"><!ENTITY nbsp SDATA "[nbsp]">
        <!ENTITY null ""><!SHORTREF m "&#RS;&#RE;" new "_" bar "~" nbsp "&#RS;B" null><!USEMAP m p>'
    becomes $'<d>a_b~c\n  d\n\ne' $'<d><p>a_b&nbsp;c\n  d</p>\n\n<p>e</p></d>'
}

@test "a current value is written into each tag" {
    DECLARATIONS+='<!ATTLIST e k (a|b) #CURRENT>'
    becomes '<d><e b></e><e></e>' '<d><p><e k="b"></e><e k="b"></e></p></d>'
}

@test "declarations change only as far as they must" {
    port '<d>&m;&s;&q;' '
<!ENTITY  same   "&#169; it" >
<!entity m "<E>100%</>" -- why -->
<!ENTITY s SDATA "[Ropf  ]">
<!ENTITY q CDATA "<">
<!NOTATION G SYSTEM "g">
<!ATTLIST #NOTATION g w NUMBER 1>
<!ENTITY f SYSTEM "f.gif" NDATA G [w=2]>
<!ENTITY open STARTTAG "e">
'
    diff - <(sed '1,2d;$d' xml/d.xml) <<'END'
<!ENTITY  same   "&#169; it" >
<!ENTITY m "<e>100&#37;</e>"> <!-- why -->
<!ENTITY s "&#x211D;">
<!ENTITY q "&lt;">
<!NOTATION g SYSTEM "g">
<!ENTITY f SYSTEM "f.gif" NDATA g><?entity name="f" w="2"?>
<!--<!ENTITY open STARTTAG "e">-->
]>
END
}

@test "an entity that is not well-formed, or means something else, is replaced and reported" {
    becomes '<d>&o;a</e>&m;<x url="&m;">' '<d><p><e>a</e>&m;<x url="&lt;x>"/></p></d>' \
        '<!ENTITY o "<e>"><!ENTITY m "<x>">'
    grep 'd.sgm:2:4: warning: the entity o is not well-formed alone' told
    grep 'a reference in the value of URL' told
}

@test "the tags that a file cannot balance move to the file around it" {
    printf '<p>first\n</s><s>\n<p>a long paragraph\n' >part.sgm
    becomes '<d>a<s>&part;<p>last</s>' $'<d><p>a</p><s><p>first</p>\n</s><s>&part;<p>last</p></s></d>' \
        '<!ENTITY part SYSTEM "part.sgm">'
    assert_equal "$(cat xml/part.xml)" $'\n<p>a long paragraph</p>'
    grep 'part.sgm:2:1: warning: S ends in this file and begins in another' told
}

@test "folders, line ends, encodings and files that are not used" {
    mkdir -p ref
    printf '<!ENTITY a SYSTEM "a b.sgml">\n<!ENTITY idle SYSTEM "idle.sgml">\n' >ref/all.ent
    printf '<!ENTITY made SYSTEM "made.sgml">\n' >>ref/all.ent
    printf '<p>caf\xe9</>\r\n' >'ref/a b.sgml'
    printf '<S><p>idle' >ref/idle.sgml
    port '<d>&a;' '<!ENTITY % all SYSTEM "ref/all.ent">%all '
    cmp xml/ref/a-b.xml <(printf '<p>café</p>\r\n')
    cmp xml/ref/idle.xml <(printf '<s><p>idle</p></s>')
    assert_equal "$(cut -d '"' -f 2 xml/ref/all.ent | xargs)" 'a-b.xml idle.xml made.xml'
}

@test "marked sections are never lost" {
    becomes '<d>a<![ %no; [ -- <e>b ]]><![ %yes [c]]><![ CDATA [<]]><![ RCDATA [<&#65]]>' \
        '<d><p>a<!--<![ %no; [ &#45;- <e>b ]]>--><!--<![ %yes [-->c<!--]]>--><![CDATA[<]]>&lt;&#65;</p></d>' \
        '<!ENTITY % no "IGNORE"><!ENTITY % yes "INCLUDE">'
}

@test "--condition makes sections attributes, and --profile gives each variant back" {
    becomes $'<d><p>a <![%sea;[wet]]><![%land;[dry]]>\n<![%sea;[<p>lash it]]>' \
        $'<d><p>a <phrase for="sea">wet</phrase><phrase for="land">dry</phrase></p>\n<p for="sea">lash it</p></d>' \
        '<!ENTITY % sea "IGNORE"><!ENTITY % land "INCLUDE">' \
        --condition sea:for=sea --condition '%land;:for=land'
    run -0 sgmlnorm -T xml --profile for=land xml/d.xml
    assert_line '<d><p kind="small">a <phrase for="land">dry</phrase></p></d>'
}

@test "a section that cuts an element cannot be a condition" {
    run -1 port '<d>a<![%x;[<p>b]]>c' '<!ENTITY % x "IGNORE">' --condition x
    assert_output --partial 'd.sgm:2:5: error: this section cannot become an attribute'
    run -2 sgmlport --check --condition y d.sgm
    assert_output --partial 'no document declares the parameter entity y'
}

@test "documents share a file, or get a twin each if they read it otherwise" {
    echo "$DECLARATIONS" >d.dtd
    echo '<p>a <![%x;[b]]></p>' >part.sgm
    for status in INCLUDE IGNORE; do
        echo "<!DOCTYPE d SYSTEM 'd.dtd' [<!ENTITY % x '$status'><!ENTITY p SYSTEM 'part.sgm'>]><d>&p;" \
            >"$status.sgm"
    done
    run -0 sgmlport --output-dir two INCLUDE.sgm IGNORE.sgm
    assert_output --partial 'gets a second twin, part-2.xml'
    grep part-2.xml two/IGNORE.xml
    sgmlport --output-dir one --condition x INCLUDE.sgm IGNORE.sgm
    assert_equal "$(cd one && echo *)" 'IGNORE.xml INCLUDE.xml d.dtd part.xml'
    xmllint --noout --valid --noent {one,two}/I*.xml
}

docbook() {
    printf '<!DOCTYPE Article PUBLIC "-//OASIS//DTD DocBook V%s//EN">\n<article>%s</article>\n' "$@" >a.sgml
}

@test "DocBook names its twin, with the twin's spelling and what the twin lacks" {
    docbook 4.2 '<graphic fileref=a format=gif><variablelist><varlistentry><term>&isin;&mdash;</>
<indexterm><primary>a</></><listitem><para>b</variablelist>'
    run -0 sgmlport --output-dir xml a.sgml
    assert_output --partial 'a.sgml:3:1: warning: the XML DTD does not allow indexterm at this place'
    run -0 cat xml/a.xml
    assert_output --partial 'PUBLIC "-//OASIS//DTD DocBook XML V4.2//EN" "http://www.oasis-open.org/'
    assert_output --partial 'format="GIF"/>'
    assert_line '<!ENTITY isin "&#x2208;">'
    refute_output --partial '<!ENTITY mdash'
    xmllint --nonet --noout --valid --noent xml/a.xml
}

@test "the DTD is converted if its twin will not do, but --doctype is binding" {
    docbook 4.2 '<informaltable><tgroup cols=1><tbody><row><beginpage><entry>a</informaltable>'
    run -0 sgmlport --output-dir xml a.sgml
    assert_output --partial 'the DTD is converted, since under "-//OASIS//DTD DocBook XML V4.2//EN"'
    xmllint --noout --valid --noent xml/a.xml
    run -1 sgmlport --output-dir other --doctype '-//OASIS//DTD DocBook XML V4.5//EN' a.sgml
    assert_output --regexp 'a.sgml:2:[0-9]+: error: the XML would not be valid'
    [ ! -e other ]
}

@test "the proof finds a changed default, and names its place" {
    port $'<d>\n<p>a'
    sed 's/"small"/"big"/' xml/d.dtd >house.dtd
    run -1 sgmlport --output-dir new --doctype house.dtd d.sgm
    assert_output 'd.sgm:3:1: error: the XML would differ: the attribute KIND of P is not "SMALL"'
    cp xml/d.dtd house.dtd
    sgmlport --output-dir new --doctype house.dtd d.sgm
    grep -F 'SYSTEM "../house.dtd"' new/d.xml
}

@test "--check writes nothing, and gives every place" {
    port $'<d>a<![IGNORE[b]]>\n<![IGNORE[c]]>'
    assert_equal "$(grep -c 'an ignored section' told)" 1
    sgmlport --check --output-dir new d.sgm >summary 2>told
    [ ! -e new ]
    assert_equal "$(grep -c 'an ignored section' told)" 2
    grep -x ' *2  marked sections rewritten' summary
}

@test "a failure writes nothing, and no source is replaced" {
    port '<d>a'
    echo '<!DOCTYPE d SYSTEM "d.dtd"><d><bad>' >bad.sgm
    run -1 sgmlport --output-dir new d.sgm bad.sgm
    mkdir -p blocked/d.xml
    run -2 sgmlport --output-dir blocked d.sgm
    assert_equal "$(find blocked new* 2>/dev/null | paste -sd ' ')" 'blocked blocked/d.xml'
    run -0 sgmlport --output-dir . d.sgm
    assert_output --partial 'the name d.dtd is taken, so d-2.dtd is used'
    assert_equal "$(cat d.dtd)" "$DECLARATIONS"
}

@test "what XML has not is refused" {
    echo '<!DOCTYPE d SYSTEM "d.dtd"><d>a' >sub.sgm
    run -1 port '<d>a&sub;' '<!ENTITY sub SYSTEM "sub.sgm" SUBDOC>'
    assert_output --partial 'XML has no subdocuments'
    run -1 sgmlport --check "$ROOT/share/examples/guide.xml"
    assert_output --partial 'is XML already'
    run -1 sgmlport --check --xml d.sgm
    assert_output --partial 'is XML already'
    run -2 sgmlport d.sgm
    assert_output --partial '--output-dir'
}

@test "generated documents, cut into files anywhere, read the same to xmllint" {
    "$ROOT/test/generate/ported.py" sources 0 "$(trials 100)"
}
