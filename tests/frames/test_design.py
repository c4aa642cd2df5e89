"""A frame's geometry, loads and members, before any analysis."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import SPRING, building, portal

BEAM = 325 * (3200 * 484 + 2.5 * 468**2) / 1e6  # M_p of H-500x200x10x16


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


@pytest.mark.parametrize(
    ("ratio", "expected"), [(25.01, "rigid"), (24.9, "semi-rigid"), (0.51, "semi-rigid"), (0.49, "pinned")]
)
def test_connections_are_classed_by_eurocode_3(ratio, expected):
    """A cruciform's span is the whole one between column axes."""
    EI = 205 * (100 * 300**3 - 88 * 262.2**3) / 12e6
    model = bj.example("cf1").changed({"connections.J": SPRING | {"stiffness": ratio * EI / 2.25}})
    joint = bj.check(model).joints[0]
    assert (joint.stiffness_ratios["left"], joint.classification("left")) == (pytest.approx(ratio), expected)


def test_a_warning_says_at_how_many_joints():
    def warning(connection):
        return bj.check(building(connection=connection).changed({"connections.J.depth": 20})).warnings[0]

    assert warning("J").endswith("h_d/D_c = 0.05 is outside 0.06 to 0.35")
    assert warning([["rigid", "J", "J"], "J"]).endswith("(floor 1, line 2, and 4 more joints)")
    assert warning(["rigid", ["rigid", "rigid", "J"]]).endswith("(floor 2, line 3)")


@pytest.mark.parametrize(
    ("key", "limit"),
    [("beam_load", 16 * BEAM / 5.6**2), ("floor_weight", 2 * 76 * 381 * 0.325)],
)
def test_gravity_is_refused_from_the_collapse_and_squash_loads(key, limit):
    assert bj.check(portal(members="hinge", **{"floor_weight": 0, key: 0.99 * limit}))
    with pytest.raises(bj.InputError, match="cannot carry its gravity load") as refusal:
        bj.check(portal(members="hinge", **{"floor_weight": 0, key: 1.01 * limit}))
    assert refusal.value.key == f"frame.{key}"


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


def test_a_time_history_takes_the_records_step_up_to_a_hundredth_of_a_second():
    def times(dt, **keys):
        analysis = bj.TimeHistory(record="synthetic", free_vibration=0.02, **keys)
        return bj.run(portal(analysis), motion=bj.GroundMotion([0, 1, 0], dt)).time

    assert times(0.005) == pytest.approx(np.arange(7) * 0.005)
    assert times(0.02) == pytest.approx(np.arange(7) * 0.01)
    assert times(0.02, time_step=0.02) == pytest.approx(np.arange(4) * 0.02)
    with pytest.raises(bj.InputError, match="would skip points"):
        times(0.02, time_step=0.021)


def test_the_face_moment_and_the_loads_of_a_cruciform_follow_from_the_spans():
    """jM_bp = M_p·l/(l − h_d), and Q = ΣjM/l × span/2 over the height."""
    ends = bj.check(building(bays=[4000, 8000])).joints[1].design.connections
    assert [end.beam_plastic_moment for end in ends.values()] == pytest.approx([BEAM * 1800 / 1710, BEAM * 3800 / 3710])
    design = bj.check(bj.example("cf1").changed({"connections.J": SPRING, "frame.connection": ["J", "rigid"]}))
    plastic = bj.example("cf1").beams["B"].plastic_moment()
    assert (design.beam_plastic_load, design.connection_yield_load) == (
        pytest.approx(plastic / 1.025 * 2250 / 1460),
        None,
    )


def test_a_warning_counts_a_second_joint_too():
    model = building(connection=["rigid", ["rigid", "J", "J"]]).changed({"connections.J.depth": 20})
    assert bj.check(model).warnings[0].endswith("(floor 2, line 2, and 1 more joints)")
