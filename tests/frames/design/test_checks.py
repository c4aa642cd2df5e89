"""Which checks a frame's joints fail, and how that is told."""

import json

import boxjoint.plugin as bj
import pytest
from support import FAULTS, building, cli, example_file, fault, grid_building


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


@pytest.mark.slow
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
