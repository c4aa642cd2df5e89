"""What a time history takes from the frame's periods, and the limit to its steps."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._analysis import admission
from boxjoint.plugin import _api
from support import building, fault

G = 9.80665


def strong_part(column=1):
    return bj.GroundMotion(bj.read_ground_motion("synthetic", column=column).acceleration[:600], 0.01)


def peak_acceleration(result, period):
    """ω² times the largest sway."""
    return np.abs(result.drift).max() * result.model.frame.storeys[0] / 1000 * (2 * np.pi / period) ** 2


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


def test_too_long_a_run_is_refused_before_the_building_is_designed(monkeypatch):
    monkeypatch.setattr(_api, "design_frame", None)
    with pytest.raises(bj.InputError, match=r"free_vibration = 10: that makes 3,000 steps.* give at most 2\.3 s"):
        bj.run(fault("slow_refusal"))


@pytest.mark.parametrize(
    ("limit", "keys", "advice", "followed"),
    [
        (700, {"time_step": 0.001}, "remove it, or give 0.01 s", {"time_step": 0.01}),
        (650, {}, "give at most 0.5 s", {"free_vibration": 0.5}),
        (250, {}, "cut the record to at most 2.5 s, and give free_vibration = 0", {"free_vibration": 0}),
    ],
)
def test_the_advice_for_too_many_steps_is_enough(limit, keys, advice, followed, monkeypatch):
    monkeypatch.setattr(admission, "MAX_STEPS", limit)
    model = building(bj.TimeHistory(record="synthetic", free_vibration=1, **keys), storeys=[4000], members="elastic")
    with pytest.raises(bj.InputError, match=advice):
        bj.run(model, motion=strong_part())
    motion = bj.GroundMotion(strong_part().acceleration[: limit + 1], 0.01)
    changes = {f"analysis.{key}": value for key, value in followed.items()}
    assert bj.run(model.changed(changes), motion=motion).status == "completed"
