<?xml version="1.0"?>
<!-- A DocBook refentry, for man.rep -->
<refentry>
  <refentryinfo>
    <date>2001-05-01</date>
    <author><firstname>The</firstname><surname>Keeper</surname></author>
  </refentryinfo>
  <refmeta>
    <refentrytitle>SLUICE</refentrytitle>
    <manvolnum>8</manvolnum>
    <refmiscinfo class="source">Waterworks</refmiscinfo>
  </refmeta>
  <refnamediv>
    <refname>sluice</refname>
    <refpurpose>let water through a gate</refpurpose>
  </refnamediv>
  <refsynopsisdiv>
    <cmdsynopsis>
      <command>sluice</command>
      <arg><option>-n</option></arg>
      <group choice="req"><arg>open</arg><arg>shut</arg></group>
      <arg choice="plain" rep="repeat"><replaceable>gate</replaceable></arg>
    </cmdsynopsis>
  </refsynopsisdiv>
  <refsect1>
    <title>DESCRIPTION</title>
    <para><command>sluice</command> moves each <replaceable>gate</replaceable> in turn:</para>
    <orderedlist>
      <listitem><para>It sounds the horn.</para><para>Boats have a minute to leave.</para></listitem>
      <listitem><para>It starts the motor.</para></listitem>
    </orderedlist>
    <variablelist>
      <varlistentry>
        <term><option>-n</option></term>
        <listitem><para>Only say what would be done.</para></listitem>
      </varlistentry>
    </variablelist>
    <refsect2>
      <title>Gates</title>
      <informaltable>
        <tgroup cols="2">
          <colspec colname="name"/><colspec colname="width"/>
          <thead><row><entry>Name</entry><entry>Width</entry></row></thead>
          <tbody>
            <row><entry>north</entry><entry morerows="1">12 m</entry></row>
            <row><entry>south</entry></row>
            <row><entry namest="name" nameend="width">No others</entry></row>
          </tbody>
        </tgroup>
      </informaltable>
    </refsect2>
  </refsect1>
  <refsect1>
    <title>EXAMPLES</title>
    <screen>sluice -n open north</screen>
  </refsect1>
  <refsect1>
    <title>SEE ALSO</title>
    <para><citerefentry><refentrytitle>pump</refentrytitle><manvolnum>8</manvolnum></citerefentry></para>
  </refsect1>
</refentry>
