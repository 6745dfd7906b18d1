use cime::{Dialect, Document, ErrorKind, Event, ReadOptions, Reader};
use serde_json::{Value, json};

use crate::*;

#[test]
fn every_case_gives_its_result() {
    let cases = std::fs::read_dir(testdata("cases")).unwrap().map(|entry| entry.unwrap().path());
    let cases: Vec<_> = cases.filter(|path| path.extension().unwrap() == "e").collect();
    assert!(cases.len() >= 11);
    for path in cases {
        let expected: Value = serde_json::from_slice(&std::fs::read(path.with_extension("json")).unwrap()).unwrap();
        match Document::parse(std::fs::read(&path).unwrap()) {
            Ok(document) => assert_eq!(tables(&document), expected["tables"], "{path:?}"),
            Err(error) => {
                let Value::Array(mentions) = &expected["error"]["mentions"] else { panic!("{path:?}: {error}") };
                assert!(
                    mentions.iter().all(|word| error.message().contains(word.as_str().unwrap())),
                    "{path:?}: {error}"
                );
                assert!(
                    expected["error"]["line"].as_u64().is_none_or(|line| error.line() == Some(line)),
                    "{path:?}: {error}"
                );
            }
        }
    }
}

#[test]
fn quotes_and_comments_count_only_at_the_start_of_a_cell() {
    let text =
        "<A>\n@ a b c d\n# O'Neil 5\" http://x #1 // a remark\n# 'NULL' '-' '' \"it's\"\n# NULL - -1 NULLS\n</A>";
    assert_eq!(
        rows(text),
        json!([["O'Neil", "5\"", "http://x", "#1"], ["NULL", "-", "", "it's"], [null, null, "-1", "NULLS"]])
    );
}

#[test]
fn a_comma_makes_a_list_in_tagged_rows_and_in_pointers() {
    assert_eq!(rows("<A>\n<@> a b</@>\n<#> 1,2 'x,y' , z</#>\n</A>"), json!([[["1", "2"], ["x,y", "z"]]]));
    assert_eq!(rows("<A>\n@ a *b\n# 1,2 x , y\n</A>"), json!([["1,2", ["x", "y"]]]));
    assert_eq!(rows("<A>\n@ a b\n% s p\n# 1,2 3,4\n</A>"), json!([["1,2", ["3", "4"]]]));
}

#[test]
fn zero_points_at_nothing_only_in_state_grid_files() {
    assert_eq!(rows("<A>\n@ a *b\n# 0 0\n# 0 '0'\n</A>"), json!([["0", null], ["0", "0"]]));
    assert_eq!(rows("<E>\n<A>\n@ a *b\n# 0 0\n</A>\n</E>"), json!([["0", "0"]]));
}

#[test]
fn the_headers_separator_decides_when_both_splits_fit() {
    assert_eq!(rows("<A>\n@\ta\tb\tc\n#\tx y\t\tz\n</A>"), json!([["x y", "", "z"]]));
    assert_eq!(rows("<A>\n@ a b c\n#\tx y\t\tz\n</A>"), json!([["x", "y", "z"]]));
    assert_eq!(rows("<A>\n@\ta\tb\n#\t\t1\t\t\t2\t\t\n</A>"), json!([["1", "2"]]));
}

#[test]
fn a_tab_header_may_have_names_with_blanks() {
    let document = parse("<A>\n@\tid\tstart time\n#\t1\t2026-03-01 08:00\n</A>");
    assert_eq!(tables(&document)[0]["columns"], json!(["id", "start time"]));
    assert_eq!(rows("<A>\n@\tid\tname v\n#\t1\ta\t2\n</A>"), json!([["1", "a", "2"]]));
}

#[test]
fn a_comma_table_may_pad_its_cells() {
    assert_eq!(
        rows("<A>\n@ id, name, v\n# 1, north yard,\n#2,'a,b',3\n</A>"),
        json!([["1", "north yard", ""], ["2", "a,b", "3"]])
    );
}

#[test]
fn an_object_of_a_single_column_table_ends_where_the_names_start_over() {
    let document = parse("<A>\n@@ n name value\n# 1 a 1\n# 2 b 2\n# 3 a 3\n# 4 c 4\n</A>");
    assert_eq!(tables(&document)[0]["columns"], json!(["a", "b", "c"]));
    assert_eq!(tables(&document)[0]["rows"], json!([["1", "2", null], ["3", null, "4"]]));
}

