use cime::{Document, ErrorKind, Limit, Limits, ReadOptions, Reader, Severity};
use serde_json::json;

use crate::*;

#[test]
fn each_fault_has_its_kind_line_and_column() {
    use ErrorKind::*;
    let faults = [
        ("<A>\n@ a b\n# 青石 x y\n</A>", RowWidth, 3, 8),
        ("<A>\n@ a b\n# 1\n</A>", RowWidth, 3, 4),
        ("<A>\n@ a b\n# 1 \"x\n</A>", Quote, 3, 5),
        ("<A>\n@ a b\n# 1 'it's'\n</A>", Quote, 3, 8),
        ("<A>\n<@> a</@>\n<#> 1,</#>\n</A>", List, 3, 7),
        ("<A>\n@ *a\n# *6:4\n</A>", List, 3, 3),
        ("<A>\n@ a\n</B>", EndTag, 3, 1),
        ("<E>\n<A>\n@ a\n</E>", EndTag, 4, 1),
        ("<A>\n@ a\n# 1\n", Unclosed, 1, 1),
        ("<E>\n<Create>\n</Create>\n", Unclosed, 1, 1),
        ("<A\n@ a\n</A>", Tag, 1, 1),
        ("<A x='1>\n@ a\n</A>", Quote, 1, 1),
        ("<A>\n@ a\n</A>\n  # 1\n", Misplaced, 4, 3),
        ("<A>\n@ a\n*B::1\n</A>", Misplaced, 3, 1),
    ];
    for (text, kind, line, column) in faults {
        let error = refusal(text);
        assert_eq!((error.kind(), error.line(), error.column()), (kind, Some(line), Some(column)), "{text:?}: {error}");
    }
    assert!(["", "\n\n", "id,name\n1,a\n", "// only this\n"].iter().all(|text| refusal(text).kind() == NotCimE));
}

#[test]
fn a_file_cut_anywhere_inside_its_root_or_block_is_refused() {
    let rooted =
        ["cases/iec-transverse.e", "cases/iec-schema-and-compound.e", "codec/gbt2019.e", "codec/increment-verbs.e"];
    for name in rooted.into_iter().chain(["cases/tabs.e"]) {
        let text = sample(name);
        let start = text.find("<E").or(text.find("< E")).unwrap_or(0);
        let bytes = text.trim_end().as_bytes();
        for cut in start + 1..bytes.len() {
            assert!(Document::parse(bytes[..cut].to_vec()).is_err(), "{name} cut at {cut}");
            let mut reader = Reader::new(&bytes[..cut]);
            assert!(
                std::iter::from_fn(|| reader.next_event().map(|event| event.map(drop)).transpose())
                    .any(|event| event.is_err())
            );
        }
    }
}

#[test]
fn xml_cut_anywhere_is_refused() {
    let xml = sample("cases/awkward.xml");
    let bytes = xml.trim_end().as_bytes();
    (0..bytes.len()).for_each(|cut| assert!(Document::parse_xml(bytes[..cut].to_vec()).is_err(), "cut at {cut}"));
}

#[test]
fn recovery_lists_what_it_left_out() {
    let text = "<A>\n@ a b\n# 1 x\n# 2\n*B::7\n# 3 'y\n# 4 z\n</B>\n<C>\n@ v\n# 1.02\n# 1.0";
    let document = ReadOptions::new().recover(true).parse(text).unwrap();
    assert_eq!(tables(&document)[0]["rows"], json!([["1", "x"], ["4", "z"]]));
    assert_eq!(tables(&document)[1]["rows"], json!([["1.02"]]));
    let lines: Vec<_> = document
        .report()
        .iter()
        .filter(|fault| fault.severity() == Severity::Error)
        .map(|fault| fault.line().unwrap())
        .collect();
    assert_eq!(lines, [4, 5, 6, 8, 12, 9]);
}

#[test]
fn each_limit_refuses_and_can_be_raised() {
    let nested_xml = "<rdf:RDF xmlns:rdf='r:'><a><b><c><d/></c></b></a></rdf:RDF>";
    let inputs = [
        (Limit::LineLength, "<A>\n@ a\n# 123456\n</A>", 8),
        (Limit::Columns, "<A>\n@ a b c\n</A>", 3),
        (Limit::Nesting, "<A>\n<B>\n<C>\n</C>\n</B>\n</A>", 3),
        (Limit::PointerRange, "<A>\n@ *a\n# *1:5,9\n</A>", 6),
        (Limit::FreeBlock, "<n:=Free SIZE=4>\nabcd\n</n:=Free>", 4),
        (Limit::XmlNesting, nested_xml, 5),
    ];
    for (limit, text, enough) in inputs {
        let read =
            |value| ReadOptions::new().recover(true).limits(Limits::default().with(limit, value)).parse_any(text);
        assert_eq!(read(enough - 1).unwrap_err().kind(), ErrorKind::Limit, "{limit:?}");
        assert!(read(enough).is_ok(), "{limit:?}");
    }
    assert_eq!(refusal("<A>\n@ *a\n# *1:18446744073709551615\n</A>").kind(), ErrorKind::Limit);
}

#[test]
fn objects_that_share_no_attributes_do_not_fill_the_memory() {
    let objects: String = (0..8000).map(|n| format!("<c:A rdf:ID='{n}'><c:p{n}/></c:A>")).collect();
    let error = Document::parse_xml(format!("<rdf:RDF xmlns:rdf='r:' xmlns:c='c:'>{objects}</rdf:RDF>")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn an_endless_line_is_refused_without_reading_it_all() {
    let mut reader =
        ReadOptions::new().limits(Limits::default().with(Limit::LineLength, 1 << 16)).reader(std::io::repeat(b'x'));
    assert_eq!(reader.next_event().unwrap_err().kind(), ErrorKind::Limit);
    assert!(reader.next_event().unwrap().is_none());
}

#[test]
fn no_entity_of_a_dtd_is_expanded() {
    let document = |body: &str| {
        format!("<!DOCTYPE r [<!ENTITY e 'text'>]>\n<rdf:RDF xmlns:rdf='r:' xmlns:c='c:'>\n{body}</rdf:RDF>")
    };
    for body in ["<c:A rdf:ID=\"a\"><c:A.b>&e;</c:A.b></c:A>", "<c:A rdf:ID=\"&e;\"/>"] {
        let error = Document::parse_xml(document(body)).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::Xml, Some(3)), "{error}");
    }
    assert!(Document::parse_xml(document("<c:A rdf:ID=\"a\"/>")).is_ok());
}

#[test]
fn xml_that_a_table_cannot_hold_is_refused_at_its_place() {
    use ErrorKind::*;
    let faults = [
        ("<c:A><c:b rdf:parseType='Literal'>x <i>y</i></c:b></c:A>", Inexpressible, 6),
        ("<c:A><c:b rdf:parseType='Collection'><c:B/></c:b></c:A>", Inexpressible, 6),
        ("<c:A>loose<c:b/></c:A>", Rdf, 1),
        ("<c:A><d:b/></c:A>", Xml, 6),
        ("<c:A rdf:ID=\"a\"><c:b>1</c:c></c:A>", Xml, 23),
        ("<c:A rdf:ID=\"a\"><c:b>\u{1}</c:b></c:A>", Xml, 22),
    ];
    for (body, kind, column) in faults {
        let error =
            Document::parse_xml(format!("<rdf:RDF xmlns:rdf='r:' xmlns:c='c:'>\n{body}\n</rdf:RDF>")).unwrap_err();
        assert_eq!((error.kind(), error.line(), error.column()), (kind, Some(2), Some(column)), "{error}");
    }
}
