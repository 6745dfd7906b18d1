//! What a message takes from a model, and what comes back.

use cime::profile::{Message, MessageFormat, Profile};
use cime::{Document, Model, ReadOptions, Result, Severity};
use serde_json::{Value, json};

use crate::{CIM, block, profile_of};

pub fn write(profile: &Profile, model: &str) -> Result<Message> {
    let document = ReadOptions::new().parse_any(model.to_owned())?;
    profile.write_message(&Model::with_schema(document, profile.schema())?, MessageFormat::Json)
}

pub fn content(message: &Message) -> Value {
    serde_json::from_str(message.text()).unwrap()
}

pub fn rdf(body: &str) -> String {
    let namespaces = format!("xmlns='{CIM}' xmlns:x='http://example.org/x#'");
    format!("<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' {namespaces}>{body}</rdf:RDF>")
}

fn read(profile: &Profile, message: &Value) -> Result<Document> {
    profile.read_message(message.to_string().as_bytes(), &ReadOptions::new())
}

#[track_caller]
fn assert_comes_back(profile: &Profile, message: &Value) {
    let model = Model::new(read(profile, message).unwrap()).unwrap();
    assert_eq!(&content(&profile.write_message(&model, MessageFormat::Json).unwrap()), message);
}

fn said(message: &Message, severity: Severity) -> String {
    message.report().iter().filter(|it| it.severity() == severity).map(|it| it.message().to_owned() + "\n").collect()
}

#[test]
fn roots_that_share_a_base_stay_apart() {
    let root = |name| block(&format!("Name='{name}_Party' BasedOn='Party' Root='0..n'"), "Name; mRID");
    let parties = profile_of(&[root("Sender"), root("Receiver")]);
    assert_comes_back(&parties, &json!({"Receiver_Party": [{"mRID": "r"}], "Sender_Party": [{"mRID": "s"}]}));
    let error = write(&parties, &rdf("<Party rdf:ID='_p'/>")).unwrap_err();
    assert_eq!(error.message(), "Party `_p` could be `Receiver_Party` or `Sender_Party`, which share a base");
}

#[test]
fn properties_that_share_a_base_stay_apart() {
    let rows = "Name Range Multiplicity ByReference BasedOn; mRID - 1 - -; name - 0..1 - -; short_name - 0..1 - name;
        Sender_Party Party 0..1 false Party; Receiver_Party Party 0..1 true Party";
    let documents =
        profile_of(&[block("Name='Doc' Root='1'", &rows.replace('\n', "")), block("Name='Party'", "Name; mRID")]);
    assert_comes_back(&documents, &json!({"Doc": {"mRID": "d", "name": "n", "Sender_Party": {"mRID": "s"}}}));
    assert_comes_back(&documents, &json!({"Doc": {"mRID": "d", "short_name": "n", "Receiver_Party": {"ref": "r"}}}));
    let plain = rdf("<Doc rdf:ID='_d'><Doc.Party rdf:resource='#_p'/></Doc><Party rdf:ID='_p'/>");
    assert!(write(&documents, &plain).unwrap_err().message().contains("share a base"));
}

#[test]
fn roles_that_their_classes_tell_apart_keep_the_name_of_their_base() {
    let rows = "Name Range ByReference BasedOn; mRID - - -; Breakers Breaker false Parts; Fuses Fuse false Parts";
    let part = |name| block(&format!("Name='{name}'"), "Name; mRID");
    let bays = profile_of(&[block("Name='Bay' Root='1'", rows), part("Breaker"), part("Fuse")]);
    let message = json!({"Bay": {"mRID": "y", "Breakers": [{"mRID": "b"}], "Fuses": [{"mRID": "f"}]}});
    assert_comes_back(&bays, &message);
    assert_eq!(Model::new(read(&bays, &message).unwrap()).unwrap().get("y").unwrap().follow("Parts").count(), 2);
}

#[test]
fn a_value_in_another_unit_than_the_profiles_is_refused() {
    let power = "Name Type isFixed isDefault; value Float - -; unit String VAr -; multiplier String - M";
    let loads = profile_of(&[
        block("Name='Load'", "Name Type Unit; q Power -; v Float kV"),
        block("Name='Power' Stereotype='CIMDatatype'", power),
    ]);
    let with = |units| write(&loads, &format!("<Load>\n@ ID q v\n$ - {units}\n# a 500 10\n</Load>"));
    assert!(with("Mvar KV").is_ok() && with("- -").is_ok());
    assert_eq!(with("kvar kV").unwrap_err().message(), "Load `a`: `q` is in `kvar`, and the profile has it in `MVAr`");
    assert!(with("mvar kV").is_err() && with("Mvar V").is_err());
    let declared = block("Name='Load'", "Name Unit; q kVAr") + "<Load>\n@ ID q\n# a 500\n</Load>";
    assert!(write(&loads, &format!("<E ns:cim='{CIM}'>\n{declared}\n</E>")).unwrap_err().message().contains("`kVAr`"));
}

fn yard(rows: &str) -> Profile {
    let yard = block("Name='Yard' Root='1'", &format!("Name Range inverseRoleName; {rows}"));
    profile_of(&[yard, block("Name='Lot'", "Name; mRID")])
}

