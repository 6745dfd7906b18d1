use cime::profile::Profile;
use cime::{ErrorKind, ReadOptions, WriteOptions};
use serde_json::json;

use crate::{data, edited, elements, json_schema, profile, xsd};

fn bids() -> Profile {
    Profile::read(data("bids.owl"), &ReadOptions::new(), Some(profile(&data("cim.e")).schema())).unwrap()
}

#[test]
fn a_catalog_gives_global_types_and_keeps_the_namespace_of_an_extension() {
    let meters = profile(&data("meters.catalog.xml"));
    assert_eq!(elements(&xsd(&meters), "Meter"), ["mRID", "phase", "rating", "Radio", "Relay", "Seals", "Site"]);
    let schema = json_schema(&meters);
    let meter = &schema["$defs"]["Meter"];
    assert_eq!(meter["description"], "Counts <energy>. At the customer's.");
    assert_eq!(meter["properties"]["rating"]["modelReference"], "http://example.org/more#Meter.rating");
    assert_eq!(meter["properties"]["Seals"]["items"]["$ref"], "#/$defs/Meter_Seal");
    assert_eq!(schema["$defs"]["Meter_Phase"]["enum"], json!(["A"]));
    assert_eq!(schema["$defs"]["Voltage"]["required"], json!(["value"]));
    assert_eq!(schema["$defs"]["SiteRef"]["modelReference"], "http://example.org/cim#Site");
    assert_eq!(schema["required"], json!(["Meter"]));
    assert!(meters.report().is_empty());
}

#[test]
fn an_owl_takes_types_and_maximums_from_its_base() {
    let schema = json_schema(&bids());
    let document = &schema["$defs"]["Document"];
    assert_eq!(elements(&xsd(&bids()), "Document"), ["kind", "total", "Party", "BidSeries", "Plain_Series"]);
    assert_eq!(document["required"], json!(["total"]));
    assert_eq!(document["properties"]["total"]["$ref"], "#/$defs/Money");
    assert_eq!(document["properties"]["BidSeries"]["maxItems"], 9);
    assert_eq!(document["properties"]["Party"]["items"]["$ref"], "#/$defs/PartyRef");
    assert_eq!(schema["$defs"]["Document_DocumentKind"]["enum"], json!(["bid"]));
    let warnings = Vec::from_iter(bids().report().iter().map(|warning| warning.message().to_owned()));
    assert_eq!(
        warnings,
        [
            "the base lacks the property `Document.colour`, so it is left out",
            "the base lacks the property `Document.size`, which no class uses"
        ]
    );
}

#[test]
fn an_owl_needs_its_base() {
    assert_eq!(Profile::parse(data("bids.owl")).unwrap_err().kind(), ErrorKind::Usage);
    let other = cime::Schema::built_in("cgmes-3.0");
    let error = Profile::read(data("bids.owl"), &ReadOptions::new(), other).unwrap_err();
    assert_eq!((error.message(), error.line()), ("the base lacks the class `Document`", Some(7)));
}

#[test]
fn a_type_that_a_catalog_defines_twice_is_refused() {
    let twice =
        profile(&edited(&data("meters.catalog.xml"), "<ComplexType name=\"Relay\"", "<ComplexType name=\"Radio\""));
    assert_eq!(twice.xsd(Default::default()).unwrap_err().line(), Some(22));
}

#[test]
fn every_kind_of_profile_says_the_same_as_cim_e() {
    for original in [profile(&data("outages.e")), profile(&data("meters.catalog.xml")), bids()] {
        let mut cim_e = Vec::new();
        original.schema().to_document().write(&mut cim_e, &WriteOptions::new()).unwrap();
        assert_eq!(xsd(&Profile::parse(cim_e).unwrap()), xsd(&original));
    }
}

#[test]
fn a_profile_says_the_same_in_rdfs() {
    let (original, mut rdfs) = (profile(&data("outages.e")), Vec::new());
    original.schema().write_rdfs(&mut rdfs).unwrap();
    let again = Profile::parse(rdfs).unwrap();
    assert_eq!(json_schema(&again), json_schema(&original));
    assert_eq!(elements(&xsd(&again), "Field_Crew"), ["mRID"]);
}
