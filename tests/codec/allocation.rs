use cime::Reader;

use crate::generator;

#[test]
fn a_reader_allocates_nothing_for_a_row_and_holds_little() {
    let awkward = |rows| format!("<A>\n@ a *b c\n{}</A>", "# O'Neil *1:3 \"x y\"\n".repeat(rows)).into_bytes();
    let pairs = [
        [200, 400].map(|size| generator::grid(size, 1).unwrap()),
        [10_000, 20_000].map(|rows| generator::snapshot(rows, 1)),
        [50_000, 100_000].map(awkward),
    ];
    for texts in pairs {
        let [small, large] = texts.map(|text| {
            allocation_counter::measure(|| {
                let mut reader = Reader::new(&text[..]);
                while reader.next_event().unwrap().is_some() {}
            })
        });
        assert!(large.count_total <= small.count_total + 10, "{small:?} {large:?}");
        assert!(large.bytes_max < 2 << 20, "{large:?}");
    }
}
