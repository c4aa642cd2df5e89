"""A law that is fitted to its own history gives its parameters back."""

import tomllib

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import cli, example_file, exported_run

SMOOTH = {
    "stiffness": 4e4,
    "yield_moment": 150,
    "hardening": 0.03,
    "sharpness": 8,
    "bauschinger": 0.6,
    "isotropic": 0.02,
}
CAPPING = {"plastic_rotation": 0.015, "post_capping_rotation": 0.08, "energy_capacity": 1.5, "residual": 0.4}
DETERIORATING = {"stiffness": 4e4, "yield_moment": 150, "hardening": 0.04, "deterioration": CAPPING}


def spring_history(keys):
    model = bj.example("cf1").changed(
        {"connections.J": {"type": "spring", **keys}, "analysis.max_drift": 0.07, "analysis.step": 0.001}
    )
    return bj.run(model).spring("right connection")


@pytest.mark.slow
@pytest.mark.parametrize(("law", "keys"), [("smooth", SMOOTH), ("deteriorating", DETERIORATING)])
def test_known_parameters_come_back_in_a_block_that_runs_as_pasted(tmp_path, law, keys):
    spring, record = spring_history(keys), tmp_path / "record.csv"
    np.savetxt(
        record, np.c_[spring.rotation, spring.moment], delimiter=",", header="rotation (rad),moment (kN.m)", comments=""
    )
    block = cli("calibrate", record, "--law", law, "--out", tmp_path).stdout
    fitted = tomllib.loads(block)["connections"]["fitted"]
    for key, value in keys.items():
        found = {name: fitted[key][name] for name in value} if key == "deterioration" else fitted[key]
        assert found == pytest.approx(value, rel=0.05), key
    model = example_file(tmp_path, "cf1", 'connection = "J"', 'connection = "fitted"', "[frame]", block + "[frame]")
    assert bj.run(model).spring("right connection").moment.max() == pytest.approx(spring.moment.max(), rel=0.15)
    assert (tmp_path / "calibration.png").exists()


@pytest.mark.slow
def test_a_fitted_panel_gives_its_record_back_in_a_frame(tmp_path):
    keys = {"stiffness": 2e5, "shear_strength": 600, "hardening": 0.03, "sharpness": 6}
    model = bj.example("cf1").changed({"frame.panel": keys, "analysis.step": 0.002})
    panel = bj.run(model).spring("panel")
    fit = bj.calibrate(bj.Record(panel.rotation, panel.moment / 0.2811), law="smooth")
    pasted = model.changed({"frame.panel": tomllib.loads(fit.block())["frame"]["panel"]})
    assert bj.run(pasted).spring("panel").moment == pytest.approx(panel.moment, abs=0.01 * panel.moment.max())


@pytest.mark.slow
def test_the_calibrated_law_is_found_again_and_its_block_runs_and_exports(tmp_path):
    keys = {"buckling_rotation": 0.05, "decay_rotation": 0.4, "cyclic_weight": 0.3, "cyclic_gain": 0.2, "residual": 0.3}
    analysis = {"type": "cyclic", "amplitudes": [0.01, 0.025, 0.05], "step": 0.002}
    spring = {"type": "spring", "stiffness": 4e4, "yield_moment": 150, "calibrated": keys}
    model = bj.example("cf1").changed({"connections.J": spring, "analysis": analysis})
    measured = bj.run(model).spring("right connection")
    fit = bj.calibrate(bj.Record(measured.rotation, measured.moment, force_unit="kN·m"), law="calibrated")
    assert (fit.law, fit.rms_error < 0.01) == ("calibrated", True)
    assert fit.spring.stiffness == pytest.approx(4e4, rel=0.05)

    pasted = model.changed({"connections.J": tomllib.loads(fit.block())["connections"]["fitted"]})
    result = bj.run(pasted)
    assert result.spring("right connection").moment == pytest.approx(measured.moment, abs=0.04 * measured.moment.max())
    assert exported_run(pasted, tmp_path)[1] == pytest.approx(np.c_[result.drift, result.shear], rel=1e-6, abs=1e-6)


@pytest.mark.slow
def test_a_spring_with_no_bauschinger_effect_is_fitted_with_none():
    spring = spring_history(SMOOTH | {"bauschinger": 0})
    fit = bj.calibrate(bj.Record(spring.rotation, spring.moment, force_unit="kN·m"), law="smooth")
    assert fit.spring.bauschinger == pytest.approx(0, abs=0.02)


def test_the_error_is_a_mean_along_the_curve_with_both_axes_scaled_to_one():
    """The trapezoidal rule for ∫e²·ds/∫ds, on a curve whose wavy plateau no law can follow."""
    x = np.linspace(0, 0.04, 81)
    y = 150 * np.tanh(x / 0.003) + 10 * np.sin(400 * x) * (x > 0.008)
    fit = bj.calibrate(bj.Record(x, y, force_unit="kN·m"), law="smooth")
    peak = fit.measured.max()
    along = np.r_[0, np.hypot(np.diff(fit.deformation) / 0.04, np.diff(fit.measured) / peak).cumsum()]
    mean_square = np.trapezoid(((fit.fitted - fit.measured) / peak) ** 2, along) / along[-1]
    assert fit.rms_error == pytest.approx(mean_square**0.5, rel=1e-3)
    assert fit.rms_error > 0.02
