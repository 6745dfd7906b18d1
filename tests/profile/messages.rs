use cime::profile::{MessageFormat, Profile};
use cime::{Document, ErrorKind, Model, ReadOptions, Result};

use crate::{data, edited, profile};

fn read(profile: &Profile, message: &str) -> Result<Model> {
    Model::new(profile.read_message(message.as_bytes(), &ReadOptions::new())?)
}

fn write(profile: &Profile, model: &str, format: MessageFormat) -> Result<cime::profile::Message> {
    profile.write_message(&Model::new(Document::parse(model.to_owned())?)?, format)
}

#[test]
fn a_message_of_either_format_goes_through_a_model_to_both() {
    let outages = profile(&data("outages.e"));
    for source in ["outages.xml", "outages.json"] {
        let model = read(&outages, &data(source)).unwrap();
        assert_eq!(model.len(), 4, "the crew that stands alone and nested is one object");
        assert_eq!(model.get("o1").unwrap().get("cause").unwrap().text().unwrap(), "CauseCode.maintenance");
        for (format, expected) in [(MessageFormat::Xml, "outages.xml"), (MessageFormat::Json, "outages.json")] {
            assert_eq!(outages.write_message(&model, format).unwrap().text(), data(expected));
        }
    }
}

#[test]
fn a_value_in_another_unit_never_lands_in_the_plain_column() {
    let outages = profile(&data("outages.e"));
    let kilowatts = read(&outages, &data("outages.xml")).unwrap();
    assert!(kilowatts.get("o1").unwrap().get("lostLoad").is_none());
    let megawatts = read(&outages, &edited(&data("outages.xml"), "multiplier=\"k\"", "multiplier=\"M\"")).unwrap();
    assert_eq!(megawatts.get("o1").unwrap().get("lostLoad").unwrap().text().unwrap(), "12.50");
}

#[test]
fn a_message_that_does_not_fit_is_refused_at_its_line() {
    let outages = profile(&data("outages.e"));
    for (file, old, new, line, words) in [
        ("outages.xml", "<kind>planned</kind>", "<colour/>", 10, "`Outage` has no `colour`"),
        ("outages.xml", ">2<", ">6<", 6, "breaks `maxInclusive`"),
        ("outages.xml", "unit=\"W\"", "unit=\"V\"", 6, "is fixed at `W`"),
        ("outages.xml", "<mRID>l1</mRID>", "", 19, "`mRID` takes 1..1 values, and has 0"),
        ("outages.xml", "</Outage>", "<Trigger ref='o1'/></Outage>", 6, "only one of `Requester`, `Trigger`"),
        ("outages.xml", "2026/Outages", "2025/Outages", 2, "is in the namespace"),
        ("outages.xml", "<Outage>", "<Field_Crew><mRID>c1</mRID></Field_Crew><Outage>", 6, "an mRID of its own"),
        ("outages.json", "\"priority\": 2", "\"priority\": \"2\"", 14, "the type `integer`"),
        ("outages.json", "\"priority\": 2", "\"priority\": 02", 14, "not JSON"),
        ("outages.json", "\"priority\": 2", "\"kind\": \"forced\"", 14, "`kind` stands twice"),
        ("outages.json", "{\"ref\": \"c1\"}", "{}", 36, "has no `ref`"),
    ] {
        let error = read(&outages, &edited(&data(file), old, new)).unwrap_err();
        assert!(error.message().contains(words), "{error}");
        assert_eq!((error.kind(), error.line()), (ErrorKind::Message, Some(line)), "{error}");
    }
}

const METERS: &str = "<Meter>\n<@> ID rating colour *Site</@>\n<#> _m1 +.50 red _elsewhere</#>\n</Meter>
<Seal>\n<@> ID applied *Meter</@>\n<#> s1 2026-01-31 _m1</#>\n</Seal>\n<Pole>\n<@> ID</@>\n<#> p1</#>\n</Pole>";

#[test]
fn a_plain_model_gives_a_message_and_notices_of_what_is_left_out() {
    let message = write(&profile(&data("meters.catalog.xml")), METERS, MessageFormat::Json).unwrap();
    let expected = serde_json::json!({"Meter": [
        {"mRID": "m1", "rating": {"value": 0.5}, "Seals": [{"applied": "2026-01-31"}], "Site": {"ref": "elsewhere"}}
    ]});
    assert_eq!(serde_json::from_str::<serde_json::Value>(message.text()).unwrap(), expected);
    let names = Vec::from_iter(message.report().iter().map(|notice| notice.message().rsplit(": ").next().unwrap()));
    assert_eq!(names, ["`Pole`", "`colour`", "`Seals`", "`Seal`"]);
}

#[test]
fn a_model_that_would_give_an_invalid_message_is_refused() {
    let meters = profile(&data("meters.catalog.xml"));
    let refusal = |old, new, format| write(&meters, &edited(METERS, old, new), format).unwrap_err().to_string();
    assert_eq!(
        refusal("01-31", "02-31", MessageFormat::Xml),
        "line 7: Seal `s1`: `applied`: `2026-02-31` is no `Date`"
    );
    assert_eq!(refusal("+.50", "INF", MessageFormat::Json), "line 3: Meter `_m1`: `rating`: JSON has no number `INF`");
    assert!(refusal("*Site", "*Function", MessageFormat::Xml).contains("`_elsewhere`, which the model lacks"));
}

#[test]
fn an_object_nested_in_itself_is_refused() {
    let chain = profile("<Class Name='Link'>\n<@> Name Range ByReference</@>\n<#> Next Link false</#>\n</Class>");
    let error =
        write(&chain, "<Link>\n<@> ID *Next</@>\n<#> a b</#>\n<#> b a</#>\n</Link>", MessageFormat::Xml).unwrap_err();
    assert!(error.message().contains("nested in itself"), "{error}");
}

#[test]
fn without_an_envelope_a_message_is_one_root_object() {
    let meters = profile(&data("meters.catalog.xml")).with_envelope(false);
    let message = write(&meters, METERS, MessageFormat::Xml).unwrap();
    assert!(message.text().lines().nth(1).unwrap().starts_with("<Meter xmlns="));
    assert_eq!(read(&meters, message.text()).unwrap().get("m1").unwrap().follow("Seals").count(), 1);
}

#[test]
fn an_empty_cell_is_no_number() {
    let message =
        write(&profile(&data("meters.catalog.xml")), &edited(METERS, "+.50", "''"), MessageFormat::Xml).unwrap();
    assert!(message.text().contains("<mRID>m1</mRID>\n    <Seals>"), "{}", message.text());
}
