"""A run leaves the user's own OpenSees model alone, and survives a crash of the engine."""

import os
import sys
import tempfile
import time

import boxjoint.plugin as bj
import pytest
from boxjoint.frames._opensees.sandbox import Sandbox
from boxjoint.frames._results.gathering import analyse
from sample_frames import SMOOTH_CF2
from support import building


@pytest.mark.slow
def test_a_run_leaves_the_users_open_model_alone(ops):
    expected = bj.run(SMOOTH_CF2)
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.node(7, 1.0, 2.0, 3.0)
    assert bj.run(SMOOTH_CF2).shear == pytest.approx(expected.shear)
    assert ops.nodeCoord(7) == [1, 2, 3]


@pytest.mark.slow
def test_a_run_keeps_a_material_defined_before_any_node(ops):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Elastic", 3, 42.0)
    bj.run(SMOOTH_CF2)
    ops.testUniaxialMaterial(3)
    assert ops.getTangent() == 42


def test_sandbox_reports_a_crash_and_a_hang():
    with Sandbox() as sandbox, pytest.raises(bj.EngineError, match="status 3"):
        sandbox.call(os._exit, 3)
    with Sandbox() as sandbox, pytest.raises(TimeoutError):
        sandbox.call(time.sleep, 600, timeout=0.5)


@pytest.mark.skipif(sys.platform == "win32", reason="an open file keeps its name there")
def test_a_run_has_no_file_that_a_signal_could_leave_behind(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    seen = []
    analyse(bj.check(building()), None, lambda *done: seen.append(list(tmp_path.iterdir())))
    assert (len(seen), any(seen)) == (30, False)
