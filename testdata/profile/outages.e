<! Version='1.0' Code='UTF-8' !>
// A profile with every artefact of Table 1 of IEC 62361-100.
<E ns:cim='http://iec.ch/TC57/CIM100#' ns:ext='http://example.org/extension#' Name='Outages' Namespace='http://example.org/2026/Outages#' ProfileVersion='1.2' Comment='Planned outages & <their> crews.' Stereotype:audited='Changes are logged.'>
<Class Name='IdentifiedObject' Stereotype='abstract' ns='cim'>
<@> Name Type          Multiplicity</@>
<#> name Short_String  0..1</#>
<#> mRID String        1..1</#>
</Class>
<Class Name='Outage' Inherit='IdentifiedObject' Root='1..2' Stereotype='audited' Comment='Time out of service.' Note='Planned ones only.' Doc='Pour la conduite.' DocCategory='usage' DocSubCategory='control' DocLang='fr' DocNotes='From the operators.' ns='cim'>
<@> Name             Type             Range     Multiplicity ByReference Exclusive minVal maxVal ns</@>
<#> period           DateTimeInterval -         0..1         -           -         -      -      -</#>
<#> lostLoad         ActivePower      -         0..1         -           -         -      -      -</#>
<#> kind             OutageKind       -         0..1         -           -         -      -      -</#>
<#> cause            CauseCode        -         0..1         -           -         -      -      -</#>
<#> priority         Integer          -         0..1         -           -         1      5      ext</#>
<#> Equipment        -                Equipment 1..n         false       -         -      -      -</#>
<#> Isolating_Switch -                Switch    0..1         true        -         -      -      -</#>
<#> Crews            -                Crew      0..2         false       -         -      -      -</#>
<#> Requester        -                Crew      0..1         true        origin    -      -      -</#>
<#> Trigger          -                Outage    0..1         true        origin    -      -      -</#>
</Class>
<Class Name='Equipment' Inherit='IdentifiedObject' Union='Line,Breaker' ns='cim'>
<@> Name</@>
</Class>
<Class Name='Line' Inherit='Equipment' ns='cim'>
<@> Name     Type</@>
<#> isCable  Boolean</#>
</Class>
<Class Name='Switch' Inherit='Equipment' Union='true' ns='cim'>
<@> Name</@>
</Class>
<Class Name='Breaker' Inherit='Switch' ns='cim'>
<@> Name</@>
</Class>
<Class Name='Fuse' Inherit='Switch' ns='cim'>
<@> Name</@>
</Class>
<Class Name='Field_Crew' BasedOn='Crew' Alias='Crew' Root='0..n' ns='cim'>
<@> Name Type   Multiplicity Inherit</@>
<#> mRID String 1..1         IdentifiedObject</#>
</Class>
<Class Name='DateTimeInterval' Stereotype='Compound' ns='cim'>
<@> Name  Type     Multiplicity Order</@>
<#> start DateTime 1..1         1</#>
<#> end   DateTime 0..1         2</#>
</Class>
<Class Name='Short_String' Type='String' maxLength='8' pattern='[A-Z].*' ns='cim'>
<@> Name</@>
</Class>
<Class Name='ActivePower' Stereotype='CIMDatatype' ns='cim'>
<@> Name       Type           Multiplicity minInclusive isFixed isDefault</@>
<#> value      Float          1..1         0            -       -</#>
<#> unit       UnitSymbol     1..1         -            W       -</#>
<#> multiplier UnitMultiplier 0..1         -            -       M</#>
</Class>
<Enum Name='OutageKind' ns='cim'>
<@> Value Name</@>
<#> 1     planned</#>
<#> 2     forced</#>
</Enum>
<Enum Name='CauseCode' CodeType='NMTOKEN' ns='cim'>
<@> Name        Code Comment            Local</@>
<#> maintenance A01  'Work on the asset' -</#>
<#> storm       A02  -                  -</#>
<#> birds       Z01  -                  true</#>
</Enum>
<Enum Name='UnitSymbol' ns='cim'>
<@> Name</@>
<#> W</#>
<#> V</#>
</Enum>
<Enum Name='UnitMultiplier' ns='cim'>
<@> Name</@>
<#> k</#>
<#> M</#>
</Enum>
</E>
