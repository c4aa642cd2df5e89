"""A plane frame's geometry and loads, before any analysis."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import BEAM_M_P
from support import SPRING, building


def test_each_column_carries_its_tributary_loads():
    model = building(bays=[4000, 8000], floor_weight=[1200, 600], beam_load=[[10, 20], 5], leaning_weight=999)
    upper = np.array([100 + 10, 300 + 30, 200 + 20])
    lower = upper + np.array([200 + 20, 600 + 100, 400 + 80])
    assert [joint.axial_load for joint in bj.check(model).joints] == pytest.approx([*lower, *upper])
    assert [joint.name for joint in bj.check(model).joints[2:4]] == ["floor 1, line 3", "floor 2, line 1"]


def test_tops_of_steel_are_level_and_springs_stand_where_the_drawing_has_them():
    result = bj.run(building(bj.Pushover(max_drift=0.001), beam=[["B", "S"], "S"]))
    places = [(joint.x, joint.y) for joint in result.design.joints]
    assert places == [(0, 4000), (6000, 4000), (12000, 4075), (0, 7600), (6000, 7600), (12000, 7600)]
    expected = {
        "connection, floor 1, bay 2, left end": (6200, 4075),
        "beam, floor 1, bay 2, left end": (6290, 4075),
        "beam, floor 1, bay 1, right end": (5710, 4000),
        "column, storey 1, line 3, foot": (12000, 0),
        "column, storey 1, line 3, top": (12000, 4075 - 339 / 2),
        "column, storey 2, line 1, foot": (0, 4242),
        "panel, floor 1, line 3": (12000, 4075),
    }
    assert {name: (result.spring(name).x, result.spring(name).y) for name in expected} == expected


def test_a_member_must_be_left_half_its_depth_long():
    assert bj.check(building(storeys=[4000, 685]))
    with pytest.raises(bj.InputError, match="leave 199 mm"):
        bj.check(building(storeys=[4000, 683]))
    with pytest.raises(bj.InputError, match="fills the span"):
        bj.check(building(bays=[450]))


def test_r_is_the_middle_joints_and_floor_forces_follow_the_mass():
    """Three cantilevers that two slight beams tie, as a system of springs in N and mm."""
    model = building(bj.Pushover(max_drift=1e-4), storeys=[4000], bays=[4000, 8000], p_delta=False)
    result = bj.run(model.changed({"beams.B": {"section": "H-30x3x1x1", "fy": 1e5}, "frame.connection": "rigid"}))
    assert result.storey_drift[-1] == pytest.approx([1e-4])
    feet = [result.spring(f"column, storey 1, line {line}, foot").moment[-1] for line in (1, 2, 3)]
    column = 1 / (4 * 4000**3 / (205_000 * (400**4 - 362**4)) + 4000 * 2.6 / (205_000 * 38 * 381))
    a, b = 205_000 * 34 / 3600, 205_000 * 34 / 7600
    sway = np.linalg.solve(column * np.eye(3) + [[a, -a, 0], [-a, a + b, -b], [0, -b, b]], [1 / 6, 1 / 2, 1 / 3])
    assert np.divide(feet, sum(feet)) == pytest.approx(column * sway, rel=0.01)
    assert result.shear[-1] * 1e3 * sway[1] == pytest.approx(1e-4 * 4000, rel=0.01)


def test_a_frame_with_no_weight_is_pushed_as_if_its_floors_were_equally_heavy():
    result = bj.run(building(bj.Pushover(max_drift=0.001), floor_weight=0))
    assert result.storey_shear[-1] / result.shear[-1] == pytest.approx([1, 7600 / 11600])
    assert result.periods == ()


def test_the_face_moment_and_the_loads_of_a_cruciform_follow_from_the_spans():
    """jM_bp = M_p·l/(l − h_d), and Q = ΣjM/l × span/2 over the height."""
    ends = bj.check(building(bays=[4000, 8000])).joints[1].design.connections
    assert [end.beam_plastic_moment for end in ends.values()] == pytest.approx(
        [BEAM_M_P * 1800 / 1710, BEAM_M_P * 3800 / 3710]
    )
    design = bj.check(bj.example("cf1").changed({"connections.J": SPRING, "frame.connection": ["J", "rigid"]}))
    plastic = bj.example("cf1").beams["B"].plastic_moment()
    assert (design.beam_plastic_load, design.connection_yield_load) == (
        pytest.approx(plastic / 1.025 * 2250 / 1460),
        None,
    )
