<?xml version="1.0" encoding="UTF-8"?>
<E Version='CIM/E' Type='FullModel'>
<Bus entity='西区'>
<@> Num mRID name *Line </@>
<!-- 序号 标识 名称 线路 -->
<#> 1 7c1e 青石 l1 , l2 </#>
<#> 2 b2 白桥 NULL </#> <!-- 新建 -->
<#> 3 b3 '' - </#>
<#> 4 b4 '南 湾' l1 </#>
<#> 5 b5 红岩 l2 </#>
</Bus>
</E>
