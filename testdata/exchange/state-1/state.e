<! FollowState='1' Code='UTF-8' !>
<E>
<Accepted::Follow>
<@> number source role model digest name</@>
<#> 1 1 full urn:example:west:1 975dd5279fed5eaba0e28845dbc177b0 west.e</#>
<#> 2 1 increment urn:example:west:2 112b67d02dfa5b30adab31e20df6d8f7 west-2.e</#>
</Accepted>
</E>
