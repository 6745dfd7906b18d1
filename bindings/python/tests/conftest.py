import os
from pathlib import Path

import pytest


@pytest.fixture
def testdata():
    return Path(__file__).parents[3] / "testdata"


@pytest.fixture
def corpus():
    if "CIME_CORPUS" not in os.environ:
        pytest.skip("needs CIME_CORPUS")
    return Path(os.environ["CIME_CORPUS"])


@pytest.fixture
def snapshots(tmp_path):
    folder = tmp_path / "snapshots"
    folder.mkdir()
    for minute in range(3):
        text = (
            f"<! time='20260301_08:0{minute}:00' !>\n<Unit>\n@ id P off\n# 1 {minute}.5 0\n# 2 10 0\n# 3 7 1\n</Unit>\n"
        )
        (folder / f"{minute}.QS").write_text(text)
    return folder
