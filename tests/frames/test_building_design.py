"""A building's grid, its floors and its checks at 45°."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._design.frame import structure_of
from support import SPRING, building, fault, grid_building, two_components

G = 9.80665


def joints_of(model):
    return {joint.name: joint for joint in bj.check(model).joints}


def floors_of(model):
    return structure_of(bj.check(model)).layout.floors


def test_joints_share_a_floors_weight_by_tributary_area():
    joints = joints_of(
        grid_building(bays_x=[4000, 8000], bays_y=[6000, 3000], floor_weight=[1080, 540], beam_load_y=10)
    )
    assert len(joints) == 18
    assert joints["floor 2, X1 Y1"].axial_load == pytest.approx(5 * 2 * 3 + 30)
    assert joints["floor 1, X2 Y2"].axial_load == pytest.approx(15 * 6 * 4.5 + 2 * 45)
    assert (joints["floor 1, X2 Y3"].x, joints["floor 1, X2 Y3"].y, joints["floor 1, X2 Y3"].z) == (4000, 9000, 4000)


def test_an_l_shaped_floor_has_the_centre_and_inertia_of_its_three_bays():
    """Three squares of side a: the centre is at 5a/6, and the polar moment is 11a²/18 of the mass."""
    model = grid_building(
        storeys=[4000],
        bays_y=[6000, 6000],
        column=[["C", "C", ["C", "C", "none"]]],
        beam_x=[["B", "B", ["B", "none"]]],
        beam_y=[["B", "B", ["B", "none"]]],
    )
    (floor,) = floors_of(model)
    assert (*floor.control.in_plan, floor.mass, floor.inertia) == pytest.approx((5000, 5000, 1800 / G, 1800 / G * 22))
    assert {corner[:2] for corner in floor.corners} == {(0, 0), (12000, 0), (12000, 6000), (6000, 12000), (0, 12000)}
    (floor,) = floors_of(
        model.changed({"frame.floor_mass": 50, "frame.floor_inertia": "2e6 kg*m^2", "frame.eccentricity_y": "-1 m"})
    )
    assert (*floor.control.in_plan, floor.mass, floor.inertia) == pytest.approx((5000, 4000, 50, 2000))


ODD = {
    "a column on two beams": {"column": [[["C", "none", "C"], "C"], "C"]},
    "a beam that passes a line": {"column": [[["C", "none", "C"]] * 2] * 2, "beam_y": [["B", "none", "B"]] * 2},
    "no corner column": {"column": [[["none", "C", "C"], "C"]] * 2},
    "a column that passes a floor": {"beam_x": [[["B", "none"]] * 2, "B"], "beam_y": [["B", "B", "none"], "B"]},
    "and changes there": {
        "beam_x": [[["B", "none"]] * 2, "B"],
        "beam_y": [["B", "B", "none"], "B"],
        "column": ["C", "D"],
    },
    "gravity frames inside": {"connection": [[["J", "pinned", "J"]] * 2] * 2},
    "no frame along y": {"beam_y": "none"},
    "pins along y": {"connection_y": "pinned"},
}


@pytest.mark.parametrize("case", ODD)
def test_an_irregular_building_carries_its_weight_and_its_push(case):
    model = grid_building(bj.Pushover(max_drift=0.01, step=0.002, direction=30), floor_weight=600)
    model = model.changed(
        {"columns.D": {"section": "BOX-400x16", "fy": 325}} | {f"frame.{k}": v for k, v in ODD[case].items()}
    )
    result = bj.run(model)
    lowest = [
        each for each in structure_of(result.design).members.values() if not (each.ends[0].y or each.placed.turned)
    ]
    assert (result.status, sum(column.axial_load for column in lowest)) == ("completed", pytest.approx(1200))
    assert result.storey_shear[:, 0] == pytest.approx(result.shear, abs=0.1)
    assert sum(result.drift_parts.values()) == pytest.approx(result.drift, abs=1e-6)
    assert len({spring.name for spring in result.springs}) == len(result.springs)


def test_omitted_members_give_the_plane_frames_stiffness():
    push = bj.Pushover(max_drift=0.001)
    whole = bj.run(
        grid_building(push, floor_weight=0, beam_y=[["B", "none", "B"]] * 2, column=[[["C", "none", "C"]] * 2, "C"])
    )
    frame = bj.run(building(push, floor_weight=0, column=[["C", "none", "C"], "C"]))
    assert whole.initial_stiffness == pytest.approx(2 * frame.initial_stiffness, rel=0.005)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"column": [["C"] * 3] * 2}, "column.*2 Y lines"),
        ({"beam_y": [[["B", "B"]] * 3] * 2}, "beam_y.*1 bays along y"),
        ({"connection_x": "K"}, "frame.connection_x.*unknown name"),
        ({"eccentricity_x": 0.05}, "eccentricity_x.*in mm"),
        ({"eccentricity_y": 9000}, "eccentricity_y.*outside"),
        ({"bays_y": [400]}, "frame.bays_y.*fills the span"),
        ({"beam_load_y": 900}, "frame.beam_load_y.*collapses"),
        ({"storeys": [3000] * 100, "bays_y": [6000] * 20}, "6,300 joints"),
        ({"base": "pinned", "connection_y": "pinned"}, "mechanism.*floor 2 along y"),
        ({"base": "pinned", "connection_x": "pinned"}, "mechanism.*floor 2 along x"),
        ({"beam_x": ["B", "none"], "beam_y": ["B", "none"]}, "floor 2 has no bay"),
        ({"column": ["none", "C"]}, "no column stands under floor 1"),
        (
            {"beam_x": ["B", [["B", "none"]] * 2], "beam_y": ["B", ["B", "B", "none"]]},
            "column, storey 2, X3 Y1 is loose",
        ),
        (
            {"bays_x": [6000] * 4, "column": [[["C", "C", "none", "C", "C"]] * 2] * 2}
            | {"beam_x": [[["B", "none", "none", "B"]] * 2] * 2, "beam_y": [["B", "B", "none", "B", "B"]] * 2},
            "floor 1 is in separate parts",
        ),
    ],
)
def test_a_building_that_cannot_be_meant_is_refused(keys, message):
    with pytest.raises(bj.InputError, match=message):
        bj.check(grid_building(**keys))


def test_h_columns_and_a_plane_frames_second_direction_are_refused():
    with pytest.raises(bj.InputError, match=r"columns.C.section.*give a tube"):
        bj.check(grid_building(connection="rigid").changed({"columns.C.section": "H-400x400x13x21"}))
    with pytest.raises(bj.InputError, match=r"analysis.direction.*plane"):
        building(bj.Pushover(direction=45))
    with pytest.raises(bj.InputError, match="two components"):
        bj.run(building(bj.TimeHistory(record="synthetic")), motion=two_components())
    with pytest.raises(bj.InputError, match=r"scale_y.*no second"):
        bj.run(grid_building(bj.TimeHistory(record="synthetic", scale_y=0.3)))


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


def test_a_bay_with_an_open_edge_is_asked_about_and_can_be_left_without_a_floor():
    """Without the notch, 108 m² lie at y = 3 m and 144 m² at y = 12 m."""
    model = fault("notch_gets_a_floor")
    designs = [bj.check(model.changed({"frame.floor_bays": bays})) for bays in (None, True, [[True, [1, 0, 1]]])]
    centres = [structure_of(design).layout.control.in_plan[1] for design in designs]
    assert centres == pytest.approx([9000, 9000, (108 * 3000 + 144 * 12_000) / 252])
    assert [any("X2 Y2 to X3 Y3" in text for text in design.warnings) for design in designs] == [True, False, False]
    with pytest.raises(bj.InputError, match=r"floor_bays.*leaves floor 1 no bay"):
        bj.check(model.changed({"frame.floor_bays": False}))


def test_a_beam_that_is_left_out_between_two_floored_bays_is_not_asked_about():
    model = fault("notch_gets_a_floor").changed({"frame.beam_x": [["G", ["G", "none", "G"], "G"]]})
    assert not any("floor_bays" in text for text in bj.check(model).warnings)


def test_floored_bays_that_only_beams_join_are_warned_of():
    model = fault("notch_gets_a_floor").changed({"frame.floor_bays": [[[1, 0, 1], [1, 0, 1]]]})
    assert any(text.startswith("floor 1: only beams join its parts") for text in bj.check(model).warnings)
