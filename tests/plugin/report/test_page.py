"""What a report says."""

import re
import subprocess

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_results import example_result, words_of
from support import BOXJOINT, SHORTER_PUSH, building, cli, example_file


@pytest.mark.slow
@pytest.mark.parametrize("name", ["japanese_midrise", "american_frame", "european_frame"])
def test_the_three_frames_need_only_names_and_give_few_warnings(name):
    data = bj.example(name).to_dict()
    parts = [part for kind in ("columns", "beams", "connections") for part in data[kind].values()]
    assert all("grade" in part and not {"fy", "fu"} & set(part) for part in parts)
    assert (example_result(name).status, len(example_result(name).warnings) <= 3) == ("completed", True)


@pytest.mark.slow
def test_a_time_historys_report_has_its_verdict_its_input_and_then_the_ground(tmp_path):
    result = example_result("japanese_midrise")
    words = words_of(result, tmp_path)
    drifts = np.abs(result.storey_drift).max(axis=0)
    in_order = [
        "What governs",
        f"Storey {drifts.argmax() + 1} drifts most: {drifts.max():.4f} rad",
        "What failed",
        "What to distrust",
        "[Elevation",
        f"Gravity {5 * (750 + 20 * 21.6) + 550 + 20 * 14.4:,.0f} kN in all. The floor weight goes straight",
        "only a beam load bends P-Δ included",
        "Record the bundled synthetic motion",
        f"Scale {0.5 / bj.read_ground_motion('synthetic').pgv:.4g}, to reach its PGV",
        "PGV = 0.5 m/s",
        f"Damping 2 %, Rayleigh, at {result.periods[0]:.3f} s and {result.periods[2]:.3f} s",
        "column C1 □-550×550×25 550 × 550 × 25, r = 87.5 BCP325",
        "yield_moment = 1,500 kN·m",
        "6 3 × C2 2 × G2 3 × D 3,800 550 20 0",
        "Response [The ground's acceleration",
        "[The record's spectrum",
        "[Each storey's shear against its drift",
        "[Each part's share",
    ]
    places = [words.index(text) for text in in_order]
    assert places == sorted(places)


@pytest.mark.slow
def test_a_motion_given_in_python_is_not_called_by_the_models_record(tmp_path):
    model = building(bj.TimeHistory(record="synthetic", free_vibration=0))
    words = words_of(bj.run(model, motion=bj.GroundMotion([0, 1, 0, -1, 0], 0.01)), tmp_path)
    assert ("synthetic" in words, "a motion that was given in Python; 5 points" in words) == (False, True)


@pytest.mark.slow
def test_rigid_joints_get_the_same_motion_though_their_period_differs(tmp_path):
    changes = ('{ pgv = "50 cm/s" }', "{ sa = 0.5 }\nfree_vibration = 0", '"calibrated"', '"elastic"')
    model = example_file(tmp_path, "japanese_midrise", *changes)
    assert cli("run", model, "--out", tmp_path, "--versus-rigid", "--no-report").exit_code == 0
    summary = bj.load_result(tmp_path).summary
    same = {
        "frame.rigid_joints": True,
        "analysis.scale_to": None,
        "analysis.scale": summary["ground_motion"]["motion_scale"],
    }
    rigid = bj.run(bj.load_model(model).changed(same))
    assert summary["versus_rigid"]["peak_drift_rad"]["rigid"] == pytest.approx(np.abs(rigid.drift).max())


@pytest.mark.slow
def test_the_command_as_a_process_writes_the_report_that_python_does(tmp_path):
    """There a second process draws it."""
    model = example_file(tmp_path, "cf1", *SHORTER_PUSH)
    subprocess.run([*BOXJOINT, "run", model, "--out", tmp_path / "a", "--units", "tf"], check=True, capture_output=True)
    bj.save(bj.run(model), tmp_path / "b", units="tf")
    assert (tmp_path / "a" / "report.html").read_bytes() == (tmp_path / "b" / "report.html").read_bytes()


@pytest.mark.slow
def test_a_sheet_that_repeats_another_shows_only_the_lines_that_differ(tmp_path):
    """The beams either side of the second line differ only in their span."""
    words = words_of(bj.run(building(bj.Pushover(max_drift=0.002), storeys=[4000], bays=[9000, 6000])), tmp_path)
    own = re.search(
        r"the same as the left connection's at floor 1, line 2, but for these lines(.*?)sheet: panel", words
    )
    assert ("Strength ratio" in own[1], "Ring's stiffness" in own[1], "Ring's stiffness" in words) == (
        True,
        False,
        True,
    )


@pytest.mark.slow
def test_a_report_gives_no_shares_of_the_drift_if_the_unit_load_finds_no_equilibrium(tmp_path, monkeypatch):
    monkeypatch.setattr("boxjoint.frames._analysis.unit_load._UNBALANCED", 0.0)
    result = bj.run(building(bj.Pushover(max_drift=0.002), storeys=[4000], bays=[6000]))
    assert (result.status, result.drift_parts) == ("completed", {})
    assert "The largest R comes from" not in words_of(result, tmp_path)
