<?xml version="1.0"?>
<Package name="Library">
  <Class name="Book" isAbstract="false" id="c1">
    <Attribute name="title" type="String"/>
    <Operation name="lend">
      <Arg name="to" type="Reader"/>
    </Operation>
  </Class>
  <Class name="Reader" isAbstract="true" id="c2"/>
  <Association name="Loan">
    <End name="book" type="Book"/>
    <End name="reader" type="Reader"/>
  </Association>
</Package>
