"""Which part of a joint yields first, by hand and against a pushover."""

import boxjoint.plugin as bj
import pytest
from boxjoint.plugin._validation.mou import fe_model
from frames_for_timing import random_cruciform
from support import SPRING, building, grid_building, joints_of

CRUCIFORMS = [name for name in bj.examples() if bj.example(name).frame.type == "cruciform"]
BEAM = 325 * (3200 * 484 + 2.5 * 468**2) / 1e6  # M_p of the support's H-500x200x10x16
PANEL = 8 / 9 * 38 * 381 * 0.325 / 3**0.5  # the yield shear of its BOX-400x19
SQUASH = 76 * 381 * 0.325


def column_moment(load):
    """BOX-400x19, with the neutral axis in its webs."""
    return 325 * (400**3 - 362**3) / 4e6 - (load * 1e3) ** 2 / (8 * 19 * 325) / 1e6


def assert_check_names_the_first(model):
    """The pushover is the independent model. Another part may come first only within 5 %, by both."""
    result = bj.run(model)
    joint, first = result.design.joints[0], result.yielding[0]
    if first.kind != joint.yields_first:
        named = next(event for event in result.yielding if event.kind == joint.yields_first)
        assert abs(named.shear / first.shear - 1) < 0.05
        assert joint.yield_shears[first.kind] < 1.05 * joint.yield_shears[joint.yields_first]
    return joint, first


@pytest.mark.slow
@pytest.mark.parametrize("name", CRUCIFORMS)
def test_bundled_cruciforms_yield_where_and_when_check_says(name):
    model = bj.example(name)
    pushed = model.changed({"analysis": {"type": "pushover", "max_drift": 0.03, "step": 0.0001}})
    joint, first = assert_check_names_the_first(pushed)
    assert bj.check(model).joints[0].yields_first == first.kind
    assert joint.yield_shears[first.kind] == pytest.approx(first.shear, rel=0.005)


@pytest.mark.slow
@pytest.mark.parametrize("batch", range(4))
def test_100_random_cruciforms_yield_where_check_says(batch):
    kinds = set()
    for seed in range(25 * batch, 25 * batch + 25):
        model = random_cruciform(seed)
        joint, first = assert_check_names_the_first(model)
        kinds.add(first.kind)
        if model.frame.members != "fibre" and not model.frame.p_delta:
            assert joint.yield_shears[first.kind] == pytest.approx(abs(first.shear), rel=0.015), seed
    assert len(kinds) >= 3


@pytest.mark.parametrize(
    ("changes", "kind"),
    [
        ({"connections.J": SPRING | {"sharpness": 1.5}}, "connection"),
        ({"frame.panel": {"shear_strength": 900, "sharpness": 2}}, "panel"),
        ({"frame.members": "elastic"}, "connection"),
        ({"connections.J": SPRING, "frame.rigid_joints": True}, "beam"),
        ({"frame.members": "imk"}, "connection"),
    ],
    ids=str,
)
def test_the_first_part_follows_the_models_own_laws(changes, kind):
    model = bj.example("cf1").changed(changes | {"analysis": {"type": "pushover", "step": 0.0001}})
    joint, first = assert_check_names_the_first(model)
    assert (joint.yields_first, joint.yield_shears[kind]) == (kind, pytest.approx(first.shear, rel=0.005))


def test_nothing_yields_first_where_nothing_can():
    model = bj.example("cf1").changed({"frame.members": "elastic", "frame.rigid_joints": True})
    assert bj.check(model).joints[0].yields_first is None


def test_ratios_of_a_building_by_hand():
    """Storeys of 4000 and 3600 on fixed bases, two bays of 6000, and 450 kN on each inner joint."""
    joints = {joint.name: joint for joint in bj.check(building(connection="rigid")).joints}
    node = BEAM * 3000 / 2800
    below, above = (4000 - 242) / 2, (3600 - 484) / 2
    inner, roof = joints["floor 1, line 2"], joints["floor 2, line 2"]
    columns = column_moment(900) * (1 + 242 / below), column_moment(450) * (1 + 242 / above)
    assert inner.column_to_beam_ratio == pytest.approx(sum(columns) / (2 * node))
    assert roof.column_to_beam_ratio == pytest.approx(columns[1] / (2 * node))

    column_shear = 2 * node / (below + above + 484) * 1e3
    strength = PANEL * (1 - (900 / SQUASH) ** 2) ** 0.5
    assert inner.panel_to_beam_ratio == pytest.approx(strength / (2 * BEAM / 0.484 - column_shear))
    assert inner.yield_shears["beam"] == pytest.approx(column_shear)
    assert inner.yield_shears["panel"] == pytest.approx(column_shear * inner.panel_to_beam_ratio)
    assert inner.yield_shears["column"] == pytest.approx(column_moment(900) / below * 1e3)
    strength = PANEL * (1 - (450 / SQUASH) ** 2) ** 0.5
    assert roof.panel_to_beam_ratio == pytest.approx(strength / (2 * BEAM / 0.484 - node / 1.8))
    assert [len(joint.checks) for joint in (inner, roof)] == [2, 1]


