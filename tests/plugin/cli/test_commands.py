"""What the commands print and write, and the status with which they exit."""

import json
import os
import re
import subprocess
import sys

import boxjoint.plugin as bj
import pytest
from boxjoint.frames._opensees import access
from boxjoint.plugin._saving import results
from support import BOXJOINT, SHORT_PUSH, building, cli, example_file


@pytest.mark.slow
def test_run_writes_a_self_contained_report_with_the_title_as_text(tmp_path):
    title = "<script>alert(1)</script> $x_$ 柱"
    model = example_file(tmp_path, "cf1", "CF1: the standard hollow specimen", title, *SHORT_PUSH)
    assert cli("run", model, "--out", tmp_path / "o").exit_code == 0
    page = (tmp_path / "o" / "report.html").read_text("utf-8")
    assert "<script" not in page
    assert "&lt;script&gt;alert(1)" in page
    assert set(re.findall(r'(?:src|href)="(.{5})', page)) == {"data:"}
    assert {"q_r.png", "q_r.svg", "joint.svg", "components.png"} <= {file.name for file in (tmp_path / "o").iterdir()}

    stored = bj.load_result(tmp_path / "o")
    assert list(stored.history)[:2] == ["R_rad", "Q_kN"]
    assert stored.summary["peak_shear_kN"]["positive"] == pytest.approx(stored.history["Q_kN"].max())
    assert bj.Model.from_dict(stored.summary["input"]) == bj.load_model(model)

    (tmp_path / "o" / "notes.txt").write_text("mine")
    assert cli("run", model, "--out", tmp_path / "o", "--no-report").exit_code == 0
    left = {file.name for file in (tmp_path / "o").iterdir()}
    assert left == {"history.csv", "springs.csv", "skeleton.csv", "summary.json", "notes.txt"}


def test_check_json_has_the_agreed_keys(tmp_path):
    joint = json.loads(cli("check", example_file(tmp_path, "cross_diaphragm"), "--json").stdout)["joints"][0]
    left = joint["connections"][0]
    assert (left["stiffness_kNm_per_rad"], left["yield_force_kN"]) == (None, pytest.approx(777.6, rel=0.002))
    assert {"yield_moment_kNm", "ultimate_force_kN", "strength_ratio"} < set(left)
    assert set(joint["panel"]["shear_strength_kN"]) == {"positive", "negative"}
    assert "NOT MET" in cli("check", example_file(tmp_path, "cf2")).stdout


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "thickness = 40.6",
            "thicknes = 40.6",
            "connections.J.thicknes = 40.6: unknown key; did you mean 'thickness'?",
        ),
        ("depth = 70", "depth = -70", "connections.J.depth = -70: give a number from"),
        ("depth = 70", "depth = nan", "connections.J.depth = nan: give a number from"),
        ("depth = 70", "depth = true", "connections.J.depth = True: give a number"),
        ("depth = 70", 'depth = "70 kN"', "connections.J.depth = '70 kN': 'kN' is not a unit that converts to mm"),
        ("depth = 70", 'depth = "9**9**9 mm"', "give a number, or a number and its unit"),
        ("depth = 70", "depth = 1" + "0" * 400, "connections.J.depth"),
        ("depth = 70\n", "", "connections.J.depth: this key is required"),
        (
            "height = 1460",
            "height = 1.46",
            "frame.height = 1.46: give a number from 300 to 100000 mm; bare lengths are in mm",
        ),
        (
            "max_drift = 0.05",
            "max_drift = 4",
            "analysis.max_drift = 4: give a number from 1e-06 to 0.2 rad; drifts are in rad",
        ),
        ("max_drift = 0.05", "max_drift = 0.2\nincrement = 1e-6\ncycles = 1000", "give fewer cycles"),
        ("BOX-200x12", "BOX-200x120", "columns.C.section = 'BOX-200x120': the wall fills the tube"),
        ('column = "C"', 'column = "c"', "frame.column = 'c': unknown name; did you mean 'C'?"),
        ('"exterior_diaphragm"', '"external_diaphragm"', "connections.J.type = 'external_diaphragm': unknown type"),
        ("width = 155", "widht = 155", "frame.panel.doubler.widht"),
        ("fy = 816", "fy = 50", "columns.C.fy = 50"),
        ('type = "cyclic"\nmax_drift = 0.05', 'type = "modal"', "a cruciform has no mass"),
        ("depth = 70", "depth = 70,5", "line 19"),
        ("title", "format = 2\ntitle", "upgrade"),
    ],
    ids=lambda text: text[:30],
)
def test_bad_input_gets_one_message_before_the_engine_and_writes_nothing(tmp_path, monkeypatch, old, new, message):
    monkeypatch.setattr(access, "opensees", None)
    outcome = cli("run", example_file(tmp_path, "cf1", old, new), "--out", tmp_path / "o")
    assert (outcome.exit_code, outcome.stderr.count("\n")) == (2, 1)
    assert message in outcome.stderr
    assert not (tmp_path / "o").exists()


