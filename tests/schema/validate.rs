use cime::{Encoding, Report, Schema, Severity, WriteOptions};

use crate::{MODEL, SCHEMA, as_xml, findings, found, model, schema, seeded};

const NOTHING: [&str; 0] = [];

#[test]
fn a_sound_model_passes_in_both_formats() {
    let schema = schema(SCHEMA);
    assert_eq!(found(&[MODEL], Some(&schema)), NOTHING);
    assert_eq!(found(&[&as_xml(&MODEL.replace("''", "7"), Some(&schema))], Some(&schema)), NOTHING);
    assert_eq!(found(&[SCHEMA, MODEL], None), NOTHING);
}

#[test]
fn each_fault_is_found_with_its_line_object_and_value() {
    let schema = schema(SCHEMA);
    for (from, to, code, object, value) in [
        ("open phases", "opne phases", "unknown-attribute", "l1", Some("false")),
        ("220.125", "220kV", "type", "l1", Some("220kV")),
        ("110", "1.1.0", "type", "l2", Some("1.1.0")),
        ("true", "yes", "type", "l2", Some("yes")),
        ("1987-04-01", "1987-04-31", "type", "s1", Some("1987-04-31")),
        (" 12<", " 1.5<", "type", "s1", Some("1.5")),
        ("青石", "青石站", "size", "s1", Some("青石站")),
        ("110", "1000.1", "range", "l2", Some("1000.1")),
        ("110", "NaN", "range", "l2", Some("NaN")),
        ("1987", "1887", "range", "s1", Some("1887-04-01")),
        ("Phases.ABC", "Phases.ABD", "literal", "l1", Some("Phases.ABD")),
        ("Phases.ABC", "Other.ABC", "literal", "l1", Some("Other.ABC")),
        ("110", "''", "multiplicity", "l2", None),
        ("110", "1,2", "multiplicity", "l2", Some("1,2")),
        ("s2,s1", "s2", "multiplicity", "l2", None),
        ("s2,s1", "s2,s3", "dangling-pointer", "l2", Some("s3")),
        ("s2,s1", "s2,l1", "pointer-class", "l2", Some("l1")),
        ("l2 Two", "l1 Two", "duplicate-identity", "l1", Some("l1")),
    ] {
        let (text, line) = seeded(MODEL, from, to);
        assert_eq!(found(&[&text], Some(&schema)), [format!("error {code} {line}")], "{to}");
        let findings = findings(&[&text], Some(&schema));
        assert_eq!(
            findings.iter().map(|finding| (finding.object(), finding.value())).next(),
            Some((Some(object), value))
        );
    }
}

#[test]
fn an_unknown_name_comes_with_the_nearest() {
    let schema = schema(SCHEMA);
    for (from, to, nearest) in [("Line", "Lines", "`Line`"), ("open", "Opne", "`open`")] {
        let findings = findings(&[&MODEL.replace(from, to)], Some(&schema));
        let helps: Vec<_> = findings.iter().map(|finding| finding.diagnostic().help().unwrap().to_owned()).collect();
        assert_eq!(helps, [format!("the nearest is {nearest}")]);
    }
}

#[test]
fn xml_must_use_the_right_property_in_the_right_way() {
    let schema = schema(SCHEMA);
    let xml = as_xml(&MODEL.replace("''", "7"), Some(&schema));
    let xml: String = xml.lines().filter(|line| !line.starts_with("<?cim-e")).map(|line| format!("{line}\n")).collect();
    for (from, to, code) in [
        ("<grid:Line.open>true</grid:Line.open>", "<grid:Named.open>true</grid:Named.open>", "unknown-attribute"),
        ("<grid:Line.open>true</grid:Line.open>", "<grid:Line.open/>", "type"),
        ("<grid:Line.v>110</grid:Line.v>", "<grid:Line.v rdf:resource='#s1'/>", "type"),
        ("http://example.org/grid#Phases.ABC", "http://example.org/other#Phases.ABC", "literal"),
        (">12<", ">twelve<", "type"),
    ] {
        let (text, line) = seeded(&xml, from, to);
        assert_eq!(found(&[&text], Some(&schema)), [format!("error {code} {line}")], "{to}");
    }
}

