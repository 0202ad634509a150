<?xml version="1.0"?>
<article>
  <articleinfo>
    <title>Keeping a Bicycle</title>
  </articleinfo>
  <sect1 id="chain">
    <title>The chain<indexterm><primary>chain</primary></indexterm></title>
    <para>Wipe it after every wet ride.</para>
    <sect2>
      <title><emphasis>Oil</emphasis> <emphasis>and</emphasis> grit</title>
      <para>One drop on each link is enough.</para>
    </sect2>
  </sect1>
  <sect1 id="tyres">
    <title>Tyres</title>
    <para>Pump them up once a week.</para>
  </sect1>
</article>
