//! The codec as a user of the library meets it.
#![cfg(all(feature = "xml", feature = "json"))]

mod allocation;
mod corpus;
mod dialects;
mod encodings;
#[path = "../../testdata/generator.rs"]
mod generator;
mod layout;
mod mapping;
mod reading;
mod refusals;
mod writing;

use std::path::{Path, PathBuf};

use cime::{Document, ErrorKind, WriteOptions};
use serde_json::{Value, json};

fn testdata(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("testdata").join(path)
}

fn sample(path: &str) -> String {
    std::fs::read_to_string(testdata(path)).unwrap()
}

fn parse(text: impl AsRef<[u8]>) -> Document {
    Document::parse(text.as_ref().to_vec()).unwrap()
}

fn refusal(text: impl AsRef<[u8]>) -> cime::Error {
    Document::parse(text.as_ref().to_vec()).unwrap_err()
}

fn json_of(document: &Document) -> Value {
    let mut json = Vec::new();
    document.write_json(&mut json).unwrap();
    serde_json::from_slice(&json).unwrap()
}

/// The class, entity, columns and rows of each table.
fn tables(document: &Document) -> Value {
    let json = json_of(document);
    let brief = |table: &Value| json!({"class": table["class"], "entity": table["entity"], "columns": table["columns"], "rows": table["rows"]});
    json["tables"].as_array().unwrap().iter().map(brief).collect()
}

/// The rows of the first table.
fn rows(text: impl AsRef<[u8]>) -> Value {
    tables(&parse(text))[0]["rows"].clone()
}

fn warnings(document: &Document) -> Vec<ErrorKind> {
    document.report().iter().map(|warning| warning.kind()).collect()
}

fn written(document: &Document, options: &WriteOptions) -> Vec<u8> {
    let mut bytes = Vec::new();
    document.write(&mut bytes, options).unwrap();
    bytes
}

fn text_of(document: &Document) -> String {
    String::from_utf8(written(document, &WriteOptions::new())).unwrap()
}

fn xml_of(document: &Document) -> String {
    let mut xml = Vec::new();
    document.write_xml(&mut xml, None).unwrap();
    String::from_utf8(xml).unwrap()
}

fn from_xml(xml: &str) -> Document {
    Document::parse_xml(xml.to_owned()).unwrap()
}
