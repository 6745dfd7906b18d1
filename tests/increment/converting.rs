//! Other forms, reverses and compositions, with and without the base.

use cime::ErrorKind;
use cime::increment::{ApplyOptions, DiffOptions, Form, Increment};

use crate::*;

const OUTAGE: &str = "<E>\n<preconditions>\n<Substation ID=_alder name=Alder />\n</preconditions>
<Change>\n<ACLineSegment ID=_wl1 r=2 />\n</Change>\n<Delete>\n<Substation ID=_ford />\n</Delete>\n</E>";

#[test]
fn with_the_base_verbs_become_differences_that_list_the_cascade() {
    assert_eq!(increment(OUTAGE).to_form(Form::Statements).unwrap_err().kind(), ErrorKind::NeedsBase);
    assert_eq!(increment(OUTAGE).reversed().unwrap_err().kind(), ErrorKind::NeedsBase);
    for west in wests() {
        let mut expected = west.clone();
        apply(&mut expected, OUTAGE);
        let converted =
            Increment::compose_on(&west, &[increment(OUTAGE)], Form::Statements, &ApplyOptions::new()).unwrap();
        let written = plain_xml(converted.document());
        assert!(
            written.contains("<dm:preconditions") && written.contains("_wt1h") && !written.contains("local:"),
            "{written}"
        );
        for mut result in wests() {
            apply(&mut result, &written);
            assert_eq!(statements(result.document()), statements(expected.document()));
            result.apply(&increment(&written).reversed().unwrap(), &ApplyOptions::new()).unwrap();
            assert_eq!(statements(result.document()), statements(west.document()));
        }
    }
}

#[test]
fn differences_become_verbs_without_the_base() {
    let [.., mut west] = wests();
    let mut later = west.clone();
    apply(&mut later, OUTAGE);
    apply(&mut later, "<Create>\n<Breaker ID=_b9 name=B9 />\n</Create>");
    let verbs = west.diff(&later, &DiffOptions::new()).unwrap().to_form(Form::Verbs).unwrap();
    assert!(verbs.document().report().is_empty() && !verbs.cascades());
    apply(&mut west, &e(verbs.document()));
    assert_eq!(statements(west.document()), statements(later.document()));
}

#[test]
fn a_list_cannot_become_a_change_without_the_base() {
    let node = "<rdf:Description rdf:about='#_i'><cim:TopologicalIsland.TopologicalNodes rdf:resource='#_n'/></rdf:Description>";
    assert_eq!(increment(difference("", node)).to_form(Form::Verbs).unwrap_err().kind(), ErrorKind::NeedsBase);
}

#[test]
fn composing_without_the_base_refuses_what_it_cannot_know() {
    let (change, delete) = ("<Change>\n<A ID=a v=1 />\n</Change>", "<Delete>\n<A ID=a />\n</Delete>");
    let compose = |parts: [&str; 2]| Increment::compose(&parts.map(increment)).map_err(|error| error.kind());
    assert!(compose([change, delete]).unwrap().cascades());
    assert_eq!(compose([delete, change]).unwrap_err(), ErrorKind::NeedsBase);
    assert_eq!(compose([&format!("<! Cascade=no !>\n{delete}"), change]).unwrap_err(), ErrorKind::Conflict);
    assert_eq!(compose([change, &difference("", "<cim:Bay rdf:ID='_y'/>")]).unwrap_err(), ErrorKind::NeedsBase);
}

#[test]
fn the_header_of_a_difference_names_both_models_and_is_always_the_same() {
    let (west, changed) = (model(WEST), WEST.replace("85 20", "86 20"));
    let diff = |new: &str| west.diff(&model(new), &DiffOptions::new()).unwrap();
    let named = diff(&changed.replace("west:1", "west:2"));
    assert_eq!((named.id(), named.supersedes().next()), (Some("urn:example:west:2"), Some("urn:example:west:1")));
    assert_eq!(named.reversed().unwrap().id(), Some("urn:example:west:1"));
    assert!(diff(&changed).id().unwrap().starts_with("urn:uuid:"));
    assert_eq!(diff(&changed).id(), diff(&changed).id());
    assert_ne!(diff(&changed).id(), diff(&changed.replace("86 20", "87 20")).id());
}

