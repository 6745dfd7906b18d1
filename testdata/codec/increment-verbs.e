<! Version='1.0' Code='UTF-8' !>
<E>
<DifferenceModel ID=2 />
<Create>
<Load::West>
<@> mRID name p</@>
<#> l9 New 4</#>
</Load>
</Create>
<Change>
<Load::West>
<@> mRID name p</@>
<#> l1 - NULL</#>
</Load>
</Change>
<Delete>
<Load::West>
<@> mRID</@>
<#> l2</#>
</Load>
</Delete>
</E>
