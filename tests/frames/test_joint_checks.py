"""Which part of a joint yields first, and how failed checks are told."""

import json

import boxjoint.plugin as bj
import pytest
from boxjoint.plugin._validation.mou import fe_model
from frames_for_timing import random_cruciform
from support import FAULTS, SPRING, building, cli, example_file, fault, grid_building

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


@pytest.mark.parametrize("name", CRUCIFORMS)
def test_bundled_cruciforms_yield_where_and_when_check_says(name):
    model = bj.example(name)
    pushed = model.changed({"analysis": {"type": "pushover", "max_drift": 0.03, "step": 0.0001}})
    joint, first = assert_check_names_the_first(pushed)
    assert bj.check(model).joints[0].yields_first == first.kind
    assert joint.yield_shears[first.kind] == pytest.approx(first.shear, rel=0.005)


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


@pytest.mark.parametrize("model", [fault("panel_first"), bj.example("h_column")], ids=["box", "H column"])
def test_a_weak_panel_is_named_and_fails_its_check(model):
    design = bj.check(model)
    assert (design.joints[0].yields_first, design.joints[0].panel_to_beam_ratio < 1) == ("panel", True)
    assert [failed.rule[:5] for failed in design.failed_checks] == ["panel"]


def test_check_tells_of_the_weak_panel():
    """The panel yields at 377 kN, against bQ_p = 602."""
    shown = cli("check", FAULTS / "panel_first.toml").stdout
    assert shown.startswith("NOT MET: panel/beams")
    assert ("the panel yields first" in shown, "beam yields first" in shown) == (True, False)
    joint = json.loads(cli("check", FAULTS / "panel_first.toml", "--json").stdout)["joints"][0]
    assert (joint["yields_first"], joint["panel_to_beam_ratio"]) == ("panel", pytest.approx(377 / 602, abs=0.001))
    assert joint["column_to_beam_ratio"] > 1


def test_a_sound_joint_says_so(tmp_path):
    assert "Every design check is met" in cli("check", example_file(tmp_path)).stdout
    assert bj.run(bj.example("interior_diaphragm")).warnings == ()


def test_a_check_fails_only_by_a_rule_that_is_meant_for_its_joint():
    """These through diaphragms meet Oba et al.'s ratio in each plane, and fall short only by the factor for 45°."""
    keys = {"frame.storeys": [5000, 4000], "frame.floor_weight": 5900}
    keys |= {"frame.column": "C1", "frame.beam_x": "GX1", "frame.beam_y": "GY1"}
    design = bj.check(fault("office").changed(keys))
    (advisory,) = design.advisories
    assert (design.failed_checks, advisory.value) == ((), pytest.approx(0.822, abs=0.001))
    assert "boxjoint's own calibration" in bj.summary(design)["advisories"][0]["source"]


@pytest.mark.parametrize(("name", "is_checked"), [("cf1", True), ("through_diaphragm", False)])
def test_a_weak_connection_is_never_passed_in_silence(name, is_checked, tmp_path):
    model = example_file(tmp_path, name, "[connections.J]", "[connections.J]\nyield_moment = 20")
    shown = cli("check", model).stdout
    assert ("NOT MET: jM_y/jM_bp" in shown, "Note: for information, jM_y/jM_bp" in shown) == (
        is_checked,
        not is_checked,
    )
    assert "Oba et al.'s rule for exterior diaphragms" in shown


@pytest.mark.parametrize(("upper", "is_told"), [("BOX-500x22", True), ("BOX-1000x22", True), ("BOX-850x22", False)])
def test_a_step_in_the_columns_size_is_warned_of(upper, is_told):
    columns = {
        "columns.C.section": "BOX-900x32",
        "columns.U": {"section": upper, "fy": 325},
        "frame.column": ["C", "U"],
    }
    for model in (building, grid_building):
        warnings = bj.check(model(connection="rigid").changed(columns)).warnings
        assert any(text.startswith("the column steps from 900 to") for text in warnings) == is_told


def test_a_ratio_just_under_its_limit_does_not_read_as_the_limit():
    demand = bj.check(bj.example("cf1")).joints[0].design.connections["left"].beam_plastic_moment
    (failed,) = bj.check(bj.example("cf1").changed({"connections.J.yield_moment": 0.9998 * demand})).failed_checks
    assert "(0.9998)" in str(failed)


def test_a_big_frame_gets_a_table_and_its_worst_joints():
    lines = cli("check", FAULTS / "failed_checks.toml").stdout.splitlines()
    assert "90 of 180 joints fail" in lines[1]
    assert [line.split()[:2] for line in lines[5:8]] == [["1–15", "0.791"], ["16–29", "1.17"], ["30", "1.17"]]
    assert len(lines) < 50


def test_failed_checks_head_the_terminal_the_summary_and_the_report(tmp_path):
    model = tmp_path / "model.toml"
    model.write_text((FAULTS / "failed_checks.toml").read_text("utf-8").replace("0.015", "0.001"), encoding="utf-8")
    outcome = cli("run", model, "--out", tmp_path)
    assert (outcome.exit_code, outcome.stdout.startswith("NOT MET: jM_y/jM_bp")) == (0, True)
    summary = bj.load_result(tmp_path).summary
    assert list(summary)[:3] == ["format", "title", "failed_checks"]
    assert (len(summary["failed_checks"][0]["joints"]), summary["failed_checks"][0]["checked"]) == (90, 180)
    assert summary["warnings"][0].startswith("design checks not met")
    page = (tmp_path / "report.html").read_text("utf-8")
    assert page.index("90 of 180 joints fail") < page.index("<h2>")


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