#[test]
fn size_is_counted_in_the_encoding_of_the_file() {
    let (schema, mut gbk) = (schema(SCHEMA), Vec::new());
    let document = cime::Document::parse(MODEL.replace("青石", "青石电站")).unwrap();
    document.write(&mut gbk, &WriteOptions::new().encoding(Encoding::GBK)).unwrap();
    assert!(cime::validate::validate(&[model(gbk, Some(&schema))], Some(&schema)).unwrap().is_valid());
}

#[test]
fn state_grid_lines_are_a_schema_for_their_own_table() {
    let text = "<Bus>\n@ id v\n% i f\n: - 0:500\n# 1 220\n# 2 750\n# 2 x\n</Bus>\n<Other>\n@ a\n# b\n</Other>";
    assert_eq!(found(&[text], None), ["error range 6", "error type 7", "error duplicate-identity 7"]);
}

#[test]
fn blocks_that_a_converter_wrote_check_nothing() {
    let text = "<Class Name='A' Implied='true'>\n<@> Name Range</@>\n<#> to A</#>\n</Class>\n<A>\n<@> ID *to</@>\n<#> a b</#>\n</A>";
    assert_eq!(found(&[text], None), NOTHING);
    assert_eq!(found(&[&text.replace(" Implied='true'", "")], None), ["error dangling-pointer 7"]);
}

#[test]
fn a_schema_that_cannot_be_understood_says_so() {
    assert_eq!(found(&[MODEL], Some(&schema(SCHEMA.replace("Float", "Flaot")))), ["warning schema 8"]);
}

fn cgmes(id: &str, profile: &str, depends_on: &str, body: &str) -> String {
    let header = format!("ID={id} profile=http://iec.ch/TC57/ns/CIM/{profile}-EU/3.0 DependentOn={depends_on}");
    format!("<E ns:cim='http://iec.ch/TC57/CIM100#'>\n<FullModel {header} />\n{body}\n</E>")
}

#[test]
fn headers_decide_what_is_required_and_what_may_be_missing() {
    let schema = Schema::built_in("cgmes-3.0");
    let loads = "<EnergyConsumer>\n<@> mRID name *EquipmentContainer</@>\n<#> c1 One NULL</#>\n<#> c2 Two NULL</#>\n</EnergyConsumer>";
    let equipment = cgmes("eq", "CoreEquipment", "NULL", loads);
    let state = |rows| {
        cgmes(
            "ssh",
            "SteadyStateHypothesis",
            "eq",
            &format!("<EnergyConsumer>\n<@> URI p q inService</@>\n{rows}\n</EnergyConsumer>"),
        )
    };
    assert_eq!(found(&[&equipment], schema), NOTHING);
    assert_eq!(found(&[&equipment, &state("<#> c1 1 1 true</#>\n<#> c2 1 1 true</#>")], schema), NOTHING);
    assert_eq!(
        found(&[&equipment, &state("<#> c1 1 1 true</#>\n<#> c2 NULL 1 true</#>")], schema),
        ["error multiplicity 6"]
    );
    assert_eq!(found(&[&equipment, &state("<#> c1 1 1 true</#>")], schema), ["warning multiplicity 6"]);
    assert_eq!(found(&[&equipment, &equipment], schema), ["error duplicate-identity 5", "error duplicate-identity 6"]);

    let pointing = loads.replace("Two NULL", "Two vl");
    assert_eq!(found(&[&cgmes("eq", "CoreEquipment", "NULL", &pointing)], schema), ["error dangling-pointer 6"]);
    let dependent = cgmes("eq", "CoreEquipment", "bd", &pointing);
    assert_eq!(found(&[&dependent], schema), ["notice external-pointer 6"]);
    assert_eq!(
        found(&[&dependent, &cgmes("bd", "EquipmentBoundary", "NULL", "")], schema),
        ["error dangling-pointer 6"]
    );
    assert_eq!(
        found(&[&dependent, &cgmes("bd", "EquipmentBoundary", "more", "")], schema),
        ["notice external-pointer 6"]
    );
}

