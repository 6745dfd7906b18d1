//! Files without identifiers.

use cime::ErrorKind;
use cime::increment::{ApplyOptions, DiffOptions, Form};

use crate::*;

const BUSES: &str = "<! time=0800 !>\n<Bus::West>\n@ id name v\n// kept\n# 1 a 220\n# 2 b 110\n</Bus::West>
<Load::West>\n@ id p *Bus\n# 1 5 *1\n# 2 6 *1:2\n</Load::West>\n";

/// Applies the written difference of two files to the first.
fn via_diff(old: &str, new: &str, options: DiffOptions) -> [String; 2] {
    [Form::Verbs, Form::Statements].map(|form| {
        let made = model(old).diff(&model(new), &options.clone().form(form)).unwrap();
        let mut result = model(old);
        apply(&mut result, &e(made.document()));
        e(result.document())
    })
}

#[test]
fn serials_name_rows_and_their_targets() {
    let mut grid = model(BUSES);
    apply(
        &mut grid,
        "<Create>\n<Bus id=3 name=c />\n</Create>\n<Change>\n<Load id=1 *Bus=3 />\n</Change>\n<Delete>\n<Bus id=1 />\n</Delete>",
    );
    let written = e(grid.document());
    assert!(written.contains("// kept\n# 2 b 110\n# 3 c -\n") && written.contains("# 1 5 3\n# 2 6 2\n"), "{written}");
    assert_eq!(refusal(&mut grid, "<Change>\n<Bus::East id=2 v=1 />\n</Change>"), [(ErrorKind::MissingObject, 2)]);
}

#[test]
fn a_key_follows_rows_that_were_renumbered() {
    let new = BUSES.replace("# 1 a 220\n# 2 b 110", "# 1 b 110").replace("0800", "0815");
    let made =
        e(model(BUSES).diff(&model(&new), &DiffOptions::new().key("name").form(Form::Verbs)).unwrap().document());
    assert!(made.contains("<Change>\n<Bus::West Key='name'>\n@ name id\n# b 1\n"), "{made}");
    assert_eq!(via_diff(BUSES, &new, DiffOptions::new().key("Bus.name")), [e(&document(&new)), e(&document(&new))]);

    let change = "<Change>\n<Bus::West name=b v=115 />\n</Change>";
    let mut grid = model(BUSES);
    assert_eq!(refusal(&mut grid, change), [(ErrorKind::Key, 2)]);
    grid.apply(&increment(change), &ApplyOptions::new().key("name")).unwrap();
    assert_eq!(value(&grid, "_Bus.West.2", "v").unwrap(), "115");
}

#[test]
fn a_key_that_tells_no_rows_apart_is_refused() {
    let twins = model(BUSES.replace("# 2 b", "# 2 a"));
    let error = twins.diff(&model(BUSES), &DiffOptions::new().key("name")).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Key, Some(6)));
    assert_eq!(twins.diff(&twins, &DiffOptions::new().key("nam")).unwrap_err().kind(), ErrorKind::Key);
}

#[test]
fn tables_whose_keys_differ_between_the_files_still_arrive() {
    let table = |header: &str, rows: &str| {
        format!(
            "<T>\n@ {header}\n{}</T>\n",
            rows.split_terminator(';').map(|row| format!("# {row}\n")).collect::<String>()
        )
    };
    let cases = [
        ("编号 v", "1 a;2 b;3 c", "1 a;3 d"),
        ("编号 v", "1 a;2 b", "7 a;7 b;7 c"),
        ("id v", "1 a;1 b", "1 a;2 b;3 c"),
        ("id v", "1 a;2 b", "2 a;2 c"),
        ("ID v", "1 a;1 b", "1 c"),
        ("ID v", "", "x a;y b"),
        ("v v v", "a b c", "a d c;e f g"),
        ("id mRID v", "1 x a;2 y b", "1 y b;2 z c"),
    ];
    for (header, old, new) in cases {
        let new = table(header, new);
        assert_eq!(via_diff(&table(header, old), &new, DiffOptions::new()), [new.clone(), new]);
    }
}

#[test]
fn a_serial_pointer_keeps_its_target_when_serials_move() {
    let file = |buses: &str, pointer: u8| {
        format!("<Bus>\n@ id mRID\n{buses}</Bus>\n<Load>\n@ mRID *Bus\n# l *{pointer}\n</Load>\n")
    };
    for result in via_diff(&file("# 1 x\n# 2 y\n", 2), &file("# 1 y\n# 2 x\n", 1), DiffOptions::new()) {
        assert_eq!(model(result).get("l").unwrap().follow("Bus").next().unwrap().id().unwrap(), "y");
    }
}

