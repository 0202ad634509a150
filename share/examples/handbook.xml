<?xml version="1.0"?>
<book xmlns="http://docbook.org/ns/docbook" version="5.0" xml:lang="en">
  <info>
    <title>The Lock Keeper's Handbook</title>
    <author><orgname>The Water Board</orgname></author>
    <abstract><para>How to pass boats from one level to another.</para></abstract>
  </info>

  <chapter xml:id="canal">
    <title>The canal</title>
    <para>A canal is a stair of level reaches, with a <glossterm linkend="pound">pound</glossterm>
      for each step.</para>
    <section xml:id="levels">
      <title>Water levels</title>
      <indexterm><primary>level</primary><secondary>reading the gauge</secondary></indexterm>
      <para>Read both gauges at dawn and at dusk.</para>
    </section>
    <section xml:id="winter">
      <title>Winter</title>
      <indexterm><primary>ice</primary></indexterm>
      <indexterm><primary>frost</primary><see>ice</see></indexterm>
      <para>Break the ice behind a gate before you move it.</para>
    </section>
  </chapter>

  <chapter xml:id="work">
    <title>A day's work</title>
    <section xml:id="locking">
      <title>Passing a boat</title>
      <indexterm><primary>gate</primary><secondary>opening</secondary></indexterm>
      <para>A gate opens only when the water is level on both sides. <xref linkend="times"/> says
        how long that takes, and <xref linkend="lock"/> does the work.</para>
      <programlisting language="sh">lock --shut lower <co xml:id="shut"/>
lock --fill --wait <co xml:id="fill"/></programlisting>
      <calloutlist>
        <callout arearefs="shut"><para>Shuts the gate behind the boat.</para></callout>
        <callout arearefs="fill"><para>Returns when the chamber is full.</para></callout>
      </calloutlist>
      <warning><para>Keep the boat clear of the sill while the water falls.</para></warning>
      <table xml:id="times">
        <title>Minutes for one passage</title>
        <tgroup cols="3">
          <thead><row><entry>Lock</entry><entry>Filling</entry><entry>Emptying</entry></row></thead>
          <tbody>
            <row><entry>North</entry><entry>7</entry><entry>5</entry></row>
            <row><entry>South</entry><entry>11</entry><entry>8</entry></row>
          </tbody>
        </tgroup>
      </table>
    </section>
    <section xml:id="log">
      <title>The log</title>
      <indexterm><primary>level</primary><secondary>recording</secondary></indexterm>
      <para>Write down each boat, and the readings of <xref linkend="levels"/>.</para>
    </section>
  </chapter>

  <reference xml:id="commands">
    <title>Commands</title>
    <refentry xml:id="lock">
      <refmeta><refentrytitle>lock</refentrytitle><manvolnum>8</manvolnum></refmeta>
      <refnamediv><refname>lock</refname><refpurpose>work the gates and paddles</refpurpose></refnamediv>
      <refsynopsisdiv>
        <cmdsynopsis>
          <command>lock</command> <arg>--shut <replaceable>gate</replaceable></arg>
          <arg>--fill</arg> <arg>--wait</arg>
        </cmdsynopsis>
      </refsynopsisdiv>
      <refsection>
        <title>Description</title>
        <para>Moves nothing while a boat is between the gates' arms.</para>
      </refsection>
    </refentry>
  </reference>

  <glossary xml:id="glossary">
    <glossentry xml:id="pound">
      <glossterm>pound</glossterm>
      <glossdef><para>The water between two locks.</para></glossdef>
    </glossentry>
  </glossary>
  <index xml:id="terms"/>
</book>
