"""Official difference models, judged by the statements of their official results."""

import os
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path

import pytest

SETS = sorted((Path(os.environ["CIME_CORPUS"]) / "diffs").iterdir())
RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
# Its third difference repeats the second, so what it removes is gone.
NEEDS_FORCE = "be-equipment-chain"


def cime(*arguments, status=0):
    done = subprocess.run([os.environ["CIME"], *map(str, arguments)], capture_output=True, text=True, check=False)
    assert done.returncode == status, done.stderr
    return done


def statements(path):
    found = set()
    for node in ET.parse(path).getroot():
        if not node.tag.endswith("}FullModel"):
            subject = node.get(RDF + "about") or "#" + node.get(RDF + "ID")
            found.add((subject, "type", node.tag))
            found.update((subject, child.tag, child.get(RDF + "resource") or child.text or "") for child in node)
    return found


def as_e(path, folder):
    converted = folder / f"{path.stem}.e"
    cime("convert", path, "-o", converted)
    return converted


@pytest.mark.parametrize("base_is_e", [False, True])
@pytest.mark.parametrize("differences_are_e", [False, True])
@pytest.mark.parametrize("folder", SETS, ids=lambda folder: folder.name)
def test_base_plus_differences_is_the_official_result(folder, base_is_e, differences_are_e, tmp_path):
    base = as_e(folder / "base.xml", tmp_path) if base_is_e else folder / "base.xml"
    differences = [as_e(path, tmp_path) if differences_are_e else path for path in sorted(folder.glob("diff-*.xml"))]
    result, flags = tmp_path / f"result{base.suffix}", []
    if folder.name == NEEDS_FORCE:
        assert "missing-statement" in cime("apply", base, *differences, "-o", result, status=1).stderr
        assert not result.exists()
        flags = ["--force"]
    cime("apply", base, *differences, *flags, "-o", result)
    cime("convert", result, "-o", tmp_path / "final.xml")
    assert statements(tmp_path / "final.xml") == statements(folder / "result.xml")


@pytest.mark.parametrize("form", ["statements.xml", "statements.e", "verbs.e"])
@pytest.mark.parametrize("folder", SETS, ids=lambda folder: folder.name)
def test_our_own_and_composed_differences_give_it_too(folder, form, tmp_path):
    base, official, made, result = folder / "base.xml", folder / "result.xml", tmp_path / form, tmp_path / "out.xml"
    makers = [("diff", base, official), ("apply", base, *sorted(folder.glob("diff-*.xml")), "--compose", "--force")]
    for maker in makers:
        cime(*maker, "--form", made.stem, "-o", made)
        cime("apply", base, made, "-o", result)
        assert statements(result) == statements(official)
        if made.stem == "statements":
            cime("apply", official, made, "--reverse", "-o", result)
            assert statements(result) == statements(base)
