"""A building's joints, checked at 45° and weakened by the moment in their other plane."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._design.frame import structure_of
from support import SPRING, building, grid_building, joints_of, two_components


def test_the_column_ratio_falls_at_45_degrees_and_is_checked():
    """Both planes' beams give √2 of the moment, and a thin box has 0.943 of its strength that way."""
    model = grid_building(bays_y=[6000, 6000], floor_weight=0).changed({"columns.C.section": "BOX-400x12"})
    joint = joints_of(model)["floor 1, X2 Y2"]
    plane = bj.check(building(floor_weight=0).changed({"columns.C.section": "BOX-400x12"})).joints[1]
    assert (
        joint.planes["x"].column_to_beam_ratio == joint.planes["y"].column_to_beam_ratio == plane.column_to_beam_ratio
    )
    assert joint.column_to_beam_ratio == pytest.approx(plane.column_to_beam_ratio * 0.943 / 2**0.5, rel=0.002)
    assert joint.column_to_beam_ratio == joint.at_45.column_to_beam_ratio < 1 < plane.column_to_beam_ratio
    (failed,) = [each for each in bj.check(model).failed_checks if each.rule.startswith("columns")]
    assert "45°" in failed.rule and failed.joints == (joint.name,)


THROUGH = {"type": "through_diaphragm", "thickness": 22, "overhang": 25, "opening": 0, "fy": 325, "fu": 490}


@pytest.mark.parametrize(
    ("changes", "kept"), [({}, 0.887), ({"connections.J": THROUGH}, 0.707), ({"connections.J": SPRING}, 1)]
)
def test_a_moment_across_weakens_springs_and_leaves_their_stiffness_and_the_one_way_checks(changes, kept):
    """The solid model with four beams gave 0.89 for rings, 0.71 for plates and 0.85 for panels."""
    square, diagonal = (
        joints_of(grid_building(bj.Pushover(direction=angle)).changed(changes))["floor 1, X2 Y1"] for angle in (90, 135)
    )
    one, both = (joint.planes["x"].design for joint in (square, diagonal))
    assert both.connections["left"].yield_moment / one.connections["left"].yield_moment == pytest.approx(
        kept, abs=0.001
    )
    assert both.panel.shear_strength[0] / one.panel.shear_strength[0] == pytest.approx(0.854, abs=0.001)
    assert (both.panel.law.stiffness, both.connections["left"].law.stiffness) == pytest.approx(
        (one.panel.law.stiffness, one.connections["left"].law.stiffness)
    )
    assert [check.value for check in diagonal.all_checks] == pytest.approx([check.value for check in square.all_checks])
    least = min(each.strength_ratio for each in square.design.connections.values())
    assert square.at_45.strength_ratio == pytest.approx(kept * least, rel=0.001)


def test_only_a_joint_with_moment_in_both_planes_is_weakened():
    diagonal = bj.Pushover(direction=45)
    one_way = joints_of(grid_building(diagonal, connection_y="pinned"))["floor 1, X2 Y1"]
    as_told = joints_of(grid_building(diagonal, two_way=0))["floor 1, X2 Y1"]
    plane = bj.check(building()).joints[1].design
    assert (one_way.at_45, list(one_way.planes)) == (None, ["x"])
    assert one_way.planes["x"].design.panel == as_told.planes["x"].design.panel == plane.panel


def test_a_run_warns_when_its_joints_are_loaded_across_otherwise_than_they_were_taken():
    def warned(**keys):
        result = bj.run(
            grid_building(
                bj.Pushover(max_drift=0.03, step=0.002, direction=keys.pop("direction")), bays_x=[7000], **keys
            )
        )
        return any("acting across" in warning for warning in result.warnings)

    assert [warned(direction=45), warned(direction=0)] == [False, False]
    assert [warned(direction=45, two_way=0), warned(direction=0, two_way=1)] == [True, True]


def test_two_components_are_scaled_by_their_geometric_mean_and_weaken_the_joints():
    first, second = two_components(1)
    second = bj.GroundMotion(second.acceleration[:80] / 4, 0.01)
    shaking = bj.TimeHistory(record="synthetic", scale_to={"pga": 2}, free_vibration=0)
    result = bj.run(grid_building(shaking), motion=(first, second))
    assert result.motion_scale == pytest.approx(2 / np.sqrt(first.pga * second.pga))
    assert (bj.summary(result)["ground_motion"]["pga_m_per_s2"], structure_of(result.design).layout.two_way) == (
        pytest.approx(2),
        1,
    )
    alone = bj.run(grid_building(shaking).changed({"analysis.scale_y": 0}), motion=(first, second))
    assert np.abs(alone.plan.drift[:, 1]).max() < 1e-9 < np.abs(result.plan.drift[:, 1]).max()
    with pytest.raises(bj.InputError, match=r"step is 0\.02"):
        bj.run(grid_building(shaking), motion=(first, bj.GroundMotion([0, 1], 0.02)))


def test_a_panels_ratio_at_45_degrees_falls_by_what_the_other_plane_takes():
    """The solid model with four beams left a panel 0.85 of its strength."""
    joint = joints_of(grid_building())["floor 1, X2 Y1"]
    weaker = min(plane.panel_to_beam_ratio for plane in joint.planes.values())
    assert joint.at_45.panel_to_beam_ratio == pytest.approx(0.854 * weaker, rel=0.001)
