use cime::{Block, Dialect, ErrorKind, Section, Value, WriteOptions, Writer};
use serde_json::json;

use crate::*;

#[test]
fn text_that_looks_like_syntax_stays_text() {
    let texts =
        ["NULL", "-", "", " ", "a b", "a,b", "it's", "5\"", "// x", "</#>", "#", "*1:3", "0", "\t", "<!--", "\u{1a}"];
    for dialect in [Dialect::Iec, Dialect::Qgdw] {
        let mut writer = WriteOptions::new().dialect(dialect).writer(Vec::new());
        writer.start_block(&Block::new("A").with_columns(["a", "*b"])).unwrap();
        texts.iter().for_each(|&text| writer.row([text, text]).unwrap());
        writer.end_block().unwrap();
        assert_eq!(rows(writer.finish().unwrap()), json!(texts.map(|text| [text, text])));
    }
}

#[test]
fn a_value_that_quotes_cannot_hold_needs_escapes() {
    let write = |options: WriteOptions| {
        let mut writer = options.writer(Vec::new());
        writer.start_block(&Block::new("A").with_columns(["a"])).unwrap();
        let outcomes = ["a\r\nb", "'\"", "&amp; x"].map(|text| writer.row([text]).map_err(|error| error.kind()));
        writer.end_block().unwrap();
        (outcomes, rows(writer.finish().unwrap()))
    };
    let refused = Err(ErrorKind::Inexpressible);
    assert_eq!(write(WriteOptions::new()), ([refused, refused, Ok(())], json!([["&amp; x"]])));
    assert_eq!(write(WriteOptions::new().escape(true)), ([Ok(()); 3], json!([["a\r\nb"], ["'\""], ["&amp; x"]])));
}

#[test]
fn calls_out_of_turn_and_names_that_would_not_read_back_are_refused() {
    let mut writer = Writer::new(Vec::new());
    assert_eq!(writer.row(["1"]).unwrap_err().kind(), ErrorKind::Usage);
    for class in ["", "two words", "a>b", "a:b", "/a"] {
        assert_eq!(writer.start_block(&Block::new(class)).unwrap_err().kind(), ErrorKind::Inexpressible, "{class}");
    }
    writer.start_block(&Block::new("A").with_columns(["a"])).unwrap();
    assert_eq!(writer.row(["1", "2"]).unwrap_err().kind(), ErrorKind::RowWidth);
    assert_eq!(writer.finish().unwrap_err().kind(), ErrorKind::Usage);
}

#[test]
fn an_increment_is_written_with_its_header_and_sections() {
    let mut writer = Writer::new(Vec::new());
    writer.difference_model([("ID", Value::from("m2")), ("profile", Value::from_iter(["urn:a", "b c"]))]).unwrap();
    writer.start_section(Section::Change).unwrap();
    writer.start_block(&Block::new("Load").with_entity("West").with_objects(["l1", "l2"])).unwrap();
    writer.attribute("p", [Value::Dash, Value::Null]).unwrap();
    writer.end_block().unwrap();
    writer.end_section().unwrap();
    let expected = "<! Version='1.0' Code='UTF-8' !>\n<E>\n<DifferenceModel ID=m2 profile=urn:a,'b c' />\n<Change>\n<Load::West>\n\
        <@#> ID AttrName l1 l2</@#>\n<#> 1 p - NULL</#>\n</Load>\n</Change>\n</E>\n";
    assert_eq!(String::from_utf8(writer.finish().unwrap()).unwrap(), expected);
}

#[test]
fn the_number_of_threads_changes_no_byte() {
    let xml = generator::grid_xml(300, 7).unwrap();
    let trip = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let text = text_of(&cime::Document::parse_xml(xml.clone()).unwrap());
            (xml_of(&parse(&text)), text)
        })
    };
    assert!(trip(1) == trip(4));
    assert!(trip(2).0.as_bytes() == xml);
}
