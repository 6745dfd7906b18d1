use serde_json::{Value, json};

use crate::*;

#[test]
fn a_diagnostic_shows_the_decoded_line_with_the_place_marked() {
    let text = encoding_rs::GBK.encode("<Bus>\n@ id name\n# 1 青石 变电站\n</Bus>\n").0;
    let outcome = Desk::with(&[("a.e", &text)]).run("convert a.e");
    let expected = "error[row-width]: this row has 3 cells, but its header has 2 columns
 --> a.e:3:8
  |
3 | # 1 青石 变电站
  |          ^^^^^^
  |
  = help: put a value that holds a blank in quotes: 'north yard'";
    assert_eq!(outcome.stderr.trim_end(), expected);
}

#[test]
fn a_long_line_is_shortened_and_its_column_is_true() {
    let outcome = Desk::with(&[]).pipe("check -", format!("<A>\n@ a\n# {} extra\n</A>", "x".repeat(15_000)).as_bytes());
    assert!(outcome.stderr.contains("<stdin>:3:15004") && outcome.stderr.len() < 1000, "{}", outcome.stderr);
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let desk = Desk::with(&[
        ("a.e", b"<A\x1b[2J x=\x07>\n@ a\x1b\n# \x1b[31m\n</A\x1b[2J>"),
        ("bad.e", b"<A>\n@ a\n# \x1b]0;t\x07 b\n</B\x1b>"),
    ]);
    for arguments in ["info a.e", "show a.e", "show a.e Nothing", "check bad.e", "convert bad.e"] {
        let outcome = desk.run(arguments);
        let printed = outcome.stdout + &outcome.stderr;
        assert!(printed.contains("\\u{1b}") && !printed.contains(['\x1b', '\x07']), "{arguments}: {printed:?}");
    }
}

#[test]
fn check_lists_every_fault_of_every_file_and_counts_the_many() {
    let many = format!("<A>\n@ a\n{}# 'open\n</A>", "# 1 2\n".repeat(50));
    let desk = Desk::with(&[
        ("a.e", many.as_bytes()),
        ("b.xml", b"<rdf:RDF xmlns:rdf='r:'>\n<a></b>"),
        ("c.e", BUS.as_bytes()),
    ]);
    let outcome = desk.run("check . --json");
    let report: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!((outcome.status, &report["errors"]), (1, &json!(52)));
    let brief = |index: usize| ["code", "line", "column"].map(|key| report["diagnostics"][index][key].clone());
    assert_eq!(json!([brief(0), brief(50), brief(51)]), json!([["row-width", 3, 5], ["quote", 53, 3], ["xml", 2, 4]]));
    assert!(desk.run("check a.e").stderr.contains("30 more like these, 50 in all"));
    assert_eq!((desk.run("check c.e").status, desk.run("check c.e --strict").status), (0, 1));
}

#[test]
fn info_names_the_dialect_the_encoding_the_header_and_the_rows() {
    let text = encoding_rs::GBK
        .encode("<E>\n<FullModel ID=m1 />\n<厂站::西区>\n@ id name\n# 1 青石\n# 2 白桥\n</厂站>\n</E>")
        .0;
    let desk = Desk::with(&[("a.e", &text)]);
    let words: Vec<_> = desk.succeed("info a.e").split_whitespace().map(String::from).collect();
    assert_eq!(
        words.join(" "),
        "a.e format CIM/E dialect gbt2013 encoding GBK header FullModel ID m1 table rows columns 厂站::西区 2 2 1 in all 2"
    );
    let json: Value = serde_json::from_str(&desk.succeed("info a.e --json")).unwrap();
    let document = &json["documents"][0];
    assert_eq!(
        json!([document["dialect"], document["encoding"], document["header"], document["tables"][0]["rows"]]),
        json!(["gbt2013", "GBK", {"ID": "m1"}, 2])
    );
}

#[test]
fn show_prints_a_table_with_its_descriptions_and_units() {
    let desk = Desk::with(&[(
        "a.e",
        "<Bus>\n@ id name v\n$ - - kV\n// 序号 名称 电压\n# 1 青石站 220\n# 2 b -\n</Bus>\n<Load>\n@ p\n</Load>"
            .as_bytes(),
    )]);
    assert_eq!(
        desk.succeed("show a.e Bus --columns name,v --limit 1"),
        "Bus (1 of 2 rows)\nname    v\n名称    电压\n        [kV]\n青石站  220\n\n"
    );
    assert!(desk.run("show a.e Line").stderr.contains("the tables are: Bus, Load"));
}
