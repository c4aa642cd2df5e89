"""Time histories: their damping, their step and the scale of their record."""

import re

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._analysis import admission
from sample_frames import portal_stiffness, shaken, wide_frame
from sample_motions import strong_part
from scipy.signal import lsim
from support import building, fault, grid_building, portal, two_components

G = 9.80665


def peak_acceleration(result, period):
    """ω² times the largest sway."""
    return np.abs(result.drift).max() * result.model.frame.storeys[0] / 1000 * (2 * np.pi / period) ** 2


def test_damping_has_its_target_in_the_first_and_third_sway_modes():
    """ξ = a/2ω + bω/2, with the factors that the exported script gives OpenSees."""
    model = wide_frame(10, analysis={"type": "time_history", "record": "synthetic", "damping": 0.03})
    factors = [text.split(",") for text in re.findall(r"'-rayleigh',([^)]*)\)", bj.export(model))]
    a, _, _, b = np.array(factors, dtype=float).sum(axis=0)
    omega = 2 * np.pi / np.array(bj.run(wide_frame(10)).periods)
    first, second, third = a / (2 * omega) + b * omega / 2
    assert (first, third, second < 0.028) == (pytest.approx(0.03), pytest.approx(0.03), True)


def test_a_records_scale_multiplies_it():
    ground = bj.read_ground_motion("synthetic").acceleration[:300]
    scaled, multiplied = (
        bj.run(portal(bj.TimeHistory(record="synthetic", scale=scale, free_vibration=0.5)), motion=motion)
        for scale, motion in ((-0.5, bj.GroundMotion(ground, 0.01)), (1, bj.GroundMotion(-0.5 * ground, 0.01)))
    )
    assert scaled.drift == pytest.approx(multiplied.drift, abs=1e-8)
    assert scaled.time == pytest.approx(np.arange(350) * 0.01)


@pytest.mark.slow
def test_attempts_that_fail_leave_no_trace_in_a_time_history(monkeypatch):
    """Its connections and panels yield. Smooth hinges are left out, since rounding alone moves them by 0.5 %."""
    model = building(bj.TimeHistory(record="synthetic", scale=3, free_vibration=0), members="elastic")
    usual = bj.run(model)
    for name in ("REUSING", "USUAL"):
        monkeypatch.setattr(f"boxjoint.frames._analysis.runtime.stepper.{name}", (("KrylovNewton",), "", 2))
    hampered = bj.run(model)
    assert hampered.recovered_steps > 20 > usual.recovered_steps
    assert hampered.drift == pytest.approx(usual.drift, abs=1e-4 * np.abs(usual.drift).max())


@pytest.mark.slow
@pytest.mark.parametrize(
    "model", [portal(), building(leaning_weight=1500, storeys=[4000] * 3)], ids=["portal", "three storeys"]
)
def test_free_vibration_has_the_target_damping(model):
    analysis = bj.TimeHistory(record="synthetic", damping=0.05, free_vibration=14)
    result = shaken(model.changed({"analysis": analysis}), np.sin(np.linspace(0, np.pi, 80)) * 0.3)
    drift = result.drift[result.time > 3]
    peaks = drift[1:-1][(drift[1:-1] > drift[:-2]) & (drift[1:-1] > drift[2:])]
    assert np.log(peaks[0] / peaks[4]) / 4 / (2 * np.pi) == pytest.approx(0.05, rel=0.02)


def test_time_history_matches_a_linear_oscillator():
    ground = bj.read_ground_motion("synthetic").acceleration[:800] * 0.1
    result = shaken(portal(bj.TimeHistory(record="synthetic", free_vibration=0, time_step=0.0025)), ground, 0.01)
    omega = np.sqrt(portal_stiffness() / (900 / 9.80665))
    _, sway, _ = lsim(
        ([-1], [1, 0.04 * omega, omega**2]), np.interp(result.time, np.arange(800) * 0.01, ground), result.time
    )
    assert result.drift * 4 == pytest.approx(sway, abs=0.02 * np.abs(sway).max())
    assert result.shear == pytest.approx(sway * portal_stiffness(), abs=0.02 * np.abs(result.shear).max())


@pytest.mark.slow
@pytest.mark.parametrize(("weight", "damping"), [(1200, 0.02), (110, 0.02), (1200, 0.005)])
def test_the_default_step_keeps_a_stiff_building_within_two_percent_of_the_exact_oscillator(weight, damping):
    """The periods are 0.21 and 0.064 s. The spectrum is exact for a record that is straight between its points."""
    changes = {"frame.floor_weight": weight, "frame.panel": "rigid", "analysis.damping": damping}
    result = bj.run(
        fault("default_time_step").changed(changes | {"analysis.free_vibration": 0.3}), motion=strong_part()
    )
    period = result.periods[0]
    assert peak_acceleration(result, period) == pytest.approx(result.motion.spectrum(period, damping)[0], rel=0.02)
    assert 0.01 in result.time
    assert not any("time step" in text for text in result.warnings)


def test_a_step_that_is_coarse_for_the_period_is_warned_of(monkeypatch):
    model = fault("default_time_step")
    given = bj.run(model.changed({"analysis.time_step": 0.01}), motion=strong_part())
    assert any(text.startswith("the time step of 0.01 s is coarse") for text in given.warnings)
    monkeypatch.setattr(admission, "MAX_STEPS", 1000)
    limited = bj.run(model, motion=strong_part())
    assert (limited.time[1], any("limit of steps" in text for text in limited.warnings)) == (0.01, True)


@pytest.mark.parametrize(("direction", "mode"), [(0, 1), (90, 0), (180, 1)])
def test_sa_is_set_at_the_period_along_the_shaking(direction, mode):
    """The first mode is along y. One storey with 5 % damping is the spectrum's own oscillator."""
    changes = {"analysis.direction": direction, "analysis.free_vibration": 1}
    result = bj.run(fault("sa_wrong_axis").changed(changes), motion=strong_part())
    period = result.periods[mode]
    assert bj.summary(result)["ground_motion"]["sa_period_s"] == period
    assert peak_acceleration(result, period) == pytest.approx(0.2 * G, rel=0.04)


@pytest.mark.parametrize("off", ["by its factor", "in the record"])
def test_a_second_component_that_does_not_move_has_no_part_in_the_intensity(off):
    first, second = (bj.GroundMotion(strong_part(column).acceleration[300:400], 0.01) for column in (1, 2))
    model = fault("scale_y_intensity")
    if off == "in the record":
        model, second = model.changed({"analysis.scale_y": None}), bj.GroundMotion(np.zeros(100), 0.01)
    result = bj.run(model, motion=(first, second))
    assert (bj.summary(result)["ground_motion"]["pga_m_per_s2"], result.motion.pga) == pytest.approx((4, 4))


def test_a_building_whose_beams_cross_with_no_column_is_shaken_as_its_mirror_is():
    """The sparse solver once searched for ever for the place of that node's mass."""

    def shaken_without(rows):
        model = grid_building(bj.TimeHistory(record="synthetic", free_vibration=0), storeys=[4000], column=[rows])
        return bj.run(model, motion=two_components(1)[0])

    whole, gap = ["C", "C", "C"], ["C", "none", "C"]
    result, mirror = shaken_without([whole, gap]), shaken_without([gap, whole])
    assert result.status == "completed"
    assert result.shear == pytest.approx(mirror.shear, abs=1e-4 * np.abs(result.shear).max())
    assert result.plan.twist == pytest.approx(-mirror.plan.twist, abs=1e-3 * np.abs(result.plan.twist).max())
