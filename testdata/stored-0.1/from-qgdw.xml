<?xml version="1.0" encoding="UTF-8"?>
<?cim-e {"version":1,"dialect":"qgdw","encoding":"UTF-8","line_end":"\n","namespaces":["urn:cim-e:local#"],"items":[{"declaration":[["System","OMS"],["Version","1.0"],["Code","UTF-8"],["Data","1.0"]]},{"block":{"class":"厂站","entity":"西区","attributes":[["日期","2026-03-01"]],"parents":[["Area","A"]],"notes":["/@","%","$",":"],"columns":[{"name":"序号","notes":["ID","i",null,"1:99"]},{"name":"名称","notes":["name","s",null,null]},{"name":"电压","notes":["voltage","f","kV",":1000"],"null":"-"},{"name":"A.I","property":[{"name":"0:Area.I"}],"notes":["area","s",null,null]},{"name":"*Line","property":[{"name":"0:厂站.Line","form":"pointer"}],"notes":["lines","p",null,null],"null":"0","serials":"_Line.西区."},{"name":"*电容器","property":[{"name":"0:厂站.电容器","form":"pointer"}],"sparse":true,"notes":[null,null,null,null],"null":"","serials":"_电容器.西区."}],"element":"0:厂站","cells":[[0,"_厂站.西区.1",4,"*4:6,9",["#_Line.西区.4","#_Line.西区.5","#_Line.西区.6","#_Line.西区.9"]],[0,"_厂站.西区.1",5,"*2,4",["#_电容器.西区.2","#_电容器.西区.4"]]]}},{"after":[1,"_厂站.西区.1"]},{"block":{"class":"机组","columns":[{"name":"序号"},{"name":"名称"}],"element":"0:机组"}},"end","end",{"block":{"class":"负荷","entity":"西区","layout":"inline","columns":[{"name":"名称"},{"name":"有功"}],"element":"0:负荷","counted":"_负荷.西区."}},"end"]}?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:local="urn:cim-e:local#">
  <local:厂站 rdf:ID="_厂站.西区.1">
    <local:厂站.序号>1</local:厂站.序号>
    <local:厂站.名称>青石</local:厂站.名称>
    <local:厂站.电压>500</local:厂站.电压>
    <local:Area.I>西北</local:Area.I>
    <local:厂站.Line rdf:resource="#_Line.西区.4"/>
    <local:厂站.Line rdf:resource="#_Line.西区.5"/>
    <local:厂站.Line rdf:resource="#_Line.西区.6"/>
    <local:厂站.Line rdf:resource="#_Line.西区.9"/>
    <local:厂站.电容器 rdf:resource="#_电容器.西区.2"/>
    <local:厂站.电容器 rdf:resource="#_电容器.西区.4"/>
  </local:厂站>
  <local:厂站 rdf:ID="_厂站.西区.2">
    <local:厂站.序号>2</local:厂站.序号>
    <local:厂站.名称>白桥</local:厂站.名称>
    <local:Area.I>西北</local:Area.I>
  </local:厂站>
  <local:机组 rdf:ID="_机组..1">
    <local:机组.序号>1</local:机组.序号>
    <local:机组.名称>一号机</local:机组.名称>
  </local:机组>
  <local:负荷 rdf:ID="_负荷.西区.1">
    <local:负荷.名称>城南</local:负荷.名称>
    <local:负荷.有功>12.5</local:负荷.有功>
  </local:负荷>
</rdf:RDF>
