<?xml version="1.0"?>
<book xmlns="http://docbook.org/ns/docbook" xmlns:l="http://www.w3.org/1999/xlink" version="5.0"
      xml:id="book">
<info><title>Kettles</title><author><orgname>Water Board</orgname></author>
  <copyright><year>2025</year> <year>2026</year> <holder>The Board</holder></copyright>
  <revhistory><revision><revnumber>1</revnumber><date>May</date><authorinitials>WB</authorinitials>
    <revremark>First.</revremark></revision></revhistory></info>
<part xml:id="use"><title>Use</title>
<chapter xml:id="water"><info><title>Water</title><titleabbrev xml:id="short">H₂O</titleabbrev></info>
  <para>Soft<indexterm><primary>water</primary><secondary>soft</secondary></indexterm> is best<footnote
    xml:id="why"><para>No scale.</para></footnote>, again<footnoteref linkend="why"/>.</para>
  <table xml:id="heat"><info><title>Heat</title></info><tgroup cols="2"><tbody>
    <row xml:id="green"><entry>Green</entry><entrytbl cols="1"><tbody><row><entry>80</entry></row></tbody></entrytbl></row>
  </tbody></tgroup></table>
  <section xml:id="fill"><title>Filling</title>
    <indexterm><primary>water</primary></indexterm>
    <indexterm><primary>Émail</primary><seealso>steel</seealso></indexterm>
    <indexterm><primary sortas="two">2 cups</primary></indexterm>
    <indexterm><primary>aqua</primary><see>water</see></indexterm>
    <indexterm zone="boil"><primary><option>--hot</option></primary></indexterm>
    <orderedlist><listitem><para>Open.</para><orderedlist><listitem><para>Lift.</para></listitem></orderedlist></listitem>
      <listitem xml:id="pour"><para>Pour.</para></listitem></orderedlist>
    <para>Wait.</para>
    <orderedlist continuation="continues"><listitem><para>Shut.</para></listitem></orderedlist>
    <procedure><step><para>Plug in.</para><substeps><step xml:id="push"><para>Push.</para></step></substeps></step></procedure>
    <section xml:id="lid"><title>The lid</title>
      <para>Keys: <keycombo> <keycap>Ctrl</keycap> <keycap>L</keycap> </keycombo>, <menuchoice>
        <shortcut><keycap>F2</keycap></shortcut> <guimenu>Pot</guimenu> <guimenuitem>Lid</guimenuitem>
        </menuchoice>, <tag class="starttag">lid</tag>, <command l:href="#boil">boil</command>.</para>
    </section>
  </section>
  <section xml:id="boil"><title>Boiling</title>
    <programlistingco><areaspec><areaset xml:id="both"><area coords="1"/><area coords="3 9"/></areaset>
      <area xml:id="second" coords="2"/></areaspec><programlisting language="sh">fill
boil
fill</programlisting><calloutlist><callout arearefs="both second"><para>All.</para></callout></calloutlist>
    </programlistingco>
    <qandaset><qandaentry xml:id="faq"><question><para>Why?</para><para>Really?</para></question>
      <answer><para>Because.</para></answer></qandaentry></qandaset>
    <para>Formula <inlineequation><math xmlns="http://www.w3.org/1998/Math/MathML"><mfrac>
      <mi>a</mi> <mrow><mi>b</mi><mo>+</mo><mn>1</mn></mrow></mfrac></math></inlineequation>.</para>
  </section>
</chapter>
<chapter xml:id="tea" xml:lang="fr"><title>Thé</title>
  <table xml:id="times"><caption>Durées</caption><tr><th>Vert</th><td>2</td></tr></table>
  <warning xml:id="hot"><para>C’est <quote>chaud</quote>.</para></warning>
</chapter>
</part>
<reference xml:id="tools"><title>Tools</title>
  <refentry xml:id="brew"><refmeta><refentrytitle>brew</refentrytitle><manvolnum>1</manvolnum></refmeta>
    <refnamediv><refname>brew</refname><refpurpose>make tea</refpurpose></refnamediv>
    <refsection xml:id="options"><title>Options</title><variablelist><varlistentry xml:id="all">
      <term>-a</term> <term>--all</term><listitem><para>Every cup.</para></listitem></varlistentry></variablelist>
    </refsection></refentry>
</reference>
<appendix xml:id="links"><title>Links</title>
  <simplelist><member>1 <xref linkend="use"/></member><member>2 <xref linkend="water" endterm="short"/></member>
    <member>3 <xref linkend="heat"/></member><member>4 <xref linkend="green"/></member>
    <member>5 <xref linkend="pour"/></member><member>6 <xref linkend="push"/></member>
    <member>7 <xref linkend="faq"/></member><member>8 <xref linkend="times"/></member>
    <member>9 <xref linkend="hot"/></member><member>10 <xref linkend="brew"/></member>
    <member>11 <xref linkend="all"/></member><member>12 <link l:href="#steel"/></member>
    <member>13 <xref linkend="on-tea"/></member><member>14 <citation>Pot01</citation></member>
    <member>15 <xref linkend="book"/></member></simplelist>
</appendix>
<glossary>
  <glossentry xml:id="steel"><glossterm>stainless steel</glossterm><acronym>SS</acronym>
    <glossdef><para>An alloy.</para><glossseealso otherterm="inox"/><glossseealso>iron</glossseealso></glossdef></glossentry>
  <glossentry xml:id="inox"><glossterm>inox</glossterm><glosssee otherterm="steel"/></glossentry>
</glossary>
<bibliography>
  <biblioentry xml:id="on-tea"><title>On Tea</title><authorgroup>
    <author><personname><firstname>Given</firstname><surname>Family</surname></personname></author>
    <author><orgname>Leaf Inc.</orgname></author></authorgroup>
    <publisher><publishername>Leaf Press</publishername><address><city>Delft</city></address></publisher>
    <biblioid class="isbn">0-00</biblioid></biblioentry>
  <bibliomixed xml:id="pots"><abbrev>Pot01</abbrev> <title>Pots</title>, <pubdate>2001</pubdate>.</bibliomixed>
</bibliography>
<index/>
</book>
