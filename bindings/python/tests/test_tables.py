import datetime
import faulthandler
import multiprocessing
import os
import pickle
import sys
import threading

import pandas
import polars
import pyarrow
import pytest

import cime


def test_the_lines_of_a_real_state_estimate(corpus):
    lines = polars.DataFrame(cime.read(corpus / "e/fujian-1140.QS")["ACline"])
    assert (lines.height, lines.schema["R"]) == (562, polars.Float64)
    assert lines.select("name", "R").row(0) == ("福建.安故Ⅰ路", 0.62422)


def test_each_library_takes_a_table(testdata):
    document = cime.read(testdata / "export/awkward.e")
    table = document["量测"]
    assert (list(document), document.dialect, document.declaration["Entity"]) == (["量测", "Plan"], "qgdw", "西区")
    assert (len(table), table.entity, table.attributes, document["Plan"].entity) == (3, "西区", {"type": "全数"}, None)
    row = (2, "012", "116812234311389342", None, 2, '青石, "北"', None)
    assert polars.DataFrame(table).row(1) == row
    assert tuple(pyarrow.table(table).to_pylist()[1].values()) == row
    assert pyarrow.schema(table).names == table.columns == list(pandas.DataFrame.from_arrow(table).columns)


def test_an_integer_with_gaps_stays_an_integer_in_pandas():
    frame = cime.read(b"<T>\n@ id\n% i\n# 116812234311389341\n# -\n</T>")["T"].to_pandas()
    assert frame["id"].tolist() == [116812234311389341, pandas.NA]


def test_a_table_without_rows_keeps_its_columns():
    assert cime.read(b"<T>\n@ id p\n% i f\n</T>")["T"].to_polars().schema == {"id": polars.Int64, "p": polars.Float64}


def test_a_schema_types_the_columns():
    text = b"<ACLineSegment>\n@ name r\n# 220 2\n</ACLineSegment>"
    assert cime.read(text, schema="cgmes-3.0")["ACLineSegment"].to_polars().dtypes == [polars.String, polars.Float64]


@pytest.mark.parametrize("library", [pandas.DataFrame, polars.DataFrame, pyarrow.table])
def test_frames_are_written(library, tmp_path):
    at = datetime.datetime.fromisoformat("2026-03-01T08:00:00")
    frame = library({"id": [1, 2], "name": ["青石 #1", None], "p": [0.1, None], "at": [at, at]})
    cime.write(
        {"Unit": frame}, tmp_path / "u.e", dialect="qgdw", encoding="GBK", entity="西区", declaration={"type": "x"}
    )
    assert (tmp_path / "u.e").read_bytes().decode("gbk") == (
        "<! Version='1.0' Code='GBK' type='x' !>\n<Unit::西区>\n@ id name p at\n"
        "# 1 '青石 #1' 0.1 2026-03-01T08:00:00\n# 2 - - 2026-03-01T08:00:00\n</Unit::西区>\n"
    )


def test_only_a_named_index_is_written(tmp_path):
    frame = pandas.DataFrame({"id": [7, 8, 9, 10], "p": [1, 0, 2, 3]})
    cime.write({"A": frame[frame.p > 0], "B": frame.set_index("id")}, tmp_path / "t.e")
    assert [table.columns for table in cime.read(tmp_path / "t.e").values()] == [["id", "p"], ["id", "p"]]


def test_edited_frames_go_back_into_the_form_of_their_file(testdata, tmp_path):
    west = cime.read(testdata / "grid/west.e")
    frames = {name: table.to_polars() for name, table in west.items()}
    frames["EnergyConsumer"] = frames["EnergyConsumer"].with_columns(polars.col("p") * 2)
    cime.write(frames, tmp_path / "west.xml", like=west)
    assert "<cim:EnergyConsumer.p>170.0<" in (tmp_path / "west.xml").read_text(encoding="utf-8")
    assert cime.read(tmp_path / "west.xml").header == west.header


def test_a_frame_that_cannot_be_written_leaves_no_file(tmp_path):
    with pytest.raises(cime.Error, match="`T.raw` holds"):
        cime.write({"T": pyarrow.table({"raw": [b"x"]})}, tmp_path / "t.e")
    with pytest.raises(TypeError, match="data frame"):
        cime.write({"T": [1]}, tmp_path / "t.e")
    assert not list(tmp_path.iterdir())


def test_errors_have_file_and_line(tmp_path):
    path = tmp_path / "bad.e"
    path.write_text("<T>\n@ a b\n# 1 2\n# 1 2 3\n</T>\n")
    with pytest.raises(cime.Error) as caught:
        cime.read(path)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line, error.code) == (str(path), 4, "row-width")
    assert str(error).startswith(f"{path}:4:7: ")
    with pytest.warns(cime.DataWarning, match="bad.e:4") as warned:
        assert len(cime.read(path, recover=True)["T"]) == 1
    assert warned[0].filename == __file__
    with pytest.raises(FileNotFoundError, match="missing.e"):
        cime.read(tmp_path / "missing.e")


LARGE = b"<T>\n@ id p\n" + b"# 1 2.5\n" * 300_000 + b"</T>"


def rows_of_large():
    return len(cime.read(LARGE)["T"])


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_child_can_read():
    assert rows_of_large() == 300_000
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(rows_of_large).get(timeout=120) == 300_000


@pytest.mark.skipif(sys.platform == "win32", reason="needs a named pipe")
def test_other_threads_run_during_a_read(tmp_path):

    # The read cannot end until this thread has fed it, which takes the GIL.
    os.mkfifo(tmp_path / "pipe")
    read = []
    reader = threading.Thread(target=lambda: read.append(cime.read(tmp_path / "pipe")))
    faulthandler.dump_traceback_later(120, exit=True, file=sys.__stderr__)
    reader.start()
    (tmp_path / "pipe").write_bytes(LARGE)
    reader.join()
    faulthandler.cancel_dump_traceback_later()
    assert len(read[0]["T"]) == 300_000
