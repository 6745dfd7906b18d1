use arrow_schema::DataType::{self, Boolean, Date32, Float64, Int64, Timestamp, Utf8};
use arrow_schema::TimeUnit::Microsecond;
use cime::export::Tables;
use cime::{Document, ErrorKind, Schema};

use crate::{AWKWARD, parse, tables};

fn type_in(tables: &Tables, class: &str, column: &str) -> DataType {
    let table = tables.get(class).unwrap();
    table.to_batches().unwrap();
    table.arrow_schema().field_with_name(column).unwrap().data_type().clone()
}

/// One column `v` of these values, with this type in a Class block.
fn column(declared: Option<&str>, values: &str) -> Tables {
    let class = declared.map(|name| format!("<Class Name='T'>\n@ Name Type\n# v {name}\n</Class>\n"));
    let rows: String = values.split(' ').map(|value| format!("# {value}\n")).collect();
    tables(&format!("{}<T>\n@ v\n{rows}</T>", class.unwrap_or_default()))
}

#[test]
fn inference_loses_nothing() {
    let cases = [
        (Int64, &["0 1", "-12 '' - NULL", "999999999999999"][..]),
        (Float64, &["1 2.5", "0.10 ''", "1e-05", "0e+000", "-0 1", "1.5 1e3 NaN -INF", ".5 5.", "0.30000000000000004"]),
        (Float64, &["0.10000000000000001", "1234.500000000000000000"]),
        (Boolean, &["true false -"]),
        (Utf8, &["007 1", "+86", "00.5", "116812234311389341", "1.5 9007199254740993", "99999999999999999999"]),
        (Utf8, &["0.1234567890123456789", "1.0e999", "1.0e-999", "12E3 7", "NaN", "1 true", "1 x", "1.2.3", "1e", "."]),
        (Utf8, &["'' ''", "-", "2026-03-01", "TRUE", "１２"]),
    ];
    for (expected, columns) in cases {
        for values in columns {
            assert_eq!(type_in(&column(None, values), "T", "v"), expected, "{values}");
        }
    }
}

#[test]
fn a_declared_type_holds_if_every_value_fits() {
    let cases = [
        ("String", "1 2", Utf8),
        ("Float", "1 007", Float64),
        ("Float", "''", Float64),
        ("Integer", "007 116812234311389341", Int64),
        ("Boolean", "0 1 TRUE", Boolean),
        ("Date", "2026-03-01", Date32),
        ("DateTime", "20260301_080000", Timestamp(Microsecond, None)),
        ("DateTime", "2026-03-01T08:00:00+08:00", Timestamp(Microsecond, Some("UTC".into()))),
    ];
    for (declared, values, expected) in cases {
        let tables = column(Some(declared), values);
        assert_eq!((type_in(&tables, "T", "v"), tables.report().is_empty()), (expected, true), "{declared} {values}");
    }
}

#[test]
fn times_with_and_without_an_offset_are_text_and_reported() {
    let tables = column(Some("DateTime"), "2026-03-01T08:00:00Z 2026-03-01T08:00:00");
    let warnings: Vec<_> = tables.report().iter().map(|warning| warning.message()).collect();
    assert_eq!(type_in(&tables, "T", "v"), Utf8);
    assert_eq!(warnings, ["`T.v`: only some times have an offset, so the column is text"]);
}

#[test]
fn a_value_against_its_declared_type_is_kept_and_reported() {
    for (declared, values, expected) in
        [("Integer", "1 2.5", Float64), ("Float", "1.5 high", Utf8), ("Float", "1.5 116812234311389341", Utf8)]
    {
        let tables = column(Some(declared), values);
        assert_eq!(type_in(&tables, "T", "v"), expected);
        let warnings: Vec<_> = tables.report().iter().map(|warning| (warning.kind(), warning.line())).collect();
        assert_eq!(warnings, [(ErrorKind::Type, Some(8))]);
    }
}

#[test]
fn a_given_schema_comes_before_the_type_row() {
    let document = parse("<T>\n@ a b\n% s f\n$ - kV\n# 1 2\n</T>");
    let own = Tables::new(&document, None).unwrap();
    assert_eq!((type_in(&own, "T", "a"), type_in(&own, "T", "b")), (Utf8, Float64));
    assert_eq!(own.get("T").unwrap().arrow_schema().field(1).metadata()["unit"], "kV");
    let schema = Schema::from_document(&parse("<Class Name='T'>\n@ Name Type\n# a Float\n</Class>")).unwrap();
    assert_eq!(type_in(&Tables::new(&document, &schema).unwrap(), "T", "a"), Float64);
}

#[test]
fn the_dictionary_types_what_implied_blocks_call_strings() {
    let xml = |namespace: &str| {
        let xml = format!(
            "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:cim='{namespace}'>
             <cim:ACLineSegment rdf:ID='1'><cim:IdentifiedObject.name>220</cim:IdentifiedObject.name>
             <cim:ACLineSegment.r>2</cim:ACLineSegment.r></cim:ACLineSegment></rdf:RDF>"
        );
        let converted = parse(&crate::written(&Document::parse_xml(xml).unwrap()));
        let tables = Tables::new(&converted, None).unwrap();
        ["ID", "name", "r"].map(|column| type_in(&tables, "ACLineSegment", column))
    };
    assert_eq!(xml("http://iec.ch/TC57/CIM100#"), [Utf8, Utf8, Float64]);
    assert_eq!(xml("urn:example:unknown#"), [Utf8, Int64, Int64]);
}

#[test]
fn identifiers_and_pointers_are_never_floats() {
    let keys = tables("<T>\n@ ID *U\n# 1.10 2.5\n# 1.1 3\n</T>");
    assert_eq!((type_in(&keys, "T", "ID"), type_in(&keys, "T", "*U")), (Utf8, Utf8));
    assert_eq!(type_in(&tables(AWKWARD), "量测", "*Line"), DataType::new_list(Int64, true));
}

#[test]
fn one_late_value_decides_for_the_whole_column() {
    assert_eq!(type_in(&column(None, &format!("{}007", "1 ".repeat(200_000))), "T", "v"), Utf8);
}

#[test]
fn repeated_names_are_numbered_past_those_that_are_taken() {
    let tables = tables("<T>\n@ p p p_2 p\n</T>");
    assert_eq!(tables.get("T").unwrap().columns().collect::<Vec<_>>(), ["p", "p_3", "p_2", "p_4"]);
}

#[test]
fn blocks_that_share_no_columns_cannot_ask_for_endless_empty_cells() {
    let blocks: String = (0..5000).map(|number| format!("<T>\n@ c{number}\n# 1\n</T>\n")).collect();
    assert_eq!(Tables::new(&parse(&blocks), None).unwrap_err().kind(), ErrorKind::Limit);
}
