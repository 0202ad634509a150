#!/bin/bash
# xgparse beside xmlwf, which only checks that the same XML is well-formed, and its memory on a
# stream of 1 GB. The aim is half of xmlwf's speed, and under 16 MB. Then feed.xg beside xsltproc,
# which must take the same values from the feed; the aim is three times its speed.
# shellcheck source=test/bench/common.bash
. "$(dirname "$0")/common.bash"

# usage: repeat COUNT OPENING ITEM CLOSING
repeat() {
    awk -v count="$1" -v opening="$2" -v item="$3" -v closing="$4" 'BEGIN {
        print opening
        for (i = 0; i < count; i++) printf item "\n", i, i % 997
        print closing }'
}

orders() {
    repeat "$1" '<orders>' '  <order id="o%d" status="open">
    <customer>Bakery De Molen</customer>
    <line item="flour" quantity="%d" price="1.25"/>
    <note>Leave at the side door, and ring twice.</note>
  </order>' '</orders>'
}

cat >orders.xg <<'END'
@Grammar Orders
  Orders ::= <orders> Order* </orders>.
  Order ::=
    <order id status> customer = <customer> TEXT </customer> lines = Line+ Note? </order>
    { emit({id, status, customer, total: sum(lines)}) }.
  Line ::= <line item quantity price/> { number(quantity) * number(price) }.
  Note ::= <note> TEXT </note>.
end
END
orders 200000 >orders.xml

repeat 100000 '<Package name="all">' '  <Class name="C%d" isAbstract="false" id="c%d">
    <Attribute name="title" type="String"/>
    <Operation name="lend"><Arg name="to" type="Reader"/></Operation>
  </Class>' '</Package>' >classes.xml

repeat 50000 '<book><title>A long book</title>' '<chapter id="c%d"><title>Chapter %d</title>
  <para>A paragraph of ordinary length, with <emphasis>some</emphasis> markup in it, which
    runs over two lines and names a <command>command</command>.</para>
  <sect1><title>Details</title>
    <itemizedlist><listitem><para>One point that is worth making.</para></listitem>
      <listitem><para>Another point, which takes rather more words to make.</para></listitem>
    </itemizedlist></sect1></chapter>' '</book>' >long-book.xml

compare "xgparse: a line for each order, xmlwf" "xgparse orders.xg orders.xml" "xmlwf orders.xml"
compare "xgparse: one value for a model, xmlwf" "xgparse models.xg classes.xml" "xmlwf classes.xml"
compare "xgparse: a DocBook outline, xmlwf" "xgparse outline.xg long-book.xml" "xmlwf long-book.xml"
orders 5300000 | peak_memory "xgparse: 1 GB of orders from a pipe" xgparse orders.xg

repeat 30000 '<rss version="2.0" xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:content="http://purl.org/rss/1.0/modules/content/"><channel><title>Notices</title>' '  <item>
    <title>The north lock is closed for repairs, day %d</title>
    <link>https://example.org/2026/03/north-lock-closed/</link>
    <comments>https://example.org/2026/03/north-lock-closed/#comments</comments>
    <dc:creator><![CDATA[The harbour office]]></dc:creator>
    <pubDate>Tue, 03 Mar 2026 09:30:00 +0100</pubDate>
    <category>works</category>
    <category>locks</category>
    <guid isPermaLink="false">https://example.org/?p=%d</guid>
    <description>The gates are being &lt;b&gt;replaced&lt;/b&gt;, so boats go by the east channel &#8230;</description>
    <content:encoded><![CDATA[<p>The gates of the north lock are being replaced. Boats of less than two metres in draught can go by the <a href="https://example.org/east">east channel</a>.</p><p>Others should moor at the quay and call the office, which is open from seven until sunset.</p>]]></content:encoded>
  </item>' '</channel></rss>' >feed.rss
cp "$ROOT/test/bench/feed.xsl" .
cmp <(xsltproc feed.xsl feed.rss) <(xgparse feed.xg feed.rss | jq -r '
    .categories |= (map(. + ";") | add) | .enclosures |= first | map(. // "") | join("\t")')
compare "xgparse: the entries of a feed, xsltproc" "xgparse feed.xg feed.rss" \
    "xsltproc feed.xsl feed.rss"
