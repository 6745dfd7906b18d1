use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::{MODEL, SCHEMA, schema, seeded};

/// The exit status, standard output and standard error.
fn cime(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cime"));
    command.args(arguments).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/testdata/schema"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, error)
}

#[test]
fn check_lists_findings_for_people_and_programs() {
    assert_eq!(cime(&["check", "--schema", "station.schema.e", "station.e"], ""), (0, String::new(), String::new()));
    let (faulty, line) = seeded(MODEL, "110", "-5");
    let (status, _, printed) = cime(&["check", "--schema", "station.schema.e", "-"], &faulty);
    assert!(status == 1 && printed.contains("`Line.v` of `l2`: `-5` is outside 0 to 1000"), "{printed}");
    let report: Value = serde_json::from_str(&cime(&["check", "--json", "station.schema.e", "-"], &faulty).1).unwrap();
    let entry =
        ["code", "file", "line", "object", "attribute", "value"].map(|key| report["diagnostics"][0][key].clone());
    assert_eq!(json!(entry), json!(["range", "<stdin>", line, "l2", "v", "-5"]));
    assert_eq!(cime(&["check", "-"], &faulty).0, 0, "with no schema, the syntax is all there is");
}

#[test]
fn check_finds_a_schema_in_a_pipe() {
    let whole = SCHEMA.replace("</E>\n", "") + MODEL.split_once("<E>\n").unwrap().1;
    assert_eq!(cime(&["check", "-"], &whole).0, 0);
    assert!(cime(&["check", "-"], &whole.replace("110", "x")).2.contains("error[type]"));
}

#[test]
fn check_lists_all_syntax_faults_before_it_validates() {
    let (status, _, printed) = cime(&["check", "--schema", "station.schema.e", "-"], &MODEL.replace(" NULL", ""));
    assert_eq!((status, printed.matches("error[row-width]").count(), printed.matches("error[").count()), (1, 2, 2));
}

#[test]
fn a_misspelt_dictionary_is_answered_with_the_real_ones() {
    let (status, _, printed) = cime(&["check", "--schema", "cgmes-3", "station.e"], "");
    assert!(status == 2 && printed.contains("cgmes-2.4.15, cgmes-3.0"), "{printed}");
}

#[test]
fn schema_converts_combines_and_drafts() {
    let (_, combined, _) = cime(&["schema", "switching.rdf", "station.schema.e", "--to", "e"], "");
    assert!(combined.contains("<Class Name='Switch'") && combined.contains("<Class Name='Line'"));
    let (_, rdfs, _) = cime(&["schema", "-", "--to", "rdfs"], &combined);
    assert!(rdfs.contains("<rdf:RDF") && schema(rdfs).attribute("Switch", "rating").is_some());
    let (_, draft, _) = cime(&["schema", "state-estimate.QS"], "");
    assert_eq!(schema(&draft).attribute("Unit", "P_meas").unwrap().1.data_type(), Some("Float"));
    assert_eq!(cime(&["check", "--schema", "-", "state-estimate.QS"], &draft).0, 0);
}
