use cime::merge::{MergeOptions, Merged, Prefer};

use super::*;

fn merge(texts: &[&str]) -> cime::Result<Merged> {
    merge_with(MergeOptions::new(), texts)
}

fn merge_with(options: MergeOptions<'_>, texts: &[&str]) -> cime::Result<Merged> {
    let named = |(text, name): (&&str, char)| ReadOptions::new().name(name).parse_any(text.to_string()).unwrap();
    options.merge(texts.iter().zip('a'..).map(named))
}

fn merged(texts: &[&str]) -> Model {
    reread(merge(texts).unwrap().document())
}

#[test]
fn areas_keep_their_blocks_and_shared_objects_appear_once() {
    let [boundary, west, east] = grid();
    let merged = MergeOptions::new().merge([boundary.clone(), west, boundary, east]).unwrap();
    let expected: BTreeMap<_, _> = grid().into_iter().flat_map(|part| contents(&Model::new(part).unwrap())).collect();
    assert_eq!(contents(&reread(merged.document())), expected);
    assert_eq!(merged.document().tables().map(|table| table.len()).sum::<usize>(), expected.len());
    assert!(merged.report().is_empty());
    let text = as_e(merged.document());
    assert!(
        ["<Substation::West>", "<Substation::East>", "// West's half of the tie line"]
            .iter()
            .all(|part| text.contains(part))
    );
}

