"""Runs that are refused as too long, before the engine starts."""

import boxjoint.plugin as bj
import pytest
from boxjoint.frames._analysis import admission
from boxjoint.plugin import _api
from sample_motions import strong_part
from support import building, fault


@pytest.mark.slow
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


def test_oversized_runs_are_refused_before_the_engine():
    with pytest.raises(bj.InputError, match=r"step.*limit"):
        bj.Cyclic(max_drift=0.2, step=1e-6)


def test_a_big_frame_gets_fewer_steps_than_a_small_one():
    """100 million steps × springs: 180 panels, 160 beams with 4 and 180 columns with 2."""
    with pytest.raises(bj.InputError, match=f"analysis.step.*limit is {100_000_000 // (180 + 640 + 360):,}"):
        bj.run(building(bj.Cyclic(step=1e-5), storeys=[4000] * 20, bays=[6000] * 8))
