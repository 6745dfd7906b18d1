//! The forms that CIMTool's files take.

use cime::profile::{Level, Profile};
use cime::{ReadOptions, Schema};
use serde_json::{Value, json};

use crate::models::{content, rdf, write};
use crate::{CIM, block, data, elements, json_schema, profile, profile_of, xsd};

const REFERENCE: &str = "http://langdale.com.au/2005/Message#Reference";

fn owl(classes: &[String], base: &Schema) -> Profile {
    let text = format!(
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://www.w3.org/2002/07/owl#'
        xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#' xml:base='http://example.org/P'>
        <Class rdf:about='{REFERENCE}'/><Class rdf:about='cim#Fuse'/>{}</rdf:RDF>",
        classes.concat()
    );
    Profile::read(text.replace("cim#", CIM), &ReadOptions::new(), Some(base)).unwrap()
}

fn cgmes() -> &'static Schema {
    Schema::built_in("cgmes-3.0").unwrap()
}

fn is_a(class: &str) -> String {
    format!("<rdfs:subClassOf rdf:resource='{class}'/>")
}

fn class(name: &str, body: &str) -> String {
    format!("<Class rdf:about='#{name}'>{}{body}</Class>", is_a(&format!("cim#{name}")))
}

fn restriction(property: &str, body: &str) -> String {
    let property = format!("<onProperty rdf:resource='cim#{property}'/>");
    format!("<rdfs:subClassOf><Restriction>{property}{body}</Restriction></rdfs:subClassOf>")
}

fn node(body: &str) -> String {
    format!("<allValuesFrom><Class>{body}</Class></allValuesFrom>")
}

fn list(predicate: &str, items: &[&str]) -> String {
    let items: String = items.iter().map(|item| format!("<rdf:Description rdf:about='{item}'/>")).collect();
    format!("<{predicate} rdf:parseType='Collection'>{items}</{predicate}>")
}

fn name() -> String {
    restriction("IdentifiedObject.name", "<allValuesFrom><rdfs:Datatype/></allValuesFrom>")
}

/// The JSON schema of a profile in which `Terminal` has one restriction.
fn terminal(property: &str, body: &str) -> Value {
    let classes = [
        class("Terminal", &restriction(&format!("Terminal.{property}"), body)),
        class("Breaker", ""),
        class("Fuse", ""),
        class("PhaseCode", ""),
        class("Switch", &list("unionOf", &["#Breaker", "#Fuse"])),
    ];
    let profile = owl(&classes, cgmes());
    assert_eq!((profile.namespace().as_str(), profile.report().is_empty()), ("http://example.org/P#", true));
    json_schema(&profile)["$defs"].take()
}

fn members(definition: &Value) -> String {
    let properties = definition["properties"].as_object().unwrap().iter();
    let member = |(name, it): (&String, &Value)| format!("{name}:{}", it["$ref"].as_str().unwrap_or_default());
    Vec::from_iter(properties.map(member)).join(" ").replace("#/$defs/", "")
}

#[test]
fn a_range_node_leads_to_its_superclasses_or_to_its_union() {
    for (body, expected) in [
        (node(&is_a("#Breaker")), "ConductingEquipment:Breaker"),
        (node(&(is_a(REFERENCE) + &is_a("#Breaker"))), "ConductingEquipment:BreakerRef"),
        (node(&(is_a(REFERENCE) + &list("unionOf", &["#Breaker"]))), "ConductingEquipment:BreakerRef"),
        (node(&is_a(REFERENCE)), "ConductingEquipment:ConductingEquipmentRef"),
        (node(&(is_a("#Breaker") + &is_a("#Fuse"))), "Breaker:Breaker Fuse:Fuse"),
        (node(&list("unionOf", &["#Switch"])), "Breaker:Breaker Fuse:Fuse"),
        ("<allValuesFrom rdf:resource='#Breaker'/>".into(), "ConductingEquipment:Breaker"),
    ] {
        assert_eq!(members(&terminal("ConductingEquipment", &body)["Terminal"]), expected, "{body}");
    }
    assert_eq!(
        members(&terminal("phases", &node(&(is_a("#PhaseCode") + &is_a(REFERENCE))))["Terminal"]),
        "phases:PhaseCode"
    );
}

#[test]
fn a_range_node_that_narrows_is_an_inline_type() {
    let nested = terminal("ConductingEquipment", &node(&(is_a("#Breaker") + &name())));
    assert_eq!(members(&nested["Terminal"]), "ConductingEquipment:Terminal_Breaker");
    assert_eq!(members(&nested["Terminal_Breaker"]), "name:");
    let phases = terminal("phases", &node(&(is_a("cim#PhaseCode") + &list("oneOf", &["cim#PhaseCode.A"]))));
    assert_eq!(phases["Terminal_PhaseCode"]["enum"], json!(["A"]));
}

