"""Low-cycle fatigue is reported by its curves, and breaks a spring only on request."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import exported_run

STEPS_IN_A_CYCLE = 28


def beam(cycles, keys=None, **frame):
    parts = {"B": {"section": "H-500x200x10x16", "fy": 325, "hardening": 0} | (keys or {})}
    analysis = bj.Cyclic(amplitudes=0.028, cycles=cycles, step=0.004)
    return bj.Model(beams=parts, frame=bj.Cantilever(length=2500, beam="B", **frame), analysis=analysis)


def cycles_to(event):
    """The first quarter of a cycle is half the range, and counts for little."""
    return event.index / STEPS_IN_A_CYCLE - 0.5


@pytest.mark.parametrize(
    ("detail", "design", "test"), [("scallop", 4, 5), (None, 5.6, 7), ("improved", 8, 10)], ids=str
)
def test_a_beam_end_passes_the_japanese_curves_after_their_cycles_and_is_not_said_to_break(detail, design, test):
    """μ = C·N^(−1/3). The first and the last quarter of a cycle are half the range, and count for a sixteenth each."""
    result = bj.run(beam(30, {"end_detail": detail}))
    spring = result.spring("beam")
    lives = [(C / spring.ductility) ** 3 for C in (design, test)]
    assert [spring.fatigue_index, spring.fatigue_index_by_tests] == pytest.approx(
        (29.5 + 2 / 16) / np.array(lives), rel=1e-3
    )
    assert [crossing.curve for crossing in result.fatigue_crossings] == ["design", "test"]
    assert list(map(cycles_to, result.fatigue_crossings)) == pytest.approx(lives, abs=0.3)
    assert (result.final_state, result.failures, [text for text in result.warnings if "fatigue" in text]) == (
        None,
        (),
        [],
    )


@pytest.mark.slow
@pytest.mark.parametrize(("name", "kind"), [("cf1", "beam"), ("cf2", "connection")])
def test_on_request_a_spring_breaks_by_the_test_curve(name, kind, tmp_path):
    model = bj.example(name).changed({"analysis.step": 0.001})
    reported, broken = bj.run(model), bj.run(model.changed({"frame.fracture": True}))
    crossing = next(each for each in reported.fatigue_crossings if each.curve == "test")
    failure = broken.failures[0]
    assert (failure.kind, failure.mode, broken.final_state.mode) == (kind, "fracture", "fracture")
    assert failure.index == broken.final_state.index == pytest.approx(crossing.index, abs=1)
    assert broken.shear[: failure.index - 1] == pytest.approx(reported.shear[: failure.index - 1], abs=0.5)
    assert (np.abs(broken.spring(failure.name).moment[failure.index :]).max() < 1, broken.collapsed) == (True, True)
    table = exported_run(broken.model, tmp_path)[1]
    assert table == pytest.approx(np.c_[broken.drift, broken.shear], rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("key", ["ductility", "rotation"])
def test_a_curve_of_ones_own_gives_the_index_and_the_fracture(key):
    """N = (θ_1/θ)², with θ_1 = 3θ."""
    plain = bj.run(beam(1)).spring("beam")
    size = plain.ductility if key == "ductility" else np.abs(plain.rotation).max()
    keys = {"fatigue": {key: 3 * size, "exponent": 2}}
    reported, broken = bj.run(beam(12, keys)), bj.run(beam(12, keys, fracture=True))
    spring = reported.spring("beam")
    assert spring.fatigue_index == spring.fatigue_index_by_tests == pytest.approx((11.5 + 2 / 8) / 9, rel=1e-3)
    (crossing,) = reported.fatigue_crossings
    assert (crossing.curve, spring.fatigue_standing, reported.final_state) == ("given", "given", None)
    assert (cycles_to(crossing), broken.failures[0].index) == (pytest.approx(9, abs=0.3), crossing.index)


@pytest.mark.parametrize(
    ("part", "name"), [("connections.J", "left connection"), ("frame.panel", "panel"), ("columns.C", "lower column")]
)
def test_each_kind_of_spring_takes_a_curve(part, name):
    """One push is half a cycle, with an amplitude of half its rotation."""
    changes = {f"{part}.fatigue": {"rotation": 0.01}, "analysis": bj.Pushover(max_drift=0.02, step=0.002)}
    result = bj.run(bj.example("cf2").changed(changes))
    spring = result.spring(name)
    assert spring.fatigue_index == pytest.approx((np.ptp(spring.rotation) / 2 / 0.01) ** 3 / 2)
    assert result.spring("left beam").fatigue_standing == "recalled"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "give one of ductility and rotation"),
        ({"ductility": 5, "rotation": 0.05}, "give one of ductility and rotation"),
        ({"ductility": 5, "exponent": 1 / 3}, "has 3"),
        ({"rotation": 5.6}, "give C as ductility"),
    ],
)
def test_a_curve_that_could_mean_two_things_is_refused(keys, words):
    with pytest.raises(bj.InputError, match=words):
        bj.FatigueCurve(**keys)
