<?xml version="1.0"?>
<!DOCTYPE doc [
<!ENTITY % p "<!ENTITY inner 'x &eacute; y'>"> %p;
<!ENTITY outer "<b t='&inner;'>&inner;</b>">
<!ATTLIST p id ID #IMPLIED kind (a|b) "a">
]>
<doc><p id="i" t='&amp;&#x41;&#10;&inner;&nbsp;'>&outer; &mdash;</p><!-- c --><?pi data?></doc>
