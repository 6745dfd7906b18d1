//! What goes with a deleted object (7.3).

use cime::increment::{Action, ApplyOptions, Outcome};

use crate::*;

fn ids(outcome: &Outcome, action: Action) -> Vec<&str> {
    let mut ids: Vec<_> =
        outcome.effects().iter().filter(|effect| effect.action() == action).map(|effect| effect.id()).collect();
    ids.sort_unstable();
    ids
}

const DELETE_FORD: &str = "<Delete>\n<Substation ID=_ford />\n</Delete>";

#[test]
fn a_substation_takes_what_it_owns_and_survivors_lose_their_pointers() {
    let without_namespace = model(WEST.replace(" ns:cim='http://iec.ch/TC57/CIM100#'", ""));
    for mut west in wests().into_iter().chain([without_namespace]) {
        let (before, outcome) = (west.len(), apply(&mut west, DELETE_FORD));
        let owned =
            ["_ford110", "_ford220", "_wc1", "_wc1.1", "_wn2", "_wn3", "_wt1", "_wt1.1", "_wt1.2", "_wt1h", "_wt1l"];
        assert_eq!(ids(&outcome, Action::Cascaded), owned);
        assert_eq!(ids(&outcome, Action::Unlinked), ["_wl1.2"]);
        assert_eq!((west.len(), value(&west, "_wl1.2", "ConnectivityNode")), (before - 12, None));
    }
}

#[test]
fn a_base_voltage_owns_nothing() {
    let mut west = model(WEST);
    apply(&mut west, "<Create>\n<BaseVoltage ID=_bv110 />\n</Create>");
    let outcome = apply(&mut west, "<Delete>\n<BaseVoltage ID=_bv110 />\n</Delete>");
    assert_eq!((ids(&outcome, Action::Cascaded), ids(&outcome, Action::Unlinked)), (vec![], vec!["_ford110"]));
}

#[test]
fn ownership_is_that_after_the_changes() {
    let mut west = model(WEST);
    west.index_pointers();
    let moves = "<Change>\n<EnergyConsumer ID=_wc1 *EquipmentContainer=_alder220 />
        <SynchronousMachine ID=_wm1 *EquipmentContainer=_ford220 />\n</Change>\n";
    apply(&mut west, &format!("{moves}{DELETE_FORD}"));
    assert!(west.get("_wc1.1").is_some() && west.get("_wm1.1").is_none());
}

#[test]
fn xml_and_declared_increments_do_not_cascade_unless_told_to() {
    let in_xml = difference("<cim:Substation rdf:about='#_ford'/>", "");
    let declared = format!("<! Cascade='no' !>\n{DELETE_FORD}");
    let cases = [(e(&document(&in_xml)), 0), (in_xml, 0), (declared, 0), (DELETE_FORD.into(), 11)];
    for (text, own) in cases {
        for (flag, expected) in [(None, own), (Some(true), 11), (Some(false), 0)] {
            let outcome = model(WEST).apply(&increment(&text), &ApplyOptions::new().cascade(flag)).unwrap();
            assert_eq!((outcome.count(Action::Deleted), outcome.count(Action::Cascaded)), (1, expected), "{text}");
        }
    }
}

#[test]
fn a_schema_says_what_else_is_containment() {
    let base = "<E>\n<Class Name='Meter'>\n<@> Name Range Ownership</@>\n<#> Site Site owner</#>\n<#> Seal Seal owned</#>\n</Class>
        <Class Name='Bay'>\n<@> Name Range Ownership</@>\n<#> VoltageLevel VoltageLevel none</#>\n</Class>
        <Site>\n<@> ID</@>\n<#> a</#>\n<#> b</#>\n</Site>\n<Seal ID=s />\n<VoltageLevel ID=v *MemberOf_Site=a />\n<Bay ID=y *VoltageLevel=v />
        <Meter>\n<@> ID *Site *Seal</@>\n<#> m a s</#>\n<#> shared a,b NULL</#>\n</Meter>\n</E>";
    let mut sites = model(base);
    let outcome = apply(&mut sites, "<Delete>\n<Site ID=a />\n</Delete>");
    assert_eq!(ids(&outcome, Action::Cascaded), ["m", "s", "v"]);
    assert_eq!(value(&sites, "shared", "Site").unwrap(), "b");
    assert_eq!(ids(&apply(&mut sites, "<Delete>\n<Site ID=b />\n</Delete>"), Action::Cascaded), ["shared"]);
}

#[test]
fn a_cycle_of_owners_ends() {
    let mut ring = model("<A>\n@ ID *MemberOf_A\n# a b\n# b c\n# c a\n</A>");
    apply(&mut ring, "<Delete>\n<A ID=a />\n</Delete>");
    assert!(ring.is_empty());
}

#[test]
fn a_nested_block_goes_with_its_row() {
    let mut stations = model(include_str!("../../testdata/cases/state-grid-extended.e"));
    let outcome = apply(&mut stations, "<! Cascade=no !>\n<Delete>\n<厂站::西区 序号=1 />\n</Delete>");
    assert_eq!(outcome.count(Action::Cascaded), 1);
    let written = e(stations.document());
    assert!(written.contains("白桥") && !written.contains("机组") && stations.document().table("机组").is_none());
}

const NUMBERED: &str =
    "<VoltageLevel::a>\n@ ID\n# 202\n</VoltageLevel>\n<Breaker::a>\n@ ID *EquipmentContainer\n# 7 202\n</Breaker>
<Terminal::a>\n@ ID *ConductingEquipment\n# 1 7\n</Terminal>\n";

#[test]
fn a_cascade_follows_serials_that_lead_to_a_subclass() {
    let delete = "<Delete>\n<VoltageLevel::a ID=202 />\n</Delete>";
    for text in [NUMBERED.into(), format!("<E ns:cim='http://iec.ch/TC57/CIM100#'>\n{NUMBERED}</E>")] {
        let mut grid = model(text);
        apply(
            &mut grid,
            "<Create>\n<Disconnector::a ID=8 *EquipmentContainer=202 />\n<Terminal::a ID=2 *ConductingEquipment=8 />\n</Create>",
        );
        assert_eq!(value(&grid, "_Terminal.a.2", "ConductingEquipment").unwrap(), "8");
        assert!(apply(&mut grid, delete).report().is_empty() && grid.is_empty());
    }
    let mut grid = model(format!("{NUMBERED}<Disconnector::a>\n@ ID\n# 7\n</Disconnector>\n"));
    let outcome = apply(&mut grid, delete);
    assert_eq!(Vec::from_iter(outcome.report().iter().map(|warning| warning.kind())), [ErrorKind::Ambiguous]);
    assert_eq!(grid.len(), 2);
}