#[test]
fn what_no_increment_can_say_is_refused() {
    let nested =
        |under_first: &str, under_second: &str| format!("<A>\n@ id\n# 1\n{under_first}# 2\n{under_second}</A>");
    let child = "<B>\n@ id\n# 1\n</B>\n";
    let cases = [
        (nested(child, ""), nested("", child), ErrorKind::Inexpressible),
        (nested("", ""), nested("", child), ErrorKind::Inexpressible),
        ("<A>\n@ mRID v\n# x 1\n</A>".into(), "<A>\n@ mRID v\n# x 1\n# x 2\n</A>".into(), ErrorKind::Key),
    ];
    for (old, new, kind) in cases {
        assert_eq!(model(old).diff(&model(new), &DiffOptions::new()).unwrap_err().kind(), kind);
    }
}

const PER_CLASS: &str =
    "<Substation>\n@ mRID name\n# 1 s\n</Substation>\n<Breaker>\n@ mRID name\n# 1 a\n# 2 b\n</Breaker>\n";

#[test]
fn an_mrid_that_each_class_counts_is_a_serial() {
    let mut grid = model(PER_CLASS);
    assert_eq!(grid.len(), 3);
    apply(&mut grid, "<Delete>\n<Breaker mRID=1 />\n</Delete>\n<Create>\n<Substation mRID=2 name=t />\n</Create>");
    assert_eq!(e(grid.document()), PER_CLASS.replace("# 1 a\n", "").replace("# 1 s\n", "# 1 s\n# 2 t\n"));
    apply(&mut grid, "<Change>\n<Breaker mRID=2 name=c />\n</Change>");
    assert_eq!(value(&grid, "_Breaker..2", "name").unwrap(), "c");

    let mut grid = model(format!("{PER_CLASS}<Bay>\n@ mRID\n</Bay>\n<Line>\n@ mRID\n</Line>\n"));
    apply(&mut grid, "<Create>\n<Bay mRID=1 />\n<Line mRID=1 />\n</Create>");
    assert_eq!(grid.len(), 5);

    // An ancestor describes the same object, and numbers that do not recur are identifiers.
    assert_eq!(model(PER_CLASS.replace("Substation", "Equipment")).len(), 2);
    assert!(model(PER_CLASS.replace("# 1 s", "# 3 s")).get("3").is_some());
}

#[test]
fn a_difference_holds_whether_or_not_numbers_recur_in_both_models() {
    let (renamed, apart) = (PER_CLASS.replace("1 a", "1 z"), PER_CLASS.replace("# 1 s", "# 3 s"));
    for (old, new) in [(PER_CLASS, &*renamed), (PER_CLASS, &apart), (&apart, PER_CLASS)] {
        assert_eq!(via_diff(old, new, DiffOptions::new()), [new, new]);
    }
    let made = model(PER_CLASS).diff(&model(renamed), &DiffOptions::new()).unwrap();
    assert!(made.document().table("Substation").is_none());
}

#[test]
fn a_column_that_counts_up_by_chance_is_a_value() {
    let file = |rows: &str| format!("<Unit>\n@ on p\n{rows}</Unit>\n");
    let files = ["# 0 50\n", "# 1 60\n", "# 1 5\n# 2 6\n", "# 0 5\n# 2 6\n", "# 1 5\n# 1 6\n# x 7\n"].map(file);
    for (old, new) in files.iter().flat_map(|old| files.iter().map(move |new| (old, new))) {
        assert_eq!(&via_diff(old, new, DiffOptions::new()), &[new.clone(), new.clone()]);
        let made = model(old).diff(&model(new), &DiffOptions::new()).unwrap();
        let (mut undone, mut by_verbs) = (model(new), model(old));
        apply(&mut undone, &e(made.reversed().unwrap().document()));
        apply(&mut by_verbs, &e(made.to_form(Form::Verbs).unwrap().document()));
        assert_eq!([&e(undone.document()), &e(by_verbs.document())], [old, new]);
    }
    let mut unit = model(&files[1]);
    apply(&mut unit, "<Change>\n<Unit ID=_Unit..1 on=0 />\n</Change>");
    assert_eq!(e(unit.document()), file("# 0 60\n"));
}
