<?xml version="1.0"?>
<article lang="en">
  <articleinfo>
    <title>Locks &amp; "Sluices"</title>
    <subtitle>A trial of every style</subtitle>
    <author><firstname>The</firstname><surname>Keeper</surname>
      <affiliation><orgname>Water Board</orgname></affiliation></author>
    <pubdate>1 May</pubdate>
    <abstract><para>First paragraph.</para><para>Second paragraph.</para></abstract>
  </articleinfo>
  <sect1 id="text">
    <title>Text with <emphasis>stress</emphasis><footnote><para>In a heading.</para></footnote></title>
    <para>
.bp is text,
'and so is this: \fB, "quotes", &lt;b&gt;, a&amp;b, 100%, $x_1^2$, #3, {braces}, [x](y), *stars*, `ticks`,
~home, Čapek, Łódź, &alpha; &le; &beta;. See <xref linkend="spans"/> and <xref linkend="tables"/>.</para>
    <para><emphasis>Italic <emphasis role="bold">both <literal>co`de</literal></emphasis> italic
      </emphasis>roman, H<subscript>2</subscript>O<footnote><para>One.</para><para>Two.</para></footnote>,
      a <ulink url="https://example.org/a_b?c=1&amp;d=%20#e">link</ulink>
      and a <ulink url="JavaScript:alert(1)">trap</ulink>.</para>
    <para>Before<programlisting>
.TH not a macro
	tab &lt;/pre&gt; \end{listing}

```
T}</programlisting>after.</para>
    <orderedlist>
      <title>Steps</title>
      <listitem><para>Outer</para>
        <itemizedlist>
          <listitem><para>Inner one</para><screen>make</screen></listitem>
          <listitem><para>Inner two</para></listitem>
        </itemizedlist>
        <para>Outer again</para></listitem>
      <listitem><para>Last</para>
        <orderedlist numeration="loweralpha"><listitem><para>Lettered</para></listitem></orderedlist>
      </listitem>
    </orderedlist>
    <variablelist>
      <varlistentry><term>gate</term><term>door</term><listitem><para>Holds the water.</para></listitem></varlistentry>
      <varlistentry><term>sill</term><listitem><para>Lies under it.</para></listitem></varlistentry>
    </variablelist>
    <warning><title>Deep water</title><para>Wear a jacket.</para></warning>
    <blockquote><attribution>A skipper</attribution><para>Slowly does it.</para></blockquote>
  </sect1>
  <sect1 id="tables">
    <title>Tables</title>
    <table id="spans">
      <title>Spans</title>
      <tgroup cols="3">
        <colspec colname="a"/><colspec colname="b"/><colspec colname="c" align="right"/>
        <thead><row><entry>Lock</entry><entry namest="b" nameend="c" align="center">Size</entry></row></thead>
        <tfoot><row><entry namest="a" nameend="b">Total</entry><entry>30</entry></row></tfoot>
        <tbody>
          <row><entry morerows="1">North</entry><entry>long | wide</entry><entry>20</entry></row>
          <row><entry>deep<footnote><para>At high tide.</para></footnote></entry><entry>10</entry></row>
          <row><entry colname="c">0</entry></row>
        </tbody>
      </tgroup>
    </table>
    <figure>
      <title>A gate</title>
      <mediaobject>
        <imageobject><imagedata fileref="gate.png"/></imageobject>
        <textobject><phrase>Two doors in a V</phrase></textobject>
      </mediaobject>
    </figure>
  </sect1>
</article>
