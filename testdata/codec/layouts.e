<!Entity=西区 time='2026-03-01'>
<Plan::西区>
@@ 顺序 属性名 属性值
# 1 名称 青石
# 2 *Bus *1:2
# 1 名称 白桥
# 2 次数 3
</Plan::西区>
<Bus::西区>
@ id name 值 值 Zk* 1点
# 1 a 1 2 3 4 // measured
# 2 b - NULL '' 4
# 3 O'Neil 1,5 2 3 4
# 4 d 1 2 3 4
# 5 e 1 2 3 4
</Bus::西区>
<Meter>
@id,name,value
#1,north yard,
#2,'a,b',3
</Meter>
<Sensitivity:西区>
1 0.5 0.25
2 0.1 -0
<Sensitivity:西区>
