<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22r-df-syntax-ns#" xmlns:cim="http://iec.ch/TC57/CIM100#" xml:base="urn:example:">
  <md:FullModel xmlns:md="http://iec.ch/TC57/61970-552/ModelDescription/1#" rdf:about="urn:example:m1">
    <md:Model.profile>urn:a</md:Model.profile>
    <md:Model.profile>b, c</md:Model.profile>
    <md:Model.DependentOn rdf:resource="#m0"/>
    <md:Model.Creator><md:Description/></md:Model.Creator>
  </md:FullModel>
  <cim:Terminal rdf:ID="1 a">
    <cim:Tgrminal.phases rdf:resource="http://iec.ch/TC57/CIM100#PhaseCode.ABC"/>
    <cim:Terminal.Node rdf:resource="#a:b"/>
  </cim:Terminal>
  <cim:Terminal xml:ID="1 a">
    <cim:Terminal.Node rdf:resource="#urn:uuid:1"></cim:Terminal.Node>
    <cim:Terminal.Node rdf:resource="n1"/>
    <cim:Other.phases>!- </cim:Other.phases>
    <cim:keyword>-</cim:keyword>
  </cim:Terminal>
  <cim:Terminal rdf:about="n1" cim:Terminal.note="in an attribute"/>
  <cim:Terminal rdf:ID=""/>
  <rdf:Description rdf:about="#d1">
    <rdf:type rdf:resource="http://iec.ch/TC57/CIM100#Line"/>
    <cim:Line.Region rdf:nodeID="r"/>
    <cim:Line.URI>a &lt; b</cim:Line.URI>
  </rdf:Description>
  <rdf:Description rdf:nodeID="r">
    <cim:Region.point rdf:parseType="Resource"><cim:Point.x>1</cim:Point.x></cim:Region.point>
    <cim:Region.point rdf:parseType="Resource"><cim:Point.x>2</cim:Point.x></cim:Region.point>
    <cim:Region.owner><cim:Owner rdf:about="#o"><cim:Owner.name>West</cim:Owner.name></cim:Owner></cim:Region.owner>
  </rdf:Description>
  <cim:Class rdf:ID="c"/>
</rdf:RDF>
