<! Version='1.0' Code='UTF-8' !>
<E ns:cim='http://iec.ch/TC57/CIM100#'>
<DifferenceModel ID=urn:example:west:3 Supersedes=urn:example:west:2 created=2026-03-03T08:00:00Z />
<Change>
<EnergyConsumer::West>
<@> ID   p  q</@>
<#> _wc2 15 -</#>
</EnergyConsumer>
</Change>
</E>
