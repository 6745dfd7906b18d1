<! Version='1.0' Code='UTF-8' !>
<E ns:cim='http://iec.ch/TC57/CIM100#'>
<DifferenceModel ID=urn:example:west:2 Created='2026-3-2 08:00:00' Supersedes=urn:example:west:1 Operator=night />
<preconditions>
<Substation::West>
<@> ID name</@>
<#> _alder Alder</#>
</Substation>
</preconditions>
<forwardDifferences>
<EnergyConsumer::West>
<@> ID p</@>
<#> _wc1 90</#>
</EnergyConsumer>
</forwardDifferences>
<reverseDifferences>
<EnergyConsumer::West>
<@> ID p</@>
<#> _wc1 85</#>
</EnergyConsumer>
</reverseDifferences>
</E>
