<!DOCTYPE a [<!ELEMENT a (#PCDATA | b)*><!ELEMENT b ((c, d?) | e+)><!ELEMENT c EMPTY>
<!ATTLIST a k (x | y) "x" t NMTOKENS #IMPLIED f CDATA #FIXED 'v&#10;' i ID #REQUIRED>
<!ENTITY e "one&#13;&#10;
<b>&#38;#60;&amp;</b>"><!ENTITY v ' &#9;w
'><?p q?><!-- c -->]>
<a t=" p  q " u="&v;&#x41;">&e;<![CDATA[<]]]>&#13;<c/></a >
