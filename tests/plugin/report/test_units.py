"""A report and the terminal in each system of units."""

import re
from types import SimpleNamespace

import boxjoint.plugin as bj
import pytest
from boxjoint.frames._analysis.runtime.driver import Stop
from boxjoint.plugin._io.tables import display
from boxjoint.plugin._io.tables.display import display_in
from boxjoint.plugin._report.loops import shear_drift
from boxjoint.plugin._report.storeys import storey_curves
from sample_results import example_result, words_of
from support import SHORTER_PUSH, cli, example_file

KIP = 4.4482216


@pytest.mark.slow
def test_kips_and_inches_change_the_report_and_no_stored_number(tmp_path):
    result = example_result("american_frame")
    words = words_of(result, tmp_path / "kip", units="kip–in")
    assert f"Peak shear (kip) {result.shear.max() / KIP:.4g}" in words
    # A, I and Z_p of the AISC table, to its precision; then A992's strengths.
    assert re.search(r"W24x76 23.9 × 8.99 × 0.44 × 0.68, r = 0.5 A992 22.[34]\d 2,(09|10)\d 200.\d 50 65", words)
    assert "thickness = 1.25 in" in words and "plates | pinned, pinned 180 0 1.2 400" in words
    assert re.findall(r"\bkN\b.{0,9}", words) == []
    assert [svg.name for svg in (tmp_path / "kip").glob("*.svg") if "kN" in svg.read_text("utf-8")] == []
    bj.save(result, tmp_path / "si", report=False)
    for name in ("history.csv", "springs.csv", "skeleton.csv"):
        assert (tmp_path / "kip" / name).read_bytes() == (tmp_path / "si" / name).read_bytes()
    stored = [bj.load_result(tmp_path / name).summary | {"files": []} for name in ("kip", "si")]
    assert stored[0] == stored[1]


@pytest.mark.parametrize(("units", "kN"), [("SI", 1), ("kip-in", KIP), ("tf", 9.80665)])
def test_curves_are_drawn_in_the_units_that_their_axes_name(units, kN):
    result = example_result("american_frame")
    for figure in (shear_drift(result, None, display_in(units)), storey_curves(result, None, display_in(units))):
        assert figure.axes[0].lines[0].get_ydata() * kN == pytest.approx(result.shear, abs=1e-3 * result.shear.max())


@pytest.mark.parametrize(
    ("units", "unit", "size"),
    [
        ("kip-in", "kN·m/rad", 0.112984829),
        ("kip-in", "kN/m", 14.5939029),
        ("kip-in", "kN/mm", 0.175126835),
        ("kip-in", "MPa", 6.89475729),
        ("kip-in", "t", 175.126835),
        ("kip-in", "mm⁴", 416231.426),
        ("tf", "MPa", 98.0665),
        ("tf", "kN·m", 9.80665),
    ],
)
def test_units_match_the_nist_conversion_factors(units, unit, size):
    assert display_in(units).per(unit) * size == pytest.approx(1)


def test_the_terminal_takes_units_in_its_figures_and_its_messages(tmp_path, monkeypatch):
    model = example_file(tmp_path, "cf1", *SHORTER_PUSH)
    (joint,) = bj.check(model).joints
    checked = cli("check", model, "--units", "tf").stdout
    assert f"jM_y = {joint.design.connections['left'].yield_moment / 9.80665:.4g} tf·m" in checked
    ran = cli("run", model, "--out", tmp_path, "--units", "kip-in", "--no-report").stdout
    peak = bj.load_result(tmp_path).summary["peak_shear_kN"]["positive"]
    assert float(re.search(r"Peak shear +(\S+) kip", ran)[1]) == pytest.approx(peak / KIP, rel=1e-3)
    assert "kN" not in checked + ran
    stop = Stop("no step converges at", False, (0.1, -1961.3, 0.2))
    monkeypatch.setattr(display, "details_of", lambda result: SimpleNamespace(stop=stop))
    assert "R = 0.10000 rad, Q = -200 tf, on" in display_in("tf").reason(None)
    monkeypatch.undo()
    refused = cli("run", model, "--out", tmp_path / "none", "--units", "lb")
    assert (refused.exit_code, "choose from SI, kip-in, tf" in refused.stderr) == (2, True)
