"""How the solver recovers from a hard step, and how it stops."""

import re

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._analysis.runtime import stepper
from boxjoint.frames._results.gathering import analyse
from frames_for_timing import random_frame
from sample_frames import SMOOTH_CF2
from support import building


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2, 14, 19, 30, 37])
def test_random_frames_finish_untended(seed):
    result = bj.run(random_frame(seed).changed({"analysis.cycles": 1}))
    assert (result.status, result.drift.max(), result.drift.min()) == ("completed", 0.04, -0.04)


def test_recovers_in_both_directions_at_the_same_tolerance(monkeypatch, ops):
    expected, tolerances, real_test = bj.run(SMOOTH_CF2), set(), ops.test
    for name in ("QUICK", "USUAL"):
        monkeypatch.setattr(stepper, name, (("ModifiedNewton",), "ProfileSPD", 1))
    monkeypatch.setattr(
        ops, "test", lambda kind, tolerance, *rest: (tolerances.add(tolerance), real_test(kind, tolerance, *rest))
    )
    result = bj.run(SMOOTH_CF2)
    assert (result.status, len(tolerances)) == ("completed", 1)
    assert result.recovered_steps >= 6
    assert result.shear == pytest.approx(expected.shear, abs=0.1)


def test_falls_back_on_smaller_steps_and_still_lands(monkeypatch):
    expected, real = bj.run(SMOOTH_CF2), stepper.Stepper._try
    monkeypatch.setattr(
        stepper.Stepper, "_try", lambda self, size, attempt: abs(size) < 0.003 and real(self, size, attempt)
    )
    result = bj.run(SMOOTH_CF2)
    assert np.array_equal(result.drift, expected.drift)
    assert result.spring("left connection").moment == pytest.approx(expected.spring("left connection").moment, abs=0.1)


def test_a_stop_keeps_what_was_reached_and_says_where(monkeypatch):
    real = stepper.Stepper._try

    def until_the_wall(self, size, attempt):
        return self.ops.nodeDisp(*self.control_dof) + size > -0.0151 * 1.46 and real(self, size, attempt)

    monkeypatch.setattr(stepper.Stepper, "_try", until_the_wall)
    result = bj.run(SMOOTH_CF2)
    assert (result.status, result.drift.max()) == ("stopped", 0.03)
    assert result.drift[-1] == pytest.approx(-0.0151, abs=1e-4)
    assert "R = -0.015" in result.reason
    assert len(result.springs[0].moment) == len(result.drift)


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
