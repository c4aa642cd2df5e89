"""Exported Tcl scripts, run in OpenSees's own interpreter. The expected values are the same run's in Python."""

import re
import shutil
import subprocess

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.springs._hysteresis.signs import BySign
from boxjoint.springs._sections.composite import CrossSection
from support import SPRING, building, cli, example_file, fault, grid_building, long_motion, portal, two_components

OPENSEES = shutil.which("OpenSees")
needs_opensees = pytest.mark.skipif(not OPENSEES, reason="OpenSees's Tcl interpreter is not on the PATH")
HOSTILE_TITLE = '[exit 3] $x "}{ \\\n exit 4; 柱 😀'


def run_tcl(text, folder):
    """The finished process, and the history that it wrote."""
    (folder / "frame.tcl").write_text(text, encoding="ascii")
    done = subprocess.run([OPENSEES, "frame.tcl"], cwd=folder, capture_output=True, text=True, timeout=300)
    history = folder / "frame.csv"
    return done, np.loadtxt(history, delimiter=",", skiprows=1) if history.exists() else None


def require_the_same_run(model, folder, motion=None, share=1e-5):
    result = bj.run(model, motion=motion)
    done, table = run_tcl(bj.export(model, motion=motion, tcl=True), folder)
    assert table[:, 0] == pytest.approx(result.drift, abs=share * np.abs(result.drift).max())
    assert table[:, 1] == pytest.approx(result.shear, abs=share * np.abs(result.shear).max())
    assert done.returncode == (1 if result.reason else 0)
    assert re.sub(r" \(N/N_y = .*?\)|, and its hinges.*", "", result.reason or "") in done.stderr
    told = [re.sub(r"(foot|top), along .", r"\1", f"{failure.name} {failure.cause}") for failure in result.failures]
    assert re.findall(r"failed: (.*) at ", done.stdout) == told
    return result, table


@pytest.mark.slow
@needs_opensees
@pytest.mark.parametrize("name", ["cf1", "offset_panel", "american_frame", "european_frame"])
def test_an_examples_script_repeats_its_run(name, tmp_path):
    result, _ = require_the_same_run(bj.example(name), tmp_path)
    assert (result.status, bool(result.yielding)) == ("completed", True)


@pytest.mark.slow
@needs_opensees
@pytest.mark.parametrize(("members", "share"), [("fibre", 1e-3), ("calibrated", 1e-5)])
def test_a_scaled_time_history_on_yielding_bases_is_repeated(members, share, tmp_path):
    """With fibres, Python's own drift moves by 7e-5 of its peak when the scale changes by 1e-12."""
    shaking = bj.TimeHistory(record="synthetic", scale_to={"sa": "3 g"}, free_vibration=0)
    model = building(shaking, storeys=[4000], members=members, base={"stiffness": 8e4, "yield_moment": 300})
    result, table = require_the_same_run(model, tmp_path, share=share)
    assert table[:, 2] == pytest.approx(result.time)
    assert "base" in {event.kind for event in result.yielding}


@pytest.mark.slow
@needs_opensees
@pytest.mark.parametrize(
    ("model", "words"),
    [
        (bj.example("cf1").changed({"frame.fracture": True, "analysis.step": 0.001}), "no lateral strength"),
        (bj.example("cf8").changed({"frame.members": "imk", "analysis.max_drift": 0.12}), "no lateral strength"),
        (
            portal(bj.Pushover(max_drift=0.15), floor_weight=3000, p_delta=True).changed({"connections.J": SPRING}),
            "no lateral strength",
        ),
        (fault("overturning"), "squash load"),
        (fault("stops_without_a_cause_b"), "can no longer carry its load"),
    ],
    ids=["fracture", "spent hinges", "P-Δ", "squash load", "a beam folds"],
)
def test_a_push_stops_where_the_run_does(model, words, tmp_path):
    result, _ = require_the_same_run(model, tmp_path)
    assert words in result.reason


@pytest.mark.slow
@needs_opensees
def test_a_shaken_frame_collapses_when_the_run_does(tmp_path):
    result, _ = require_the_same_run(fault("early_collapse").changed({"analysis.scale": 5.5}), tmp_path, long_motion())
    assert (result.collapsed, len(result.failures)) == (True, 4)


