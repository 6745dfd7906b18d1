<! Version='1.0' Code='UTF-8' !>
// A regional contextual model of cim.e that keeps every rule.
<E ns:cim='http://example.org/cim#' Name='Market'>
<Class Name='IdentifiedObject' Stereotype='ACC,abstract'>
<@> Name Type Multiplicity</@>
<#> mRID String 1..1</#>
</Class>
<Class Name='Document' Inherit='IdentifiedObject' Stereotype='ACC'>
<@> Name Type Range Multiplicity BasedOn inverseRoleName maxLength</@>
<#> revision Integer - 1..1 - - -</#>
<#> title Short_String - 0..1 - - -</#>
<#> kind DocumentKind - 0..1 - - -</#>
<#> total Money - 0..1 - - -</#>
<#> period Interval - 0..1 - - -</#>
<#> Series - Series 0..5 - - -</#>
<#> Sender_Party - Party 0..1 Party - -</#>
</Class>
<Class Name='Series' Inherit='IdentifiedObject' Stereotype='ACC,abstract'>
<@> Name</@>
</Class>
<Class Name='BidSeries' Inherit='Series' Stereotype='ACC'>
<@> Name</@>
</Class>
<Class Name='Party' Stereotype='ACC'>
<@> Name Type Range Multiplicity</@>
<#> role String - 0..1</#>
<#> Documents - Document 0..n</#>
</Class>
<Class Name='String' Stereotype='Primitive'>
<@> Name</@>
</Class>
<Class Name='Short_String' Stereotype='CIMDatatype'>
<@> Name Type Multiplicity maxLength totalDigits</@>
<#> value String 1..1 35 -</#>
</Class>
<Class Name='Money' Stereotype='CIMDatatype'>
<@> Name Type Multiplicity maxLength enumeration BasedOn</@>
<#> value Decimal 1..1 - - -</#>
<#> unit String 1..1 - - -</#>
<#> multiplier String 0..1 - - -</#>
</Class>
<Class Name='Interval' Stereotype='Compound'>
<@> Name Type Multiplicity BasedOn</@>
<#> start DateTime 1..1 -</#>
<#> end DateTime 0..1 -</#>
</Class>
<Enum Name='DocumentKind'>
<@> Name</@>
<#> bid</#>
<#> award</#>
</Enum>
</E>