#[test]
fn many_faults_are_counted_and_the_first_are_kept() {
    let rows: String = (1..=40_000).map(|serial| format!("# {serial} x\n")).collect();
    let findings = findings(&[&format!("<Bus>\n@ id v\n% i f\n{rows}</Bus>")], None);
    assert_eq!((findings.count(Severity::Error), findings.to_report().count(Severity::Error)), (40_000, 40_000));
    assert!(findings.iter().map(|finding| finding.diagnostic().line().unwrap()).eq(4..4 + Report::KEPT));
}

#[test]
fn numbers_with_no_limits_are_still_numbers_however_often_they_recur() {
    let rows = ["-1.5", "1.", "1e3", "1.2.3", "1.2.3", "-.", "1-", "1e999", "1e3"]
        .map(|value| format!("# {value}\n"))
        .concat();
    let lines = Vec::from_iter((7..=11).map(|line| format!("error type {line}")));
    assert_eq!(found(&[&format!("<Bus>\n@ v\n% f\n{rows}</Bus>")], None), lines);
}

#[test]
fn cycles_in_a_schema_end() {
    let text = "<Class Name='A' Inherit='B'>\n<@> Name Type</@>\n<#> a A</#>\n</Class>\n<Class Name='B' Inherit='A'>\n</Class>\n<B>\n<@> ID b</@>\n<#> x 1</#>\n</B>";
    assert_eq!(found(&[text], None), ["error unknown-attribute 8"]);
}

#[test]
fn the_parents_of_a_spread_row_may_be_spelled_out_or_left_out() {
    let schema = schema(
        "<Class Name='Location'>\n@ Name Type Inherit\n# name String IdentifiedObject\n# s.number Integer streetDetail
         # s.name String streetDetail\n# t.code String TownDetail\n# t.name String TownDetail\n</Class>",
    );
    let file =
        |columns: &str, number: &str| format!("<Location>\n@ ID name {columns}\n# l a {number} b c\n</Location>");
    let xml = |columns| as_xml(&file(columns, "1"), Some(&schema)).split_once("<rdf:RDF").unwrap().1.to_owned();
    let spelled = "streetDetail.number TownDetail.name code";
    assert_eq!(xml(spelled), xml("s.number t.name t.code"));
    assert_eq!(found(&[&file(spelled, "1")], Some(&schema)), NOTHING);
    assert_eq!(found(&[&file(spelled, "x")], Some(&schema)), ["error type 3"]);
    assert_eq!(found(&[&file("side.number t.name t.code", "1")], Some(&schema)), ["error unknown-attribute 2"]);
}

#[test]
fn a_finding_in_xml_names_the_property_and_not_its_column() {
    let xml = "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:cim='http://iec.ch/TC57/CIM100#'>
        <cim:Terminal rdf:ID='a'><cim:Terminal.phases rdf:resource='http://iec.ch/TC57/CIM100#PhaseCode.A'/></cim:Terminal>
        <cim:Terminal rdf:ID='b'><cim:Terminal.phases>A</cim:Terminal.phases></cim:Terminal></rdf:RDF>";
    let findings = findings(&[xml], Schema::built_in("cgmes-3.0"));
    assert_eq!(Vec::from_iter(findings.iter().map(|finding| finding.attribute())), [Some("phases")]);
}

#[test]
fn a_model_that_is_merged_with_its_boundary_is_not_all_boundary() {
    let file = |profiles: &[&str], column: &str| {
        let profiles: Vec<_> =
            profiles.iter().map(|name| format!("'http://entsoe.eu/CIM/Equipment{name}/3/1'")).collect();
        let text = format!(
            "<E>\n<FullModel ID=m profile={} />\n<Line>\n@ ID {column}\n# l L\n</Line>\n</E>",
            profiles.join(",")
        );
        found(&[&text], Schema::built_in("cgmes-2.4.15"))
    };
    assert_eq!(file(&["Boundary"], "name").len(), 2);
    assert_eq!(file(&["Core", "Boundary"], "name"), NOTHING);
    assert_eq!(file(&["Core", "Boundary"], "description"), ["error multiplicity 5"]);
}
