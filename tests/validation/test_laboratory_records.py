"""Measured records of laboratory tests. These tests are skipped where the records are absent."""

from statistics import mean, stdev

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import outside_data


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "law"), [("kurata-2005-box-column", "deteriorating"), ("kosarieh-2016-panel", "smooth")]
)
def test_real_records_are_fitted_within_10_percent(name, law):
    fit = bj.calibrate(outside_data(f"tests/{name}.csv"))
    assert (fit.law, fit.peak_ratio, fit.energy_ratio) == (law, pytest.approx(1, abs=0.1), pytest.approx(1, abs=0.1))


def sound(folder):
    scores = bj.validate_records(outside_data(f"tests/{folder}"))
    assert [score.problem for score in scores if score.problem] == []
    return [score for score in scores if not score.doubtful]


@pytest.mark.slow
def test_the_measured_box_columns():
    scores = sound("box_column")
    peaks, energies = [score.peak_ratio for score in scores], [score.energy_ratio for score in scores]
    assert (len(scores), mean(peaks), mean(energies)) == (24, pytest.approx(1, abs=0.05), pytest.approx(1, abs=0.1))
    assert (stdev(peaks) <= 0.1, stdev(energies) <= 0.18, mean(s.rms_error for s in scores) <= 0.15) == (True,) * 3
    assert mean(score.predicted_loss is not None for score in scores if score.measured_loss) >= 0.9


@pytest.mark.slow
def test_the_measured_panels_and_subassemblies():
    panels, frames = sound("h_panel"), sound("h_subassembly")
    assert (len(panels), mean(score.rms_error for score in panels) <= 0.11) == (8, True)
    assert (len(frames), mean(score.rms_error for score in frames) <= 0.10) == (9, True)
    assert np.mean([(s.peak_ratio, s.energy_ratio) for s in frames], axis=0) == pytest.approx([1, 1], abs=0.05)
