//! Profiles: loading, mapping, derivation rules and messages. tests/judged asks outside validators.
#![cfg(feature = "profile")]

mod loading;
mod mapping;
mod messages;
mod rules;

use cime::profile::{JsonSchemaOptions, Modules, Profile};

fn data(name: &str) -> String {
    std::fs::read_to_string(format!("{}/testdata/profile/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn profile(text: &str) -> Profile {
    Profile::parse(text.to_owned()).unwrap()
}

/// A text with one passage replaced, which must be there.
#[track_caller]
fn edited(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "`{old}` is not there");
    text.replacen(old, new, 1)
}

fn xsd(profile: &Profile) -> String {
    profile.xsd(Modules::None).unwrap()[0].text().to_owned()
}

fn json_schema(profile: &Profile) -> serde_json::Value {
    serde_json::from_str(profile.json_schema(&JsonSchemaOptions::new()).unwrap()[0].text()).unwrap()
}

/// The names of the elements of a complex type, in their order.
fn elements(xsd: &str, class: &str) -> Vec<String> {
    let body = xsd.split(&format!("\n  <xs:complexType name=\"{class}\"")).nth(1).unwrap();
    let body = body.split("\n  </xs:complexType>").next().unwrap();
    body.split("<xs:element name=\"").skip(1).map(|rest| rest.split('"').next().unwrap().to_owned()).collect()
}
