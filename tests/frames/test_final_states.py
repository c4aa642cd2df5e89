"""Calibrated members in frames, what a run does to each spring, and how it ends."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._design.frame import structure_of
from boxjoint.springs._hysteresis.degrading import degrading_response
from support import SPRING, building, exported_run, fault, with_hinges

BUCKLES = {"buckling_rotation": 0.01, "decay_rotation": 0.1}


def column(analysis, section="BOX-300x9", keys=None, **frame):
    frame = bj.Cantilever(**{"length": 1640, "column": "C", "axial_ratio": 0.25, "members": "calibrated"} | frame)
    return bj.Model(columns={"C": {"section": section, "fy": 362} | (keys or {})}, frame=frame, analysis=analysis)


def beam(analysis, keys=None, **frame):
    parts = {"B": {"section": "H-500x200x10x16", "fy": 325} | (keys or {})}
    return bj.Model(beams=parts, frame=bj.Cantilever(length=2500, beam="B", **frame), analysis=analysis)


def law_of(model):
    (member,) = structure_of(bj.check(model)).members.values()
    return member.hinge


def warning(result, words):
    return next((text for text in result.warnings if words in text), None)


def test_the_engine_follows_the_law_as_it_is_written_without_one():
    model = column(bj.Cyclic(max_drift=0.04, step=0.0002))
    spring = bj.run(model).spring("column")
    assert spring.moment == pytest.approx(degrading_response(law_of(model), spring.rotation), abs=0.004 * 400)
    assert np.abs(spring.moment[-300:]).max() < 0.3 * spring.moment.max()


def test_a_stocky_member_hardens_in_cycles_up_to_a_limit_that_its_steel_sets():
    def peaks(fu):
        model = column(bj.Cyclic(amplitudes=0.04, cycles=8, step=0.002), "BCR-300x32", {"fu": fu}, axial_ratio=0)
        return np.array([cycle.force[0] for cycle in bj.run(model).cycles])

    mild, hard = peaks(543), peaks(362)
    assert (mild[1] > 1.03 * mild[0], mild[-1] < 1.002 * mild[-2]) == (True, True)
    assert hard == pytest.approx(hard[0], rel=0.002)
    assert 1.13 < mild[-1] / hard[-1] < 1 + 0.5 / 3


def test_a_pushover_is_marked_where_it_has_fallen_by_a_fifth():
    result = bj.run(column(bj.Pushover(max_drift=0.08)))
    state = result.final_state
    assert (state.kind, state.name, state.mode) == ("column", "column", "buckling")
    assert result.shear[state.index] < 0.8 * result.shear.max() < result.shear[state.index - 1]
    listed = bj.summary(result)["final_state"]
    assert [listed[key] for key in ("kind", "name", "cause", "R_rad")] == [*[state.kind] * 2, state.cause, state.drift]
    assert bj.summary(bj.run(column(bj.Pushover(max_drift=0.02))))["final_state"] is None


def test_slenderness_and_axial_load_both_bring_it_sooner():
    def lost_at(section, axial_ratio):
        return bj.run(column(bj.Pushover(max_drift=0.2), section, axial_ratio=axial_ratio)).final_state.drift

    assert lost_at("BOX-300x12", 0.1) > lost_at("BOX-300x9", 0.1) > lost_at("BOX-300x9", 0.4)


def test_a_loss_in_small_cycles_after_one_large_push_is_found_too():
    result = bj.run(column(bj.Cyclic(peaks=[0.02, *[-0.008, 0.015] * 12], step=0.001)))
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


@pytest.mark.parametrize("name", ["cf5", "cf6", "cf8"])
def test_the_specimens_whose_beams_buckled_end_so(name):
    """Oba et al., section 4.3: final state 2."""
    result = bj.run(bj.example(name))
    assert (result.final_state.kind, result.final_state.mode) == ("beam", "buckling")
    assert bj.summary(result)["final_state"]["mode"] == "buckling"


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


@pytest.mark.parametrize("section", ["H-600x200x11x17", "H-500x200x10x16", "H-700x300x13x24", "BOX-400x16"])
def test_a_sound_imk_hinge_passes_exactly_through_zero(section):
    """There rounding can leave it no moment at all, as a spent one has."""
    changes = {"columns.C.section": section, "columns.C.fy_web": None, "analysis.max_drift": 0.005}
    result = bj.run(fault("imk_elastic_collapse").changed(changes))
    assert (result.status, result.failures, result.final_state) == ("completed", (), None)


@pytest.mark.parametrize("members", ["hinge", "fibre"])
def test_a_member_that_cannot_buckle_warns_where_it_would_have(members):
    model = column(bj.Pushover(max_drift=0.04, step=0.0001), members=members)
    onset = law_of(model.changed({"frame.members": "calibrated"})).keys.buckling_rotation
    result = bj.run(model)
    spring = result.spring("column")
    drift = result.drift[np.argmax(np.abs(spring.rotation - spring.moment / spring.stiffness) > onset)]
    assert f"at R = {drift:.5f} rad" in warning(result, "column would have begun to buckle")
    assert not warning(bj.run(model.changed({"analysis.max_drift": 0.9 * drift})), "buckle")


def test_a_member_with_its_hardening_given_stays_a_plain_hinge():
    model = column(bj.Pushover(), keys={"hardening": 0.01})
    result = bj.run(model)
    assert list(result.shear) == list(bj.run(model.changed({"frame.members": "hinge"})).shear)
    assert warning(result, 'columns.C has its hardening given, so it is a plain "hinge"')


def tower(**frame):
    """Its beams stay elastic, and its columns neither harden in cycles nor buckle."""
    keys = {"storeys": [3000] * 3, "bays": [2600], "connection": "rigid", "panel": "rigid", "p_delta": False}
    model = building(bj.Pushover(max_drift=0.015), **keys | {"floor_weight": 1000, "members": "elastic"} | frame)
    return model.changed({"columns.C": {"section": "BOX-200x25", "fy": 325, "fu": 325}})


def test_a_columns_strength_follows_its_axial_force():
    """The leeward column takes half the weight and every beam's shear, and the moments about the base give that."""
    model = tower(column_members="calibrated", storeys=[3000], beam="B").changed(
        {"frame.bays": [900], "frame.floor_weight": 4000, "analysis.max_drift": 0.06}
    )
    result = bj.run(model)
    feet = [result.spring(f"column, storey 1, line {line}, foot") for line in (1, 2)]
    moments = [abs(foot.moment[-1]) for foot in feet]
    overturning = (result.shear[-1] * 3.0 - sum(moments)) / 0.9
    box = model.columns["C"]
    law = next(m.hinge for m in structure_of(result.design).members.values() if m.placed.kind == "column")
    rotations, curve = np.array([(0, 0), *law.points]).T
    for foot, moment, force in zip(feet, moments, (2000 - overturning, 2000 + overturning), strict=True):
        share = box.plastic_moment(force) / box.plastic_moment(2000)
        assert abs(share - 1) > 0.12
        assert moment == pytest.approx(share * np.interp(abs(foot.rotation[-1]) / share, rotations, curve), rel=0.02)
    assert not warning(result, "follows the axial force")


