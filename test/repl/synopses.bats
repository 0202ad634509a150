#!/usr/bin/env bats
# DocBook's synopses. Each must read the same in every target, however its source is laid out.

load ../helper
load helper

text_in() {
    case $1 in
    man) sgmlrepl man.rep | mandoc -Tutf8 -Owidth=200 | sed 's/.\x08//g' ;;
    ms) typeset_text ;;
    html) sgmlrepl html.rep | sed 's/<br>\|<\/p>/ /g; s/<[^>]*>//g' ;;
    esac | tr -s ' \n' ' '
}

# usage: reads SYNOPSIS TEXT...
reads() {
    echo "<refentry><refnamediv><refname>a</refname><refpurpose>b</refpurpose></refnamediv>
        <refsynopsisdiv>$1</refsynopsisdiv></refentry>" | tr -d '\n' | sed 's/>  \+</></g' >tight.xml
    xmllint --format tight.xml >loose.xml
    for pair in man:tight man:loose ms:loose html:tight; do
        run -0 text_in "${pair%:*}" <"${pair#*:}.xml"
        assert_output --partial " ${*:2} "
    done
}

@test "a command" {
    reads '<cmdsynopsis><command>brew</command><arg><option>-n</option></arg>
        <group choice="req" rep="repeat"><arg>a</arg><option>-b</option>
        <group><arg>c</arg><arg>d</arg></group></group>
        <arg rep="repeat">-t <replaceable>tea</replaceable></arg><arg choice="plain">pot</arg>
        <arg><synopfragmentref linkend="f">more</synopfragmentref></arg>
        <synopfragment id="f"><arg choice="req">cup</arg></synopfragment></cmdsynopsis>' \
        'brew [-n] {a | -b | [c | d]}... [-t tea...] pot [(1) more] (1) {cup}'
}

@test "functions" {
    reads '<funcsynopsis><funcprototype><modifier>static</modifier>
        <funcdef>int <function>brew</function></funcdef>
        <paramdef>int <parameter>cups</parameter></paramdef>
        <paramdef>int <parameter>(*test)</parameter><funcparams>void *</funcparams></paramdef>
        <varargs/><modifier>const</modifier></funcprototype>
        <funcprototype><funcdef>void <function>pour</function></funcdef><void/></funcprototype>
        </funcsynopsis>' \
        'static int brew(int cups, int (*test)(void *), ...) const; void pour(void);'
}

@test "a class and its members" {
    reads '<classsynopsis language="java">
        <ooclass><modifier>public</modifier><classname>Pot</classname></ooclass>
        <ooclass><classname>Jug</classname></ooclass>
        <oointerface><interfacename>Hot</interfacename></oointerface>
        <oointerface><interfacename>Wet</interfacename></oointerface>
        <fieldsynopsis><type>int</type><varname>n</varname>
        <initializer>0</initializer></fieldsynopsis>
        <constructorsynopsis><void/></constructorsynopsis>
        <methodsynopsis><void/><methodname>fill</methodname>
        <methodparam><type>int</type><parameter>cups</parameter></methodparam>
        <methodparam choice="opt"><type>bool</type><parameter>hot</parameter></methodparam>
        <exceptionname>Full</exceptionname><exceptionname>Leak</exceptionname></methodsynopsis>
        </classsynopsis>' \
        'public class Pot extends Jug implements Hot, Wet { int n = 0; Pot();' \
        'void fill(int cups, [bool hot]) throws Full, Leak; }'
}

@test "a class of C++, and the declarations of DocBook 5.2" {
    reads '<classsynopsis language="cpp">
        <ooclass><modifier>struct</modifier><classname>Pot</classname></ooclass>
        <ooclass><modifier>public</modifier> <classname>Jug</classname></ooclass>
        <destructorsynopsis><void/></destructorsynopsis></classsynopsis>
        <typedefsynopsis><typedefname>cups</typedefname><type>int</type></typedefsynopsis>
        <enumsynopsis><enumname>tea</enumname><enumitem><enumidentifier>GREEN</enumidentifier>
        <enumvalue>1</enumvalue></enumitem></enumsynopsis>' \
        'struct Pot : public Jug { ~Pot(); } typedef int cups; enum tea { GREEN = 1, };'
}
