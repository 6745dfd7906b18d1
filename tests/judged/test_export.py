"""CSV, Parquet and archives, judged by DuckDB, PyArrow and Python's own CSV reader."""

import csv
import datetime
import json
import os
import shutil
import subprocess
from pathlib import Path

import duckdb
import pyarrow.parquet
import pytest

CORPUS = Path(os.environ["CIME_CORPUS"])
SNAPSHOT = CORPUS / "e/fujian-1140.QS"


def convert(*arguments, status=0):
    done = subprocess.run([os.environ["CIME"], "convert", *map(str, arguments)], capture_output=True, check=False)
    assert done.returncode == status, done.stderr.decode()
    return done


def tables(path):
    return json.loads(convert(path, "--to", "json").stdout)["tables"]


def rows_by_class(path):
    rows = {}
    for table in tables(path):
        if table["columns"]:
            rows.setdefault(table["class"], []).extend(table["rows"])
    return rows


def is_same(typed, text):
    if typed is None:
        return text in (None, "")
    if isinstance(typed, list):
        items = text if isinstance(text, list) else [text]
        return len(typed) == len(items) and all(map(is_same, typed, items))
    if isinstance(typed, bool):
        return text == str(typed).lower()
    return typed == float(text) if isinstance(typed, float) else str(typed) == text


@pytest.mark.parametrize("path", sorted((CORPUS / "e").iterdir()), ids=lambda path: path.name)
def test_parquet_and_csv_hold_every_cell(path, tmp_path):
    convert(path, "--to", "parquet", "-o", tmp_path)
    convert(path, "--to", "csv", "-o", tmp_path)
    expected = rows_by_class(path)
    assert {file.stem for file in tmp_path.iterdir()} == set(expected)
    for name, rows in expected.items():
        typed = pyarrow.parquet.read_table(tmp_path / f"{name}.parquet").to_pylist()
        with open(tmp_path / f"{name}.csv", encoding="utf-8-sig", newline="") as file:
            spelled = list(csv.reader(file))[1:]
        for row, typed_row, spelled_row in zip(rows, typed, spelled, strict=True):
            assert all(map(is_same, typed_row.values(), row)), (typed_row, row)
            joined = [",".join(cell) if isinstance(cell, list) else cell or "" for cell in row]
            assert joined == [cell.removeprefix("'") for cell in spelled_row[: len(row)]]


def test_a_snapshot_comes_back_from_csv(tmp_path):
    def without_empty(table):
        return {**table, "rows": [[cell or None for cell in row] for row in table["rows"]]}

    convert(SNAPSHOT, "--to", "csv", "-o", tmp_path / "tables")
    convert(tmp_path / "tables", "--like", SNAPSHOT, "-o", tmp_path / "back.QS")
    assert list(map(without_empty, tables(tmp_path / "back.QS"))) == list(map(without_empty, tables(SNAPSHOT)))
    assert "交流线路名".encode("gbk") in (tmp_path / "back.QS").read_bytes()


def test_cgmes_is_typed_by_its_dictionary(tmp_path):
    convert(CORPUS / "xml/microgrid-3.0", "--to", "parquet", "-o", tmp_path)
    schema = pyarrow.parquet.read_table(tmp_path / "ACLineSegment").schema
    types = [str(schema.field(name).type) for name in ("name", "r", "aggregate", "*BaseVoltage", "source_time")]
    assert types == ["string", "double", "bool", "string", "timestamp[us, tz=UTC]"]


def test_duckdb_queries_an_archive_with_a_bad_file(tmp_path):
    snapshots, history = tmp_path / "snapshots", tmp_path / "history"
    snapshots.mkdir()
    good = sorted(CORPUS.glob("e/fujian-*.QS"))
    for path in good:
        shutil.copy(path, snapshots)
    (snapshots / "fujian-1150.QS").write_bytes(SNAPSHOT.read_bytes()[:1_000_000])

    assert b"fujian-1150.QS:" in convert(snapshots, "--to", "parquet", "-o", history, status=1).stderr
    query = (
        "SELECT parse_filename(source_file), source_time, count(*), sum(R) FROM read_parquet(?) GROUP BY ALL ORDER BY 2"
    )
    found = duckdb.execute(query, [f"{history}/ACline/*.parquet"]).fetchall()
    lines = [rows_by_class(path)["ACline"] for path in good]
    times = [datetime.datetime.fromisoformat(f"2014-06-11T{clock}") for clock in ("11:42", "12:03")]
    assert found == [
        (path.name, time, len(rows), pytest.approx(sum(float(row[4]) for row in rows)))
        for path, time, rows in zip(good, times, lines, strict=True)
    ]
    assert found[0][2] == 562
