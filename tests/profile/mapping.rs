use cime::ErrorKind;
use cime::profile::{JsonSchemaOptions, Modules, Profile};
use serde_json::json;

use crate::{block, data, edited, elements, json_schema, profile, profile_of, xsd};

fn class(tag: &str, rows: &[&str]) -> String {
    let rows: String = rows.iter().map(|row| format!("<#> {row}</#>\n")).collect();
    format!("<Class {tag}>\n<@> Name Range</@>\n{rows}</Class>\n")
}

#[test]
fn properties_are_in_the_order_of_clause_5_16() {
    let outages = profile(&data("outages.e"));
    let simple = ["cause", "kind", "lostLoad", "priority"];
    let others = ["Crews", "Breaker", "Line", "Isolating_Breaker", "Isolating_Fuse", "period", "Requester", "Trigger"];
    assert_eq!(elements(&xsd(&outages), "Outage"), [&simple[..], &others].concat());
    assert_eq!(elements(&xsd(&outages), "IdentifiedObject"), ["mRID", "name"]);
    assert_eq!(elements(&xsd(&outages), "DateTimeInterval"), ["start", "end"]);

    // In JSON the inherited ones come first, and each subclass of a union takes its own place.
    let others = ["Breaker", "Crews", "Isolating_Breaker", "Isolating_Fuse", "Line", "period", "Requester", "Trigger"];
    let schema = json_schema(&outages);
    let names = Vec::from_iter(schema["$defs"]["Outage"]["properties"].as_object().unwrap().keys());
    assert_eq!(names, [&["mRID", "name"][..], &simple, &others].concat());
}

#[test]
fn both_changing_name_rules_have_their_three_cases() {
    let subclasses = class("Name='Sub1' Inherit='Super'", &[]) + &class("Name='Sub2' Inherit='Super'", &[]);
    for (role, prefix) in [("Super", ""), ("Own_Super", "Own_"), ("OwnSuper", "Own_"), ("End", "End_")] {
        let union = class("Name='Super' Union='true'", &[]) + &class("Name='A'", &[&format!("{role} Super")]);
        let twice =
            class("Name='Super'", &[]) + &class("Name='A'", &[&format!("{role} Sub1"), &format!("{role} Sub2")]);
        for text in [union, twice] {
            assert_eq!(elements(&xsd(&profile(&(text + &subclasses))), "A"), [1, 2].map(|n| format!("{prefix}Sub{n}")));
        }
    }
}

#[test]
fn names_are_transliterated_and_references_encoded() {
    let schema = json_schema(&profile(&class("Name='1 号线'", &["Zk* -"])));
    let property = &schema["$defs"]["__号线"]["properties"]["Zk_"];
    assert_eq!(property["modelReference"], "urn:cim-e:profile:Profile#1%20%E5%8F%B7%E7%BA%BF.Zk*");
    assert_eq!(schema["properties"]["__号线"]["items"]["$ref"], "#/$defs/__%E5%8F%B7%E7%BA%BF");
}

#[test]
fn documentation_and_traceability_reach_both_schemas() {
    let outages = profile(&data("outages.e"));
    let xsd = xsd(&outages);
    for expected in [
        r#" version="1.2">"#,
        "<xs:documentation>Planned outages &amp; &lt;their&gt; crews.<",
        r#"xml:lang="fr" p:category="usage" p:subCategory="control" p:notes="From the operators.">Pour la conduite.<"#,
        r#"p:category="stereotype" p:notes="Changes are logged.">audited<"#,
        r#"p:category="enumValue" p:notes="Work on the asset">maintenance<"#,
        r#"name="Field_Crew" sawsdl:modelReference="http://iec.ch/TC57/CIM100#Crew""#,
        r#"sawsdl:modelReference="http://example.org/extension#Outage.priority""#,
    ] {
        assert!(xsd.contains(expected), "{expected}");
    }
    let schema = json_schema(&outages);
    assert_eq!(schema["$id"], "http://example.org/2026/Outages.schema.json");
    assert_eq!(schema["$defs"]["Outages"], json!({"$ref": "#"}));
    assert_eq!(schema["$defs"]["Outage"]["description"], "Time out of service. Planned ones only. Pour la conduite.");
    let unit = &schema["$defs"]["ActivePower"]["properties"]["unit"];
    assert_eq!(unit["allOf"], json!([{"$ref": "#/$defs/UnitSymbol"}, {"const": "W"}]));
}

