<! Version='1.0' Code='UTF-8' Cascade='no' !>
<E ns:cim='http://iec.ch/TC57/CIM100#'>
<DifferenceModel ID=urn:example:west:3 created=2026-03-01T08:00:00Z version=1 description='The West control area' modelingAuthoritySet=urn:example:west DependentOn=urn:example:boundary:1 Supersedes=urn:example:west:1 />
<forwardDifferences>
<ACLineSegment::West>
<@> ID r</@>
<#> _wl1 2.05</#>
</ACLineSegment>
<EnergyConsumer::West>
<@> ID name p q *EquipmentContainer</@>
<#> _wc2 'Alder mill' 12 NULL _alder220</#>
</EnergyConsumer>
<Terminal::West>
<@> ID</@>
<#> _wl1.2</#>
</Terminal>
</forwardDifferences>
<reverseDifferences>
<ACLineSegment::West>
<@> ID r bch</@>
<#> _wl1 1.90 0.000082</#>
</ACLineSegment>
<Terminal::West>
<@> ID sequenceNumber *ConductingEquipment *ConnectivityNode</@>
<#> _wl1.2 NULL NULL _wn2</#>
<#> _wt1.1 1 _wt1 _wn2</#>
<#> _wt1.2 2 _wt1 _wn3</#>
<#> _wc1.1 1 _wc1 _wn3</#>
</Terminal>
<Substation::West>
<@> ID name description *Region</@>
<#> _ford "Miller's Ford" NULL _valley</#>
</Substation>
<VoltageLevel::West>
<@> ID name *Substation *BaseVoltage</@>
<#> _ford220 '220 kV' _ford _bv220</#>
<#> _ford110 '110 kV' _ford _bv110</#>
</VoltageLevel>
<ConnectivityNode::West>
<@> ID name *ConnectivityNodeContainer</@>
<#> _wn2 'Ford HV bus' _ford220</#>
<#> _wn3 'Ford LV bus' _ford110</#>
</ConnectivityNode>
<PowerTransformer::West>
<@> ID name *EquipmentContainer</@>
<#> _wt1 'Ford T1' _ford</#>
</PowerTransformer>
<PowerTransformerEnd::West>
<@> ID endNumber ratedU r x connectionKind *PowerTransformer *Terminal</@>
<#> _wt1h 1 220 0.6 32.3 WindingConnection.Yn _wt1 _wt1.1</#>
<#> _wt1l 2 110 0 0 WindingConnection.D _wt1 _wt1.2</#>
</PowerTransformerEnd>
<EnergyConsumer::West>
<@> ID name p q *EquipmentContainer</@>
<#> _wc1 'Ford town' 85 20 _ford110</#>
</EnergyConsumer>
</reverseDifferences>
</E>