#[test]
fn the_first_row_shows_whether_a_vertical_table_has_serials() {
    assert_eq!(rows("<A>\n@# n what x y\n# 1 p 5 6\n</A>"), json!([["x", "5"], ["y", "6"]]));
    assert_eq!(rows("<A>\n@# ID x y\n# p 5 6\n</A>"), json!([["x", "5"], ["y", "6"]]));
}

#[test]
fn tags_are_read_as_loosely_as_they_are_written() {
    let document = parse(
        "<! Code = 'UTF-8'>\n<  Bus :: West\n  a = 1 b=\"x > y\" c= d=2020-01-01 08:00:00>\n@ id\n# 1\n< / Bus >\x1a",
    );
    assert_eq!(
        json_of(&document)["tables"][0]["attributes"],
        json!({"a": "1", "b": "x > y", "c": "", "d": "2020-01-01 08:00:00"})
    );
    assert!(document.report().is_empty());
    assert_eq!(parse("<E Ens:cim='cim15#>\n</E>").root().get("Ens:cim"), Some("cim15#"));
}

#[test]
fn a_class_may_have_the_name_of_a_section() {
    let json = json_of(&parse("<Change>\n@ id\n# 1\n</Change>\n<Delete>\n<A>\n@ id\n# 2\n</A>\n</Delete>"));
    assert_eq!((&json["tables"][0]["class"], &json["tables"][0]["section"]), (&json!("Change"), &Value::Null));
    assert_eq!(json["tables"][1]["section"], "Delete");
}

#[test]
fn all_six_sections_are_read() {
    let sections = |name: &str| {
        json_of(&parse(sample(name)))["tables"]
            .as_array()
            .unwrap()
            .iter()
            .map(|table| table["section"].clone())
            .collect::<Value>()
    };
    assert_eq!(sections("codec/increment-verbs.e"), json!(["Create", "Change", "Delete"]));
    assert_eq!(
        sections("codec/increment-statements.e"),
        json!(["preconditions", "forwardDifferences", "reverseDifferences"])
    );
}

#[test]
fn a_free_block_holds_any_bytes_and_says_nothing_of_the_encoding() {
    let content = b"\xff\x00</n:=Free>\n<A>\r# 'open quote and more\xfe";
    let text = [
        format!("<n := free size={}>\n", content.len()).as_bytes(),
        content,
        "\n</n:=FREE>\n<B>\n@ a\n# 青\n</B>".as_bytes(),
    ]
    .concat();
    let document = parse(text);
    assert_eq!(document.free_blocks().next().unwrap().content(), content);
    assert_eq!(tables(&document)[0]["rows"], json!([["青"]]));
}

#[test]
fn the_dialect_is_found() {
    let dialect = |name| parse(sample(name)).dialect();
    assert_eq!(dialect("cases/iec-vertical.e"), Dialect::Iec);
    assert_eq!(dialect("codec/gbt2019.e"), Dialect::Gbt2019);
    assert_eq!(dialect("cases/tabs.e"), Dialect::Qgdw);
    assert_eq!(parse("<E>\n<A>\n@ a\n</A>\n</E>").dialect(), Dialect::Gbt2013);
}

#[test]
fn irregular_files_are_read_with_a_warning() {
    use ErrorKind::*;
    assert_eq!(warnings(&parse("Title\n<A>\n@ a\n</A>")), [StrayText]);
    assert_eq!(warnings(&parse("<A>\n@ a\n1\n2\n</A>")), [Marker]);
    assert_eq!(warnings(&parse("<A>\n# 1\n</A>")), [Header]);
    assert_eq!(warnings(&parse("<A:x>\n@ a\n</A:x>")), [Tag]);
    assert_eq!(warnings(&parse("<A>\n@ a\n<A>")), [EndTag]);
}

#[test]
fn strict_reading_takes_the_iec_form_alone() {
    let strict = |text: String| ReadOptions::new().strict(true).parse(text).map(drop).map_err(|error| error.kind());
    for name in ["cases/iec-transverse.e", "cases/iec-vertical.e", "cases/iec-schema-and-compound.e", "grid/west.e"] {
        assert_eq!(strict(sample(name)), Ok(()), "{name}");
    }
    for name in ["cases/tabs.e", "cases/state-grid-extended.e", "codec/gbt2019.e", "cases/free-block.e"] {
        assert_eq!(strict(sample(name)), Err(ErrorKind::NotIec), "{name}");
    }
    assert_eq!(
        strict(sample("cases/iec-vertical.e").replace("<#> nominalVoltage 220 500</#>", "# nominalVoltage 220 500")),
        Err(ErrorKind::NotIec)
    );
}

