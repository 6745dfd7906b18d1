<! Version='1.0' Code='UTF-8' !>
<E ns:cim='http://iec.ch/TC57/CIM100#'>
<FullModel ID=urn:example:west:3 created=2026-03-01T08:00:00Z version=1 description='The West control area' modelingAuthoritySet=urn:example:west DependentOn=urn:example:boundary:1 Supersedes=urn:example:west:1 />
<GeographicalRegion::West>
<@> ID name</@>
<#> _west West</#>
</GeographicalRegion>
<SubGeographicalRegion::West>
<@> ID name *Region</@>
<#> _valley 'River valley' _west</#>
</SubGeographicalRegion>
<Substation::West>
<@> ID name description *Region</@>
<#> _alder Alder 'north bank, gate 2' _valley</#>
</Substation>
<VoltageLevel::West>
<@> ID name *Substation *BaseVoltage</@>
<#> _alder220 '220 kV' _alder _bv220</#>
</VoltageLevel>
<ConnectivityNode::West>
<@> ID name *ConnectivityNodeContainer</@>
<#> _wn1 'Alder bus' _alder220</#>
</ConnectivityNode>
<ACLineSegment::West>
<@> ID name r x bch *BaseVoltage</@>
<#> _wl1 'Alder – Ford' 2.05 12.4 NULL _bv220</#>
// West's half of the tie line
<#> _wl2 'Alder – Border' 1.10 7.2 0.000047 _bv220</#>
</ACLineSegment>
<PowerTransformer::West>
<@> ID name *EquipmentContainer</@>
</PowerTransformer>
<PowerTransformerEnd::West>
<@> ID endNumber ratedU r x connectionKind *PowerTransformer *Terminal</@>
</PowerTransformerEnd>
// A vertical table: one attribute a row, one object a column.
<GeneratingUnit::West>
<@#> ID AttrName _wg1</@#>
<#> 1 name 'Alder unit 1'</#>
<#> 2 minOperatingP 60</#>
<#> 3 maxOperatingP 300.0</#>
<#> 4 *EquipmentContainer _alder</#>
</GeneratingUnit>
<SynchronousMachine::West>
<@> ID name p q *GeneratingUnit *EquipmentContainer</@>
<#> _wm1 'Alder G1' -210 -35 _wg1 _alder220</#>
</SynchronousMachine>
<EnergyConsumer::West>
<@> ID name p q *EquipmentContainer</@>
<#> _wc2 'Alder mill' 12 NULL _alder220</#>
</EnergyConsumer>
<Terminal::West>
<@> ID sequenceNumber *ConductingEquipment *ConnectivityNode</@>
<#> _wl1.1 1 _wl1 _wn1</#>
<#> _wl1.2 2 _wl1 NULL</#>
<#> _wl2.1 1 _wl2 _wn1</#>
<#> _wl2.2 2 _wl2 _border</#>
<#> _wm1.1 1 _wm1 _wn1</#>
</Terminal>
</E>
