#!/usr/bin/env bats
# The stand-ins beside the programs that they stand in for, alone and under other people's tools.

load ../helper

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cat >doc.sgml <<'END'
<!DOCTYPE Doc [
<!NOTATION png PUBLIC "-//Test//NOTATION PNG//EN">
<!ENTITY logo SYSTEM "part.sgml" NDATA png>
<!ENTITY part SYSTEM "part.sgml">
<!ENTITY name "an <em>entity</em>">
<!ENTITY lt CDATA "<">
<!ENTITY dash SDATA "[mdash ]">
<!ELEMENT Doc O O (Para | Code)+>
<!ELEMENT Para - O (#PCDATA | Em | Img)*>
<!ELEMENT Em - - (#PCDATA)>
<!ELEMENT Code - - CDATA>
<!ELEMENT Img - O EMPTY>
<!ATTLIST Para Id ID #IMPLIED Align (Left | Right) Left Title CDATA #IMPLIED>
<!ATTLIST Img Src ENTITY #REQUIRED>
]>
<para id=one title='say "a"'>Text &lt; &name; &dash; <img src=logo><!-- a remark --> and
<![ CDATA [ <raw> ]]> more <![ IGNORE [ nothing ]]> > <?page break> end
<code>a < b && c</code>
&part;
END
    printf '<para right>caf\xe9</para>' >part.sgml
}

# usage: agrees TOOL ARGUMENT... Both succeed and write the same.
agrees() {
    "$@" >theirs
    "$BUILD/compat/$1" "${@:2}" >ours
    diff -a theirs ours
}

# usage: same_files COMMAND... Runs it in two copies of in/, once with the stand-ins first on PATH.
same_files() {
    rm -rf theirs ours
    cp -r in theirs
    cp -r in ours
    (cd theirs && "$@")
    (cd ours && PATH=$BUILD/compat:$PATH "$@")
    run -1 diff -rq in ours
    diff -r theirs ours
}

@test "onsgmls and nsgmls pass bytes through, or follow the SP variables" {
    agrees onsgmls -oline doc.sgml
    grep -aq $'caf\xe9' ours
    "$BUILD/compat/nsgmls" -oline doc.sgml | cmp - theirs
    agrees onsgmls -B doc.sgml doc.sgml
    SP_ENCODING=utf-8 agrees onsgmls doc.sgml
    SP_CHARSET_FIXED=YES SP_ENCODING=iso-8859-1 agrees onsgmls -butf-8 doc.sgml
    grep -q café ours
    printf '<para>caf\xc3\xa9' >part.sgml
    SP_CHARSET_FIXED=1 SP_ENCODING=utf-8 agrees onsgmls doc.sgml
    SP_BCTF=utf-8 agrees onsgmls doc.sgml
}

@test "messages have OpenSP's form, and any failure has status 1" {
    PATH=$BUILD/compat:$PATH
    echo '<para>&absent;' >part.sgml
    for tool in onsgmls osx osgmlnorm; do
        run -1 "$tool" --output out doc.sgml
        assert_line --index 0 --regexp "^$tool:part.sgml:1:[67]:E: .*absent"
        run -1 "$tool" absent.sgml
        assert_line --regexp "^$tool:E: .*absent.sgml"
    done
    run -0 onsgmls -swempty <<<'<!DOCTYPE a [<!ELEMENT a - - ANY>]><a></>'
    assert_line --regexp '^onsgmls:<OSFD>0:1:[0-9]+:W: '
    run -1 onsgmls -R -D /nonexistent doc.sgml
    assert_output --regexp '^onsgmls:E: .*doc.sgml'
}

@test "osx follows each -x" {
    agrees osx doc.sgml
    cp ours plain
    for name in no-nl-in-tag lower preserve-case empty comment cdata id notation sdata-as-pis \
        report-entities; do
        agrees osx "-x$name" doc.sgml
        run -1 cmp -s plain ours
    done
    agrees osx -xndata -xnotation -xlower -l doc.dtd doc.sgml
    agrees osx -biso-8859-1 doc.sgml
    diff <(osx -xattlist doc.sgml | sort) <("$BUILD/compat/osx" -xattlist doc.sgml | sort)
}

@test "osx keeps entities in files of their own, which mean the same" {
    "$BUILD/compat/osx" -xno-expand-external -xno-expand-internal doc.sgml >kept.xml
    grep -q '&name;.*&dash;' kept.xml
    grep -q '&part;' kept.xml
    grep -q café part.xml
    diff <(osx doc.sgml | xmllint --c14n -) <(xmllint --noent --c14n kept.xml)
}

@test "osgmlnorm follows each flag" {
    for flag in -d -m -n -r; do
        agrees osgmlnorm "$flag" doc.sgml
    done
    echo '<!ELEMENT a O O (#PCDATA)>' >a.dtd
    echo 'DOCTYPE a "a.dtd"' >catalog
    for id in SYSTEM 'SYSTEM "a.dtd"' 'PUBLIC "-//Test//DTD A//EN" "a.dtd"'; do
        echo "<!DOCTYPE a $id>text" >a.sgml
        agrees osgmlnorm -d a.sgml
        grep -q DOCTYPE ours
    done
}

@test "sgmlsasp takes tags that do not nest, but not a stream that is cut short" {
    printf '<a> + "<[x]>" +\n</a> + "</a>" +\n<b> "{"\n</b> "}"\n' >mapping
    for stream in 'AX CDATA \xe9\n(A\n-\xff\n)B\n-y\n)C\n)A\nC\n' '(B\n(C\n-x\n)B\nC\n' \
        'AX IMPLIED\n(A\n(B\nAX CDATA 1\n-x\n)B\nAX CDATA 2\n(A\n)A\n)A\n'; do
        printf %b "$stream" >stream
        run -0 "$BUILD/compat/sgmlsasp" mapping <stream
        assert_output "$(sgmlsasp mapping <stream)"
    done
    run -1 "$BUILD/compat/sgmlsasp" mapping <<<'(B'
}

@test "sgml2txt and linuxdoc write the same with the stand-ins" {
    mkdir in
    printf %b '<!doctype linuxdoc system>
<article><title>Locks<author>The keeper<date>March<abstract>On caf\xe9s &amp; locks.</abstract>
<toc>
<sect>Entering<label id="enter">
<p>Wait for <em/green/ &mdash; see <ref id="leave" name="below">.

A second paragraph, with $ and ~ and \\\\.
<itemize><item>Slow down<item>Make fast</itemize>
<sect1>Signals<p><descrip><tag/Red/Wait</descrip>
<tscreen><verb>
  if (a < b) stop;
</verb></tscreen>
<sect>Leaving<label id="leave"><p>Go <url url="chart.html" name="on">.
</article>\n' >in/locks.sgml
    same_files sgml2txt locks.sgml
    same_files linuxdoc -B html locks.sgml
    grep -q Signals ours/locks-1.html
    same_files linuxdoc -B latex locks.sgml
}

@test "sgmlspl writes the same from our stream" {
    mkdir in
    cp doc.sgml part.sgml in
    cat >in/spec.pl <<'END'
sgml('start_element', sub { output '[' . $_[0]->name . ' line ' . $_[1]->line });
sgml('end_element', ']');
sgml('<PARA>', sub { output '[' . $_[0]->attribute('ALIGN')->value });
sgml('<IMG>', sub { output $_[0]->attribute('SRC')->value->notation->name });
sgml('sdata', sub { output $_[0] });
sgml('pi', sub { output $_[0] });
1;
END
    same_files sh -c 'onsgmls -l doc.sgml | sgmlspl ./spec.pl >out'
    grep -aq 'EM line 16.*PNG' ours/out
}

@test "docbook-to-man's instant writes the same from our stream" {
    mkdir in
    cat >in/lock.sgml <<'END'
<!DOCTYPE refentry PUBLIC "-//OASIS//DTD DocBook V4.1//EN">
<refentry><refmeta><refentrytitle>lock</><manvolnum>1</></refmeta>
<refnamediv><refname>lock</><refpurpose>raise a boat</></refnamediv>
<refsynopsisdiv><cmdsynopsis><command>lock</><arg choice=req><replaceable>boat</></></></>
<refsect1><title>Options</><variablelist><varlistentry><term><option>-f</></term>
<listitem><para>Fast &mdash; and <emphasis>wet</>.</para></listitem></varlistentry></variablelist>
</refsect1></refentry>
END
    # shellcheck disable=SC2016 # the inner shell expands these
    same_files sh -c 'dtd=/usr/share/sgml/docbook/dtd/4.1
        onsgmls -gl -m$dtd/docbook.cat $dtd/docbook.dcl lock.sgml |
            instant -croff.cmap -sroff.sdata -tdocbook-to-man.ts -d >lock.1'
    grep -q 'raise a boat' ours/lock.1
}

@test "onsgmls and osgmlnorm pass every byte through under any character set" {
    for tool in onsgmls osgmlnorm; do
        run -0 "$ROOT/test/generate/charsets.py" "$BUILD/compat/$tool" $tool "$(trials 10)"
        assert_output --regexp '^[1-9][0-9]* accepted alike$'
    done
}

@test "onsgmls joins storage objects, and misses no required element under -wno-valid" {
    echo '<!doctype a [<!element a o o any><!entity e system "<OSFILE>1.ent<LITERAL>and<OSFILE>1.ent">]>&e;' >joined.sgml
    printf 'one\ntwo' >1.ent
    agrees onsgmls joined.sgml
    while read -r expected instance; do
        echo "<!doctype a [<!element a - - (t, e, p*)><!element t o o (#pcdata)><!element e - o empty>
            <!element p - o (#pcdata)><!element q - - (p, t)>]><a>$instance</a>" >in.sgml
        run "-$expected" --separate-stderr onsgmls -wno-valid in.sgml
        theirs=$output
        run "-$expected" --separate-stderr "$BUILD/compat/onsgmls" -wno-valid in.sgml
        assert_output "$theirs"
    done <<'END'
1 <e>
1 <p>one
1 title<p>one
0 title<e><p>one<t>two
1 title<e><q>one
END
}

@test "osx writes subdocuments in place, reports parameter entities, and has no empty section" {
    echo '<!doctype b [<!element b o o (#pcdata)><!attlist b v (x | y) y>]>inner' >sub.sgml
    touch empty.ent
    echo '<!doctype a [<!element a o o any><!element raw - - cdata><!entity % p system "empty.ent">%p;
        <!entity s system "sub.sgml" subdoc>]>before &s; after<raw></raw><![cdata[]]><raw>x</raw>' >in.sgml
    agrees osx in.sgml
    agrees osx -xcdata -xreport-entities -xlower in.sgml
}
