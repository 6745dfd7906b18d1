<! Version='1.0' Code='UTF-8' !>
<E ns:cim='http://iec.ch/TC57/CIM100#'>
<FullModel ID=urn:example:boundary:1 created=2026-03-01T08:00:00Z version=1
           description='What West and East share: base voltages, and the node at which their tie line meets'
           modelingAuthoritySet=urn:example:boundary />
<BaseVoltage::Boundary>
<@> ID     name     nominalVoltage</@>
<#> _bv220 '220 kV' 220</#>
<#> _bv110 '110 kV' 110</#>
</BaseVoltage>
<Line::Boundary>
<@> ID   name</@>
<#> _tie 'Alder – 青石'</#>
</Line>
<ConnectivityNode::Boundary>
<@> ID      name   *ConnectivityNodeContainer</@>
<#> _border Border _tie</#>
</ConnectivityNode>
</E>
