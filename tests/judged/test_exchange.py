"""Merged and extracted models, judged by PowSyBl and rdflib."""

import os
import subprocess
import zipfile
from pathlib import Path

import pypowsybl
import pytest
import rdflib

CORPUS = Path(os.environ["CIME_CORPUS"])
GRIDS = [CORPUS / "xml/microgrid-2.4", CORPUS / "xml/microgrid-3.0"]
BASE = "http://example.org/model"


def cime(*arguments):
    return subprocess.run([os.environ["CIME"], *map(str, arguments)], check=True, capture_output=True, text=True)


def load_flow(paths, archive):
    with zipfile.ZipFile(archive, "w") as members:
        for path in paths:
            members.write(path, path.name)
    network = pypowsybl.network.load(str(archive))
    status = pypowsybl.loadflow.run_ac(network)[0].status.name
    return status, sorted(network.get_buses().v_mag.dropna())


def statements(paths):
    """All but those of the headers."""
    graph = rdflib.Graph()
    for path in paths:
        graph.parse(path, format="xml", publicID=BASE)
    return {statement for statement in graph if statement[0].startswith(BASE)}


def dangling(model):
    subjects = {subject for subject, _, _ in model}
    pointers = (statement for statement in model if isinstance(statement[2], rdflib.URIRef))
    return {pointer for pointer in pointers if pointer[2].startswith(BASE) and pointer[2] not in subjects}


@pytest.mark.parametrize("grid", GRIDS, ids=lambda grid: grid.name)
def test_the_merged_grid_solves_as_its_parts_do(grid, tmp_path):
    cime("convert", grid, "--to", "e", "-o", tmp_path / "parts")
    merging = cime("merge", tmp_path / "parts", "-o", tmp_path / "merged.xml")
    assert "conflict" not in merging.stderr
    status, voltages = load_flow(sorted(grid.glob("*.xml")), tmp_path / "parts.zip")
    assert status == "CONVERGED"
    assert load_flow([tmp_path / "merged.xml"], tmp_path / "merged.zip") == (status, pytest.approx(voltages))


@pytest.mark.parametrize("grid", GRIDS, ids=lambda grid: grid.name)
def test_merging_loses_only_classes_that_others_refine(grid, tmp_path):
    cime("merge", grid, "-o", tmp_path / "merged.xml")
    parts, merged = statements(grid.glob("*.xml")), statements([tmp_path / "merged.xml"])
    assert merged <= parts
    assert {predicate for _, predicate, _ in parts - merged} <= {rdflib.RDF.type}
    typed = [subject for subject, predicate, _ in merged if predicate == rdflib.RDF.type]
    assert sorted(typed) == sorted({subject for subject, _, _ in parts})


@pytest.mark.parametrize("grid", GRIDS, ids=lambda grid: grid.name)
def test_no_substation_is_left_with_a_new_dangling_pointer(grid, tmp_path):
    whole = statements(grid.glob("*.xml"))
    substations = [subject for subject, _, value in whole if value.endswith("#Substation")]
    assert len(substations) >= 3
    for substation in substations:
        cime("extract", grid, "--within", substation.fragment, "-o", tmp_path / "part.xml")
        part = statements([tmp_path / "part.xml"])
        assert part < whole
        assert {statement for statement in whole if statement[2] == substation} <= part
        assert dangling(part) <= dangling(whole)
