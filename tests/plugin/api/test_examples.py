"""The bundled examples run."""

import re
import subprocess
import sys

import boxjoint.plugin as bj
import pytest
from support import ROOT


@pytest.mark.slow
@pytest.mark.parametrize("name", bj.examples())
def test_every_example_runs_to_its_end(name):
    result = bj.run(bj.example(name))
    assert result.status == "completed"
    if result.model.analysis.type == "cyclic":
        assert result.drift.max() >= 0.04


@pytest.mark.slow
def test_the_users_own_script(tmp_path):
    shown = subprocess.run(
        [sys.executable, ROOT / "examples" / "own_model.py"], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    shear, moment = map(float, re.findall(r"Q = +(\d+) kN  connection: +(\d+)", shown.stdout)[-1])
    assert shear == pytest.approx(2 * moment * 6 / 5.6 / 4, rel=0.02)  # statics
