<! Version='1.0' Code='UTF-8' !>
<E ns:cim='http://iec.ch/TC57/CIM100#'>
<FullModel ID=urn:example:east:1 created=2026-03-01T08:00:00Z version=1 description=东部控制区 modelingAuthoritySet=urn:example:east DependentOn=urn:example:boundary:1 />
<GeographicalRegion::East>
<@> ID name</@>
<#> _east 东区</#>
</GeographicalRegion>
<SubGeographicalRegion::East>
<@> ID name *Region</@>
<#> _coast 沿海 _east</#>
</SubGeographicalRegion>
<Substation::East>
<@> ID name *Region</@>
// 标识      名称 所属区域
<#> _qingshi 青石 _coast</#>
<#> _baiqiao 白桥 _coast</#>
</Substation>
<VoltageLevel::East>
<@> ID name *Substation *BaseVoltage</@>
<#> _qingshi220 '220 kV' _qingshi _bv220</#>
<#> _baiqiao220 '220 kV' _baiqiao _bv220</#>
</VoltageLevel>
<ConnectivityNode::East>
<@> ID name *ConnectivityNodeContainer</@>
<#> _en1 青石母线 _qingshi220</#>
<#> _en2 白桥母线 _baiqiao220</#>
<#> _en3 白桥出线侧 _baiqiao220</#>
</ConnectivityNode>
<ACLineSegment::East>
<@> ID name r x bch *BaseVoltage</@>
<#> _el1 青白线 2.30 15.1 0.000099 _bv220</#>
<#> _el2 联络线东区段 0.85 5.6 0.000036 _bv220</#>
</ACLineSegment>
<Breaker::East>
<@> ID name open *EquipmentContainer</@>
<#> _eb1 白桥201开关 false _baiqiao220</#>
</Breaker>
<EnergyConsumer::East>
<@> ID name p q *EquipmentContainer</@>
<#> _ec1 白桥负荷 120 28 _baiqiao220</#>
</EnergyConsumer>
<Terminal::East>
<@> ID sequenceNumber *ConductingEquipment *ConnectivityNode</@>
<#> _el1.1 1 _el1 _en1</#>
<#> _el1.2 2 _el1 _en2</#>
<#> _el2.1 1 _el2 _en1</#>
<#> _el2.2 2 _el2 _border</#>
<#> _eb1.1 1 _eb1 _en2</#>
<#> _eb1.2 2 _eb1 _en3</#>
<#> _ec1.1 1 _ec1 _en3</#>
</Terminal>
</E>