#[test]
fn every_shape_of_xml_can_be_removed_and_brought_back() {
    for text in [include_str!("../../testdata/cases/awkward.xml"), include_str!("../../testdata/codec/shapes.xml")] {
        let full = model(text);
        let mut emptied = full.clone();
        for id in full.objects().filter_map(|object| object.id()).filter(|id| !id.is_empty()) {
            let class = full.get(&id).unwrap().class();
            apply(
                &mut emptied,
                &format!("<! Cascade=no !>\n<Delete>\n<{class}::Model>\n@ URI\n# '{id}'\n</{class}>\n</Delete>"),
            );
        }
        assert!(emptied.len() < full.len());
        for form in [Form::Verbs, Form::Statements] {
            let mut restored = model(xml(emptied.document()));
            let back = restored.diff(&full, &DiffOptions::new().form(form)).unwrap();
            apply(&mut restored, &e(back.document()));
            assert_eq!(statements(&document(e(restored.document()))), statements(full.document()));
        }
    }
}

#[test]
fn a_description_is_no_class_where_rdf_is_bound_to_the_wrong_namespace() {
    let file = |statement: &str| {
        format!(
            "<rdf:RDF xmlns:rdf='http://www.w3.org/2000/01/rdf-schema#' xmlns:cim='urn:example:cim#'>
             <cim:Bay rdf:ID='b'><cim:Bay.kind>x</cim:Bay.kind>{statement}</cim:Bay></rdf:RDF>"
        )
    };
    let (mut old, new) = (model(file("")), model(file("<cim:Bay.name>B</cim:Bay.name>")));
    let written = xml(old.diff(&new, &DiffOptions::new()).unwrap().document());
    apply(&mut old, &written);
    assert_eq!(xml(old.document()), xml(new.document()));
}

#[test]
fn undoing_a_creation_removes_the_object_with_what_it_has_gained() {
    let (old, new) = ("<Load>\n@ mRID p q\n# l0 1 1\n</Load>", "<Load>\n@ mRID p q\n# l0 1 1\n# l1 4 -\n</Load>");
    let made = model(old).diff(&model(new), &DiffOptions::new()).unwrap();
    for creation in [increment("<Create>\n<Load mRID=l1 p=4 />\n</Create>"), made] {
        let mut later = model(new.replace("4 -", "4 5"));
        let outcome = apply(&mut later, &e(creation.reversed().unwrap().document()));
        assert!(later.get("l1").is_none() && !outcome.report().is_empty());
    }
}

#[test]
fn differences_become_no_verbs_that_could_do_something_else() {
    let named = |class: &str, id: &str| {
        format!("<cim:{class} {id}><cim:IdentifiedObject.name>K</cim:IdentifiedObject.name></cim:{class}>")
    };
    let (described, defined) = (named("Breaker", "rdf:about='#_k'"), named("Breaker", "rdf:ID='_k'"));
    let verbs = |reverse: &str, forward: &str| {
        increment(difference(reverse, forward)).to_form(Form::Verbs).map(drop).map_err(|error| error.kind())
    };
    let unknown = "<rdf:Description rdf:about='#_k'><x:Breaker.tag>a</x:Breaker.tag></rdf:Description>";
    let reclassed = named("Disconnector", "rdf:ID='_k'");
    for (reverse, forward) in [(&*described, ""), ("", &described), (&defined, &reclassed), (unknown, "")] {
        assert_eq!(verbs(reverse, forward), Err(ErrorKind::NeedsBase), "{reverse} {forward}");
    }
    assert_eq!([verbs(&defined, ""), verbs("", &defined)], [Ok(()), Ok(())]);
}

#[test]
fn a_composed_increment_has_a_dialect_that_holds_its_lists() {
    let list = "<E>\n<Change>\n<A::a>\n<@> ID v</@>\n<#> a x,y</#>\n</A>\n</Change>\n</E>";
    for last in ["<Change>\n</Change>", "<Change>\n<A::a>\n@ ID v\n# b 1\n</A>\n</Change>"] {
        let composed = Increment::compose(&[increment(list), increment(last)]).unwrap();
        let mut base = model("<A::a>\n<@> ID v</@>\n<#> a 0</#>\n<#> b 0</#>\n</A>");
        apply(&mut base, &e(composed.document()));
        assert!(base.get("a").unwrap().get("v").unwrap().is_list());
    }
}
