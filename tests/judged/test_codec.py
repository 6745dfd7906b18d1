"""Conversions, judged by tools that share no code with the project."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
import rdflib

CIME = os.environ["CIME"]
CORPUS = Path(os.environ["CIME_CORPUS"])
TOOLS = CORPUS.parent / "tools"
TESTDATA = Path(__file__).parents[2] / "testdata"


def run(*command):
    done = subprocess.run([str(word) for word in command], capture_output=True, check=False)
    assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")
    return done.stdout


def tool(name, *arguments):
    return run(sys.executable, TOOLS / name, *arguments).decode()


def xml_documents():
    for path in sorted((CORPUS / "xml").rglob("*")):
        if path.suffix == ".zip":
            with zipfile.ZipFile(path) as archive:
                yield from ((path, member) for member in archive.namelist() if member.endswith(".xml"))
        elif path.is_file():
            yield path, None
    for path in [*(CORPUS / "diffs").glob("*/diff-*.xml"), *TESTDATA.glob("c[ao]*/*.xml")]:
        yield path, None


@pytest.mark.parametrize(("path", "member"), [*xml_documents()], ids=lambda value: getattr(value, "name", value))
def test_xml_keeps_every_statement_through_cim_e(path, member, tmp_path):
    if member:
        with zipfile.ZipFile(path) as archive:
            path = archive.extract(member, tmp_path)
    run(CIME, "convert", path, "-o", tmp_path / "model.e")
    run(CIME, "convert", "--strict", tmp_path / "model.e", "-o", tmp_path / "back.xml")
    assert tool("same-statements", path, tmp_path / "back.xml").endswith(" 0 different\n")
    assert b"<?cim-e" not in (tmp_path / "back.xml").read_bytes()


@pytest.mark.parametrize(("folder", "total"), [("microgrid-2.4", "1679.5542 kV"), ("microgrid-3.0", "1901.5029 kV")])
def test_load_flow_is_the_same_after_the_trip(folder, total, tmp_path):
    run(CIME, "convert", CORPUS / "xml" / folder, "-o", tmp_path / "e")
    run(CIME, "convert", tmp_path / "e", "-o", tmp_path / "xml")
    line = tool("load-flow", tmp_path / "xml")
    assert line == tool("load-flow", CORPUS / "xml" / folder)
    assert total in line


@pytest.mark.parametrize(
    "path",
    [
        *(path for path in sorted((CORPUS / "e").iterdir()) if path.name != "fujian-1200.QS"),
        *sorted(TESTDATA.glob("grid/*.e")),
        TESTDATA / "cases" / "state-grid-extended.e",
        TESTDATA / "codec" / "layouts.e",
    ],
    ids=lambda path: path.name,
)
def test_rdflib_finds_a_statement_for_every_value(path, tmp_path):
    run(CIME, "convert", path, "-o", tmp_path / "model.xml")
    tables = json.loads(run(CIME, "convert", path, "--to", "json"))
    assert json.loads(run(CIME, "convert", tmp_path / "model.xml", "--to", "json")) == tables

    stated = {str(value) for value in rdflib.Graph().parse(tmp_path / "model.xml").objects()}
    for table in tables["tables"]:
        for position, column in enumerate(table["columns"]):
            if column not in ("ID", "URI", "connectionKind") and not column.startswith("*"):
                assert {row[position] for row in table["rows"]} - {None} <= stated


def test_real_grid_as_cim_e_is_at_most_a_quarter(tmp_path):
    with zipfile.ZipFile(CORPUS / "xml" / "realgrid.zip") as archive:
        as_xml = sum(member.file_size for member in archive.infolist())
    run(CIME, "convert", CORPUS / "xml" / "realgrid.zip", "-o", tmp_path / "e")
    assert 0 < sum(path.stat().st_size for path in (tmp_path / "e").iterdir()) <= as_xml / 4


def test_check_reads_a_piped_gigabyte_in_little_memory():
    rows = "# 1 青石.220kV.Ⅰ段母线 220 231.500 -13.756 0 ''\n".encode("gbk") * 20_000
    with subprocess.Popen([CIME, "check", "-"], stdin=subprocess.PIPE) as child:
        child.stdin.write(b"<Bus>\n@ id name volt V Ang off V_meas\n")
        for _ in range(2**30 // len(rows) + 1):
            child.stdin.write(rows)
        child.stdin.flush()
        status = Path(f"/proc/{child.pid}/status").read_text()
        child.stdin.write(b"</Bus>\n")
    assert child.returncode == 0
    assert int(status.split("VmHWM:")[1].split()[0]) < 32_000


@pytest.mark.parametrize(
    "source",
    [
        "head -c 3G /dev/zero | tr '\\0' x",
        "{ printf '<A>\\n@'; yes ' a' | tr -d '\\n' | head -c 60M; printf '\\n</A>'; }",
        "{ printf '<A '; yes 'a=1,2,3' | tr '\\n' ' ' | head -c 60M; printf '>\\n</A>'; }",
        "yes '<A>\n<B>' | head -c 100M",
        "printf '<A>\\n@ *a\\n# *1:4000000000\\n</A>'",
        "printf '<n:=Free SIZE=4000000000>\\n'",
        "{ printf '<rdf:RDF xmlns:rdf=\"r:\">'; yes '<a>' | head -c 100M; }",
        "head -c 1100M /dev/zero | tr '\\0' '\\n' | gzip -1",
    ],
    ids=["line", "columns", "attributes", "nesting", "range", "free block", "xml nesting", "unpacked size"],
)
def test_past_a_limit_the_refusal_is_clear_within_two_gigabytes(source):
    command = f'{source} | (ulimit -v 2000000; exec "$0" convert - --to json)'
    done = subprocess.run(["bash", "-c", command, CIME], capture_output=True, check=False)
    assert (done.returncode, done.stdout) == (1, b"")
    assert b"error[limit]" in done.stderr
