//! Files that release 0.1 wrote. Every later release must find the same content in them, so none of
//! them is ever written anew. The state of `follow` is kept likewise, with the tests of exchange.

use serde_json::Value;

use crate::*;

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("testdata/stored-0.1").join(name)).unwrap()
}

fn converted(name: &str, to: &str) -> String {
    let outcome = Desk::with(&[]).pipe(&format!("convert - --to {to}"), &stored(name));
    assert_eq!((outcome.status, outcome.stderr.as_str()), (0, ""), "{name}");
    outcome.stdout
}

#[test]
fn cim_e_written_from_xml_still_gives_that_xml() {
    assert_eq!(converted("from-xml.e", "xml").as_bytes(), stored("from-xml.expected.xml"));
}

#[test]
fn xml_written_from_cim_e_still_gives_that_file() {
    for name in ["from-qgdw", "from-iec"] {
        assert_eq!(converted(&format!("{name}.xml"), "e").as_bytes(), stored(&format!("{name}.expected.e")));
    }
}

#[test]
fn an_increment_still_gives_the_same_model() {
    let desk = Desk::with(
        &["base.e", "increment.e", "increment.xml", "result.e"]
            .map(|name| (name, stored(name)))
            .each_ref()
            .map(|(name, bytes)| (*name, &bytes[..])),
    );
    let tables = |arguments: &str| {
        serde_json::from_str::<Value>(&desk.succeed(&format!("{arguments} --to json"))).unwrap()["tables"].take()
    };
    assert_ne!(tables("convert base.e"), tables("convert result.e"));
    for increment in ["increment.e", "increment.xml"] {
        assert_eq!(tables(&format!("apply base.e {increment}")), tables("convert result.e"), "{increment}");
    }
}
