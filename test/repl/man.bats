#!/usr/bin/env bats
# man.rep, judged by mandoc and lexgrog.

load ../helper
load helper

# usage: entry NAMES [BEFORE] [AFTER]
entry() {
    echo "<refentry id='${1%% *}'>$2<refnamediv>"
    for name in $1; do echo " <refname>${name//_/ }</refname>"; done
    echo " <refpurpose>make tea</refpurpose></refnamediv>$3</refentry>"
}

# usage: section CONTENT
section() {
    echo "<refsect1><title>Use</title>$1</refsect1>"
}

# What a reader sees of a page, in which mandoc must find no fault of any level.
shown() {
    mandoc -Tlint "$1" || return
    mandoc -Tutf8 -Owidth=200 "$1" | sed 's/.\x08//g; s/\xc2\xa0/ /g'
}

# usage: page_of SECTION-CONTENT
page_of() {
    entry brew '' "$(section "$1")" | sgmlrepl man.rep >brew.1 && shown brew.1
}

@test "a book makes a file for each page and each other name" {
    {
        echo '<book><title>Tea</title><bookinfo><legalnotice><para>Boil.</para></legalnotice>'
        echo '</bookinfo><chapter id="water"><title>Water</title><para>Boil.</para>'
        entry 'brew steep brew' '' "$(section '<para><xref linkend="POUR_OUT"/></para>')"
        entry POUR_OUT '<refmeta><manvolnum>7</manvolnum></refmeta>' \
            "$(section '<para><xref linkend="water"/></para>')"
        entry stir '' "$(section '<funcsynopsis/>')"
        echo '</chapter></book>'
    } >book.xml
    run -0 sgmlrepl --output-dir out man.rep <book.xml
    assert_output ''
    assert_equal "$(cd out && echo *)" 'POUR_OUT.7 brew.1 steep.1 stir.3'
    assert_equal "$(<out/steep.1)" '.so brew.1'
    run -0 shown out/brew.1
    assert_line --index 0 --regexp '^BREW\(1\) +Tea +BREW\(1\)$'
    assert_line '       POUR OUT(7)'
    refute_output --partial Boil
    run -0 shown out/POUR_OUT.7
    assert_line --regexp 'Chapter 1.*Water'
    run -0 lexgrog out/POUR_OUT.7
    assert_output 'out/POUR_OUT.7: "POUR_OUT - make tea"'
}

@test "a book needs a folder, a page, and names that differ" {
    run -1 --separate-stderr sgmlrepl man.rep <<<"<reference>$(entry brew)</reference>"
    assert_output ''
    # shellcheck disable=SC2154
    assert_regex "$stderr" 'error: .*--output-dir'
    run -1 sgmlrepl --output-dir out man.rep <<<'<book><title>Tea</title></book>'
    assert_output --partial 'no refentry'
    run ! sgmlrepl --output-dir out man.rep <<<"<reference>$(entry a)$(entry 'b a')</reference>"
    assert_output --partial a.1
    run -1 sgmlrepl man.rep <<<'<refentry/>'
    assert_output --partial 'no refname'
}

@test "a page takes what it lacks from the divisions around it" {
    sgmlrepl --output-dir out man.rep <<END
<reference><referenceinfo><productname>Pot</productname><productnumber>2</productnumber>
<date>2001-05-01</date><corpauthor>The Kitchen</corpauthor>
<copyright><year>2001</year><holder>The Cook</holder></copyright></referenceinfo>
<title>Tools</title>
$(entry own '<refentryinfo><date>2002-06-02</date><corpauthor>The Maid</corpauthor></refentryinfo>
<refmeta><refmiscinfo class="manual">Cups</refmiscinfo></refmeta>')
$(entry heir)
</reference>
END
    assert_equal "$(grep -h '^\.TH' out/{own,heir}.1)" \
        $'.TH "OWN" "1" "2002-06-02" "Pot 2" "Cups"\n.TH "HEIR" "1" "2001-05-01" "Pot 2" "Tools"'
    run -0 shown out/own.1
    assert_line '       The Maid'
    refute_output --partial Kitchen
    run -0 shown out/heir.1
    assert_line '       The Kitchen'
    assert_line '       Copyright © 2001 The Cook'
}

@test "the date is that of --set, or else of the build" {
    entry brew | SOURCE_DATE_EPOCH=86400 sgmlrepl man.rep | grep -qF '"1" "1970-01-02" "" ""'
    entry brew | sgmlrepl --set date=2001-05-01 --set source=Pot --set manual=Tea man.rep |
        grep -qF '"1" "2001-05-01" "Pot" "Tea"'
}

@test "an author keeps the address and the contribution, and lexgrog reads any alphabet" {
    sgmlrepl man.rep >brew.1 <<'END'
<refentry lang="ru"><refentryinfo><author><firstname>Given</firstname><surname>Family</surname>
<contrib>Wrote it</contrib><email>author@example.org</email></author></refentryinfo>
<refnamediv><refname>brew-all</refname><refpurpose>варит <command>чай</command></refpurpose>
</refnamediv></refentry>
END
    run -0 shown brew.1
    assert_line '       Given Family <author@example.org>'
    assert_line '           Wrote it'
    refute_line AUTHORS
    run -0 lexgrog brew.1
    assert_output 'brew.1: "brew-all - варит чай"'
}

@test "the terms of an entry are parted by commas, and a definition may be empty" {
    run -0 page_of '<variablelist><title>All</title>
        <varlistentry><term>-a</term> <term>--all</term>
        <listitem><para>Fill every cup.</para></listitem></varlistentry>
        <varlistentry><term>-b</term><listitem><para/></listitem></varlistentry></variablelist>'
    assert_line '       -a, --all'
    assert_line '           Fill every cup.'
    assert_line '       -b'
}

@test "a long line is broken, and no word becomes a request or ends a cell" {
    words=$(for i in {1..40}; do printf ".so %s 'x T} " "$i"; done)
    for content in "<para>$words</para>" \
        "<informaltable><tr><td>$words</td></tr></informaltable>"; do
        run -0 page_of "$content"
        assert_equal "$(tr -cd "a-z0-9.'T} \n" <<<"$output" | tr -s ' \n' ' ' |
            grep -o "\.so [0-9]* 'x T}" | wc -l)" 40
    done
}

@test "sections nest three deep" {
    run -0 page_of '<refsect2><title>Two</title><refsect3><title>Three</title><para>Text
        </para></refsect3></refsect2>'
    assert_equal "$(sed -n '/^USE/,/Text/p' <<<"$output")" \
        $'USE\n   Two\n       Three\n\n       Text'
}
