<! Version='1.0' Code='UTF-8' !>
<E>
<厂站::West>
<@> ID 名称 built a.number</@>
<#> s1 青石 1987-04-01 12</#>
<#> s2 Alder NULL ''</#>
</厂站>
<Line::West>
<@> ID name v open phases *Ends</@>
<#> l1 One 220.125 false Phases.ABC s1,s2</#>
<#> l2 Two 110 true NULL s2,s1</#>
</Line>
</E>