@needs_opensees
def test_a_modal_script_prints_the_periods(tmp_path):
    model = bj.example("japanese_midrise").changed({"analysis": {"type": "modal"}})
    done, _ = run_tcl(bj.export(model, tcl=True), tmp_path)
    printed = [float(period) for period in re.findall(r"T\d = (\S+) s", done.stdout)]
    assert printed == pytest.approx(bj.run(model).periods, abs=1e-6)


@needs_opensees
def test_a_title_and_a_sections_name_stay_text(tmp_path):
    changes = {"title": HOSTILE_TITLE, "columns.C.section": "□-200\nx9", "analysis": {"type": "pushover"}}
    text = bj.export(bj.example("cf1").changed(changes), tcl=True)
    done, _ = run_tcl(text + "puts stdout [binary encode hex [encoding convertto unicode $TITLE]]\n", tmp_path)
    assert (done.returncode, HOSTILE_TITLE.encode("utf-16-le").hex() in done.stdout) == (0, True)


@pytest.mark.slow
def test_the_command_writes_the_script_in_ascii(tmp_path):
    model = example_file(tmp_path, "japanese_midrise")
    assert cli("export", model, "--tcl", "--out", tmp_path / "frame.tcl").exit_code == 0
    text = (tmp_path / "frame.tcl").read_text("ascii")
    assert text == bj.export(model, tcl=True)
    used = set(re.findall(r"\$::([A-Z_]+)", text)) - {"HISTORY"}
    assert used - set(re.findall(r"(?m)^set ([A-Z_]+) ", text)) == set()


def test_the_solid_model_is_not_for_tcl(tmp_path):
    outcome = cli("export", example_file(tmp_path), "--tcl", "--solid")
    assert (outcome.exit_code, "Abaqus or CalculiX" in outcome.stderr) == (2, True)


@pytest.mark.slow
@needs_opensees
@pytest.mark.parametrize(
    ("analysis", "keys"),
    [
        (bj.Pushover(max_drift=0.03, step=0.001, direction=120), {"beam_y": "S", "beam_load_x": 20}),
        (bj.Cyclic(amplitudes=[0.03], cycles=1, step=0.002, direction=30), {"members": "calibrated"}),
        (bj.Pushover(max_drift=0.02, step=0.002, direction=45), {"members": "fibre"}),
        (bj.Cyclic(amplitudes=[0.06], cycles=9, step=0.004, direction=60), {"members": "imk", "fracture": True}),
        (bj.TimeHistory(record="synthetic", scale=3, free_vibration=0, direction=20, collapse_drift=0.02), {}),
    ],
)
def test_a_buildings_script_repeats_its_run(analysis, keys, tmp_path):
    model = grid_building(analysis, storeys=[4000], bays_x=[6000], eccentricity_y=600, **keys)
    result, _ = require_the_same_run(model, tmp_path, two_components() if analysis.type == "time_history" else None)
    assert result.yielding


@pytest.mark.slow
@needs_opensees
def test_a_circular_column_breaks_by_its_own_curve_when_the_run_says_so(tmp_path):
    changes = {"columns.C.fatigue": {"ductility": 4, "exponent": 2}, "analysis.cycles": 3, "analysis.direction": -30}
    result, _ = require_the_same_run(
        fault("circular_column_fatigue_by_direction").changed(changes), tmp_path, share=1e-4
    )
    assert result.failures


@needs_opensees
def test_a_buildings_modes_are_printed(tmp_path):
    model = grid_building(bj.Modal(modes=4), eccentricity_x=500)
    done, _ = run_tcl(bj.export(model, tcl=True), tmp_path)
    assert list(map(float, re.findall(r"T\d = (\S+) s", done.stdout))) == pytest.approx(bj.run(model).periods, abs=1e-6)


@needs_opensees
def test_a_calibrated_beam_that_is_stronger_in_sagging_degrades_as_in_python(tmp_path, monkeypatch):
    monkeypatch.setattr(CrossSection, "by_sign", lambda section, moment: BySign(1.4 * moment, moment))
    frame = {"frame.connection": "rigid", "frame.panel": "rigid", "frame.column_members": "elastic"}
    model = bj.example("cf1").changed(frame | {"analysis": {"type": "cyclic", "amplitudes": [0.1], "cycles": 6}})
    result, _ = require_the_same_run(model, tmp_path)
    assert result.final_state.mode == "buckling"
