use cime::merge::MergeOptions;

use super::*;

fn extract(documents: impl IntoIterator<Item = Document>, within: &str) -> Model {
    reread(MergeOptions::new().extract(documents, &[within]).unwrap().document())
}

fn identifiers(model: &Model) -> String {
    Vec::from_iter(contents(model).into_keys()).join(" ")
}

#[test]
fn a_substation_comes_with_its_lines_and_their_far_ends() {
    let expected = "_alder _alder220 _border _bv220 _ford _ford220 _tie _valley _west _wg1 _wl1 _wl1.1 _wl1.2 \
                    _wl2 _wl2.1 _wl2.2 _wm1 _wm1.1 _wn1 _wn2";
    for within in ["Alder", "_alder", "urn:uuid:alder"] {
        assert_eq!(identifiers(&extract(grid(), within)), expected);
    }
}

#[test]
fn a_voltage_level_comes_with_its_whole_transformer() {
    let expected =
        "_bv110 _bv220 _ford _ford110 _ford220 _valley _wc1 _wc1.1 _west _wn2 _wn3 _wt1 _wt1.1 _wt1.2 _wt1h _wt1l";
    assert_eq!(identifiers(&extract(grid(), "_ford110")), expected);
}

#[test]
fn a_region_and_its_entity_give_the_area_and_its_boundary() {
    let [boundary, _, east] = grid();
    let mut expected = contents(&reread(MergeOptions::new().merge([boundary, east]).unwrap().document()));
    expected.remove("_bv110");
    for within in ["East", "东区", "_coast"] {
        assert_eq!(contents(&extract(grid(), within)), expected);
    }
}

#[test]
fn no_pointer_dangles_whatever_is_extracted() {
    let whole = reread(MergeOptions::new().merge(grid()).unwrap().document());
    for id in contents(&whole).keys() {
        let part = extract(grid(), id);
        assert!(part.get(id).is_some() && dangling(&part).is_empty(), "{id}");
    }
}

#[test]
fn a_list_of_what_is_only_needed_is_trimmed_and_not_followed() {
    let text = in_cim(
        &(block("SubGeographicalRegion", "ID *Substations|_r _a,_b") + &block("Substation", "ID *Region|_a _r|_b _r")),
    );
    let part = extract([parse(&text)], "_a");
    assert_eq!((identifiers(&part), value(&part, "_r", "Substations").unwrap()), ("_a _r".into(), "_a".into()));
}

#[test]
fn pointers_to_counted_rows_survive_the_loss_of_other_rows() {
    let text = "<Bus::A>\n@ name\n# first\n# second\n</Bus>\n<Load::B>\n@ id *Bus\n# 1 2\n</Load>\n";
    let part = extract([parse(text)], "B");
    let bus = part.get("_Load.B.1").unwrap().follow("Bus").next().unwrap();
    assert_eq!((part.len(), bus.get("name").unwrap().text().unwrap()), (2, "second".into()));
}

#[test]
fn a_name_must_fit_one_object() {
    let error = |within| MergeOptions::new().extract(grid(), &[within]).unwrap_err();
    assert_eq!((error("220 kV").kind(), error("Nowhere").kind()), (ErrorKind::Ambiguous, ErrorKind::MissingObject));
    assert!(error("220 kV").message().contains("_alder220"));
}

#[test]
fn what_points_at_a_territory_is_taken_where_nothing_explains_the_pointer() {
    for (station, unit) in [("Substation", "Unit"), ("substation", "unit")] {
        let text = block(station, "ID name *Next *Main|_s S _t _u|_t T _s _u")
            + &block(unit, &format!("ID *{station}|_u _s|_v _t"))
            + &block("Meter", "ID *On|_m _u|_n _v");
        let part = MergeOptions::new().extract([parse(&text)], &["S"]).unwrap();
        assert_eq!(identifiers(&reread(part.document())), "_m _s _t _u");
        assert_eq!(kinds(part.report()), [ErrorKind::Ambiguous]);
    }
    assert!(MergeOptions::new().extract(grid(), &["Alder"]).unwrap().report().is_empty());
}

#[test]
fn what_cannot_be_followed_is_reported() {
    for column in ["Substation", "*MemberOf_Substation"] {
        let text =
            format!("<Substation::A>\n@ id name\n# 1 S\n</Substation>\n<Unit::A>\n@ id {column}\n# 1 1\n</Unit>\n");
        let part = MergeOptions::new().extract([parse(&text)], &["S"]).unwrap();
        let said: Vec<_> = part.report().iter().map(|found| found.message()).collect();
        assert_eq!(said[0], "nothing is known to belong to the Substation _Substation.A.1");
        assert!(said[1].ends_with("Substation` leads to no object, so no row is taken by it"), "{said:?}");
    }
}

#[test]
fn the_value_of_a_column_id_finds_its_object() {
    let text = "<Substation::A>\n@ id name\n# 110000000000000001 S\n# 2 T\n</Substation>\n<Bay::A>\n@ id\n# 2\n# 3\n</Bay>\n\
                <Unit::A>\n@ id\n# 3\n</Unit>\n";
    assert_eq!(identifiers(&extract([parse(text)], "110000000000000001")), "_Substation.A.110000000000000001");
    assert_eq!(identifiers(&extract([parse(text)], "2")), "_Substation.A.2");
    assert_eq!(MergeOptions::new().extract([parse(text)], &["3"]).unwrap_err().kind(), ErrorKind::Ambiguous);
}

#[test]
fn a_declared_entity_is_found_among_several_files_and_the_others_leave_no_trace() {
    let file = |entity: &str, tag: &str| {
        let shared = block("BaseVoltage::Shared", "ID|_kv");
        parse(&format!(
            "<! Entity={entity} !>\n{shared}{}",
            block(&format!("Bus::{tag}"), &format!("ID *Base|_{tag}1 _kv"))
        ))
    };
    for within in ["B", "Y", "_Y1"] {
        let part = extract([file("A", "X"), file("B", "Y")], within);
        assert_eq!(identifiers(&part), "_Y1 _kv");
        assert!(as_e(part.document()).contains("Entity='B'"), "{}", as_e(part.document()));
    }
    let xml = parse(&in_xml("<cim:Substation rdf:ID='_s'/>"));
    assert_eq!(identifiers(&extract([xml, file("A", "X"), file("B", "Y")], "B")), "_Y1 _kv");
}
