"""Plane frames against virtual work and statics."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._analysis.analysis import run_analysis
from boxjoint.frames._assembly.registry import assemble
from boxjoint.frames._design.frame import components_in
from sample_frames import portal_stiffness
from support import SPRING, E, building, portal


def test_a_leaning_column_and_unequal_beams_leave_the_storey_shears_in_balance():
    model = building(
        bj.Pushover(max_drift=0.01, pattern="uniform"),
        leaning_weight=[3000, 1000],
        floor_weight=500,
        beam=[["B", "S"], "S"],
    )
    result = bj.run(model)
    assert result.storey_shear[-1] / result.shear[-1] == pytest.approx([1, 0.3], rel=1e-4)


def test_semi_rigid_portal_matches_the_closed_form():
    result = bj.run(portal())
    assert result.initial_stiffness / 4 == pytest.approx(portal_stiffness(), rel=0.002)
    assert result.periods[0] == pytest.approx(2 * np.pi * np.sqrt(900 / 9.80665 / portal_stiffness()), rel=0.002)
    joint = result.design.joints[0]
    assert joint.stiffness_ratios["right"] == pytest.approx(1e11 * 6000 / (E * (200 * 500**3 - 190 * 468**3) / 12))
    assert joint.classification("right") == "semi-rigid"


@pytest.mark.parametrize("load", ["floor_weight", "leaning_weight"])
def test_p_delta_of_a_mechanism_acts_over_the_whole_height(load):
    """With plastic beam ends the frame turns as a rigid body, so Q falls by exactly W for each unit of R."""
    model = portal(bj.Pushover(max_drift=0.06), p_delta=True, **{"floor_weight": 0} | {load: 1500})
    result = bj.run(model.changed({"connections.J": SPRING | {"yield_moment": 400, "hardening": 0}}))
    assert np.diff(result.shear)[-1] / np.diff(result.drift)[-1] == pytest.approx(-1500, rel=0.005)


def test_base_shear_equals_the_summed_reactions(ops):
    built = assemble(components_in(bj.check(building(leaning_weight=800, beam_load=12, beam=[["B", "S"], "B"]))))
    trace = run_analysis(ops, built, None, lambda done, total: None)
    ops.reactions()
    on_ground = [tag for tag in ops.getNodeTags() if ops.nodeCoord(tag, 2) == 0]
    assert sum(ops.nodeReaction(tag, 1) for tag in on_ground) == pytest.approx(-trace.shear[-1], rel=1e-4)
    assert sum(ops.nodeReaction(tag, 2) for tag in on_ground) == pytest.approx(2 * (900 + 800 + 12 * 12), rel=1e-4)


def test_beam_load_gives_the_fixed_end_moment():
    stiff = {"columns.C.E": 1e8, "frame.connection": "rigid", "frame.panel": "rigid"}
    result = bj.run(portal(base="fixed", members="hinge", beam_load=30).changed(stiff))
    assert result.spring("beam, floor 1, bay 1, left end").moment[0] == pytest.approx(-30 * 5.6**2 / 12, rel=0.003)


def test_rigid_joints_keep_the_hinges_where_they_are():
    model = building().changed(
        {
            "beams.B.hardening": 0,
            "columns.C.hardening": 0,
            "connections.J.yield_moment": 2000,
            "analysis.max_drift": 0.06,
        }
    )
    real, rigid = bj.run(model), bj.run(model.changed({"frame.rigid_joints": True}))
    assert rigid.periods[0] < 0.95 * real.periods[0]
    assert rigid.shear[-1] == pytest.approx(real.shear[-1], rel=0.02)
