//! Seeded grids of any size. The same size and seed give the same bytes.
#![allow(dead_code, reason = "each test and benchmark uses only some of these")]

use std::fmt::Write;

use cime::{Attributes, Block, Document, Result, Writer};

/// So many substations make about as many objects as ENTSO-E's RealGrid has.
pub const REAL_GRID_SUBSTATIONS: usize = 4800;

/// The rows of one class, as they are made up.
struct Rows {
    block: Block,
    rows: Vec<Vec<String>>,
}

impl Rows {
    fn new(class: &str, columns: &str) -> Self {
        Self { block: Block::new(class).with_entity("Grid").with_columns(columns.split(' ')), rows: Vec::new() }
    }

    fn add(&mut self, cells: &[&str]) {
        self.rows.push(cells.iter().map(|&cell| cell.to_owned()).collect());
    }
}

/// A CGMES 3.0 equipment model in the IEC dialect, with bare column names and no schema blocks.
///
/// Substation `_s{n}` has two voltage levels, a transformer, a load behind a breaker, and a line to
/// an earlier substation: 31 objects in all.
pub fn grid(substations: usize, seed: u64) -> Result<Vec<u8>> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut regions = Rows::new("GeographicalRegion", "ID name");
    let mut areas = Rows::new("SubGeographicalRegion", "ID name *Region");
    let mut voltages = Rows::new("BaseVoltage", "ID name nominalVoltage");
    let mut limit_types = Rows::new("OperationalLimitType", "ID name direction");
    let mut stations = Rows::new("Substation", "ID name description *Region");
    let mut levels = Rows::new("VoltageLevel", "ID name *Substation *BaseVoltage");
    let mut nodes = Rows::new("ConnectivityNode", "ID name *ConnectivityNodeContainer");
    let mut lines = Rows::new("ACLineSegment", "ID name r x bch length aggregate *BaseVoltage");
    let mut transformers = Rows::new("PowerTransformer", "ID name *EquipmentContainer");
    let mut ends =
        Rows::new("PowerTransformerEnd", "ID name endNumber ratedU r x connectionKind *PowerTransformer *Terminal");
    let mut breakers = Rows::new("Breaker", "ID name normalOpen retained *EquipmentContainer");
    let mut loads = Rows::new("EnergyConsumer", "ID name p q *EquipmentContainer");
    let mut terminals = Rows::new("Terminal", "ID name sequenceNumber phases *ConductingEquipment *ConnectivityNode");
    let mut limit_sets = Rows::new("OperationalLimitSet", "ID name *Terminal");
    let mut limits = Rows::new("CurrentLimit", "ID name normalValue *OperationalLimitSet *OperationalLimitType");

    regions.add(&["_region", "Grid"]);
    voltages.add(&["_bv220", "220 kV", "220"]);
    voltages.add(&["_bv110", "110 kV", "110"]);
    limit_types.add(&["_patl", "PATL", "OperationalLimitDirectionKind.absoluteValue"]);
    for n in 0..substations {
        let earlier = format!("_s{}", random.usize(n.saturating_sub(30)..n.max(1)));
        let name = format!("{}{n}", ["Alder", "青石", "Miller's Ford ", "白桥"][random.usize(..4)]);
        let mut number = |scale: f64| format!("{:.6}", random.f64() * scale);
        let (station, area) = (format!("_s{n}"), format!("_area{}", n / 100));
        let part = |suffix: &str| format!("{station}_{suffix}");
        if n % 100 == 0 {
            areas.add(&[&area, &format!("Area {}", n / 100), "_region"]);
        }
        stations.add(&[&station, &name, "outdoor, air-insulated", &area]);
        levels.add(&[&part("vl220"), "220 kV", &station, "_bv220"]);
        levels.add(&[&part("vl110"), "110 kV", &station, "_bv110"]);
        for (node, level) in [("hv", "vl220"), ("lv", "vl110"), ("feeder", "vl110")] {
            nodes.add(&[&part(node), node, &part(level)]);
        }
        lines.add(&[
            &part("line"),
            &format!("L{n}"),
            &number(5.0),
            &number(40.0),
            &number(0.001),
            &number(90.0),
            "false",
            "_bv220",
        ]);
        transformers.add(&[&part("tr"), &format!("T{n}"), &station]);
        for (end, voltage, connection) in [("1", "220", "WindingConnection.Yn"), ("2", "110", "WindingConnection.D")] {
            let (id, terminal) = (part(&format!("tr_end{end}")), part(&format!("tr_t{end}")));
            ends.add(&[&id, voltage, end, voltage, &number(1.0), &number(50.0), connection, &part("tr"), &terminal]);
        }
        breakers.add(&[&part("cb"), &format!("CB{n}"), "false", "false", &part("vl110")]);
        loads.add(&[&part("load"), &format!("Load{n}"), &number(120.0), &number(30.0), &part("vl110")]);
        let connections = [
            ("line", "1", part("hv")),
            ("line", "2", format!("{earlier}_hv")),
            ("tr", "1", part("hv")),
            ("tr", "2", part("lv")),
            ("cb", "1", part("lv")),
            ("cb", "2", part("feeder")),
            ("load", "1", part("feeder")),
        ];
        for (equipment, sequence, node) in connections {
            let terminal = part(&format!("{equipment}_t{sequence}"));
            terminals.add(&[&terminal, &format!("T{sequence}"), sequence, "PhaseCode.ABC", &part(equipment), &node]);
            if equipment == "line" || equipment == "tr" {
                let set = format!("{terminal}_limits");
                limit_sets.add(&[&set, "Ratings", &terminal]);
                for season in ["summer", "winter"] {
                    limits.add(&[&format!("{set}_{season}"), season, &number(2000.0), &set, "_patl"]);
                }
            }
        }
    }

    let mut writer = Writer::new(Vec::new());
    writer.start(&Attributes::new(), &Attributes::from_iter([("ns:cim", "http://iec.ch/TC57/CIM100#")]))?;
    writer.full_model([
        ("ID", format!("urn:example:grid:{substations}:{seed}")),
        ("created", "2026-03-01T08:00:00Z".into()),
    ])?;
    let containers = [regions, areas, voltages, limit_types, stations, levels, nodes];
    for table in
        containers.into_iter().chain([lines, transformers, ends, breakers, loads, terminals, limit_sets, limits])
    {
        writer.start_block(&table.block)?;
        table.rows.into_iter().try_for_each(|row| writer.row(row))?;
        writer.end_block()?;
    }
    writer.finish()
}