@pytest.mark.parametrize(("max_drift", "hogs"), [(0.02, -1), (-0.02, 1)])
def test_a_beam_load_brings_the_hogging_end_to_yield_sooner(max_drift, hogs):
    """At the left end of a beam, a fixed-end moment of w·l²/12 adds to a sway to the left."""
    model = building(bj.Pushover(max_drift=max_drift), beam_load=40).changed({"connections.J.yield_moment": 500})
    loaded, bare = (bj.check(model.changed({"frame.beam_load": w})).joints[0].yield_shears for w in (40, 0))
    at_face = 40 * 5.6**2 / 12
    at_hinge = at_face - 40 * 0.09 * 5.51 / 2
    assert loaded["connection"] / bare["connection"] == pytest.approx(1 - hogs * at_face / 500)
    assert loaded["beam"] / bare["beam"] == pytest.approx(1 - hogs * at_hinge / BEAM)


@pytest.mark.parametrize("hardening", [0, 0.03, 0.3])
@pytest.mark.parametrize("max_drift", [0.03, -0.03])
def test_unlike_sides_share_the_joints_moment_as_in_the_pushover(max_drift, hardening):
    """A long haunch on one side and a soft spring on the other, on a column that hardly stretches.

    The check takes the haunch at its mean width, which is good to 1 %.
    """
    changes = {
        "columns.C.E": 2e7,
        "beams.B.hardening": hardening,
        "connections.J.haunch": {"width": 100, "length": 500},
        "connections.J.stiffness": 3e5,
        "connections.J.yield_moment": 2000,
        "connections.K": SPRING | {"stiffness": 3e4, "yield_moment": 2000},
        "frame.connection": ["J", "K"],
        "analysis": {"type": "pushover", "max_drift": max_drift, "step": 0.00005},
    }
    joint, first = assert_check_names_the_first(bj.example("cf4").changed(changes))
    assert (first.name, joint.yield_shears["beam"]) == ("left beam", pytest.approx(abs(first.shear), rel=0.01))


def test_an_offset_panel_is_taken_in_the_direction_of_the_push_or_else_in_its_weaker_one():
    model = fe_model(9).changed({"frame.members": "elastic", "connections.J.yield_moment": 1e4})
    pushes = [model.changed({"analysis": {"type": "pushover", "max_drift": drift}}) for drift in (0.03, -0.03)]
    right, left, both = (bj.check(each).joints[0] for each in (*pushes, model))
    shears = [joint.yield_shears["panel"] for joint in (right, left)]
    assert shears == pytest.approx([abs(bj.run(push).yielding[0].shear) for push in pushes], rel=0.002)
    assert (both.yield_shears["panel"], shears[1] > 1.02 * shears[0]) == (shears[0], True)
    assert right.panel_to_beam_ratio == left.panel_to_beam_ratio
    assert [check.limit for check in both.all_checks] == [1] * len(both.all_checks)


def test_under_deeper_beams_across_a_columns_arm_runs_on_to_its_own_planes_panel():
    """By statics. The columns' clear lengths end at the panels of 484 mm, and this plane's are 339 mm high."""
    joint = joints_of(grid_building(beam_x="S", connection="rigid", floor_weight=0))["floor 1, X2 Y1"].planes["x"]
    node = 325 * (175 * 11 * 339 + 7 * 328**2 / 4) / 1e6 * 3000 / 2800
    arms = [clear / 2 + (484 - 339) / 2 for clear in (4000 - 242, 3600 - 484)]
    columns = sum(column_moment(0) * (1 + 339 / 2 / arm) for arm in arms)
    assert joint.column_to_beam_ratio == pytest.approx(columns / (2 * node))