#[test]
fn the_tightest_cardinality_counts_in_a_class_and_its_subclass() {
    let least = |count| restriction("IdentifiedObject.name", &format!("<minCardinality>{count}</minCardinality>"));
    let classes = [
        class("Line", &(name() + &least(0) + &least(1))),
        class("Switch", &name()),
        class("Breaker", &(is_a("#Switch") + &least(1))),
    ];
    let schema = json_schema(&owl(&classes, cgmes()));
    let required = ["Line", "Switch", "Breaker"].map(|class| schema["$defs"][class]["required"].clone());
    assert_eq!(required, [json!(["name"]), Value::Null, json!(["name"])]);
}

#[test]
fn an_owl_takes_the_other_end_of_an_association_from_its_base() {
    let base = profile_of(&[
        block("Name='Yard'", "Name Range inverseRoleName; Lots Lot Lot.Owner"),
        block("Name='Lot'", "Name Range; Owner Yard"),
    ]);
    let concrete = "<hasStereotype xmlns='http://langdale.com.au/2005/UML#' rdf:resource='#concrete'/>";
    let yards = owl(&[class("Yard", &(restriction("Yard.Lots", &node("")) + concrete))], base.schema());
    assert!(yards.check(&base, Level::Regional).iter().all(|finding| finding.rule() != "R9"));
    let message = write(&yards, &rdf("<Yard rdf:ID='y'/><Lot rdf:ID='a'><Lot.Owner rdf:resource='#y'/></Lot>"));
    assert_eq!(content(&message.unwrap()), json!({"Yard": [{"Lots": [{"ref": "a"}]}]}));
}

#[test]
fn a_made_up_name_breaks_no_naming_rule() {
    let cim = profile(&data("cim.e"));
    let bids = Profile::read(data("bids.owl"), &ReadOptions::new(), Some(cim.schema())).unwrap();
    assert!(bids.check(&cim, Level::Regional).iter().all(|finding| !finding.rule().starts_with('N')));
}

fn catalog(members: &str, types: &str) -> Profile {
    let root = format!("<Root name='A' baseClass='cim#A'>{members}</Root>");
    profile(&format!("<Catalog baseURI='urn:p#' name='P'>{root}{types}</Catalog>").replace("cim#", CIM))
}

#[test]
fn a_choice_has_its_role_in_front_unless_that_is_its_superclass() {
    let names = |roles: &[&str], classes: [&str; 2]| {
        let options = classes.map(|class| format!("<Complex name='{class}' baseClass='cim#{class}'/>")).concat();
        let choices: String = roles.iter().map(|role| format!("<Choice name='{role}'>{options}</Choice>")).collect();
        elements(&xsd(&catalog(&choices, "")), "A").join(" ")
    };
    assert_eq!(names(&["Equipments"], ["Breaker", "Fuse"]), "Equipments_Breaker Equipments_Fuse");
    assert_eq!(names(&["Guard"], ["Breaker", "Fuse"]), "Guard_Breaker Guard_Fuse");
    assert_eq!(names(&["Equipment", "MainSwitch"], ["Breaker", "Fuse"]), "Breaker Fuse Main_Breaker Main_Fuse");
    assert_eq!(names(&["Pets"], ["Cat", "Dog"]), "Pets_Cat Pets_Dog");
    assert_eq!(names(&["Foe", "Friend"], ["Cat", "Dog"]), "Foe_Cat Foe_Dog Friend_Cat Friend_Dog");
}

#[test]
fn an_xstype_is_a_type_of_xml_schema_whatever_the_catalog_defines() {
    let types = "<ComplexType name='Time'/><SimpleType name='Duration' xstype='duration'/>";
    for (xstype, expected) in [
        ("time", r#"type="xs:time""#),
        ("duration", r#"type="xs:duration""#),
        ("base64Binary", r#"type="xs:base64Binary""#),
        ("hexBinary", r#"type="xs:hexBinary""#),
        ("gYear", r#"type="xs:gYear""#),
        ("gYearMonth", r#"type="xs:gYearMonth""#),
        ("ID", r#"type="xs:NCName""#),
        ("nonNegativeInteger", r#"minInclusive value="0""#),
        ("positiveInteger", r#"minInclusive value="1""#),
        ("unsignedInt", r#"maxInclusive value="4294967295""#),
    ] {
        let xsd = xsd(&catalog(&format!("<Simple name='v' xstype='{xstype}'/>"), types));
        assert!(xsd.contains(expected) && xsd.contains(r#"complexType name="Time""#), "{xsd}");
    }
}
