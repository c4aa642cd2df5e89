"""Mass, sway modes, damping and what is left after an earthquake."""

import re

import boxjoint.plugin as bj
import numpy as np
import pytest
from scipy.linalg import eigh
from support import building, exported_run, fault, portal

GRAVITY = 9.80665
STIFF_FLOORS = {"beams.B.E": 1e8, "frame.connection": "rigid", "frame.panel": "rigid"}


def wide_frame(bays, **analysis):
    keys = {"frame.storeys": [4200, 3700, 3700], "frame.bays": [6400] * bays, "frame.floor_weight": 200 * bays}
    return fault("leaning_mass").changed(keys | {"frame.leaning_weight": 0} | analysis)


@pytest.mark.parametrize(
    ("keys", "mass"),
    [
        ({"floor_weight": 900}, 900 / GRAVITY),
        ({"floor_weight": 0, "leaning_weight": 1300}, 1300 / GRAVITY),
        ({"floor_weight": 0, "beam_load": 50}, 50 * 6 / GRAVITY),
        ({"floor_weight": 400, "leaning_weight": 700, "beam_load": 20}, 1220 / GRAVITY),
        ({"floor_weight": 400, "leaning_weight": 700, "floor_mass": 55}, 55),
    ],
    ids=str,
)
def test_every_load_has_its_mass(keys, mass):
    """T = 2π·√(m/k), with k from the same frame's push."""
    result = bj.run(portal(bj.Pushover(max_drift=0.001), **keys))
    assert result.periods[0] == pytest.approx(2 * np.pi * np.sqrt(mass * 4 / result.initial_stiffness), rel=0.001)


def test_a_shear_building_has_its_closed_form_modes():
    """Rigid floors on Timoshenko columns. The stiffest beams that can be given still add 0.7 %."""
    model = building(bj.Modal(), storeys=[4000, 3600, 3000], bays=[9000] * 5, floor_mass=[90, 70, 40], p_delta=False)
    result = bj.run(model.changed(STIFF_FLOORS))
    length = np.array([4000 - 242, 3600 - 484, 3000 - 484])
    k = 6 / (length**3 / (205_000 * (400**4 - 362**4)) + length * 2.6 / (205_000 * 38 * 381))
    stiffness = np.diag(k + np.r_[k[1:], 0]) - np.diag(k[1:], 1) - np.diag(k[1:], -1)
    values, shapes = eigh(stiffness, np.diag([90, 70, 40]))
    assert result.periods == pytest.approx(2 * np.pi / np.sqrt(values), rel=0.01)
    largest = shapes[np.abs(shapes).argmax(axis=0), range(3)]
    assert result.mode_shapes == pytest.approx((shapes / largest).T, abs=0.01)


def test_leaning_mass_acts_as_the_floors_own():
    model = fault("leaning_mass")
    spread = model.changed({"frame.floor_mass": 7200 / GRAVITY})
    assert bj.run(model).periods == pytest.approx(bj.run(spread).periods)
    assert bj.run(model).periods[1:] == pytest.approx((0.432, 0.219), abs=0.001)


@pytest.mark.parametrize("bays", [3, 7, 10, 11, 25])
def test_a_wide_frame_lists_sway_modes_only(bays):
    """With each bay as heavy, sway periods hardly depend on the width: T3 is 0.060 s at three bays."""
    result = bj.run(wide_frame(bays))
    assert np.divide(result.periods, result.periods[0]) == pytest.approx([1, 0.285, 0.143], rel=0.04)
    assert [np.count_nonzero(np.diff(np.sign(shape))) for shape in result.mode_shapes] == [0, 1, 2]


def test_every_sway_mode_of_a_tall_wide_frame_is_found():
    model = wide_frame(8).changed({"frame.storeys": [3700] * 6, "analysis.modes": 100})
    shapes = bj.run(model).mode_shapes
    assert [np.count_nonzero(np.diff(np.sign(shape))) for shape in shapes] == [0, 1, 2, 3, 4, 5]


