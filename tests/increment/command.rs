//! `cime diff` and `cime apply`.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::*;

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        let files = [
            ("west.e", WEST),
            ("outage.e", include_str!("../../testdata/increment/outage.e")),
            ("load.e", include_str!("../../testdata/codec/increment-statements.e")),
        ];
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        Self(folder)
    }

    /// Runs the command, which must end with `status`, and returns its output and its diagnostics.
    fn run(&self, status: i32, line: &str) -> (String, String) {
        let output =
            Command::new(env!("CARGO_BIN_EXE_cime")).current_dir(self.0.path()).args(line.split(' ')).output().unwrap();
        let [out, said] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(status), "{line}: {said}");
        (out, said)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn assert_same(&self, one: &str, other: &str) {
        assert_eq!(statements(&document(self.read(one))), statements(&document(self.read(other))));
    }
}

#[test]
fn increments_apply_in_order_and_are_undone() {
    let folder = Folder::new();
    folder.run(0, "apply west.e load.e -o second.e");
    folder.run(0, "apply west.e load.e outage.e -o third.xml");
    folder.run(0, "diff second.e third.xml -o step.xml");
    for order in ["load.e step.xml", "step.xml load.e"] {
        folder.run(0, &format!("apply third.xml {order} --reverse -o first.e"));
        folder.assert_same("first.e", "west.e");
    }
    assert!(folder.run(1, "apply third.xml outage.e --reverse").1.contains("needs-base"));
    assert!(folder.run(2, "diff second.e third.xml --form verbs -o step.xml").1.contains("no verbs"));
}

#[test]
fn a_refusal_leaves_the_output_alone() {
    let folder = Folder::new();
    let (_, said) = folder.run(1, "apply west.e load.e load.e -o west.e");
    assert!(said.contains("missing-statement") && said.contains("load.e:19"), "{said}");
    assert_eq!(folder.read("west.e"), WEST);
    assert!(folder.run(0, "apply west.e load.e load.e --force").1.contains("warning[missing-statement]"));
}

#[test]
fn a_dry_run_lists_and_writes_nothing() {
    let folder = Folder::new();
    let (listed, _) = folder.run(0, "apply west.e outage.e --dry-run -o out.e");
    assert!(listed.starts_with("outage.e: 1 created, 1 changed, 1 deleted, 11 cascaded, 1 unlinked\n"), "{listed}");
    assert!(listed.lines().any(|line| line.split_whitespace().eq(["cascaded", "VoltageLevel", "_ford110"])));
    assert!(!folder.0.path().join("out.e").exists());
    assert!(folder.run(0, "apply west.e outage.e --dry-run --no-cascade").0.contains("0 cascaded, 0 unlinked"));
}

#[test]
fn increments_are_converted_among_the_forms() {
    let folder = Folder::new();
    folder.run(0, "apply west.e outage.e -o expected.e");
    for asked in ["-o outage.xml", "--form statements -o statements.e"] {
        let (_, said) = folder.run(1, &format!("convert outage.e {asked}"));
        assert!(said.contains("needs-base") && said.contains("--base"), "{said}");
        folder.run(0, &format!("convert outage.e --base west.e {asked}"));
    }
    folder.run(0, "convert outage.xml --form verbs -o verbs.e");
    assert!(folder.read("verbs.e").contains("<Delete>") && folder.read("verbs.e").contains("Cascade='no'"));
    for converted in ["outage.xml", "statements.e", "verbs.e"] {
        folder.run(0, &format!("apply west.e {converted} -o result.e"));
        folder.assert_same("result.e", "expected.e");
    }
}

#[test]
fn increments_are_composed_with_and_without_the_base() {
    let folder = Folder::new();
    folder.run(0, "apply west.e load.e -o second.e");
    folder.run(0, "apply second.e outage.e -o third.e");
    folder.run(0, "diff second.e third.e -o step.e");
    folder.run(0, "apply west.e load.e outage.e --compose -o based.xml");
    folder.run(0, "apply load.e step.e --compose -o alone.e");
    for composed in ["based.xml", "alone.e"] {
        assert_eq!(folder.run(0, &format!("apply west.e {composed} -o result.e")).1, "");
        folder.assert_same("result.e", "third.e");
    }
    assert!(folder.run(1, "apply load.e outage.e --compose").1.contains("needs-base"));
}

#[test]
fn a_cascade_that_xml_would_lose_is_a_warning() {
    let folder = Folder::new();
    let removal = "<reverseDifferences>\n<Substation::West ID=_ford />\n</reverseDifferences>";
    fs::write(folder.0.path().join("removal.e"), removal).unwrap();
    let (_, said) = folder.run(0, "convert removal.e -o removal.xml");
    assert!(said.contains("warning[needs-base]") && said.contains("removal.e:2"), "{said}");
    assert!(!folder.run(0, "convert removal.e --base west.e -o removal.xml").1.contains("needs-base"));
}
