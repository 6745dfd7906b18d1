<?xml version="1.0" encoding="UTF-8"?>
<Catalog xmlns="http://langdale.com.au/2005/Message#" baseURI="http://example.org/2026/Meters#" name="Meters">
  <Root name="Meter" baseClass="http://example.org/cim#Meter" minOccurs="1" maxOccurs="unbounded">
    <Comment>Counts &lt;energy&gt;.</Comment>
    <Note>At the customer's.</Note>
    <Stereotype>http://langdale.com.au/2005/UML#concrete</Stereotype>
    <Simple xstype="string" name="mRID" baseProperty="http://example.org/cim#IdentifiedObject.mRID" minOccurs="1" maxOccurs="1"/>
    <Domain type="Voltage" dataType="http://example.org/cim#Voltage" xstype="float" name="rating" baseProperty="http://example.org/more#Meter.rating" minOccurs="0" maxOccurs="1"/>
    <SimpleEnumerated baseClass="http://example.org/cim#Phase" name="phase" baseProperty="http://example.org/cim#Meter.phase" minOccurs="0" maxOccurs="1">
      <EnumeratedValue name="A" baseResource="http://example.org/cim#Phase.A"/>
    </SimpleEnumerated>
    <Complex baseClass="http://example.org/cim#Seal" name="Seals" baseProperty="http://example.org/cim#Meter.Seals" minOccurs="0" maxOccurs="unbounded">
      <Simple xstype="date" name="applied" baseProperty="http://example.org/cim#Seal.applied" minOccurs="0" maxOccurs="1"/>
    </Complex>
    <Reference type="Site" baseClass="http://example.org/cim#Site" name="Site" baseProperty="http://example.org/cim#Meter.Site" minOccurs="0" maxOccurs="1"/>
    <Choice name="Function" baseProperty="http://example.org/cim#Meter.Function" minOccurs="0" maxOccurs="1">
      <Instance baseClass="http://example.org/cim#Radio" type="Radio" name="Radio"/>
      <Instance baseClass="http://example.org/cim#Relay" type="Relay" name="Relay"/>
    </Choice>
  </Root>
  <ComplexType name="Radio" baseClass="http://example.org/cim#Radio"/>
  <ComplexType name="Relay" baseClass="http://example.org/cim#Relay"/>
</Catalog>