#[test]
fn the_most_specific_class_wins_in_either_order_and_format() {
    let equipment = in_cim(&block("ACLineSegment::West", "ID r|_l1 1.5"));
    let state = in_xml(
        "<cim:Equipment rdf:about='urn:uuid:l1'><cim:Equipment.inService>true</cim:Equipment.inService></cim:Equipment>",
    );
    let in_e = in_cim(&block("Equipment", "URI inService|l1 true"));
    for inputs in [[&equipment, &state], [&state, &equipment], [&in_e, &equipment]] {
        let xml = as_xml(merge(&inputs.map(String::as_str)).unwrap().document());
        assert!(xml.contains(r#"<cim:ACLineSegment rdf:ID="_l1">"#) && !xml.contains("<cim:Equipment "), "{xml}");
        assert!(xml.contains("<cim:Equipment.inService>true<") && xml.contains("<cim:ACLineSegment.r>1.5<"), "{xml}");
    }
}

#[test]
fn a_conflict_names_object_attribute_values_and_places() {
    let [one, other] = ["1.5", "2"].map(|r| in_cim(&block("ACLineSegment", &format!("ID r|_l1 {r}"))));
    let error = merge(&[&one, &other]).unwrap_err();
    assert_eq!(error.message(), "`r` of the ACLineSegment `_l1` is `1.5` in a:4 and `2` in b:4");
    assert_eq!((error.kind(), error.file(), error.line()), (ErrorKind::Conflict, Some("b"), Some(4)));
    for (prefer, r) in [(Prefer::First, "1.5"), (Prefer::Last, "2")] {
        let merged = merge_with(MergeOptions::new().prefer(prefer), &[&one, &other]).unwrap();
        assert_eq!(value(&reread(merged.document()), "_l1", "r").unwrap(), r);
        assert_eq!(kinds(merged.report()), [ErrorKind::Conflict]);
    }
}

#[test]
fn unrelated_classes_conflict_and_all_conflicts_are_listed() {
    let [one, other] = [("Breaker", "A"), ("Disconnector", "B")]
        .map(|(class, name)| in_cim(&block(class, &format!("ID name|_x {name}"))));
    let error = merge(&[&one, &other]).unwrap_err();
    assert_eq!(error.related().len(), 2);
    assert_eq!(error.related()[0].message(), "the class of `_x` is `Breaker` in a:4 and `Disconnector` in b:4");
    let last = merge_with(MergeOptions::new().prefer(Prefer::Last), &[&one, &other]).unwrap();
    assert_eq!(reread(last.document()).get("_x").unwrap().class(), "Disconnector");
}

#[test]
fn spelling_and_missing_values_are_no_conflict() {
    let one = in_cim(&block("PowerTransformerEnd", "ID ratedU connectionKind *Terminal r|_e 220 Yn _t NULL"));
    let other = in_cim(&block(
        "PowerTransformerEnd",
        "URI ratedU connectionKind *Terminal r|e 2.2E2 WindingConnection.Yn urn:uuid:t 1",
    ));
    let model = merged(&[&one, &other]);
    assert_eq!([value(&model, "_e", "ratedU").unwrap(), value(&model, "_e", "r").unwrap()], ["220", "1"]);
    let [one, other] = ["1", "01"].map(|name| in_cim(&block("Bay", &format!("ID name|_b {name}"))));
    assert!(merge(&[&one, &other]).is_err(), "a name is text");
}

#[test]
fn an_attribute_with_several_values_takes_all() {
    let [one, other] =
        ["_a", "a,_b"].map(|nodes| in_cim(&block("TopologicalIsland", &format!("ID *TopologicalNodes|_i {nodes}"))));
    assert_eq!(value(&merged(&[&one, &other]), "_i", "TopologicalNodes").unwrap(), "_a,_b");
}

#[test]
fn a_pointer_takes_the_spelling_of_its_target() {
    let level = in_xml(
        "<cim:VoltageLevel rdf:ID='_v'><cim:VoltageLevel.Substation rdf:resource='urn:uuid:s'/></cim:VoltageLevel>",
    );
    let xml = as_xml(merge(&[&level, &in_xml("<cim:Substation rdf:ID='_s'/>")]).unwrap().document());
    assert!(xml.contains(r##"Substation rdf:resource="#_s""##), "{xml}");
}

#[test]
fn numbered_tables_of_different_entities_stay_apart() {
    let in_tags = |entity: &str| {
        format!("<Bus::{entity}>\n@ id name\n# 1 {entity}\n</Bus>\n<Load::{entity}>\n@ id *Bus\n# 1 1\n</Load>\n")
    };
    let declared =
        |entity: &str| format!("<! Entity={entity} !>\n{}", in_tags(entity).replace(&format!("::{entity}"), ""));
    let xml = in_xml("<cim:Substation rdf:ID='_s'/>");
    for (west, east) in [(in_tags("West"), in_tags("East")), (declared("West"), declared("East"))] {
        for model in [merged(&[&west, &east]), merged(&[&west, &east, &xml])] {
            for entity in ["West", "East"] {
                let bus = model.get(&format!("_Load.{entity}.1")).unwrap().follow("Bus").next().unwrap();
                assert_eq!(bus.get("name").unwrap().text().unwrap(), entity);
            }
        }
        assert!(as_e(merge(&[&west, &east]).unwrap().document()).contains("<Bus::East>\n@ id name\n# 1 East\n"));
    }
}

#[test]
fn a_serial_pointer_keeps_its_meaning_beside_another_entity() {
    let west = "<Bus::West>\n@ id name\n# 1 ours\n</Bus>\n<Load::Town>\n@ id *Bus\n# 1 1\n</Load>\n";
    let model = merged(&[west, "<Bus::Town>\n@ id name\n# 1 theirs\n</Bus>\n"]);
    let bus = model.get("_Load.Town.1").unwrap().follow("Bus").next().unwrap();
    assert_eq!(bus.get("name").unwrap().text().unwrap(), "ours");
}

#[test]
fn serials_beside_identifiers_are_no_conflict() {
    let model = merged(&[&block("Line", "ID mRID name|1 a A|2 b B"), &block("Line", "ID mRID r|1 b 5|2 c 6")]);
    assert_eq!(
        (model.len(), value(&model, "b", "name").unwrap(), value(&model, "b", "r").unwrap()),
        (3, "B".into(), "5".into())
    );
}

#[test]
fn units_nested_blocks_and_free_blocks_stay_with_their_rows() {
    let one = "<Bus::A>\n@ mRID v\n$ - kV\n# a 220\n<Note>\n@ mRID\n# n\n</Note>\n# b 110\n</Bus>\n<memo:=Free>\nhello\n</memo:=Free>\n";
    let text = as_e(merge(&[one, "<Bus::A>\n@ mRID v\n$ - V\n# c 400\n</Bus>\n"]).unwrap().document());
    for part in ["$ - kV\n# a 220\n<Note>", "</Note>\n# b 110\n</Bus", "$ - V\n# c 400", "hello"] {
        assert!(text.contains(part), "{text}");
    }
    assert_eq!(
        kinds(merge(&[one, &in_xml("<cim:Substation rdf:ID='_s'/>")]).unwrap().report()),
        [ErrorKind::Inexpressible]
    );
}

#[test]
fn the_header_names_every_profile_and_source() {
    let model = |id: &str, more: &str| in_cim(&format!("<FullModel ID=urn:m:{id} profile=http://p/{id} {more} />\n"));
    let inputs = [&*model("eq", "DependentOn=urn:m:boundary"), &model("ssh", "DependentOn=urn:m:eq"), &in_cim("")];
    let merged = merge(&inputs).unwrap();
    let said = |name| merged.document().header().unwrap().get(name).unwrap().text().unwrap().into_owned();
    assert_eq!(said("profile"), "http://p/eq,http://p/ssh");
    assert_eq!(said("description"), "Merged from urn:m:eq, urn:m:ssh, c");
    assert_eq!(said("DependentOn"), "urn:m:boundary");
    assert_eq!(as_e(merged.document()), as_e(merge(&inputs).unwrap().document()));
}

#[test]
fn dangling_pointers_are_reported_with_their_lines() {
    let [_, west, _] = grid();
    let merged = MergeOptions::new().merge([west]).unwrap();
    assert_eq!(kinds(merged.report()), [ErrorKind::DanglingPointer; 6]);
    assert_eq!(merged.report().iter().next().unwrap().line(), Some(20));
}

#[test]
fn an_awkward_document_comes_through_whole() {
    let awkward = read(testdata("cases/awkward.xml"));
    let merged = MergeOptions::new().merge([awkward.clone()]).unwrap();
    assert_eq!(as_xml(merged.document()), as_xml(&awkward));
}

#[test]
fn an_increment_is_refused() {
    assert_eq!(
        MergeOptions::new().merge([read(testdata("exchange/west-2.e"))]).unwrap_err().kind(),
        ErrorKind::Increment
    );
}

#[test]
fn the_command_refuses_a_conflict_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for (name, v) in [("a.e", 1), ("b.e", 2)] {
        fs::write(folder.path().join(name), block("Bus", &format!("ID v|_b {v}"))).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_cime"));
    command.current_dir(&folder).args(["merge", "a.e", "b.e", "-o", "out.e"]);
    assert_eq!(command.output().unwrap().status.code(), Some(1));
    assert_eq!(names_in(folder.path()), ["a.e", "b.e"]);
    assert!(command.args(["--prefer", "last"]).output().unwrap().status.success());
    assert!(fs::read_to_string(folder.path().join("out.e")).unwrap().contains("_b 2"));
}

fn loads(lines: &str) -> String {
    format!("<Load::A>\n{}\n</Load>\n", lines.replace('|', "\n"))
}

#[test]
fn values_of_different_units_neither_agree_nor_share_a_column() {
    let in_mw = loads("@ mRID p|$ - MW|# a 1|# b NULL");
    let error = merge(&[&in_mw, &loads("@ mRID p|$ - kW|# a 1")]).unwrap_err();
    assert_eq!(error.message(), "`p` of the Load `a` is `1 MW` in a:4 and `1 kW` in b:4");
    let error = merge(&[&in_mw, &loads("@ mRID p|$ - kW|# b 500")]).unwrap_err();
    assert_eq!(error.message(), "`p` of the class Load is in `kW` here, and would join a column in `MW`");
    let (in_kw, xml) = (loads("@ mRID p|$ - kW|# c 500"), in_xml("<cim:Substation rdf:ID='_s'/>"));
    assert_eq!(merge(&[&in_mw, &in_kw, &xml]).unwrap_err().kind(), ErrorKind::Conflict);

    let rival = loads("@ mRID p|$ - kW|# a 500");
    assert!(merge_with(MergeOptions::new().prefer(Prefer::First), &[&in_mw, &rival]).is_ok());
    assert!(merge_with(MergeOptions::new().prefer(Prefer::Last), &[&in_mw, &rival]).is_err());
    assert!(merge(&[&in_mw, &loads("@ mRID p|$ - Mw|# a 1.0|# b 2")]).unwrap().report().is_empty());
    assert!(merge(&[&in_mw, &loads("@ mRID p|$ - mW|# a 1")]).is_err());
    assert!(merge(&[&loads("@ mRID p|# a 1"), &in_mw, &loads("@ mRID p|$ - kW|# a 1")]).is_err());
}

#[test]
fn a_unit_comes_with_its_column_or_is_reported() {
    let in_kw = loads("@ mRID p|$ - kW|# a 500");
    let joined = merge(&[&loads("@ mRID name|# a A"), &in_kw]).unwrap();
    assert!(as_e(joined.document()).contains("$ - - kW\n# a A 500") && joined.report().is_empty());
    assert_eq!(kinds(merge(&[&loads("@ mRID p|# a NULL"), &in_kw]).unwrap().report()), [ErrorKind::Inexpressible]);
}

#[test]
fn a_code_is_no_number() {
    let agree = |types: &str, one: &str, other: &str| {
        let [one, other] = [one, other].map(|code| loads(&format!("@ mRID code{types}|# a {code}")));
        merge(&[&one, &other]).is_ok()
    };
    for (one, other) in [("007", "7"), ("1E2", "100")] {
        assert!(!agree("", one, other) && !agree("|% s s", one, other) && agree("|% s f", one, other));
    }
    assert!(agree("", "0.50", "5.0E-1") && !agree("|% s s", "0.50", "0.5"));
}

#[test]
fn a_list_keeps_its_repeated_members() {
    let joined = |one: &str, other: &str| {
        let [one, other] = [one, other].map(|list| block("Curve", &format!("ID steps|_c {list}")));
        value(&merged(&[&one, &other]), "_c", "steps").unwrap()
    };
    assert_eq!([joined("1,1,2", "1.0,1.0,2.0"), joined("1,1,2", "2,3,3")], ["1,1,2", "1,1,2,3,3"]);
}

#[test]
fn an_attribute_that_no_schema_knows_is_one_with_its_namesake() {
    let old = "http://iec.ch/TC57/2009/CIM-schema-cim14#";
    let xml = in_xml("<cim:Breaker rdf:ID='_a'><cim:IdentifiedObject.name>x</cim:IdentifiedObject.name></cim:Breaker>");
    let pairs = [
        (block("Equipment", "ID name|_a x"), block("ACLineSegment", "ID name|_a y")),
        (xml.replace(CIM, old), in_cim(&block("Breaker", "ID name|_a y")).replace(CIM, old)),
    ];
    for (one, other) in &pairs {
        let alike = other.replace("_a y", "_a x");
        for (disagreeing, agreeing) in [([&**one, other], [&**one, &alike]), ([other, one], [&alike, one])] {
            assert!(merge(&disagreeing).unwrap_err().message().starts_with("`name` of the"));
            let xml = as_xml(merge(&agreeing).unwrap().document());
            assert_eq!(xml.matches(">x<").count(), 1, "{xml}");
            assert_eq!(xml.contains("cim:IdentifiedObject.name>x<"), one.contains("rdf"), "{xml}");
        }
    }
    let unlike = merge(&[&block("Equipment", "ID bay|_a x"), &block("ACLineSegment", "ID *bay|_a _a")]).unwrap();
    assert_eq!(kinds(unlike.report()), [ErrorKind::Ambiguous]);
}

#[test]
fn declared_entities_stay_apart_though_their_blocks_name_the_same() {
    let file = |entity: &str, tag: &str| {
        format!(
            "<! Entity={entity} !>\n<Bus::{tag}>\n@ id name\n# 1 {entity}\n</Bus>\n<Load::{tag}>\n@ id *Bus\n# 1 1\n</Load>\n"
        )
    };
    let (a, b, xml) = (file("A", "EMS"), file("B", "EMS"), in_xml("<cim:Substation rdf:ID='_s'/>"));
    for model in [merged(&[&a, &b]), merged(&[&a, &b, &xml])] {
        for entity in ["A", "B"] {
            let bus = model.get(&format!("_Load.{entity}_EMS.1")).unwrap().follow("Bus").next().unwrap();
            assert_eq!(bus.get("name").unwrap().text().unwrap(), entity);
        }
    }
    assert!(merge(&[&file("A", "A"), &file("B", "A")]).is_err(), "both speak of A");
}

#[test]
fn the_header_has_the_latest_time_and_an_identifier_that_follows_the_content() {
    let model = |id: &str, time: &str, v: u32| {
        in_cim(&format!("<FullModel ID=urn:{id} created={time} />\n{}", block("Bus", &format!("ID v|_{id} {v}"))))
    };
    let said = |v, name| {
        let merged = merge(&[&model("a", "2026-03-01T09:00:00+08:00", v), &model("b", "2026-03-01T02:00:00Z", 1)]);
        merged.unwrap().document().header().unwrap().get(name).unwrap().text().unwrap().into_owned()
    };
    assert_eq!(said(1, "created"), "2026-03-01T02:00:00Z");
    assert!(said(1, "ID") == said(1, "ID") && said(1, "ID") != said(2, "ID"));
}
