<doc xmlns="urn:a" xmlns:x="urn:x" xml:lang="nl">
  <x:part xmlns:x="urn:y" y:n="1">
    <p x:n="é"><![CDATA[<&]]>]]&gt; <b>one </b>two</p>
  </x:part>
  <p/>
</doc>