def test_an_elastic_columns_stiffness_does_not():
    model = tower(column_members="calibrated").changed({"analysis.max_drift": 0.004})
    assert bj.run(model).shear == pytest.approx(
        bj.run(model.changed({"frame.column_members": "elastic"})).shear, rel=1e-5
    )


def test_a_calibrated_column_at_its_squash_load_is_a_collapse():
    model = tower(column_members="calibrated", storeys=[3000] * 4, bays=[500])
    result = bj.run(model.changed({"frame.floor_weight": 2200, "analysis.max_drift": 0.1}))
    assert (result.collapsed, "reaches its squash load" in result.reason) == (True, True)


@pytest.mark.parametrize("members", ["elastic", "calibrated"])
def test_a_tall_frame_whose_leeward_column_buckles_collapses(members):
    """Its lowest storeys run away while the rest unload, so holding the roof still no longer holds it."""
    result = bj.run(fault("overturning").changed({"frame.members": members, "frame.column_members": "calibrated"}))
    assert (result.collapsed, result.final_state.name) == (True, "column, storey 1, line 3, foot")
    assert result.shear[-1] < 0.9 * result.shear.max()
    assert warning(result, "a real column would shorten")


def test_halving_the_step_changes_a_softening_frame_by_under_a_percent():
    model = building(bj.Cyclic(max_drift=0.04, cycles=1), members="calibrated", floor_weight=1500)
    coarse, fine = (
        bj.run(model.changed({"columns.C.section": "BOX-400x12", "analysis.step": step})) for step in (0.001, 0.0005)
    )
    assert "local buckling" in coarse.final_state.cause
    assert fine.peak_shear == pytest.approx(coarse.peak_shear, rel=0.01)
    assert sum(fine.dissipated.values()) == pytest.approx(sum(coarse.dissipated.values()), rel=0.01)


@pytest.mark.parametrize(
    "analysis", [bj.Cyclic(max_drift=0.04, cycles=1, step=0.001), bj.TimeHistory(record="synthetic", scale=4)]
)
def test_a_building_and_its_script_agree(analysis, tmp_path):
    model = building(analysis, members="calibrated", beam_load=20, panel={"calibrated": BUCKLES})
    result = bj.run(model)
    table = exported_run(model, tmp_path)[1]
    assert table[:, :2] == pytest.approx(np.c_[result.drift, result.shear], rel=1e-6, abs=1e-5)
    assert result.spring("panel, floor 1, line 2").ductility > 2


def test_a_users_own_model_is_told_that_it_cannot_have_this_law(ops):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    with pytest.raises(bj.InputError, match="calibrated: this law is changed between the steps"):
        bj.add_connection(1, 2, bj.Spring(**SPRING, calibrated=BUCKLES), units="kN-m")
