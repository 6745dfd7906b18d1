<! Version='1.0' Code='UTF-8' !>
// A small canonical model for the derivation rules.
<E ns:cim='http://example.org/cim#'>
<Class Name='IdentifiedObject' ns='cim'>
<@> Name Type Multiplicity</@>
<#> mRID String 1..1</#>
<#> name String 0..1</#>
</Class>
<Class Name='Document' Inherit='IdentifiedObject' ns='cim'>
<@> Name Type Range Multiplicity</@>
<#> revision Integer - 1..1</#>
<#> title String - 0..1</#>
<#> kind DocumentKind - 0..1</#>
<#> total Money - 0..1</#>
<#> period Interval - 0..1</#>
<#> Series - Series 0..9</#>
<#> Party - Party 0..n</#>
</Class>
<Class Name='Series' Inherit='IdentifiedObject' ns='cim'>
<@> Name</@>
</Class>
<Class Name='BidSeries' Inherit='Series' ns='cim'>
<@> Name</@>
</Class>
<Class Name='Party' ns='cim'>
<@> Name Type Range Multiplicity</@>
<#> role String - 0..1</#>
<#> Documents - Document 0..n</#>
</Class>
<Class Name='Money' Stereotype='CIMDatatype' ns='cim'>
<@> Name Type Multiplicity</@>
<#> value Decimal 0..1</#>
<#> unit String 1..1</#>
<#> multiplier String 0..1</#>
</Class>
<Class Name='Interval' Stereotype='Compound' ns='cim'>
<@> Name Type Multiplicity</@>
<#> start DateTime 1..1</#>
<#> end DateTime 0..1</#>
</Class>
<Enum Name='DocumentKind' ns='cim'>
<@> Name</@>
<#> bid</#>
<#> award</#>
<#> report</#>
</Enum>
</E>