def test_unusable_paths_are_bad_input(tmp_path):
    model, big = example_file(tmp_path), tmp_path / "big.toml"
    big.write_text("#" * 2_000_000)
    for words in (
        ("check", tmp_path / "none"),
        ("check", tmp_path),
        ("check", big),
        ("run", model, "--out", model),
        ("example", "../x"),
    ):
        assert cli(*words).exit_code == 2


@pytest.mark.slow
def test_a_stopped_run_exits_1_and_is_written(tmp_path):
    model = example_file(tmp_path, "hollow_building", "leaning_weight = 500", "leaning_weight = 500000")
    outcome = cli("run", model, "--out", tmp_path / "o")
    assert (outcome.exit_code, bj.load_result(tmp_path / "o").summary["status"]) == (1, "stopped")
    assert "cannot carry its gravity load" in (tmp_path / "o" / "report.html").read_text("utf-8")


@pytest.mark.slow
def test_versus_rigid_puts_both_in_the_results(tmp_path):
    model = example_file(tmp_path, "hollow_building", "max_drift = 0.03", "max_drift = 0.015")
    assert cli("run", model, "--out", tmp_path / "o", "--versus-rigid").exit_code == 0
    versus = bj.load_result(tmp_path / "o").summary["versus_rigid"]
    assert versus["period_s"]["ratio"] ** -2 == pytest.approx(versus["initial_stiffness_kN_per_rad"]["ratio"], rel=0.03)
    assert versus["period_s"]["ratio"] > 1.1
    assert "rigid joints" in (tmp_path / "o" / "storeys.svg").read_text("utf-8")


def test_a_motion_that_the_analysis_cannot_use_is_not_dropped_in_silence():
    with pytest.warns(bj.InputWarning, match="motion is not used"):
        bj.run(building(), motion=bj.read_ground_motion("synthetic"))


@pytest.mark.slow
@pytest.mark.parametrize(
    "words", [("run",), ("sweep", "--vary", "connections.J.depth=50,60", "--workers", "1"), ()], ids=str
)
def test_an_engine_that_cannot_be_imported_gets_one_line_and_a_status_of_its_own(tmp_path, words):
    """With no words it is the exported script."""
    (broken := tmp_path / "broken" / "openseespy").mkdir(parents=True)
    (broken / "__init__.py").write_text("raise RuntimeError('Failed to import openseespy on Windows.')")
    model = example_file(tmp_path)
    (tmp_path / "frame.py").write_text(bj.export(model), encoding="utf-8")
    command = [*BOXJOINT, *words, model, "--out", tmp_path / "o"] if words else [sys.executable, tmp_path / "frame.py"]
    paths = os.pathsep.join([str(broken.parent), os.environ.get("PYTHONPATH", "")]).rstrip(os.pathsep)
    done = subprocess.run(command, env=os.environ | {"PYTHONPATH": paths}, capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n"), "Python 3.11 or 3.12" in done.stderr) == (3, 1, True), done.stderr
    assert not (tmp_path / "o" / "cases").exists()


def test_the_demo_ends_with_no_warning_and_no_final_state_in_words_and_units(tmp_path):
    """Oba et al.: neither the beams nor the diaphragms of CF1 broke."""
    outcome = cli("run", example_file(tmp_path), "--out", tmp_path / "out", "--no-report")
    *lines, _ = outcome.stdout.splitlines()
    assert (outcome.stderr, [line for line in lines if re.search("_|fractur|final state", line)]) == ("", [])
    assert re.fullmatch(r"Initial stiffness +32,0\d\d kN/rad", lines[1])
    assert [re.search("passes the (.*) curve at R", line)[1] for line in lines[-2:]] == ["design", "test"]


def test_the_terminal_says_when_the_springs_histories_are_left_out(tmp_path, monkeypatch):
    monkeypatch.setattr(results, "_MOST_SPRING_CELLS", 10)
    outcome = cli("run", example_file(tmp_path), "--out", tmp_path / "out", "--no-report")
    assert outcome.stderr.startswith("warning: springs.csv is left out")
