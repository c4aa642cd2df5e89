"""The ratios of a comparison, for records that are noisy, sparse or stronger by a known factor."""

import json

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_records import MODEL, history, table, text
from support import FAULTS, cli, example_file, with_hinges


@pytest.mark.parametrize("denser", [1, 50])
@pytest.mark.parametrize("seed", range(3))
def test_noise_leaves_the_ratios_within_3_percent(seed, denser):
    """White noise of 0.5 % of each channel's peak."""
    rng, (x, y) = np.random.default_rng(seed), history()
    x, y = (np.interp(np.arange(0, len(v) - 1, 1 / denser), np.arange(len(v)), v) for v in (x, y))
    found = bj.compare(MODEL, bj.Record(x + rng.normal(0, 1.5e-4, len(x)), y + rng.normal(0, 2.2, len(y))))
    assert (found.stiffness_ratio, found.peak_ratio, found.energy_ratio) == pytest.approx([1] * 3, abs=0.03)
    assert len(found.cycle_peak_ratios) == 2


@pytest.mark.slow
def test_a_stronger_specimen_shows_in_every_ratio(tmp_path):
    (tmp_path / "record.csv").write_text(text("R_rad,Q_kN", y=-1.25))
    words = ("compare", example_file(tmp_path), tmp_path / "record.csv", "--json", "--out", tmp_path)
    assert "--flip" in cli(*words).stderr
    found = json.loads(cli(*words, "--flip").stdout)
    assert [found[f"{name}_ratio"] for name in ("stiffness", "peak", "energy")] == pytest.approx([0.8] * 3, rel=0.002)
    assert (tmp_path / "comparison.png").exists()


def test_a_frames_drift_is_not_taken_for_a_springs_rotation(tmp_path):
    (path := tmp_path / "record.csv").write_text(table("R (%),theta (mrad),M (kNm)", "{x},{x},{y}"))
    with pytest.raises(bj.InputError, match="could each be the deformation"):
        bj.read_record(path)
    path.write_text(table("Disp (mm),theta (mrad),M (kNm)", "{x},{x},{y}"))
    assert bj.read_record(path).columns == ("theta (mrad)", "M (kNm)")
    path.write_text(table("R (%),theta (mrad),Q (kN)", "{x},{x},{y}"))
    assert bj.read_record(path).columns == ("R (%)", "Q (kN)")


def test_a_sparse_curve_is_not_taken_for_a_noisy_one():
    """The file holds 36 points of CF1's own curve, in eight cycles."""
    found = bj.compare(with_hinges("cf1").changed({"connections.J.hardening": 0.03}), FAULTS / "rec_sparse_wrong.csv")
    assert (found.stiffness_ratio, found.peak_ratio, found.energy_ratio) == pytest.approx([1] * 3, abs=0.005)
    assert np.array(found.cycle_peak_ratios) == pytest.approx(np.ones((8, 2)), abs=0.005)


@pytest.mark.slow
@pytest.mark.parametrize("share", [0, 0.03, 0.1, 0.3])
def test_a_curve_thinned_to_any_degree_compares_as_itself(share):
    analysis = {"type": "cyclic", "amplitudes": [0.0005, 0.00375, 0.0075, 0.02, 0.05], "cycles": [2, 6, 2, 2, 1]}
    result = bj.run(MODEL.changed({"analysis": analysis}))
    x, y = result.drift, result.shear
    tips = np.r_[True, np.diff(np.sign(np.diff(x))) != 0, True]
    kept = tips | (np.random.default_rng(1).random(len(x)) < share)
    found = bj.compare(MODEL, bj.Record(x[kept], y[kept]))
    assert (found.stiffness_ratio, found.peak_ratio, found.energy_ratio) == pytest.approx([1] * 3, abs=0.003)
    assert (len(found.cycle_peak_ratios), found.rms_error < 0.003) == (13, True)