#[test]
fn a_profile_that_cannot_be_mapped_is_refused_at_its_place() {
    for (old, new, line, words) in [
        ("Name='Fuse' Inherit='Switch'", "Name='Fuse' Inherit='Wire'", 35, "`Fuse` inherits from `Wire`"),
        ("Stereotype='abstract'", "Inherit='Line'", 4, "cycle: `IdentifiedObject` inherits `Line`"),
        ("Name='Fuse'", "Name='Breaker'", 35, "`Breaker` is defined twice"),
        ("Name='Fuse'", "Name='Field Crew'", 38, "two types are mapped to the name `Field_Crew`"),
        ("Name='Outages'", "Name='Outage'", 9, "and of the envelope"),
        ("<#> isCable  Boolean", "<#> name Boolean", 27, "mapped to the name `name`"),
        ("isCable  Boolean", "isCable Truth", 27, "`Line.isCable` has the type `Truth`"),
        ("Crew      0..2 ", "Gang 0..2", 18, "`Outage.Crews` leads to `Gang`"),
        ("0..2 ", "2..1", 18, "`Outage.Crews` has the cardinality `2..1`"),
        ("1      5 ", "6 5", 15, "leave no value"),
        ("maxLength='8'", "totalDigits='8'", 47, "has no facet `totalDigits`"),
        ("[A-Z].*", "[A-Z", 47, "is not closed"),
        ("-            W ", "- Hz", 53, "`Hz` is no value of `UnitSymbol`"),
        ("A02", "A01", 61, "`A01` is listed twice"),
    ] {
        let broken = profile(&edited(&data("outages.e"), old, new));
        for error in
            [broken.xsd(Modules::None).unwrap_err(), broken.json_schema(&JsonSchemaOptions::new()).unwrap_err()]
        {
            assert!(error.message().contains(words), "{error}");
            assert_eq!((error.kind(), error.line()), (ErrorKind::Profile, Some(line)), "{error}");
        }
    }
}

#[test]
fn a_subclass_may_tighten_what_it_inherits_and_not_widen_it() {
    let with = |row: &str| {
        let header = "Name Multiplicity maxLength";
        let general = block("Name='A'", &format!("{header}; a 0..1 9; z 1..1 -"));
        profile_of(&[general, block("Name='B' Inherit='A'", &format!("{header}; b 0..1 -; {row}"))])
    };
    let schema = json_schema(&with("a 1..1 5"));
    assert_eq!(schema["$defs"]["B"]["required"], json!(["a", "z"]));
    assert_eq!(schema["$defs"]["B"]["properties"]["a"]["$ref"], "#/$defs/B_a_String");
    assert_eq!(schema["$defs"]["A"]["required"], json!(["z"]));
    assert_eq!(elements(&xsd(&with("a 1..1 5")), "B"), ["a", "z", "b"]);
    assert_eq!(elements(&xsd(&with("a 0..0 -")), "B"), ["z", "b"]);
    for wider in ["a 0..2 9", "a 0..1 10", "a 1..1 -", "z 0..1 -", "z 0..0 -"] {
        assert!(with(wider).xsd(Modules::None).is_err(), "{wider}");
    }
}

#[test]
fn names_that_a_mapping_makes_up_must_be_free() {
    let with = |name: &str| profile(&edited(&data("outages.e"), "Name='Fuse'", &format!("Name='{name}'")));
    assert!(with("ActivePower-base").xsd(Modules::None).unwrap_err().message().contains("value of a data type"));
    assert!(with("OutageRef").json_schema(&JsonSchemaOptions::new()).unwrap_err().message().contains("references"));
}

#[test]
fn no_damage_to_a_profile_causes_a_panic() {
    let mut random = fastrand::Rng::with_seed(8);
    let parent = profile(&data("cim.e"));
    let mut mapped = 0;
    for file in ["outages.e", "regional.e", "meters.catalog.xml", "bids.owl"] {
        let text = data(file);
        let pieces = Vec::from_iter(text.split_inclusive([' ', '\'', '"', '\n']));
        for _ in 0..300 {
            let mut damaged = pieces.clone();
            let (to, from) = (random.usize(..pieces.len()), random.usize(..pieces.len()));
            damaged[to] = pieces[from];
            let Ok(it) = Profile::read(damaged.concat(), &Default::default(), Some(parent.schema())) else { continue };
            it.check(&parent, cime::profile::Level::Regional);
            mapped += usize::from(it.xsd(Modules::Import).is_ok() & it.json_schema(&JsonSchemaOptions::new()).is_ok());
        }
    }
    assert!(mapped > 100, "only {mapped} profiles got as far as the generators");
}
