use cime::{ErrorKind, ReadOptions, Schema};

use crate::{MODEL, RDFS, SCHEMA, as_cim_e, as_rdfs, as_xml, found, model, schema, seeded};

#[test]
fn rdfs_goes_to_cim_e_and_back() {
    let again = as_rdfs(&schema(as_cim_e(&schema(RDFS))));
    for read in [schema(RDFS), schema(&again)] {
        let switch = read.class("Switch").unwrap();
        assert_eq!(
            (switch.comment(), switch.category()),
            (Some("Opens at t<sub>0</sub> &amp; closes."), Some("Wires"))
        );
        assert!(switch.parents().eq(["Equipment"]) && switch.stereotypes().eq(["concrete"]));
        let [rating, state, feeds] = switch.attributes() else { panic!() };
        assert_eq!(
            (rating.data_type(), rating.unit(), rating.multiplicity()),
            (Some("Power"), Some("MW"), Some("1..1"))
        );
        assert_eq!(rating.comment(), Some("It's \"rated\",\non two lines."));
        assert_eq!(
            (state.data_type(), state.range(), state.namespace()),
            (Some("State"), None, Some("http://example.org/extension#"))
        );
        assert_eq!((feeds.range(), feeds.meta().get("inverseRoleName")), (Some("Switch"), Some("Switch.FedBy")));
        assert_eq!(read.enumeration("State").unwrap().literals()[0].name(), "open");
    }
    for kept in
        ["http://example.org/base#Equipment", "t<sub>0</sub>", "What conducts.", "http://example.org/switching/1"]
    {
        assert!(again.contains(kept), "{kept}");
    }
    assert!(!again.contains("urn:cim-e:"), "nothing is added");
}

#[test]
fn cim_e_goes_to_rdfs_and_back_with_every_meta_attribute() {
    let again = schema(as_rdfs(&schema(SCHEMA)));
    let (owner, name) = again.attribute("厂站", "名称").unwrap();
    assert_eq!((owner.name(), name.size(), name.meta().get("Owner")), ("Named", Some("8"), Some("planning")));
    let (_, v) = again.attribute("Line", "v").unwrap();
    assert_eq!((v.unit(), v.min_value(), v.max_value()), (Some("kV"), Some("0"), Some("1000")));
    assert_eq!(again.enumeration("Phases").unwrap().literals()[1].value(), Some("4"));
    assert_eq!(found(&[MODEL], Some(&again)), [""; 0]);
}

#[test]
fn an_inherited_row_is_declared_once_unless_it_differs() {
    let class =
        |name, size| format!("<Class Name='{name}'>\n<@> Name Size Inherit</@>\n<#> name {size} Named</#>\n</Class>\n");
    let again = schema(as_rdfs(&schema([class("A", 8), class("B", 8), class("C", 4)].concat())));
    let sizes = ["A", "B", "C"]
        .map(|class| again.attribute(class, "name").map(|(owner, name)| (owner.name(), name.size().unwrap())));
    assert_eq!(sizes, [Some(("Named", "8")), Some(("Named", "8")), Some(("C", "4"))]);
}

#[test]
fn edited_markup_stays_text() {
    let (edited, _) =
        seeded(&as_cim_e(&schema(RDFS)), "closes.", "</rdfs:comment><rdfs:label>x</rdfs:label><rdfs:comment>");
    assert!(schema(as_rdfs(&schema(edited))).class("Switch").unwrap().comment().unwrap().contains("<rdfs:label>"));
}

#[test]
fn what_cannot_be_held_is_reported_with_its_line() {
    let restriction = "<rdfs:subClassOf><owl:Restriction/></rdfs:subClassOf><cims:belongsToCategory";
    let (text, line) = seeded(RDFS, "<cims:belongsToCategory", restriction);
    let left_out: Vec<_> = schema(text).report().iter().map(|warning| (warning.kind(), warning.line())).collect();
    assert_eq!(left_out, [(ErrorKind::Inexpressible, Some(line))]);
}

#[test]
fn data_is_no_schema() {
    for data in [MODEL.to_owned(), as_xml(MODEL, None)] {
        assert_eq!(Schema::read(data, &ReadOptions::new()).unwrap_err().kind(), ErrorKind::Schema);
    }
}

#[test]
fn combined_profiles_remember_who_requires_what() {
    let other = RDFS.replace(">SW<", ">ST<").replace("switching/1", "states/1").replace("M:1..1", "M:0..1");
    let both = schema(as_cim_e(&Schema::combine(&[schema(RDFS), schema(other)]).unwrap()));
    assert_eq!(both.attribute("Switch", "rating").unwrap().1.multiplicity(), Some("0..1"));
    let named = |profile| {
        format!(
            "<E>\n<FullModel profile=http://example.org/{profile}/1 />\n<Switch>\n<@> ID</@>\n<#> s</#>\n</Switch>\n</E>"
        )
    };
    assert_eq!(found(&[&named("switching")], Some(&both)), ["error multiplicity 5"]);
    assert_eq!(found(&[&named("states")], Some(&both)), [""; 0]);
    let versions = Schema::built_in_names().filter_map(Schema::built_in);
    assert_eq!(Schema::combine(versions).unwrap_err().kind(), ErrorKind::Schema);
}

#[test]
fn data_implies_a_schema_that_it_passes() {
    let text = "<Bus>\n@ id code v since *Bus\n// 序号 编码 电压 投运 相邻\n# 1 007 220 '2026-03-01 08:00:00' 2\n# 2 12 10.5 '' 1,2\n</Bus>";
    let implied = schema(as_cim_e(&Schema::implied_by(&[model(text, None)]).unwrap()));
    let columns = implied.class("Bus").unwrap().attributes();
    assert!(
        columns
            .iter()
            .filter_map(|column| column.data_type().or(column.range()))
            .eq(["Integer", "String", "Float", "DateTime", "Bus"])
    );
    assert_eq!((columns[2].comment(), columns[4].multiplicity()), (Some("电压"), Some("0..n")));
    assert_eq!(found(&[text], Some(&implied)), [""; 0]);
    assert_eq!(found(&[&text.replace("10.5", "x")], Some(&implied)), ["error type 5"]);
}

#[test]
fn aliases_and_bare_names_become_cim_properties() {
    let local = schema(
        "<E ns:cim='http://iec.ch/TC57/CIM100#'>\n<Class Name='Substation' Alias='厂站' ns='cim'>\n<@> Name Alias</@>\n<#> name 名称</#>\n<#> Region 地区</#>\n</Class>\n</E>",
    );
    let xml = as_xml("<厂站>\n@ mRID 名称 地区 shortName\n# s1 青石 r1 QS\n</厂站>", Some(&local));
    for element in [
        "<cim:Substation ",
        "<cim:IdentifiedObject.name>青石<",
        "<cim:Substation.Region rdf:resource=\"#r1\"",
        "<eu:IdentifiedObject.shortName>",
    ] {
        assert!(xml.contains(element), "{element} in {xml}");
    }
}
