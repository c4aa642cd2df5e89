"""A building's grid, its floors and the weight that each joint carries."""

import boxjoint.plugin as bj
import pytest
from boxjoint.frames._design.frame import structure_of
from support import building, fault, grid_building, joints_of

G = 9.80665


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


@pytest.mark.slow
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
