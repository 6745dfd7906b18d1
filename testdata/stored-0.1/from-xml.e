<! Version='1.0' Code='UTF-8' Source='CIM/XML' !>
<E ns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' ns:cim='http://iec.ch/TC57/CIM100#' ns:md='http://iec.ch/TC57/61970-552/ModelDescription/1#' xml:base='urn:example:'>
<FullModel ID=urn:example:m1 profile=urn:a,'b, c' DependentOn=#m0 Creator='' />
<Class Name='FullModel' ns='md' Implied='true'>
<@> ID Name Type Inherit Range ns Form</@>
<#> 1 profile String Model - md -</#>
<#> 2 DependentOn - Model Resource md verbatim</#>
<#> 3 Creator Description Model - md compound</#>
</Class>
<Class Name='Terminal' ns='cim' Implied='true'>
<@> ID Name Type Inherit Range ns Property Form</@>
<#> 1 phases PhaseCode - - cim - -</#>
<#> 2 Node - - Resource cim - -</#>
<#> 3 Node_2 - - Resource cim Terminal.Node verbatim</#>
<#> 4 phases_2 String Other - cim Other.phases -</#>
<#> 5 keyword String - - cim keyword -</#>
<#> 6 note String - - cim - attribute</#>
</Class>
<Class Name='Line' ns='cim' Implied='true'>
<@> ID Name Type Inherit Range ns Form Property</@>
<#> 1 Region - - Resource cim nodeID -</#>
<#> 2 URI_2 String - - cim - Line.URI</#>
</Class>
<Class Name='rdf:Description' ns='rdf' Implied='true'>
<@> ID Name Type Inherit Range ns Property Form rdf:parseType Repeat</@>
<#> 1 nodeID String - - rdf nodeID attribute - -</#>
<#> 2 point - Region - cim - compound Resource -</#>
<#> 3 point.x String Point - cim - - - -</#>
<#> 4 point_2 - Region - cim Region.point compound Resource 1</#>
<#> 5 point_2.x String Point - cim - - - -</#>
<#> 6 owner Owner Region - cim - compound - -</#>
<#> 7 owner.about String - - rdf about attribute - -</#>
<#> 8 owner.name String - - cim - - - -</#>
</Class>
<Class Name='Class' ns='cim' Implied='true'>
<@> ID Name Type Inherit Range ns</@>
</Class>
<Enum Name='PhaseCode' ns='cim' Implied='true'>
<@> Value Name</@>
<#> 1 ABC</#>
</Enum>
<Terminal::Model>
<@> ID phases *Node *Node_2 phases_2 keyword</@>
<#> '1 a' PhaseCode.ABC a:b NULL NULL NULL</#>
<#> '1 a' NULL #urn:uuid:1 n1 ' - ' '-'</#>
<#> '' NULL NULL NULL NULL NULL</#>
</Terminal>
<Terminal::Model Identity='verbatim'>
<@> URI note</@>
<#> n1 'in an attribute'</#>
</Terminal>
<Line::Model Typed='rdf:type'>
<@> URI *Region URI_2</@>
<#> d1 r 'a < b'</#>
</Line>
<rdf:Description::Model Identity='none'>
<@> nodeID point.x point_2.x owner.about owner.name</@>
<#> r 1 2 #o West</#>
</rdf:Description>
<Class::Model>
<@> ID</@>
<#> c</#>
</Class>
</E>
