<! Version='1.0' Code='UTF-8' !>
<E ns:grid='http://example.org/grid#'>
<Class Name='Named' ns='grid'>
<@> ID Name Alias Type   Size Multiplicity Owner</@>
<#> 1  name 名称  String 8    1            planning</#>
</Class>
<Class Name='Station' Alias='厂站' Inherit='Named' ns='grid'>
<@> ID Name    Type     minVal     Multiplicity</@>
<#> 1  built   Date     1900-01-01 0..1</#>
<#> 2  address Address  -          0..1</#>
</Class>
<Class Name='Address' Stereotype='Compound' ns='grid'>
<@> ID Name   Type</@>
<#> 1  number Integer</#>
</Class>
<Class Name='Line' Inherit='Named' ns='grid'>
<@> ID Name   Type    Unit Size minVal maxVal Range   Multiplicity</@>
<#> 1  v      Float   kV   4    0      1000   -       1..1</#>
<#> 2  open   Boolean -    -    -      -      -       0..1</#>
<#> 3  phases Phases  -    -    -      -      -       0..1</#>
<#> 4  Ends   -       -    -    -      -      Station 2..2</#>
</Class>
<Enum Name='Phases' ns='grid'>
<@> Value Name Comment</@>
<#> 1     ABC  'all three'</#>
<#> 4     A    -</#>
</Enum>
</E>