/// The same grid as CIM/XML, with no trace of CIM/E.
pub fn grid_xml(substations: usize, seed: u64) -> Result<Vec<u8>> {
    let mut xml = Vec::new();
    Document::parse(grid(substations, seed)?)?.write_xml(&mut xml, None)?;
    let lines = xml.split_inclusive(|&byte| byte == b'\n');
    Ok(lines.filter(|line| !line.starts_with(b"<?cim-e")).collect::<Vec<_>>().concat())
}

/// A state-estimation snapshot as control centres write them: State Grid's dialect, padded columns,
/// undeclared GBK. Each of its three tables has `rows` rows.
pub fn snapshot(rows: usize, seed: u64) -> Vec<u8> {
    let tables = [
        ("Bus", "name volt node V Ang off V_meas", "母线名 电压等级 拓扑节点 电压 相角 停运标志 电压量测", "Ⅰ段母线"),
        ("Unit", "name volt node P Q off P_meas", "发电机名 电压等级 拓扑节点 有功 无功 停运标志 有功量测", "#1机"),
        ("Load", "name volt node P Q off P_meas", "负荷名 电压等级 拓扑节点 有功 无功 停运标志 有功量测", "#2负荷"),
    ];
    let mut random = fastrand::Rng::with_seed(seed);
    let mut text = String::from("<! Entity=东区 type=全数 time='20260301_08:00:00' !>\n");
    for (class, columns, descriptions, device) in tables {
        let _ = writeln!(text, "\n<{class}::东区 type=全数>\n@  id  {columns}\n// 序号  {descriptions}");
        for id in 1..=rows {
            let (station, voltage) =
                (["青石", "白桥", "红岩水电厂", "南湾"][random.usize(..4)], [10, 110, 220][random.usize(..3)]);
            let (first, second) = (random.f64() * 300.0, random.f64() * 60.0 - 30.0);
            let measured = if random.bool() { format!("{first:9.2}") } else { "''".into() };
            let node = format!("东区.{station}.{voltage}.nd{id}");
            let _ = writeln!(
                text,
                "#  {id}  东区.{station}/{voltage}kV.{device}  {voltage}  {node}  {first:9.3}  {second:9.3}  0  {measured}"
            );
        }
        let _ = writeln!(text, "</{class}::东区>");
    }
    encoding_rs::GBK.encode(&text).0.into_owned()
}
