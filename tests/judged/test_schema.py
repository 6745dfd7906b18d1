"""Schemas, judged by rdflib, PowSyBl and the script that writes the dictionaries."""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pypowsybl
import pytest
import rdflib

CORPUS = Path(os.environ["CIME_CORPUS"])
PROJECT = Path(__file__).parents[2]


def cime(*arguments):
    return subprocess.run([os.environ["CIME"], *map(str, arguments)], check=True, capture_output=True, text=True)


def load_flow(folder, archive):
    with zipfile.ZipFile(archive, "w") as members:
        for path in sorted(folder.glob("*.xml")):
            members.write(path, path.name)
    network = pypowsybl.network.load(str(archive))
    status = pypowsybl.loadflow.run_ac(network)[0].status.name
    return status, sorted(network.get_buses().v_mag.dropna())


@pytest.mark.parametrize("profile", sorted(CORPUS.glob("rdfs/*/*.rdf")), ids=lambda path: path.stem)
def test_rdfs_keeps_every_statement_through_cim_e(profile, tmp_path):
    cime("schema", profile, "-o", tmp_path / "schema.e")
    cime("schema", tmp_path / "schema.e", "-o", tmp_path / "again.rdf")
    before, after = (set(rdflib.Graph().parse(path, format="xml")) for path in (profile, tmp_path / "again.rdf"))
    assert len(before) > 100
    assert before == after


@pytest.mark.parametrize("grid", ["microgrid-2.4", "microgrid-3.0"])
def test_the_dictionary_alone_gives_the_same_load_flow(grid, tmp_path):
    source = CORPUS / "xml" / grid
    cime("convert", source, "--to", "e", "-o", f"{tmp_path}/e/")
    for path in (tmp_path / "e").iterdir():
        bare, blocks = re.subn(r"(?ms)^<(Class|Enum) .*?^</\1>\n", "", path.read_text(encoding="utf-8"))
        assert blocks > 0
        path.write_text(bare, encoding="utf-8")
    cime("convert", tmp_path / "e", "--to", "xml", "-o", f"{tmp_path}/xml/")
    status, voltages = load_flow(source, tmp_path / "before.zip")
    assert status == "CONVERGED"
    assert load_flow(tmp_path / "xml", tmp_path / "after.zip") == (status, pytest.approx(voltages, abs=1e-6))


def test_the_dictionaries_are_what_the_script_writes(tmp_path):
    subprocess.run([sys.executable, PROJECT / "scripts/dictionaries.py", tmp_path], check=True)
    written, committed = (
        {path.name: path.read_bytes() for path in folder.iterdir()}
        for folder in (tmp_path, PROJECT / "src/schema/dictionaries")
    )
    assert written == committed
