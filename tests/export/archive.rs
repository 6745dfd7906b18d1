use std::fs;
use std::path::Path;

use arrow_array::RecordBatch;
use arrow_array::cast::AsArray;
use arrow_array::types::{Float64Type, TimestampMicrosecondType};
use cime::export::{Archive, ArchiveEvent};
use cime::{Error, ErrorKind};
use parquet::arrow::arrow_reader::ParquetRecordBatchReaderBuilder;

/// A folder with `in/`, which holds these files.
fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("in")).unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join("in").join(name), text).unwrap());
    folder
}

fn parts(dataset: &Path) -> Vec<RecordBatch> {
    let mut paths: Vec<_> = fs::read_dir(dataset).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let read = |path| ParquetRecordBatchReaderBuilder::try_new(fs::File::open(path).unwrap()).unwrap().build().unwrap();
    paths.into_iter().flat_map(read).map(Result::unwrap).collect()
}

const FIRST: &str = "<! time='19700101_00:00:01' !>\n<Load>\n@ id p\n# 1 2\n</Load>";
const SECOND: &str = "<Load>\n@ id q p\n# 007 1 2.5\n</Load>";

#[test]
fn every_part_has_the_types_that_fit_all_files_and_bad_files_are_left_out() {
    let cut_off = "<Load>\n@ id p\n# 1 text\n";
    let folder = folder(&[("1.e", FIRST), ("2.e", cut_off), ("3.zip", "PK\x03\x04 damaged"), ("4.e", SECOND)]);
    let (mut causes, mut last) = (Vec::new(), (0, 0));
    let bad_files =
        Archive::new().buffer_size(0).write(&[folder.path().join("in")], folder.path().join("out"), |event| {
            match event {
                ArchiveEvent::BadFile(cause) => causes.push(cause.kind()),
                ArchiveEvent::Progress { done, total } => last = (done, total),
                _ => {}
            }
            Ok(())
        });
    assert_eq!((bad_files.unwrap(), causes, last), (2, vec![ErrorKind::Unclosed, ErrorKind::Archive], (8, 8)));

    let [first, second] = &parts(&folder.path().join("out/Load"))[..] else { panic!("a part for each file") };
    assert_eq!(first.schema(), second.schema());
    assert_eq!([first, second].map(|part| part["p"].as_primitive::<Float64Type>().value(0)), [2.0, 2.5]);
    assert_eq!([first, second].map(|part| part["id"].as_string::<i32>().value(0)), ["1", "007"]);
    assert!(first["q"].is_null(0) && second["source_time"].is_null(0));
    assert_eq!(first["source_time"].as_primitive::<TimestampMicrosecondType>().value(0), 1_000_000);
    assert!(second["source_file"].as_string::<i32>().value(0).ends_with("4.e"));
}

#[test]
fn a_second_run_leaves_no_rows_of_the_first() {
    let folder = folder(&[("1.e", FIRST), ("2.e", SECOND)]);
    let (inputs, out) = ([folder.path().join("in")], folder.path().join("in/out"));
    Archive::new().buffer_size(0).write(&inputs, &out, |_| Ok(())).unwrap();
    assert_eq!(Archive::new().write(&inputs, &out, |_| Ok(())).unwrap(), 0);
    assert_eq!(parts(&out.join("Load")).iter().map(RecordBatch::num_rows).collect::<Vec<_>>(), [2]);
}

#[test]
fn a_file_that_changes_between_the_readings_is_left_out() {
    let folder = folder(&[("1.e", FIRST), ("2.e", SECOND)]);
    let bad_files = Archive::new().write(&[folder.path().join("in")], folder.path().join("out"), |event| {
        if let ArchiveEvent::Progress { done: 1, .. } = event {
            fs::write(folder.path().join("in/1.e"), "<Load>\n@ id p new\n# 1 2 3\n</Load>")?;
        }
        Ok(())
    });
    assert_eq!((bad_files.unwrap(), parts(&folder.path().join("out/Load"))[0].num_rows()), (1, 1));
}

#[test]
fn work_that_is_stopped_leaves_nothing() {
    let folder = folder(&[("1.e", FIRST), ("2.e", SECOND)]);
    let outcome = Archive::new().buffer_size(0).write(
        &[folder.path().join("in")],
        folder.path().join("out"),
        |event| match event {
            ArchiveEvent::Progress { done: 3, .. } => Err(Error::new(ErrorKind::Usage, "stop")),
            _ => Ok(()),
        },
    );
    assert!(outcome.is_err() && !folder.path().join("out").exists());
}

#[test]
fn one_time_in_utc_and_one_other_unit_are_reported() {
    let file = |time: &str, unit: &str| {
        format!("<! time='{time}' !>\n<Load>\n@ p\n$ {unit}\n# 1\n</Load>\n<Bus>\n@ v\n# 1\n</Bus>")
    };
    let folder =
        folder(&[("1.e", &file("19700101_00:00:01", "MW")), ("2.e", &file("1970-01-01T08:00:02+08:00", "kW"))]);
    let mut said = Vec::new();
    let observe = |event: ArchiveEvent<'_>| {
        if let ArchiveEvent::Warnings(report) = event {
            said.extend(report.iter().map(|found| found.message().to_owned()));
        }
        Ok(())
    };
    Archive::new().write(&[folder.path().join("in")], folder.path().join("out"), observe).unwrap();
    let [units, times] = &said[..] else { panic!("{said:?}") };
    assert!(units.starts_with("`Load.p`: values in `MW` and in `kW`") && times.starts_with("`source_time`: only some"));
    let part = &parts(&folder.path().join("out/Load"))[0];
    assert_eq!(part["source_time"].as_primitive::<TimestampMicrosecondType>().values(), &[1_000_000, 2_000_000]);
    assert!(!part.schema().field(0).metadata().contains_key("unit"));
}