#[test]
fn very_long_lines_and_lists_are_read() {
    let values: Vec<_> = (0..6258).map(|number| format!("_node{number}")).collect();
    let long = "x".repeat(200_000);
    let text = format!("<A>\n<@> a *b</@>\n<#> {long} {}</#>\n</A>", values.join(","));
    assert_eq!(rows(&text), json!([[long, values]]));
    let mut reader = Reader::new(text.as_bytes());
    assert_eq!(reader.next_row().unwrap().unwrap().cell(1).unwrap().values().count(), 6258);
}

#[test]
fn reader_and_document_agree_on_a_large_file_with_any_number_of_threads() {
    for text in [generator::grid(400, 1).unwrap(), generator::snapshot(6000, 1)] {
        let (mut reader, mut streamed) = (Reader::new(&text[..]), Vec::new());
        while let Some(row) = reader.next_row().unwrap() {
            streamed.push(format!("{} {row:?}", row.line()));
        }
        for threads in [1, 3] {
            let document =
                rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| parse(&text));
            assert!(
                document
                    .tables()
                    .flat_map(|table| table.rows())
                    .map(|row| format!("{} {row:?}", row.line()))
                    .eq(streamed.iter().cloned())
            );
        }
    }
}

#[test]
fn next_row_never_passes_over_a_vertical_table() {
    let text = sample("cases/iec-vertical.e");
    assert_eq!(Reader::from_slice(text.as_bytes()).next_row().unwrap_err().kind(), ErrorKind::Usage);
    let (mut reader, mut attributes) = (Reader::from_slice(text.as_bytes()), Vec::new());
    while let Some(event) = reader.next_event().unwrap() {
        if let Event::Attribute { name, values, .. } = event {
            attributes.push(format!("{} {}", name.text().unwrap(), values.cells().len()));
        }
    }
    assert_eq!(attributes, ["name 2", "maxOperatingP 2", "nominalVoltage 2"]);
}

#[test]
fn a_comment_may_follow_the_last_cell_between_tabs_or_commas() {
    for table in ["@\ta\tb\n#\tx // y\t3 // note", "@a,b\n#x // y,3\t// a note, too", "@\ta\tb\n#\tx // y\t'3' // note"]
    {
        assert_eq!(rows(format!("<T>\n{table}\n</T>")), json!([["x // y", "3"]]), "{table}");
    }
}

#[test]
fn runs_of_tabs_may_pad_values_that_hold_blanks() {
    let text = "<T>\n@\tid\t\tname\tv\n#\t1\t\tAlder\t3\n#\t2\tFord town\t\t'4'\n</T>";
    assert_eq!(rows(text), json!([["1", "Alder", "3"], ["2", "Ford town", "4"]]));
}

#[test]
fn a_row_that_fits_its_tabs_only_with_spaces_is_one_warning() {
    let document = parse(format!("<T>\n@\tid\tname\tv\n#\t1\ta\t2\n{}</T>", "#\t2\tb 4\n".repeat(9)));
    assert_eq!(tables(&document)[0]["rows"][9], json!(["2", "b", "4"]));
    assert_eq!(warnings(&document), [ErrorKind::RowWidth]);
}

#[test]
fn attributes_named_by_numbers_are_no_serials() {
    assert_eq!(rows("<T>\n@# 时刻 g1 g2\n# 0015 1 2\n# 0030 3 4\n</T>"), json!([["g1", "1", "3"], ["g2", "2", "4"]]));
    assert_eq!(rows("<T>\n@# n what g1\n# 1 p 2\n# 2 q 4\n</T>"), json!([["g1", "2", "4"]]));
}

#[test]
fn a_free_block_of_too_large_a_size_swallows_no_table() {
    let text = "<n:=Free SIZE=40>\nab\n</n:=Free>\n<T>\n@ a\n# 1\n</T>\n<n:=Free SIZE=2>\nab\n</n:=Free>\n";
    assert_eq!(refusal(text).kind(), ErrorKind::FreeSize);
}

#[test]
fn a_file_that_ends_after_its_declaration_is_a_warning() {
    assert_eq!(warnings(&parse("<! Entity=West !>\n")), [ErrorKind::Unclosed]);
}

#[test]
fn a_one_line_object_leaves_the_header_before_it_alone() {
    for between in ["\n", " ", "\n// a comment\n"] {
        let json = json_of(&parse(format!("<E>\n<FullModel ID=m p=x />{between}<B ID=b w=2 z=3 />\n</E>")));
        assert_eq!(json["header"], json!({"ID": "m", "p": "x"}));
        assert_eq!(json["tables"][0]["rows"], json!([["b", "2", "3"]]));
    }
}
