use std::sync::Arc;

use arrow_array::cast::AsArray;
use arrow_array::types::{Float64Type, Int8Type, TimestampMicrosecondType};
use arrow_array::*;
use cime::export::{DocumentBuilder, Tables};
use cime::{Document, ErrorKind, Result};
use serde_json::json;

use crate::{AWKWARD, read_back, tables};

#[path = "../../testdata/generator.rs"]
mod generator;

fn from_batch(batch: RecordBatch) -> Result<Document> {
    let mut builder = DocumentBuilder::new();
    builder.add_batches("T", RecordBatchIterator::new([Ok(batch.clone())], batch.schema()))?;
    builder.finish()
}

#[test]
fn batches_hold_the_values_and_come_back() {
    let batch = tables(AWKWARD).get("量测").unwrap().to_batches().unwrap().remove(0);
    assert_eq!(batch["p"].as_primitive::<Float64Type>().iter().collect::<Vec<_>>(), [Some(-2.5), None, Some(1e-5)]);
    assert_eq!(batch.schema().field(3).metadata()["description"], "有功");
    let rows = json!([
        ["1", "007", "116812234311389341", "-2.5", "1", "=1+1", ["4", "5", "6"]],
        ["2", "012", "116812234311389342", null, "2", "青石, \"北\"", null],
        ["3", "100", null, "1.0e-5", "3", "", "9"]
    ]);
    assert_eq!(read_back(&from_batch(batch).unwrap())["tables"][0]["rows"], rows);
}

#[test]
fn a_large_table_in_gbk_equals_its_cells() {
    let document = Document::parse(generator::snapshot(40_000, 1)).unwrap();
    let batches = Tables::new(&document, None).unwrap().get("Unit").unwrap().to_batches().unwrap();
    let cells =
        |column| document.table("Unit").unwrap().rows().map(move |row| row.get(column).unwrap().text().unwrap());
    assert!(batches.len() > 1);
    assert!(batches.iter().flat_map(|batch| batch["name"].as_string::<i32>()).flatten().eq(cells("name")));
    for column in ["Q", "P_meas"] {
        let floats = batches.iter().flat_map(|batch| batch[column].as_primitive::<Float64Type>());
        assert!(floats.eq(cells(column).map(|text| text.parse().ok())));
    }
}

#[test]
fn a_time_with_an_offset_is_an_instant() {
    let text = "<Class Name='T'>\n@ Name Type\n# at DateTime\n</Class>\n<T>\n@ at\n# 1970-01-01T08:00:01.5+08:00\n</T>";
    let batch = tables(text).get("T").unwrap().to_batches().unwrap().remove(0);
    assert_eq!(batch["at"].as_primitive::<TimestampMicrosecondType>().value(0), 1_500_000);
}

#[test]
fn each_arrow_type_has_its_spelling() {
    let cases: [(ArrayRef, _); 10] = [
        (Arc::new(UInt64Array::from(vec![u64::MAX])), json!("18446744073709551615")),
        (Arc::new(Float32Array::from(vec![0.1])), json!("0.1")),
        (Arc::new(Float64Array::from(vec![f64::NEG_INFINITY])), json!("-INF")),
        (Arc::new(BooleanArray::from(vec![true])), json!("true")),
        (Arc::new(StringViewArray::from(vec!["NULL"])), json!("NULL")),
        (Arc::new(NullArray::new(1)), json!(null)),
        (Arc::new(Date32Array::from(vec![-1])), json!("1969-12-31")),
        (
            Arc::new(TimestampMillisecondArray::from(vec![1500]).with_timezone("+08:00")),
            json!("1970-01-01T00:00:01.5Z"),
        ),
        (Arc::new(Decimal128Array::from(vec![-150]).with_precision_and_scale(5, 2).unwrap()), json!("-1.50")),
        (Arc::new(DictionaryArray::<Int8Type>::from_iter(["on"])), json!("on")),
    ];
    for (array, expected) in cases {
        let document = from_batch(RecordBatch::try_from_iter([("v", array)]).unwrap()).unwrap();
        assert_eq!(read_back(&document)["tables"][0]["rows"], json!([[expected]]));
    }
    let bytes: ArrayRef = Arc::new(BinaryArray::from(vec![&b"x"[..]]));
    assert_eq!(
        from_batch(RecordBatch::try_from_iter([("v", bytes)]).unwrap()).unwrap_err().kind(),
        ErrorKind::Inexpressible
    );
}

#[test]
fn numbers_are_those_of_the_standard_parser_to_the_bit() {
    let mut random = fastrand::Rng::with_seed(9);
    let mut number = || {
        let (sign, scale) = (["", "-"][random.usize(..2)], random.usize(..9));
        format!("{sign}{:.scale$}", random.f64() * 10f64.powi(random.i32(-3..8)))
    };
    let numbers: Vec<_> = std::iter::repeat_with(&mut number).take(50_000).collect();
    let batches =
        tables(&format!("<T>\n@ v\n# {}\n</T>", numbers.join("\n# "))).get("T").unwrap().to_batches().unwrap();
    let floats = batches.iter().flat_map(|batch| batch["v"].as_primitive::<Float64Type>()).flatten();
    assert!(floats.map(f64::to_bits).eq(numbers.iter().map(|text| text.parse::<f64>().unwrap().to_bits())));
}
