#!/bin/bash
# xgparse beside xmlwf, which only checks that the same XML is well-formed, and its memory on a
# stream of 1 GB. The aim is half of xmlwf's speed, and under 16 MB.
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
