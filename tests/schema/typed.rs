use std::borrow::Cow;
use std::collections::BTreeMap;

use cime::typed::Time;
use cime::{Block, Document, Encoding, ErrorKind, ReadOptions, WriteOptions, Writer};
use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Winding {
    Y,
    D,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct End<'a> {
    name: &'a str,
    note: Option<String>,
    r: Option<f64>,
    #[serde(default)]
    step: i32,
    kind: Option<Winding>,
    since: Option<Time>,
    #[serde(rename = "Terminal")]
    terminals: Vec<u32>,
}

const ENDS: &str = "<End>\n<@> spare name note r step kind since *Terminal</@>
<#> x 'H V' '' 1e-3 -2 WindingConnection.Y 20260301_080000 4,5</#>
<#> x 'NULL' NULL '' NULL '' '' ''</#>
<#> x '' '-' - '' D 2026-03-01T08:00:00.25-03:30 7</#>\n</End>";

fn time(text: &str) -> Option<Time> {
    Some(text.parse().unwrap())
}

fn ends() -> [End<'static>; 3] {
    let (first, last) = (time("2026-03-01T08:00:00"), time("2026-03-01T08:00:00.25-03:30"));
    let note = |text: &str| Some(text.to_owned());
    [
        End {
            name: "H V",
            note: note(""),
            r: Some(0.001),
            step: -2,
            kind: Some(Winding::Y),
            since: first,
            terminals: vec![4, 5],
        },
        End { name: "NULL", note: None, r: None, step: 0, kind: None, since: None, terminals: vec![] },
        End { name: "", note: note("-"), r: None, step: 0, kind: Some(Winding::D), since: last, terminals: vec![7] },
    ]
}

#[test]
fn blanks_mean_what_the_field_can_hold() {
    let document = Document::parse(ENDS).unwrap();
    assert_eq!(document.deserialize("End").collect::<Result<Vec<End>, _>>().unwrap(), ends());
    let one_by_one: Vec<End> = document.table("End").unwrap().rows().map(|row| row.deserialize().unwrap()).collect();
    assert_eq!(one_by_one, ends());
}

#[test]
fn structs_are_written_and_read_back() {
    let mut writer = Writer::new(Vec::new());
    writer.serialize(&Block::new("End"), ends()).unwrap();
    writer.serialize(&Block::new("Map").with_columns(["b", "*a"]), [BTreeMap::from([("a", f64::INFINITY)])]).unwrap();
    let document = Document::parse(writer.finish().unwrap()).unwrap();
    assert_eq!(document.deserialize("End").collect::<Result<Vec<End>, _>>().unwrap(), ends());
    assert_eq!(document.deserialize::<(Option<f64>, f64)>("Map").next().unwrap().unwrap(), (None, f64::INFINITY));
}

#[test]
fn a_field_with_no_column_is_not_dropped() {
    let error = Writer::new(Vec::new()).serialize(&Block::new("End").with_columns(["name"]), ends()).unwrap_err();
    assert_eq!(error.message(), "row 1 of `End`: the field `note` has no column");
}

#[test]
fn errors_name_file_line_column_and_value() {
    #[derive(Debug, Deserialize)]
    struct Bus {
        #[serde(rename = "v")]
        _voltage: u8,
    }
    let text =
        "<Bus>\n@ v\n# 300\n# -\n# ''\n</Bus>\n<Bus>\n@# AttrName b1\n# w 1\n# v 1.5\n</Bus>\n<Bus>\n@ w\n# 1\n</Bus>";
    let document = ReadOptions::new().name("a.e").parse(text).unwrap();
    let errors: Vec<_> = document.deserialize::<Bus>("Bus").map(|bus| bus.unwrap_err().to_string()).collect();
    let expected = [
        "a.e:3:1: `Bus.v`: `300` is not a whole number that fits `u8`",
        "a.e:4:1: `Bus.v`: a value is needed, and there is none",
        "a.e:5:1: `Bus.v`: a value is needed, and there is none",
        "a.e:10:1: `Bus.v`: `1.5` is not a whole number that fits `u8`",
        "a.e:14:1: `Bus`: there is no column `v`",
    ];
    assert_eq!(errors, expected);
}

#[test]
fn text_is_borrowed_unless_it_must_be_decoded() {
    #[derive(Deserialize)]
    struct Station<'a> {
        #[serde(borrow)]
        name: Cow<'a, str>,
    }
    let source = Document::parse("<S>\n@ 名称\n/@ name\n# North\n# 青石\n</S>").unwrap();
    let mut gbk = Vec::new();
    source.write(&mut gbk, &WriteOptions::new().encoding(Encoding::GBK)).unwrap();
    for (document, is_utf8) in [(source, true), (Document::parse(gbk).unwrap(), false)] {
        let names: Vec<_> = document.deserialize::<Station>("S").map(|station| station.unwrap().name).collect();
        assert_eq!(names, ["North", "青石"]);
        assert!(names.iter().filter(|name| is_utf8 || name.is_ascii()).all(|name| matches!(name, Cow::Borrowed(_))));
    }
}

#[test]
fn cells_are_never_misread() {
    let document = Document::parse("<T>\n<@> a b c d e f</@>\n<#> 1,5 infinity 1e999 yes '' 007</#>\n</T>").unwrap();
    let row = document.table("T").unwrap().rows().next().unwrap();
    for column in ["a", "b", "c", "d"] {
        assert_eq!(row.parse::<f64>(column).unwrap_err().kind(), ErrorKind::Type, "{column}");
    }
    assert!(row.parse::<bool>("d").is_err());
    assert_eq!(row.list::<u8>("a").unwrap(), [1, 5]);
    assert_eq!((row.parse::<f64>("e").unwrap(), row.parse::<String>("e").unwrap()), (None, Some(String::new())));
    assert_eq!(row.parse("f").unwrap(), Some(7));
    assert_eq!(row.parse::<f64>("g").unwrap_err().kind(), ErrorKind::UnknownAttribute);
}

#[test]
fn times_are_read_in_the_forms_that_files_use() {
    for text in ["20260301_080500", "2026-03-01 08:05:00", "2026/3/1 8:05", "20260301080500", "2026-03-01_08:05:00"] {
        assert_eq!(time(text).unwrap().to_string(), "2026-03-01T08:05:00", "{text}");
    }
    assert_eq!(time("2026-03-01T08:05:00.120+0800").unwrap().to_string(), "2026-03-01T08:05:00.12+08:00");
    for text in
        ["2026-02-30", "2026-03-01T25:00:00", "2026-0301", "202631", "2026-03-01T", "2026-03-01 08:00 CET", "青石"]
    {
        assert!(text.parse::<Time>().is_err(), "{text}");
    }
}