#[test]
fn an_association_is_gathered_from_both_its_ends() {
    let lot = |id| format!("<Lot rdf:ID='{id}'><Lot.Owner rdf:resource='#y'/></Lot>");
    let model = format!("<Yard rdf:ID='y'><Yard.Lots rdf:resource='#a'/></Yard>{}{}", lot("a"), lot("b"));
    let message = write(&yard("Lots Lot Lot.Owner"), &rdf(&model)).unwrap();
    assert_eq!(content(&message), json!({"Yard": {"Lots": [{"ref": "a"}, {"ref": "b"}]}}));
}

#[test]
fn one_pointer_never_fills_two_associations() {
    let model = rdf("<Yard rdf:ID='y'/><Lot rdf:ID='a'><Lot.Yard rdf:resource='#y'/></Lot>");
    let guessed = write(&yard("Lots Lot -; Spares Lot -"), &model).unwrap();
    assert_eq!(content(&guessed), json!({"Yard": {}}));
    assert!(said(&guessed, Severity::Warning).contains("backwards: `Lots`, `Spares`"));
    let stated = write(&yard("Lots Lot Lot.Yard; Spares Lot -"), &model).unwrap();
    assert_eq!(content(&stated), json!({"Yard": {"Lots": [{"ref": "a"}]}}));
}

#[test]
fn a_name_of_another_namespace_is_not_the_profiles() {
    let named = profile_of(&[block("Name='A'", "Name BasedOn; name -; size http://example.org/x#A.size")]);
    let model = rdf("<A rdf:ID='a'><x:B.name>no</x:B.name><x:A.size>1</x:A.size></A><x:A rdf:ID='b'/>");
    for model in [model.clone(), model.replace("CIM100", "2013/CIM-schema-cim16")] {
        let message = write(&named, &model).unwrap();
        assert_eq!(content(&message), json!({"A": [{"size": "1"}]}));
        let notices = said(&message, Severity::Notice);
        assert!(notices.contains("`http://example.org/x#A`") && notices.contains("`http://example.org/x#name`"));
    }
    let bare = write(&named, "<A>\n@ ID name size\n# a yes 1\n</A>").unwrap();
    assert_eq!(content(&bare), json!({"A": [{"name": "yes", "size": "1"}]}));
}

#[test]
fn a_description_without_an_mrid_gets_a_warning_both_ways() {
    let states = profile_of(&[block("Name='Breaker' Stereotype='Description'", "Name Type; open Boolean")]);
    let message = write(&states, "<Breaker>\n@ URI open\n# b true\n</Breaker>").unwrap();
    assert!(said(&message, Severity::Warning).contains("which objects they describe: `Breaker`"));
    let back = read(&states, &content(&message)).unwrap();
    assert!(back.report().iter().any(|it| it.severity() == Severity::Warning && it.message().contains("no `mRID`")));
}

#[test]
fn an_object_of_a_subclass_stands_under_its_root() {
    let switches = profile_of(&[
        block("Name='Switch' Root='0..n'", "Name Multiplicity; mRID 1; name 1"),
        block("Name='Gate' Inherit='Switch'", "Name"),
    ]);
    let model = "<Gate rdf:ID='g'><Gate.name>G</Gate.name></Gate><Fuse rdf:ID='f'><Fuse.name>F</Fuse.name></Fuse>";
    let message = write(&switches, &rdf(&format!("{model}<Breaker rdf:ID='b'/>"))).unwrap();
    assert_eq!(content(&message), json!({"Switch": [{"mRID": "g", "name": "G"}, {"mRID": "f", "name": "F"}]}));
    assert_eq!(
        said(&message, Severity::Notice),
        "objects of these classes stand under the name of another class: `Fuse`, `Gate`\n"
    );
    assert!(said(&message, Severity::Warning).ends_with("the root above them: `Breaker`\n"));
    assert!(write(&switches, &rdf("<Gate rdf:ID='g'/>")).is_err());
}

#[test]
fn two_objects_with_one_mrid_are_refused() {
    let model = rdf("<A rdf:ID='a'><A.mRID>m</A.mRID></A><A rdf:ID='b'><A.mRID>m</A.mRID></A>");
    let error = write(&profile_of(&[block("Name='A'", "Name; mRID")]), &model).unwrap_err();
    assert_eq!(error.message(), "A `b` has the mRID `m`, as A `a` has");
}

#[test]
fn a_json_exponent_is_spelled_out_for_types_that_have_none() {
    let numbers = profile_of(&[block("Name='A'", "Name Type; mRID String; d Decimal; n Integer")]);
    let read = |members| {
        numbers.read_message(format!(r#"{{"A": [{{"mRID": "a", {members}}}]}}"#).as_bytes(), &ReadOptions::new())
    };
    let model = Model::new(read(r#""d": 1e-7, "n": 1.5E3"#).unwrap()).unwrap();
    let values = ["d", "n"].map(|name| model.get("a").unwrap().get(name).unwrap().text().unwrap().into_owned());
    assert_eq!(values, ["0.0000001", "1500"]);
    assert!(read(r#""n": 1e-1"#).is_err());
}

#[test]
fn limits_hold_as_validators_count() {
    for (tag, right, wrong) in [
        ("Type='Float' maxExclusive='1'", "0.9999999", "0.99999999999"),
        ("Type='Decimal' maxInclusive='1'", "1.000", "1.00000000000000000001"),
    ] {
        let limited = profile_of(&[block("Name='A'", "Name Type; v T"), block(&format!("Name='T' {tag}"), "Name")]);
        let with = |value| write(&limited, &format!("<A>\n@ ID v\n# a {value}\n</A>"));
        assert!(with(right).is_ok() && with(wrong).is_err(), "{tag}");
    }
}
