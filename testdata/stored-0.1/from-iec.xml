<?xml version="1.0" encoding="UTF-8"?>
<?cim-e {"version":1,"dialect":"iec","encoding":"UTF-8","line_end":"\n","namespaces":["http://iec.ch/TC57/61970-552/ModelDescription/1#","http://iec.ch/TC57/CIM100#"],"items":[{"declaration":[["Version","1.0"],["Code","UTF-8"]]},{"root":[["ns:cim","http://iec.ch/TC57/CIM100#"]]},{"block":{"kind":"header","class":"FullModel","layout":"inline","columns":[{"name":"ID"},{"name":"created","property":[{"name":"0:Model.created"}]},{"name":"version","property":[{"name":"0:Model.version"}]},{"name":"description","property":[{"name":"0:Model.description"}]},{"name":"modelingAuthoritySet","property":[{"name":"0:Model.modelingAuthoritySet"}]},{"name":"DependentOn","property":[{"name":"0:Model.DependentOn","form":"verbatim"}]}],"element":"0:FullModel","identity":0}},"end",{"block":{"class":"GeographicalRegion","entity":"East","columns":[{"name":"ID"},{"name":"name","property":[{"name":"1:IdentifiedObject.name"}]}],"element":"1:GeographicalRegion","identity":0,"counted":"_GeographicalRegion.East."}},"end",{"block":{"class":"SubGeographicalRegion","entity":"East","columns":[{"name":"ID"},{"name":"name","property":[{"name":"1:IdentifiedObject.name"}]},{"name":"*Region","property":[{"name":"1:SubGeographicalRegion.Region","form":"pointer"}]}],"element":"1:SubGeographicalRegion","identity":0,"counted":"_SubGeographicalRegion.East."}},"end",{"block":{"class":"Substation","entity":"East","columns":[{"name":"ID"},{"name":"name","property":[{"name":"1:IdentifiedObject.name"}]},{"name":"*Region","property":[{"name":"1:Substation.Region","form":"pointer"}]}],"element":"1:Substation","identity":0,"counted":"_Substation.East."}},{"after":[0,""]},{"comment":" 标识      名称 所属区域"},"end",{"block":{"class":"VoltageLevel","entity":"East","columns":[{"name":"ID"},{"name":"name","property":[{"name":"1:IdentifiedObject.name"}]},{"name":"*Substation","property":[{"name":"1:VoltageLevel.Substation","form":"pointer"}]},{"name":"*BaseVoltage","property":[{"name":"1:VoltageLevel.BaseVoltage","form":"pointer"}]}],"element":"1:VoltageLevel","identity":0,"counted":"_VoltageLevel.East."}},"end",{"block":{"class":"ConnectivityNode","entity":"East","columns":[{"name":"ID"},{"name":"name","property":[{"name":"1:IdentifiedObject.name"}]},{"name":"*ConnectivityNodeContainer","property":[{"name":"1:ConnectivityNode.ConnectivityNodeContainer","form":"pointer"}]}],"element":"1:ConnectivityNode","identity":0,"counted":"_ConnectivityNode.East."}},"end",{"block":{"class":"ACLineSegment","entity":"East","columns":[{"name":"ID"},{"name":"name","property":[{"name":"1:IdentifiedObject.name"}]},{"name":"r","property":[{"name":"1:ACLineSegment.r"}]},{"name":"x","property":[{"name":"1:ACLineSegment.x"}]},{"name":"bch","property":[{"name":"1:ACLineSegment.bch"}]},{"name":"*BaseVoltage","property":[{"name":"1:ConductingEquipment.BaseVoltage","form":"pointer"}]}],"element":"1:ACLineSegment","identity":0,"counted":"_ACLineSegment.East."}},"end",{"block":{"class":"Breaker","entity":"East","columns":[{"name":"ID"},{"name":"name","property":[{"name":"1:IdentifiedObject.name"}]},{"name":"open","property":[{"name":"1:Switch.open"}]},{"name":"*EquipmentContainer","property":[{"name":"1:Equipment.EquipmentContainer","form":"pointer"}]}],"element":"1:Breaker","identity":0,"counted":"_Breaker.East."}},"end",{"block":{"class":"EnergyConsumer","entity":"East","columns":[{"name":"ID"},{"name":"name","property":[{"name":"1:IdentifiedObject.name"}]},{"name":"p","property":[{"name":"1:EnergyConsumer.p"}]},{"name":"q","property":[{"name":"1:EnergyConsumer.q"}]},{"name":"*EquipmentContainer","property":[{"name":"1:Equipment.EquipmentContainer","form":"pointer"}]}],"element":"1:EnergyConsumer","identity":0,"counted":"_EnergyConsumer.East."}},"end",{"block":{"class":"Terminal","entity":"East","columns":[{"name":"ID"},{"name":"sequenceNumber","property":[{"name":"1:ACDCTerminal.sequenceNumber"}]},{"name":"*ConductingEquipment","property":[{"name":"1:Terminal.ConductingEquipment","form":"pointer"}]},{"name":"*ConnectivityNode","property":[{"name":"1:Terminal.ConnectivityNode","form":"pointer"}]}],"element":"1:Terminal","identity":0,"counted":"_Terminal.East."}},"end","end"]}?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:cim="http://iec.ch/TC57/CIM100#" xmlns:md="http://iec.ch/TC57/61970-552/ModelDescription/1#">
  <md:FullModel rdf:about="urn:example:east:1">
    <md:Model.created>2026-03-01T08:00:00Z</md:Model.created>
    <md:Model.version>1</md:Model.version>
    <md:Model.description>东部控制区</md:Model.description>
    <md:Model.modelingAuthoritySet>urn:example:east</md:Model.modelingAuthoritySet>
    <md:Model.DependentOn rdf:resource="urn:example:boundary:1"/>
  </md:FullModel>
  <cim:GeographicalRegion rdf:ID="_east">
    <cim:IdentifiedObject.name>东区</cim:IdentifiedObject.name>
  </cim:GeographicalRegion>
  <cim:SubGeographicalRegion rdf:ID="_coast">
    <cim:IdentifiedObject.name>沿海</cim:IdentifiedObject.name>
    <cim:SubGeographicalRegion.Region rdf:resource="#_east"/>
  </cim:SubGeographicalRegion>
  <cim:Substation rdf:ID="_qingshi">
    <cim:IdentifiedObject.name>青石</cim:IdentifiedObject.name>
    <cim:Substation.Region rdf:resource="#_coast"/>
  </cim:Substation>
  <cim:Substation rdf:ID="_baiqiao">
    <cim:IdentifiedObject.name>白桥</cim:IdentifiedObject.name>
    <cim:Substation.Region rdf:resource="#_coast"/>
  </cim:Substation>
  <cim:VoltageLevel rdf:ID="_qingshi220">
    <cim:IdentifiedObject.name>220 kV</cim:IdentifiedObject.name>
    <cim:VoltageLevel.Substation rdf:resource="#_qingshi"/>
    <cim:VoltageLevel.BaseVoltage rdf:resource="#_bv220"/>
  </cim:VoltageLevel>
  <cim:VoltageLevel rdf:ID="_baiqiao220">
    <cim:IdentifiedObject.name>220 kV</cim:IdentifiedObject.name>
    <cim:VoltageLevel.Substation rdf:resource="#_baiqiao"/>
    <cim:VoltageLevel.BaseVoltage rdf:resource="#_bv220"/>
  </cim:VoltageLevel>
  <cim:ConnectivityNode rdf:ID="_en1">
    <cim:IdentifiedObject.name>青石母线</cim:IdentifiedObject.name>
    <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_qingshi220"/>
  </cim:ConnectivityNode>
  <cim:ConnectivityNode rdf:ID="_en2">
    <cim:IdentifiedObject.name>白桥母线</cim:IdentifiedObject.name>
    <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_baiqiao220"/>
  </cim:ConnectivityNode>
  <cim:ConnectivityNode rdf:ID="_en3">
    <cim:IdentifiedObject.name>白桥出线侧</cim:IdentifiedObject.name>
    <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_baiqiao220"/>
  </cim:ConnectivityNode>
  <cim:ACLineSegment rdf:ID="_el1">
    <cim:IdentifiedObject.name>青白线</cim:IdentifiedObject.name>
    <cim:ACLineSegment.r>2.30</cim:ACLineSegment.r>
    <cim:ACLineSegment.x>15.1</cim:ACLineSegment.x>
    <cim:ACLineSegment.bch>0.000099</cim:ACLineSegment.bch>
    <cim:ConductingEquipment.BaseVoltage rdf:resource="#_bv220"/>
  </cim:ACLineSegment>
  <cim:ACLineSegment rdf:ID="_el2">
    <cim:IdentifiedObject.name>联络线东区段</cim:IdentifiedObject.name>
    <cim:ACLineSegment.r>0.85</cim:ACLineSegment.r>
    <cim:ACLineSegment.x>5.6</cim:ACLineSegment.x>
    <cim:ACLineSegment.bch>0.000036</cim:ACLineSegment.bch>
    <cim:ConductingEquipment.BaseVoltage rdf:resource="#_bv220"/>
  </cim:ACLineSegment>
  <cim:Breaker rdf:ID="_eb1">
    <cim:IdentifiedObject.name>白桥201开关</cim:IdentifiedObject.name>
    <cim:Switch.open>false</cim:Switch.open>
    <cim:Equipment.EquipmentContainer rdf:resource="#_baiqiao220"/>
  </cim:Breaker>
  <cim:EnergyConsumer rdf:ID="_ec1">
    <cim:IdentifiedObject.name>白桥负荷</cim:IdentifiedObject.name>
    <cim:EnergyConsumer.p>120</cim:EnergyConsumer.p>
    <cim:EnergyConsumer.q>28</cim:EnergyConsumer.q>
    <cim:Equipment.EquipmentContainer rdf:resource="#_baiqiao220"/>
  </cim:EnergyConsumer>
  <cim:Terminal rdf:ID="_el1.1">
    <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
    <cim:Terminal.ConductingEquipment rdf:resource="#_el1"/>
    <cim:Terminal.ConnectivityNode rdf:resource="#_en1"/>
  </cim:Terminal>
  <cim:Terminal rdf:ID="_el1.2">
    <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
    <cim:Terminal.ConductingEquipment rdf:resource="#_el1"/>
    <cim:Terminal.ConnectivityNode rdf:resource="#_en2"/>
  </cim:Terminal>
  <cim:Terminal rdf:ID="_el2.1">
    <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
    <cim:Terminal.ConductingEquipment rdf:resource="#_el2"/>
    <cim:Terminal.ConnectivityNode rdf:resource="#_en1"/>
  </cim:Terminal>
  <cim:Terminal rdf:ID="_el2.2">
    <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
    <cim:Terminal.ConductingEquipment rdf:resource="#_el2"/>
    <cim:Terminal.ConnectivityNode rdf:resource="#_border"/>
  </cim:Terminal>
  <cim:Terminal rdf:ID="_eb1.1">
    <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
    <cim:Terminal.ConductingEquipment rdf:resource="#_eb1"/>
    <cim:Terminal.ConnectivityNode rdf:resource="#_en2"/>
  </cim:Terminal>
  <cim:Terminal rdf:ID="_eb1.2">
    <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
    <cim:Terminal.ConductingEquipment rdf:resource="#_eb1"/>
    <cim:Terminal.ConnectivityNode rdf:resource="#_en3"/>
  </cim:Terminal>
  <cim:Terminal rdf:ID="_ec1.1">
    <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
    <cim:Terminal.ConductingEquipment rdf:resource="#_ec1"/>
    <cim:Terminal.ConnectivityNode rdf:resource="#_en3"/>
  </cim:Terminal>
</rdf:RDF>
