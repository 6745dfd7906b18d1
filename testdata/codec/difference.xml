<?xml version="1.0"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:cim="http://iec.ch/TC57/CIM100#" xmlns:dm="http://iec.ch/2002/schema/CIM_difference_model#">
  <dm:DifferenceModel rdf:about="">
    <dm:preconditions parseType="Statements"> </dm:preconditions>
    <dm:reverseDifferences rdf:parseType="Statements">
      <rdf:Description rdf:about="#_wc1"><cim:EnergyConsumer.p>85</cim:EnergyConsumer.p></rdf:Description>
    </dm:reverseDifferences>
    <dm:forwardDifferences rdf:parseType="Statements">
      <rdf:Description rdf:about="#_wc1"><cim:EnergyConsumer.p>90</cim:EnergyConsumer.p></rdf:Description>
      <cim:Breaker rdf:ID="_b9"><cim:Switch.open>true</cim:Switch.open></cim:Breaker>
    </dm:forwardDifferences>
  </dm:DifferenceModel>
</rdf:RDF>
