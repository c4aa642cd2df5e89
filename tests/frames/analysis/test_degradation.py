"""Calibrated members in frames, whose laws change as the run goes on."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._design.frame import structure_of
from boxjoint.springs._hysteresis.degrading import degrading_response
from sample_frames import BUCKLES, calibrated_column, law_of
from support import building, exported_run, fault, warning


def test_the_engine_follows_the_law_as_it_is_written_without_one():
    model = calibrated_column(bj.Cyclic(max_drift=0.04, step=0.0002))
    spring = bj.run(model).spring("column")
    assert spring.moment == pytest.approx(degrading_response(law_of(model), spring.rotation), abs=0.004 * 400)
    assert np.abs(spring.moment[-300:]).max() < 0.3 * spring.moment.max()


def test_a_stocky_member_hardens_in_cycles_up_to_a_limit_that_its_steel_sets():
    def peaks(fu):
        model = calibrated_column(
            bj.Cyclic(amplitudes=0.04, cycles=8, step=0.002), "BCR-300x32", {"fu": fu}, axial_ratio=0
        )
        return np.array([cycle.force[0] for cycle in bj.run(model).cycles])

    mild, hard = peaks(543), peaks(362)
    assert (mild[1] > 1.03 * mild[0], mild[-1] < 1.002 * mild[-2]) == (True, True)
    assert hard == pytest.approx(hard[0], rel=0.002)
    assert 1.13 < mild[-1] / hard[-1] < 1 + 0.5 / 3


@pytest.mark.parametrize("section", ["H-600x200x11x17", "H-500x200x10x16", "H-700x300x13x24", "BOX-400x16"])
def test_a_sound_imk_hinge_passes_exactly_through_zero(section):
    """There rounding can leave it no moment at all, as a spent one has."""
    changes = {"columns.C.section": section, "columns.C.fy_web": None, "analysis.max_drift": 0.005}
    result = bj.run(fault("imk_elastic_collapse").changed(changes))
    assert (result.status, result.failures, result.final_state) == ("completed", (), None)


def test_a_member_with_its_hardening_given_stays_a_plain_hinge():
    model = calibrated_column(bj.Pushover(), keys={"hardening": 0.01})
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


@pytest.mark.slow
@pytest.mark.parametrize("members", ["elastic", "calibrated"])
def test_a_tall_frame_whose_leeward_column_buckles_collapses(members):
    """Its lowest storeys run away while the rest unload, so holding the roof still no longer holds it."""
    result = bj.run(fault("overturning").changed({"frame.members": members, "frame.column_members": "calibrated"}))
    assert (result.collapsed, result.final_state.name) == (True, "column, storey 1, line 3, foot")
    assert result.shear[-1] < 0.9 * result.shear.max()
    assert warning(result, "a real column would shorten")


@pytest.mark.slow
def test_halving_the_step_changes_a_softening_frame_by_under_a_percent():
    model = building(bj.Cyclic(max_drift=0.04, cycles=1), members="calibrated", floor_weight=1500)
    coarse, fine = (
        bj.run(model.changed({"columns.C.section": "BOX-400x12", "analysis.step": step})) for step in (0.001, 0.0005)
    )
    assert "local buckling" in coarse.final_state.cause
    assert fine.peak_shear == pytest.approx(coarse.peak_shear, rel=0.01)
    assert sum(fine.dissipated.values()) == pytest.approx(sum(coarse.dissipated.values()), rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize(
    "analysis", [bj.Cyclic(max_drift=0.04, cycles=1, step=0.001), bj.TimeHistory(record="synthetic", scale=4)]
)
def test_a_building_and_its_script_agree(analysis, tmp_path):
    model = building(analysis, members="calibrated", beam_load=20, panel={"calibrated": BUCKLES})
    result = bj.run(model)
    table = exported_run(model, tmp_path)[1]
    assert table[:, :2] == pytest.approx(np.c_[result.drift, result.shear], rel=1e-6, abs=1e-5)
    assert result.spring("panel, floor 1, line 2").ductility > 2
