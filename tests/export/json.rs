use cime::export::DocumentBuilder;
use cime::files::Input;
use cime::{Document, ErrorKind, Limits, ReadOptions, Result};
use serde_json::json;

use crate::{read_back, written};

fn from_json(json: impl AsRef<[u8]>) -> Result<Document> {
    let mut builder = DocumentBuilder::new();
    builder.add_json(json.as_ref(), &ReadOptions::new())?;
    builder.finish()
}

fn comes_back(path: &str) {
    for input in Input::find(path, &Limits::default()).unwrap() {
        let mut json = Vec::new();
        input.read(&ReadOptions::new()).unwrap().write_json(&mut json).unwrap();
        let (back, original) =
            (read_back(&from_json(&json).unwrap()), serde_json::from_slice::<serde_json::Value>(&json).unwrap());
        assert!(back["tables"] == original["tables"] && back["header"] == original["header"], "{}", input.name());
        let mut declared = original["declaration"].as_object().unwrap().iter();
        assert!(declared.all(|(name, value)| back["declaration"][name] == *value), "{}", input.name());
    }
}

#[test]
fn json_comes_back_as_it_went() {
    ["export/awkward.e", "grid", "codec/increment-statements.e", "cases/state-grid-extended.e"]
        .into_iter()
        .for_each(|path| comes_back(&format!("testdata/{path}")));
}

#[test]
#[ignore = "needs CIME_CORPUS"]
fn the_corpus_comes_back() {
    ["e", "xml/microgrid-3.0"]
        .iter()
        .for_each(|path| comes_back(&format!("{}/{path}", std::env::var("CIME_CORPUS").unwrap())));
}

#[test]
fn numbers_keep_their_spelling() {
    let json = r#"{"tables": [{"class": "T", "columns": ["a", "b", "c", "d", "e"],
                   "rows": [[123456789012345678901234, -1.50e+3, true, "1 \\\" 2", [1, "x"]]]}]}"#;
    let rows = json!([["123456789012345678901234", "-1.50e+3", "true", "1 \\\" 2", ["1", "x"]]]);
    assert_eq!(read_back(&from_json(json).unwrap())["tables"][0]["rows"], rows);
    assert!(written(&from_json(json).unwrap()).starts_with("<! Version='1.0' Code='UTF-8' !>\n<E>\n<T>\n"));
}

#[test]
fn what_is_not_clear_is_refused() {
    let table = |rest: &str| format!("{{\"tables\": [\n{{\"class\": \"T\", \"columns\": [\"a\"], {rest}}}]}}");
    let cases = [
        (table(r#""rows": [["1", "2"]]"#), ErrorKind::RowWidth, None),
        (table(r#""rows": [[{}]]"#), ErrorKind::NotCimE, Some(2)),
        (table(r#""rows": [[1-2]]"#), ErrorKind::NotCimE, Some(2)),
        (table(r#""rows": [], "entty": "West""#), ErrorKind::NotCimE, Some(2)),
        (table(r#""rows": [], "section": "Update""#), ErrorKind::Increment, None),
        (table(r#""rows": [[null]], "section": "Change""#), ErrorKind::Ambiguous, None),
    ];
    for (json, kind, line) in cases {
        let error = from_json(&json).unwrap_err();
        assert_eq!((error.kind(), error.line()), (kind, line), "{json}");
    }
}
