<E ns:cim='http://iec.ch/TC57/CIM100#'>
<FullModel ID=urn:example:west:1 />
<Substation::West>
<@> ID name</@>
<#> _ford Ford</#>
</Substation>
</E>
