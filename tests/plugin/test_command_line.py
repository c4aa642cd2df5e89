import codecs
import json
import os
import re
import subprocess
import sys

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._opensees import access
from boxjoint.plugin._saving import results
from support import BOXJOINT, FAULTS, ROOT, building, cli, example_file, exported_run

SHORT = ("max_drift = 0.05", "max_drift = 0.02")


def test_run_writes_a_self_contained_report_with_the_title_as_text(tmp_path):
    title = "<script>alert(1)</script> $x_$ 柱"
    model = example_file(tmp_path, "cf1", "CF1: the standard hollow specimen", title, *SHORT)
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


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932"])
def test_model_files_as_people_save_them(tmp_path, encoding):
    path = example_file(tmp_path, "cf1", "BOX-200x12", "□-200×200×12", "depth = 70", "depth\u3000=\u3000７０")
    path.write_bytes(codecs.encode(path.read_text("utf-8").replace("\n", "\r\n"), encoding))
    assert bj.summary(bj.check(path)) == bj.summary(bj.check(bj.example("cf1")))


def test_values_may_carry_units():
    assert bj.Column(section="BOX-200x12", fy="50 ksi", E="205 GPa").fy == pytest.approx(344.738)
    assert bj.Beam(section="H-300x100x12x19", fy="325 N/mm²").fy == pytest.approx(325)
    spring = bj.Spring(stiffness="1e5 kN·m/rad", yield_moment="1000 kip-in", hardening="2 %")
    assert (spring.stiffness, spring.yield_moment, spring.hardening) == pytest.approx((1e5, 112.985, 0.02), rel=1e-5)
    frame = building(storeys=["4 m", np.float32(3600)], floor_weight=["100 tf", 900], bays=np.array([6000])).frame
    assert (*frame.storeys, *frame.floor_weight) == pytest.approx((4000, 3600, 980.665, 900))


def test_a_stopped_run_exits_1_and_is_written(tmp_path):
    model = example_file(tmp_path, "hollow_building", "leaning_weight = 500", "leaning_weight = 500000")
    outcome = cli("run", model, "--out", tmp_path / "o")
    assert (outcome.exit_code, bj.load_result(tmp_path / "o").summary["status"]) == (1, "stopped")
    assert "cannot carry its gravity load" in (tmp_path / "o" / "report.html").read_text("utf-8")


def test_a_failure_while_saving_leaves_the_last_results_whole(tmp_path, monkeypatch):
    model = bj.example("cf1").changed({"analysis.max_drift": 0.01})
    bj.save(bj.run(model), tmp_path, report=False)
    before, newer = (
        {file: file.read_bytes() for file in tmp_path.iterdir()},
        bj.run(model.changed({"analysis.cycles": 1})),
    )
    real = type(tmp_path).write_bytes

    def disk_full(path, content):
        if path.name == "summary.json":
            raise OSError("no space left")
        return real(path, content)

    monkeypatch.setattr(type(tmp_path), "write_bytes", disk_full)
    with pytest.raises(OSError, match="no space"):
        bj.save(newer, tmp_path, report=False)
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_versus_rigid_puts_both_in_the_results(tmp_path):
    model = example_file(tmp_path, "hollow_building", "max_drift = 0.03", "max_drift = 0.015")
    assert cli("run", model, "--out", tmp_path / "o", "--versus-rigid").exit_code == 0
    versus = bj.load_result(tmp_path / "o").summary["versus_rigid"]
    assert versus["period_s"]["ratio"] ** -2 == pytest.approx(versus["initial_stiffness_kN_per_rad"]["ratio"], rel=0.03)
    assert versus["period_s"]["ratio"] > 1.1
    assert "rigid joints" in (tmp_path / "o" / "storeys.svg").read_text("utf-8")


@pytest.mark.parametrize(
    "model",
    [
        bj.example("offset_panel").changed(
            {"title": '"""\nimport os', "columns.C.section": "BOX-200\nx9", "frame.axial_load": 300}
        ),
        building(
            bj.Cyclic(amplitudes=[0.02], cycles=1, pattern="first_mode"),
            beam_load=10,
            leaning_weight=500,
            column_members="fibre",
        ),
        building(bj.TimeHistory(record="synthetic", free_vibration=0), storeys=[4000], members="imk"),
    ],
    ids=["cruciform", "cyclic", "time history"],
)
def test_an_exported_script_repeats_the_run_without_boxjoint(tmp_path, model):
    (done, table), result = exported_run(model, tmp_path), bj.run(model)
    assert done.returncode == 0
    assert table[:, 0] == pytest.approx(result.drift, abs=1e-3 * result.drift.max())
    assert table[:, 1] == pytest.approx(result.shear, abs=1e-3 * result.peak_shear[0])


def test_results_of_format_1_still_open():
    stored = bj.load_result(ROOT / "tests" / "stored" / "format_1")
    again = bj.run(bj.Model.from_dict(stored.summary["input"]))
    assert again.shear == pytest.approx(stored.history["Q_kN"], rel=1e-3)
    assert again.spring("panel").moment == pytest.approx(stored.springs["panel_M_kNm"], rel=1e-3)


def test_a_title_in_an_unmarked_code_page_is_shown_with_a_warning():
    outcome = cli("check", FAULTS / "title_gbk.toml")
    assert (outcome.exit_code, "is not UTF-8" in outcome.stderr, "save it as UTF-8" in outcome.stderr) == (
        0,
        True,
        True,
    )
    with pytest.warns(bj.InputWarning, match="garbled"):
        bj.load_model(FAULTS / "title_gbk.toml")


@pytest.mark.parametrize("path", [r"motions\quake.AT2", r"motions\north.AT2"], ids=["no escape", "an escape"])
def test_advice_on_a_backslash_leads_to_the_file(tmp_path, path):
    (tmp_path / "motions").mkdir()
    (tmp_path / path.replace("\\", "/")).write_bytes((FAULTS / "gm_end_marker.AT2").read_bytes())

    def checked(written):
        return cli("check", example_file(tmp_path, "cft_building", '"synthetic"', written))

    assert "forward slashes, or in single quotes" in checked(f'"{path}"').stderr
    assert [checked(advised).exit_code for advised in (f"'{path}'", f'"{path}"'.replace("\\", "/"))] == [0, 0]


def test_a_motion_that_the_analysis_cannot_use_is_not_dropped_in_silence():
    with pytest.warns(bj.InputWarning, match="motion is not used"):
        bj.run(building(), motion=bj.read_ground_motion("synthetic"))


def test_a_locked_file_leaves_the_last_results_whole(tmp_path, monkeypatch):
    model = example_file(tmp_path, "cf1", *SHORT)
    assert cli("run", model, "--out", tmp_path / "o", "--no-report").exit_code == 0
    before = {file: file.read_bytes() for file in (tmp_path / "o").iterdir()}

    def held(path, *arguments, real=os.open, **options):
        if path == tmp_path / "o" / "skeleton.csv":
            raise PermissionError(13, "The process cannot access the file")
        return real(path, *arguments, **options)

    monkeypatch.setattr(os, "open", held)
    outcome = cli("run", example_file(tmp_path, "cf2", *SHORT), "--out", tmp_path / "o", "--no-report")
    assert "skeleton.csv cannot be replaced; close it" in outcome.stderr
    assert {file: file.read_bytes() for file in (tmp_path / "o").iterdir()} == before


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
