//! Real snapshots, which have serials and no identifiers.

use std::path::PathBuf;

use cime::increment::{ApplyOptions, DiffOptions, Form};

use crate::*;

#[test]
#[ignore = "needs CIME_CORPUS"]
fn the_difference_of_two_snapshots_gives_the_second() {
    let folder = PathBuf::from(std::env::var_os("CIME_CORPUS").expect("CIME_CORPUS names the corpus")).join("e");
    let [first, second] =
        ["fujian-1140.QS", "fujian-1200.QS"].map(|name| model(std::fs::read(folder.join(name)).unwrap()));
    for form in [Form::Verbs, Form::Statements] {
        let made = increment(e_bytes(first.diff(&second, &DiffOptions::new().form(form)).unwrap().document()));
        let mut result = first.clone();
        result.apply(&made, &ApplyOptions::new()).unwrap();
        assert!(e_bytes(result.document()) == e_bytes(second.document()), "{form:?}");
    }
}
