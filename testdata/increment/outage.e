<! Version='1.0' Code='UTF-8' !>
<E>
<DifferenceModel ID=urn:example:west:3 Supersedes=urn:example:west:2 />
<Create>
<EnergyConsumer::West>
<@> ID   name         p  *EquipmentContainer</@>
<#> _wc2 'Alder mill' 12 _alder220</#>
</EnergyConsumer>
</Create>
<Change>
<ACLineSegment::West>
<@> ID   name r    bch</@>
<#> _wl1 -    2.05 NULL</#>
</ACLineSegment>
</Change>
<Delete>
<Substation::West>
<@> ID</@>
<#> _ford</#>
</Substation>
</Delete>
</E>
