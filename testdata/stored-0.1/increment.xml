<?xml version="1.0" encoding="UTF-8"?>
<?cim-e {"version":1,"dialect":"iec","encoding":"UTF-8","line_end":"\n","namespaces":["http://iec.ch/TC57/61970-552/DifferenceModel/1#","http://iec.ch/TC57/61970-552/ModelDescription/1#","http://iec.ch/TC57/CIM100#"],"items":[{"declaration":[["Version","1.0"],["Code","UTF-8"],["Cascade","no"]]},{"root":[["ns:cim","http://iec.ch/TC57/CIM100#"]]},{"block":{"kind":"header","class":"DifferenceModel","layout":"inline","columns":[{"name":"ID"},{"name":"created","property":[{"name":"1:Model.created"}]},{"name":"version","property":[{"name":"1:Model.version"}]},{"name":"description","property":[{"name":"1:Model.description"}]},{"name":"modelingAuthoritySet","property":[{"name":"1:Model.modelingAuthoritySet"}]},{"name":"DependentOn","property":[{"name":"1:Model.DependentOn","form":"verbatim"}]},{"name":"Supersedes","property":[{"name":"1:Model.Supersedes","form":"verbatim"}]}],"element":"0:DifferenceModel","identity":0}},"end",{"section":"forwardDifferences"},{"block":{"class":"ACLineSegment","entity":"West","columns":[{"name":"ID"},{"name":"r","property":[{"name":"2:ACLineSegment.r"}]}],"element":"2:ACLineSegment","identity":0,"counted":"_ACLineSegment.West."}},"end",{"block":{"class":"EnergyConsumer","entity":"West","columns":[{"name":"ID"},{"name":"name","property":[{"name":"2:IdentifiedObject.name"}]},{"name":"p","property":[{"name":"2:EnergyConsumer.p"}]},{"name":"q","property":[{"name":"2:EnergyConsumer.q"}]},{"name":"*EquipmentContainer","property":[{"name":"2:Equipment.EquipmentContainer","form":"pointer"}]}],"element":"2:EnergyConsumer","identity":0,"counted":"_EnergyConsumer.West."}},"end",{"block":{"class":"Terminal","entity":"West","columns":[{"name":"ID"}],"element":"2:Terminal","identity":0,"counted":"_Terminal.West."}},"end","end",{"section":"reverseDifferences"},{"block":{"class":"ACLineSegment","entity":"West","columns":[{"name":"ID"},{"name":"r","property":[{"name":"2:ACLineSegment.r"}]},{"name":"bch","property":[{"name":"2:ACLineSegment.bch"}]}],"element":"2:ACLineSegment","identity":0,"counted":"_ACLineSegment.West."}},"end",{"block":{"class":"Terminal","entity":"West","columns":[{"name":"ID"},{"name":"sequenceNumber","property":[{"name":"2:ACDCTerminal.sequenceNumber"}]},{"name":"*ConductingEquipment","property":[{"name":"2:Terminal.ConductingEquipment","form":"pointer"}]},{"name":"*ConnectivityNode","property":[{"name":"2:Terminal.ConnectivityNode","form":"pointer"}]}],"element":"2:Terminal","identity":0,"counted":"_Terminal.West."}},"end",{"block":{"class":"Substation","entity":"West","columns":[{"name":"ID"},{"name":"name","property":[{"name":"2:IdentifiedObject.name"}]},{"name":"description","property":[{"name":"2:IdentifiedObject.description"}]},{"name":"*Region","property":[{"name":"2:Substation.Region","form":"pointer"}]}],"element":"2:Substation","identity":0,"counted":"_Substation.West."}},"end",{"block":{"class":"VoltageLevel","entity":"West","columns":[{"name":"ID"},{"name":"name","property":[{"name":"2:IdentifiedObject.name"}]},{"name":"*Substation","property":[{"name":"2:VoltageLevel.Substation","form":"pointer"}]},{"name":"*BaseVoltage","property":[{"name":"2:VoltageLevel.BaseVoltage","form":"pointer"}]}],"element":"2:VoltageLevel","identity":0,"counted":"_VoltageLevel.West."}},"end",{"block":{"class":"ConnectivityNode","entity":"West","columns":[{"name":"ID"},{"name":"name","property":[{"name":"2:IdentifiedObject.name"}]},{"name":"*ConnectivityNodeContainer","property":[{"name":"2:ConnectivityNode.ConnectivityNodeContainer","form":"pointer"}]}],"element":"2:ConnectivityNode","identity":0,"counted":"_ConnectivityNode.West."}},"end",{"block":{"class":"PowerTransformer","entity":"West","columns":[{"name":"ID"},{"name":"name","property":[{"name":"2:IdentifiedObject.name"}]},{"name":"*EquipmentContainer","property":[{"name":"2:Equipment.EquipmentContainer","form":"pointer"}]}],"element":"2:PowerTransformer","identity":0,"counted":"_PowerTransformer.West."}},"end",{"block":{"class":"PowerTransformerEnd","entity":"West","columns":[{"name":"ID"},{"name":"endNumber","property":[{"name":"2:TransformerEnd.endNumber"}]},{"name":"ratedU","property":[{"name":"2:PowerTransformerEnd.ratedU"}]},{"name":"r","property":[{"name":"2:PowerTransformerEnd.r"}]},{"name":"x","property":[{"name":"2:PowerTransformerEnd.x"}]},{"name":"connectionKind","property":[{"name":"2:PowerTransformerEnd.connectionKind","form":"literal","of":"2:WindingConnection"}]},{"name":"*PowerTransformer","property":[{"name":"2:PowerTransformerEnd.PowerTransformer","form":"pointer"}]},{"name":"*Terminal","property":[{"name":"2:TransformerEnd.Terminal","form":"pointer"}]}],"element":"2:PowerTransformerEnd","identity":0,"counted":"_PowerTransformerEnd.West."}},"end",{"block":{"class":"EnergyConsumer","entity":"West","columns":[{"name":"ID"},{"name":"name","property":[{"name":"2:IdentifiedObject.name"}]},{"name":"p","property":[{"name":"2:EnergyConsumer.p"}]},{"name":"q","property":[{"name":"2:EnergyConsumer.q"}]},{"name":"*EquipmentContainer","property":[{"name":"2:Equipment.EquipmentContainer","form":"pointer"}]}],"element":"2:EnergyConsumer","identity":0,"counted":"_EnergyConsumer.West."}},"end","end","end"]}?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:cim="http://iec.ch/TC57/CIM100#" xmlns:dm="http://iec.ch/TC57/61970-552/DifferenceModel/1#" xmlns:md="http://iec.ch/TC57/61970-552/ModelDescription/1#">
  <dm:DifferenceModel rdf:about="urn:example:west:3">
    <md:Model.created>2026-03-01T08:00:00Z</md:Model.created>
    <md:Model.version>1</md:Model.version>
    <md:Model.description>The West control area</md:Model.description>
    <md:Model.modelingAuthoritySet>urn:example:west</md:Model.modelingAuthoritySet>
    <md:Model.DependentOn rdf:resource="urn:example:boundary:1"/>
    <md:Model.Supersedes rdf:resource="urn:example:west:1"/>
    <dm:forwardDifferences rdf:parseType="Statements">
      <cim:ACLineSegment rdf:ID="_wl1">
        <cim:ACLineSegment.r>2.05</cim:ACLineSegment.r>
      </cim:ACLineSegment>
      <cim:EnergyConsumer rdf:ID="_wc2">
        <cim:IdentifiedObject.name>Alder mill</cim:IdentifiedObject.name>
        <cim:EnergyConsumer.p>12</cim:EnergyConsumer.p>
        <cim:Equipment.EquipmentContainer rdf:resource="#_alder220"/>
      </cim:EnergyConsumer>
      <cim:Terminal rdf:ID="_wl1.2">
      </cim:Terminal>
    </dm:forwardDifferences>
    <dm:reverseDifferences rdf:parseType="Statements">
      <cim:ACLineSegment rdf:about="#_wl1">
        <cim:ACLineSegment.r>1.90</cim:ACLineSegment.r>
        <cim:ACLineSegment.bch>0.000082</cim:ACLineSegment.bch>
      </cim:ACLineSegment>
      <cim:Terminal rdf:about="#_wl1.2">
        <cim:Terminal.ConnectivityNode rdf:resource="#_wn2"/>
      </cim:Terminal>
      <cim:Terminal rdf:about="#_wt1.1">
        <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
        <cim:Terminal.ConductingEquipment rdf:resource="#_wt1"/>
        <cim:Terminal.ConnectivityNode rdf:resource="#_wn2"/>
      </cim:Terminal>
      <cim:Terminal rdf:about="#_wt1.2">
        <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
        <cim:Terminal.ConductingEquipment rdf:resource="#_wt1"/>
        <cim:Terminal.ConnectivityNode rdf:resource="#_wn3"/>
      </cim:Terminal>
      <cim:Terminal rdf:about="#_wc1.1">
        <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
        <cim:Terminal.ConductingEquipment rdf:resource="#_wc1"/>
        <cim:Terminal.ConnectivityNode rdf:resource="#_wn3"/>
      </cim:Terminal>
      <cim:Substation rdf:about="#_ford">
        <cim:IdentifiedObject.name>Miller's Ford</cim:IdentifiedObject.name>
        <cim:Substation.Region rdf:resource="#_valley"/>
      </cim:Substation>
      <cim:VoltageLevel rdf:about="#_ford220">
        <cim:IdentifiedObject.name>220 kV</cim:IdentifiedObject.name>
        <cim:VoltageLevel.Substation rdf:resource="#_ford"/>
        <cim:VoltageLevel.BaseVoltage rdf:resource="#_bv220"/>
      </cim:VoltageLevel>
      <cim:VoltageLevel rdf:about="#_ford110">
        <cim:IdentifiedObject.name>110 kV</cim:IdentifiedObject.name>
        <cim:VoltageLevel.Substation rdf:resource="#_ford"/>
        <cim:VoltageLevel.BaseVoltage rdf:resource="#_bv110"/>
      </cim:VoltageLevel>
      <cim:ConnectivityNode rdf:about="#_wn2">
        <cim:IdentifiedObject.name>Ford HV bus</cim:IdentifiedObject.name>
        <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_ford220"/>
      </cim:ConnectivityNode>
      <cim:ConnectivityNode rdf:about="#_wn3">
        <cim:IdentifiedObject.name>Ford LV bus</cim:IdentifiedObject.name>
        <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_ford110"/>
      </cim:ConnectivityNode>
      <cim:PowerTransformer rdf:about="#_wt1">
        <cim:IdentifiedObject.name>Ford T1</cim:IdentifiedObject.name>
        <cim:Equipment.EquipmentContainer rdf:resource="#_ford"/>
      </cim:PowerTransformer>
      <cim:PowerTransformerEnd rdf:about="#_wt1h">
        <cim:TransformerEnd.endNumber>1</cim:TransformerEnd.endNumber>
        <cim:PowerTransformerEnd.ratedU>220</cim:PowerTransformerEnd.ratedU>
        <cim:PowerTransformerEnd.r>0.6</cim:PowerTransformerEnd.r>
        <cim:PowerTransformerEnd.x>32.3</cim:PowerTransformerEnd.x>
        <cim:PowerTransformerEnd.connectionKind rdf:resource="http://iec.ch/TC57/CIM100#WindingConnection.Yn"/>
        <cim:PowerTransformerEnd.PowerTransformer rdf:resource="#_wt1"/>
        <cim:TransformerEnd.Terminal rdf:resource="#_wt1.1"/>
      </cim:PowerTransformerEnd>
      <cim:PowerTransformerEnd rdf:about="#_wt1l">
        <cim:TransformerEnd.endNumber>2</cim:TransformerEnd.endNumber>
        <cim:PowerTransformerEnd.ratedU>110</cim:PowerTransformerEnd.ratedU>
        <cim:PowerTransformerEnd.r>0</cim:PowerTransformerEnd.r>
        <cim:PowerTransformerEnd.x>0</cim:PowerTransformerEnd.x>
        <cim:PowerTransformerEnd.connectionKind rdf:resource="http://iec.ch/TC57/CIM100#WindingConnection.D"/>
        <cim:PowerTransformerEnd.PowerTransformer rdf:resource="#_wt1"/>
        <cim:TransformerEnd.Terminal rdf:resource="#_wt1.2"/>
      </cim:PowerTransformerEnd>
      <cim:EnergyConsumer rdf:about="#_wc1">
        <cim:IdentifiedObject.name>Ford town</cim:IdentifiedObject.name>
        <cim:EnergyConsumer.p>85</cim:EnergyConsumer.p>
        <cim:EnergyConsumer.q>20</cim:EnergyConsumer.q>
        <cim:Equipment.EquipmentContainer rdf:resource="#_ford110"/>
      </cim:EnergyConsumer>
    </dm:reverseDifferences>
  </dm:DifferenceModel>
</rdf:RDF>
