import os
import re
import sys
import tempfile
import time

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._analysis.runtime import stepper
from boxjoint.frames._opensees.sandbox import Sandbox
from boxjoint.frames._results.gathering import analyse
from support import SPRING, building, with_hinges

# Smooth laws, so that the count of difficult steps does not move with a calibration.
MODEL = with_hinges("cf2").changed(
    {
        "connections.J.hardening": 0.03,
        "frame.panel.hardening": 0.02,
        "analysis": {"type": "cyclic", "amplitudes": [0.03], "cycles": 1, "step": 0.01},
    }
)


def test_recovers_in_both_directions_at_the_same_tolerance(monkeypatch, ops):
    expected, tolerances, real_test = bj.run(MODEL), set(), ops.test
    for name in ("QUICK", "USUAL"):
        monkeypatch.setattr(stepper, name, (("ModifiedNewton",), "ProfileSPD", 1))
    monkeypatch.setattr(
        ops, "test", lambda kind, tolerance, *rest: (tolerances.add(tolerance), real_test(kind, tolerance, *rest))
    )
    result = bj.run(MODEL)
    assert (result.status, len(tolerances)) == ("completed", 1)
    assert result.recovered_steps >= 6
    assert result.shear == pytest.approx(expected.shear, abs=0.1)


def test_falls_back_on_smaller_steps_and_still_lands(monkeypatch):
    expected, real = bj.run(MODEL), stepper.Stepper._try
    monkeypatch.setattr(
        stepper.Stepper, "_try", lambda self, size, attempt: abs(size) < 0.003 and real(self, size, attempt)
    )
    result = bj.run(MODEL)
    assert np.array_equal(result.drift, expected.drift)
    assert result.spring("left connection").moment == pytest.approx(expected.spring("left connection").moment, abs=0.1)


def test_a_stop_keeps_what_was_reached_and_says_where(monkeypatch):
    real = stepper.Stepper._try

    def until_the_wall(self, size, attempt):
        return self.ops.nodeDisp(*self.gauge) + size > -0.0151 * 1.46 and real(self, size, attempt)

    monkeypatch.setattr(stepper.Stepper, "_try", until_the_wall)
    result = bj.run(MODEL)
    assert (result.status, result.drift.max()) == ("stopped", 0.03)
    assert result.drift[-1] == pytest.approx(-0.0151, abs=1e-4)
    assert "R = -0.015" in result.reason
    assert len(result.springs[0].moment) == len(result.drift)


def test_a_run_leaves_the_users_open_model_alone(ops):
    expected = bj.run(MODEL)
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.node(7, 1.0, 2.0, 3.0)
    assert bj.run(MODEL).shear == pytest.approx(expected.shear)
    assert ops.nodeCoord(7) == [1, 2, 3]


def test_a_run_keeps_a_material_defined_before_any_node(ops):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Elastic", 3, 42.0)
    bj.run(MODEL)
    ops.testUniaxialMaterial(3)
    assert ops.getTangent() == 42


def test_oversized_runs_are_refused_before_the_engine():
    with pytest.raises(bj.InputError, match=r"step.*limit"):
        bj.Cyclic(max_drift=0.2, step=1e-6)


def test_sandbox_reports_a_crash_and_a_hang():
    with Sandbox() as sandbox, pytest.raises(bj.EngineError, match="status 3"):
        sandbox.call(os._exit, 3)
    with Sandbox() as sandbox, pytest.raises(TimeoutError):
        sandbox.call(time.sleep, 600, timeout=0.5)


@pytest.mark.parametrize(("fy", "yield_moment"), [(325, 700), (1e5, 300), (1e5, 1)])
def test_the_tolerance_follows_a_typical_moment_that_a_huge_fy_does_not_loosen(fy, yield_moment):
    """10⁻⁵ of it at each of eight joints. It is the members' median, held to five times the springs' own."""
    model = building(storeys=[4000], bays=[6000] * 7, floor_weight=0)
    model = model.changed({"columns.C.fy": fy, "connections.J.yield_moment": yield_moment})
    column = fy * (400**3 - 362**3) / 4e6
    moment = {700: column, 300: 1500, 1: column / 1000}[yield_moment]
    assert float(re.search(r"tolerance=(.*?),", bj.export(model))[1]) == pytest.approx(1e-5 * moment * 8**0.5)


def test_progress_counts_every_step_and_an_easy_run_needs_no_recovery():
    ground = bj.GroundMotion([0, 0.1, 0], 0.01)
    for analysis, steps in (
        (bj.Pushover(max_drift=0.002), 4),
        (bj.TimeHistory(record="synthetic", free_vibration=0.03, time_step=0.01), 5),
    ):
        told = []
        result = analyse(bj.check(building(analysis)), ground, lambda *done, told=told: told.append(done))
        assert (told, result.recovered_steps) == ([(step, steps) for step in range(1, steps + 1)], 0)
    assert bj.run(building(bj.Modal())).recovered_steps == 0


def test_a_big_frame_gets_fewer_steps_than_a_small_one():
    """100 million steps × springs: 180 panels, 160 beams with 4 and 180 columns with 2."""
    with pytest.raises(bj.InputError, match=f"analysis.step.*limit is {100_000_000 // (180 + 640 + 360):,}"):
        bj.run(building(bj.Cyclic(step=1e-5), storeys=[4000] * 20, bays=[6000] * 8))


def test_an_attempt_that_runs_away_is_given_up(ops):
    """One that came back from an unbalance of 10²² kN had converged with its hinges turned by 100 rad."""
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(1, 0.0)
    ops.node(2, 0.0)
    ops.fix(1, 1)
    ops.uniaxialMaterial("Steel01", 1, 1.0, 1.0, 0.5)
    ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 1.0)
    steps = stepper.Stepper(ops, "load", stepper.Equations(1e-6, "ProfileSPD", "Plain"))
    newton = stepper.FALLBACKS[0]
    assert (steps._try(1e5, newton), steps._try(1e3, newton)) == (False, True)


@pytest.mark.parametrize("solved", [0, 3])
def test_a_solver_that_fails_under_gravity_is_no_collapse(solved, monkeypatch):
    real = stepper.Stepper._try
    monkeypatch.setattr(
        stepper.Stepper, "_try", lambda self, size, attempt: self.commits < solved and real(self, size, attempt)
    )
    result = bj.run(building())
    assert (result.status, result.collapsed, "failure of the solver" in result.reason) == ("stopped", False, True)


def test_a_frame_that_is_giving_way_when_the_solver_fails_under_gravity_has_collapsed(monkeypatch):
    """Its connections have yielded by then."""
    real = stepper.Stepper._try
    monkeypatch.setattr(
        stepper.Stepper, "_try", lambda self, size, attempt: self.commits < 9 and real(self, size, attempt)
    )
    result = bj.run(building(beam_load=200).changed({"connections.J": SPRING}))
    assert (result.collapsed, result.reason.endswith("equilibrium is lost at 90% of it")) == (True, True)


@pytest.mark.skipif(sys.platform == "win32", reason="an open file keeps its name there")
def test_a_run_has_no_file_that_a_signal_could_leave_behind(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    seen = []
    analyse(bj.check(building()), None, lambda *done: seen.append(list(tmp_path.iterdir())))
    assert (len(seen), any(seen)) == (30, False)
