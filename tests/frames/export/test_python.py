"""Exported Python scripts, run with boxjoint barred. The expected values are the same run's in boxjoint."""

import re

import boxjoint.plugin as bj
import numpy as np
import pytest
from irregular_frames import IRREGULAR
from sample_frames import IMK_CF8, SHORT_TOWER, SMALL_BUILDING, wide_frame
from support import SPRING, building, exported_run, fault, grid_building, portal, two_components


def test_an_exported_modal_analysis_prints_the_sway_modes(tmp_path):
    done, _ = exported_run(wide_frame(10), tmp_path)
    printed = [float(period) for period in re.findall(r"= (\S+) s", done.stdout)]
    assert printed == pytest.approx(bj.run(wide_frame(10)).periods, abs=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize(
    "model",
    [
        portal(bj.Pushover(max_drift=0.15), floor_weight=3000, p_delta=True).changed({"connections.J": SPRING}),
        IMK_CF8.changed({"analysis": {"type": "pushover", "max_drift": 0.2}}),
        fault("overturning").changed(SHORT_TOWER),
    ],
    ids=["P-Δ", "failed hinges", "squash load"],
)
def test_an_exported_push_stops_as_the_run_does(tmp_path, model):
    (done, table), result = exported_run(model, tmp_path), bj.run(model)
    assert (result.status, done.returncode, result.reason in done.stderr) == ("stopped", 1, True)
    assert table == pytest.approx(np.c_[result.drift, result.shear], rel=1e-6, abs=1e-6)


def test_an_irregular_frames_script_repeats_its_run(tmp_path):
    model = building(bj.Cyclic(amplitudes=[0.02], cycles=1, step=0.001), **IRREGULAR, members="calibrated")
    _, history = exported_run(model, tmp_path)
    assert history[:, 1] == pytest.approx(bj.run(model).shear, abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("analysis", "members"),
    [
        (bj.Cyclic(amplitudes=[0.03], cycles=1, step=0.002, direction=-135), "calibrated"),
        (bj.TimeHistory(record="synthetic", scale=3, free_vibration=0, direction=20, scale_y=0.5), "hinge"),
    ],
)
def test_the_exported_script_repeats_the_run(analysis, members, tmp_path):
    model, motion = (
        grid_building(analysis, members=members, **SMALL_BUILDING),
        two_components() if members == "hinge" else None,
    )
    result = bj.run(model, motion=motion)
    done, table = exported_run(model, tmp_path, motion)
    assert (done.returncode, "WARNING" in done.stderr, bool(result.yielding)) == (0, False, True)
    assert table[:, 0] == pytest.approx(result.drift, abs=1e-7)
    assert table[:, 1] == pytest.approx(result.shear, abs=1e-3)


def test_the_exported_script_prints_the_periods(tmp_path):
    model = grid_building(bj.Modal(modes=5), eccentricity_x=500)
    done, _ = exported_run(model, tmp_path)
    assert list(map(float, re.findall(r"T\d = (\S+) s", done.stdout))) == pytest.approx(bj.run(model).periods, abs=1e-6)


@pytest.mark.slow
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
