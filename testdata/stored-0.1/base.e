<! Version='1.0' Code='UTF-8' !>
<E ns:cim='http://iec.ch/TC57/CIM100#'>
<FullModel ID=urn:example:west:1 created=2026-03-01T08:00:00Z version=1 description='The West control area'
           modelingAuthoritySet=urn:example:west DependentOn=urn:example:boundary:1 />
<GeographicalRegion::West>
<@> ID    name</@>
<#> _west West</#>
</GeographicalRegion>
<SubGeographicalRegion::West>
<@> ID      name           *Region</@>
<#> _valley 'River valley' _west</#>
</SubGeographicalRegion>
<Substation::West>
<@> ID     name            description          *Region</@>
<#> _alder Alder           'north bank, gate 2' _valley</#>
<#> _ford  "Miller's Ford" NULL                 _valley</#>
</Substation>
<VoltageLevel::West>
<@> ID        name     *Substation *BaseVoltage</@>
<#> _alder220 '220 kV' _alder      _bv220</#>
<#> _ford220  '220 kV' _ford       _bv220</#>
<#> _ford110  '110 kV' _ford       _bv110</#>
</VoltageLevel>
<ConnectivityNode::West>
<@> ID   name          *ConnectivityNodeContainer</@>
<#> _wn1 'Alder bus'   _alder220</#>
<#> _wn2 'Ford HV bus' _ford220</#>
<#> _wn3 'Ford LV bus' _ford110</#>
</ConnectivityNode>
<ACLineSegment::West>
<@> ID   name             r    x    bch      *BaseVoltage</@>
<#> _wl1 'Alder – Ford'   1.90 12.4 0.000082 _bv220</#>
// West's half of the tie line
<#> _wl2 'Alder – Border' 1.10 7.2  0.000047 _bv220</#>
</ACLineSegment>
<PowerTransformer::West>
<@> ID   name      *EquipmentContainer</@>
<#> _wt1 'Ford T1' _ford</#>
</PowerTransformer>
<PowerTransformerEnd::West>
<@> ID    endNumber ratedU r   x    connectionKind       *PowerTransformer *Terminal</@>
<#> _wt1h 1         220    0.6 32.3 WindingConnection.Yn _wt1              _wt1.1</#>
<#> _wt1l 2         110    0   0    WindingConnection.D  _wt1              _wt1.2</#>
</PowerTransformerEnd>
// A vertical table: one attribute a row, one object a column.
<GeneratingUnit::West>
<@#> ID AttrName            _wg1</@#>
<#>  1  name                'Alder unit 1'</#>
<#>  2  minOperatingP       60</#>
<#>  3  maxOperatingP       300.0</#>
<#>  4  *EquipmentContainer _alder</#>
</GeneratingUnit>
<SynchronousMachine::West>
<@> ID   name       p    q   *GeneratingUnit *EquipmentContainer</@>
<#> _wm1 'Alder G1' -210 -35 _wg1            _alder220</#>
</SynchronousMachine>
<EnergyConsumer::West>
<@> ID   name        p  q  *EquipmentContainer</@>
<#> _wc1 'Ford town' 85 20 _ford110</#>
</EnergyConsumer>
<Terminal::West>
<@> ID     sequenceNumber *ConductingEquipment *ConnectivityNode</@>
<#> _wl1.1 1              _wl1                 _wn1</#>
<#> _wl1.2 2              _wl1                 _wn2</#>
<#> _wl2.1 1              _wl2                 _wn1</#>
<#> _wl2.2 2              _wl2                 _border</#>
<#> _wt1.1 1              _wt1                 _wn2</#>
<#> _wt1.2 2              _wt1                 _wn3</#>
<#> _wm1.1 1              _wm1                 _wn1</#>
<#> _wc1.1 1              _wc1                 _wn3</#>
</Terminal>
</E>
