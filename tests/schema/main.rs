//! Schemas, RDFS, the dictionaries, validation and typed access.
#![cfg(feature = "cli")]

mod command;
mod corpus;
mod rdfs;
mod typed;
mod validate;

use cime::validate::Findings;
use cime::{Model, ReadOptions, Schema};

const SCHEMA: &str = include_str!("../../testdata/schema/station.schema.e");
const MODEL: &str = include_str!("../../testdata/schema/station.e");
const RDFS: &str = include_str!("../../testdata/schema/switching.rdf");

fn schema(text: impl AsRef<[u8]>) -> Schema {
    Schema::read(text.as_ref().to_vec(), &ReadOptions::new()).unwrap()
}

fn model(text: impl AsRef<[u8]>, schema: Option<&Schema>) -> Model {
    Model::with_schema(ReadOptions::new().parse_any(text.as_ref().to_vec()).unwrap(), schema).unwrap()
}

fn findings(texts: &[&str], schema: Option<&Schema>) -> Findings {
    let models: Vec<_> = texts.iter().map(|text| model(text, schema)).collect();
    cime::validate::validate(&models, schema).unwrap()
}

/// Each finding as `severity code line`.
fn found(texts: &[&str], schema: Option<&Schema>) -> Vec<String> {
    let brief =
        |found: &cime::Diagnostic| format!("{} {} {}", found.severity(), found.kind().code(), found.line().unwrap());
    findings(texts, schema).iter().map(|finding| brief(finding.diagnostic())).collect()
}

/// `text` with the first `from` replaced, and the line on which that was.
fn seeded(text: &str, from: &str, to: &str) -> (String, u64) {
    let at = text.find(from).unwrap_or_else(|| panic!("there is no {from}"));
    (text.replacen(from, to, 1), text[..at].matches('\n').count() as u64 + 1)
}

fn as_cim_e(schema: &Schema) -> String {
    let mut text = Vec::new();
    schema.to_document().write(&mut text, &Default::default()).unwrap();
    String::from_utf8(text).unwrap()
}

fn as_rdfs(schema: &Schema) -> String {
    let mut text = Vec::new();
    schema.write_rdfs(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn as_xml(text: &str, schema: Option<&Schema>) -> String {
    let mut xml = Vec::new();
    cime::Document::parse(text.to_owned()).unwrap().write_xml(&mut xml, schema).unwrap();
    String::from_utf8(xml).unwrap()
}
