"""What a run does to each spring, and the state in which it ends."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import calibrated_column, law_of
from support import SPRING, exported_run, warning, with_hinges


def beam(analysis, keys=None, **frame):
    parts = {"B": {"section": "H-500x200x10x16", "fy": 325} | (keys or {})}
    return bj.Model(beams=parts, frame=bj.Cantilever(length=2500, beam="B", **frame), analysis=analysis)


def test_a_pushover_is_marked_where_it_has_fallen_by_a_fifth():
    result = bj.run(calibrated_column(bj.Pushover(max_drift=0.08)))
    state = result.final_state
    assert (state.kind, state.name, state.mode) == ("column", "column", "buckling")
    assert result.shear[state.index] < 0.8 * result.shear.max() < result.shear[state.index - 1]
    listed = bj.summary(result)["final_state"]
    assert [listed[key] for key in ("kind", "name", "cause", "R_rad")] == [*[state.kind] * 2, state.cause, state.drift]
    assert bj.summary(bj.run(calibrated_column(bj.Pushover(max_drift=0.02))))["final_state"] is None


def test_slenderness_and_axial_load_both_bring_it_sooner():
    def lost_at(section, axial_ratio):
        return bj.run(calibrated_column(bj.Pushover(max_drift=0.2), section, axial_ratio=axial_ratio)).final_state.drift

    assert lost_at("BOX-300x12", 0.1) > lost_at("BOX-300x9", 0.1) > lost_at("BOX-300x9", 0.4)


def test_a_loss_in_small_cycles_after_one_large_push_is_found_too():
    result = bj.run(calibrated_column(bj.Cyclic(peaks=[0.02, *[-0.008, 0.015] * 12], step=0.001)))
    assert (result.final_state.largest_drift, "local buckling" in result.final_state.cause) == (0.02, True)


def test_an_imk_hinge_reaches_it_on_ibarras_backbone():
    model = beam(bj.Pushover(max_drift=0.1, step=0.0002), {"end_detail": "improved"}, members="imk")
    law, result = law_of(model), bj.run(model)
    expected = law.strength / law.stiffness + law.deterioration.plastic_rotation
    expected += 0.2 * law.deterioration.post_capping_rotation
    assert abs(result.spring("beam").rotation[result.final_state.index]) == pytest.approx(expected, abs=3e-4)
    assert result.final_state.mode == "strength_loss"


def test_ductility_and_cumulative_plastic_ratio_of_an_elastic_plastic_spring():
    changes = {"connections.J": SPRING | {"hardening": 0}, "analysis": bj.Cyclic(peaks=[0.03, -0.03, 0.03])}
    result = bj.run(with_hinges("cf1").changed(changes))
    spring = result.spring("right connection")
    μ = spring.rotation.max() / 0.002
    assert (μ > 5, spring.ductility, spring.cumulative_plastic_ratio) == pytest.approx((True, μ, 5 * (μ - 1)), rel=1e-3)
    rows = {row["name"]: row for row in bj.summary(result)["springs"]}
    assert rows[spring.name]["cumulative_plastic_ratio"] == spring.cumulative_plastic_ratio
    standings = [rows[name]["fatigue_standing"] for name in ("left beam", spring.name, "lower column", "panel")]
    assert (len(rows), standings) == (7, ["recalled", "assumed", "assumed", "lower bound"])


def test_an_ultimate_moment_is_a_fracture_whether_or_not_it_takes_the_strength(tmp_path):
    model = bj.example("cross_diaphragm").changed({"analysis.step": 0.001})
    reported, broken = bj.run(model), bj.run(model.changed({"frame.fracture": True}))
    failure = broken.failures[0]
    assert (reported.failures, failure.kind, failure.mode) == ((), "connection", "fracture")
    assert (reported.final_state.mode, reported.final_state.cause) == ("fracture", failure.cause)
    assert failure.index == pytest.approx(reported.final_state.index, abs=1)
    assert "it keeps its strength" in warning(reported, "passed its ultimate moment")
    assert (np.abs(broken.spring(failure.name).moment[failure.index :]).max() < 1, broken.collapsed) == (True, True)
    table = exported_run(broken.model, tmp_path)[1]
    assert table == pytest.approx(np.c_[broken.drift, broken.shear], rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("members", ["hinge", "fibre"])
def test_a_member_that_cannot_buckle_warns_where_it_would_have(members):
    model = calibrated_column(bj.Pushover(max_drift=0.04, step=0.0001), members=members)
    onset = law_of(model.changed({"frame.members": "calibrated"})).keys.buckling_rotation
    result = bj.run(model)
    spring = result.spring("column")
    drift = result.drift[np.argmax(np.abs(spring.rotation - spring.moment / spring.stiffness) > onset)]
    assert f"at R = {drift:.5f} rad" in warning(result, "column would have begun to buckle")
    assert not warning(bj.run(model.changed({"analysis.max_drift": 0.9 * drift})), "buckle")