def test_damping_has_its_target_in_the_first_and_third_sway_modes():
    """ξ = a/2ω + bω/2, with the factors that the exported script gives OpenSees."""
    model = wide_frame(10, analysis={"type": "time_history", "record": "synthetic", "damping": 0.03})
    factors = [text.split(",") for text in re.findall(r"'-rayleigh',([^)]*)\)", bj.export(model))]
    a, _, _, b = np.array(factors, dtype=float).sum(axis=0)
    omega = 2 * np.pi / np.array(bj.run(wide_frame(10)).periods)
    first, second, third = a / (2 * omega) + b * omega / 2
    assert (first, third, second < 0.028) == (pytest.approx(0.03), pytest.approx(0.03), True)


def test_an_exported_modal_analysis_prints_the_sway_modes(tmp_path):
    done, _ = exported_run(wide_frame(10), tmp_path)
    printed = [float(period) for period in re.findall(r"= (\S+) s", done.stdout)]
    assert printed == pytest.approx(bj.run(wide_frame(10)).periods, abs=1e-6)


def pulse_run(seconds_still=0.0, **analysis):
    model = portal(bj.TimeHistory(record="synthetic", damping=0.05, **analysis), members="hinge")
    ground = np.r_[np.full(50, 3.5), np.zeros(round(100 * seconds_still))]
    return bj.run(model, motion=bj.GroundMotion(ground, 0.01))


@pytest.mark.parametrize("free_vibration", [0, 1.2])
def test_a_frame_that_still_shakes_has_no_residual_drift(free_vibration):
    result = pulse_run(free_vibration=free_vibration)
    assert (result.residual_drift, bj.summary(result)["storeys"][0]["residual_drift_rad"]) == (None, None)
    assert any("longer free_vibration" in text for text in result.warnings)


def test_the_centre_of_the_last_swings_is_where_the_frame_comes_to_rest():
    at_rest = pulse_run(free_vibration=40).storey_drift[-1]
    for result in (pulse_run(free_vibration=8), pulse_run(8, free_vibration=0)):
        assert result.residual_drift == pytest.approx(at_rest, rel=0.03)
        assert not any("free_vibration" in text for text in result.warnings)


def test_a_records_scale_multiplies_it():
    ground = bj.read_ground_motion("synthetic").acceleration[:300]
    scaled, multiplied = (
        bj.run(portal(bj.TimeHistory(record="synthetic", scale=scale, free_vibration=0.5)), motion=motion)
        for scale, motion in ((-0.5, bj.GroundMotion(ground, 0.01)), (1, bj.GroundMotion(-0.5 * ground, 0.01)))
    )
    assert scaled.drift == pytest.approx(multiplied.drift, abs=1e-8)
    assert scaled.time == pytest.approx(np.arange(350) * 0.01)


def test_a_residual_drift_needs_two_whole_periods_of_still_ground():
    def residual(periods):
        analysis = bj.TimeHistory(record="synthetic", free_vibration=periods * period, time_step=0.002)
        return bj.run(model.changed({"analysis": analysis}), motion=bj.GroundMotion([0, 1e-3, 0], 0.01)).residual_drift

    model = portal(bj.Modal(), floor_weight=100)
    period = bj.run(model).periods[0]
    assert (residual(1.9), residual(2.1)) == (None, pytest.approx([0], abs=1e-7))


def test_attempts_that_fail_leave_no_trace_in_a_time_history(monkeypatch):
    """Its connections and panels yield. Smooth hinges are left out, since rounding alone moves them by 0.5 %."""
    model = building(bj.TimeHistory(record="synthetic", scale=3, free_vibration=0), members="elastic")
    usual = bj.run(model)
    for name in ("REUSING", "USUAL"):
        monkeypatch.setattr(f"boxjoint.frames._analysis.runtime.stepper.{name}", (("KrylovNewton",), "", 2))
    hampered = bj.run(model)
    assert hampered.recovered_steps > 20 > usual.recovered_steps
    assert hampered.drift == pytest.approx(usual.drift, abs=1e-4 * np.abs(usual.drift).max())
