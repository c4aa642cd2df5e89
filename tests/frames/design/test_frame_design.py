"""A frame's classes of connection, its limits of load and its warnings, before any analysis."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import BEAM_M_P
from support import SPRING, building, portal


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
    [("beam_load", 16 * BEAM_M_P / 5.6**2), ("floor_weight", 2 * 76 * 381 * 0.325)],
)
def test_gravity_is_refused_from_the_collapse_and_squash_loads(key, limit):
    assert bj.check(portal(members="hinge", **{"floor_weight": 0, key: 0.99 * limit}))
    with pytest.raises(bj.InputError, match="cannot carry its gravity load") as refusal:
        bj.check(portal(members="hinge", **{"floor_weight": 0, key: 1.01 * limit}))
    assert refusal.value.key == f"frame.{key}"


def test_a_time_history_takes_the_records_step_up_to_a_hundredth_of_a_second():
    def times(dt, **keys):
        analysis = bj.TimeHistory(record="synthetic", free_vibration=0.02, **keys)
        return bj.run(portal(analysis), motion=bj.GroundMotion([0, 1, 0], dt)).time

    assert times(0.005) == pytest.approx(np.arange(7) * 0.005)
    assert times(0.02) == pytest.approx(np.arange(7) * 0.01)
    assert times(0.02, time_step=0.02) == pytest.approx(np.arange(4) * 0.02)
    with pytest.raises(bj.InputError, match="would skip points"):
        times(0.02, time_step=0.021)


def test_a_warning_counts_a_second_joint_too():
    model = building(connection=["rigid", ["rigid", "J", "J"]]).changed({"connections.J.depth": 20})
    assert bj.check(model).warnings[0].endswith("(floor 2, line 2, and 1 more joints)")
