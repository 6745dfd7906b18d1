<! Version='1.0' Code='UTF-8' !>
<E ns:cim='http://iec.ch/TC57/CIM100#'>
<DifferenceModel ID=urn:example:west:2 Supersedes=urn:example:west:1 created=2026-03-02T08:00:00Z />
<Create>
<EnergyConsumer::West>
<@> ID   name        p  q *EquipmentContainer</@>
<#> _wc2 'Ford mill' 12 3 _ford110</#>
</EnergyConsumer>
<Terminal::West>
<@> ID     sequenceNumber *ConductingEquipment *ConnectivityNode</@>
<#> _wc2.1 1              _wc2                 _wn3</#>
</Terminal>
</Create>
</E>
