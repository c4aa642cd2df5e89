"""What a report says, in each system of units, and how its figures are drawn."""

import html
import re
import subprocess
import warnings
from functools import cache

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._design.frame import structure_of
from boxjoint.plugin._io.tables.display import display_in
from boxjoint.plugin._report import fonts
from boxjoint.plugin._report.deformed import deformed_frame
from boxjoint.plugin._report.drawings import joint_drawing
from boxjoint.plugin._report.loops import shear_drift
from boxjoint.plugin._report.storeys import storey_curves
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from scipy.spatial.distance import pdist
from support import BOXJOINT, building, cli, example_file

KIP = 4.4482216
SHORT = ("max_drift = 0.05", "max_drift = 0.01")


@cache
def result_of(name):
    return bj.run(bj.example(name))


def words_of(result, folder, **keys):
    bj.save(result, folder, **keys)
    page = (folder / "report.html").read_text("utf-8")
    page = re.sub(r'<img[^>]*alt="([^"]*)">', r"[\1]", page[page.index("<body>") :])
    return " ".join(html.unescape(re.sub(r"</?sub>", "", re.sub(r"<(?!/?sub)[^>]*>", " ", page))).split())


@pytest.mark.parametrize("name", ["japanese_midrise", "american_frame", "european_frame"])
def test_the_three_frames_need_only_names_and_give_few_warnings(name):
    data = bj.example(name).to_dict()
    parts = [part for kind in ("columns", "beams", "connections") for part in data[kind].values()]
    assert all("grade" in part and not {"fy", "fu"} & set(part) for part in parts)
    assert (result_of(name).status, len(result_of(name).warnings) <= 3) == ("completed", True)


def test_a_time_historys_report_has_its_verdict_its_input_and_then_the_ground(tmp_path):
    result = result_of("japanese_midrise")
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


def test_a_motion_given_in_python_is_not_called_by_the_models_record(tmp_path):
    model = building(bj.TimeHistory(record="synthetic", free_vibration=0))
    words = words_of(bj.run(model, motion=bj.GroundMotion([0, 1, 0, -1, 0], 0.01)), tmp_path)
    assert ("synthetic" in words, "a motion that was given in Python; 5 points" in words) == (False, True)


def test_kips_and_inches_change_the_report_and_no_stored_number(tmp_path):
    result = result_of("american_frame")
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
    result = result_of("american_frame")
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


def test_the_terminal_takes_units_in_its_figures_and_its_messages(tmp_path):
    model = example_file(tmp_path, "cf1", *SHORT)
    (joint,) = bj.check(model).joints
    checked = cli("check", model, "--units", "tf").stdout
    assert f"jM_y = {joint.design.connections['left'].yield_moment / 9.80665:.3g} tf·m" in checked
    ran = cli("run", model, "--out", tmp_path, "--units", "kip-in", "--no-report").stdout
    peak = bj.load_result(tmp_path).summary["peak_shear_kN"]["positive"]
    assert float(re.search(r"Peak shear +(\S+) kip", ran)[1]) == pytest.approx(peak / KIP, rel=1e-3)
    assert "kN" not in checked + ran
    assert display_in("tf").retold("R = 0.1 rad, Q = -1,961.3 kN, on") == "R = 0.1 rad, Q = -200 tf, on"
    refused = cli("run", model, "--out", tmp_path / "none", "--units", "lb")
    assert (refused.exit_code, "choose from SI, kip-in, tf" in refused.stderr) == (2, True)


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


def test_the_command_as_a_process_writes_the_report_that_python_does(tmp_path):
    """There a second process draws it."""
    model = example_file(tmp_path, "cf1", *SHORT)
    subprocess.run([*BOXJOINT, "run", model, "--out", tmp_path / "a", "--units", "tf"], check=True, capture_output=True)
    bj.save(bj.run(model), tmp_path / "b", units="tf")
    assert (tmp_path / "a" / "report.html").read_bytes() == (tmp_path / "b" / "report.html").read_bytes()


def test_no_markers_overlap_at_thirty_storeys():
    result = bj.run(building(bj.Pushover(max_drift=0.001), storeys=[3600] * 30, bays=[6000] * 6, floor_weight=100))
    everything = tuple(bj.Yielding(spring.name, spring.kind, 0, 0, 0) for spring in result.springs)
    figure = deformed_frame(type(result)(**vars(result) | {"yielding": everything}))
    (axes,) = figure.axes
    marked = [line for line in axes.lines if "yielded" in line.get_label()]
    points = axes.transData.transform(np.vstack([line.get_xydata() for line in marked])) * 72 / figure.dpi
    assert len(points) == len(result.springs)
    assert pdist(points).min() > 1.2 * marked[0].get_markersize() > 4


@pytest.mark.parametrize("section", ["BOX-250x10", "BOX-300x250x10"])
def test_a_through_diaphragm_with_no_hole_fills_the_tube_in_plan(section):
    changes = {"connections.J.opening": 0, "connections.J.method": "current_practice", "columns.C.section": section}
    (joint,) = structure_of(bj.check(bj.example("through_diaphragm").changed(changes))).joints.values()
    figure = joint_drawing(joint.worked)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    x, y = figure.axes[0].transData.transform((50, 50))
    assert np.asarray(canvas.buffer_rgba())[-int(y), int(x), :3] / 255 == pytest.approx(to_rgb("#f3c9a5"), abs=0.01)


def with_japanese_names():
    data = building(bj.Modal()).to_dict()
    data["columns"] = {"柱 $1_$": data["columns"]["C"]}
    data["frame"]["column"] = "柱 $1_$"
    return bj.run(bj.Model.from_dict(data))


def test_japanese_names_are_drawn_with_an_installed_font(tmp_path):
    if not fonts._family_with("柱"):
        pytest.skip("no Japanese font is installed")
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # matplotlib warns of each box that it draws
        bj.save(with_japanese_names(), tmp_path)
    assert "柱 $1_$: BOX-400x19" in (tmp_path / "elevation.svg").read_text("utf-8")


def test_with_no_such_font_a_png_spells_them_out_and_the_page_keeps_them(tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "_family_with", lambda letter: None)
    with pytest.warns(bj.InputWarning, match="install Noto Sans CJK") as caught:
        bj.save(with_japanese_names(), tmp_path)
        assert fonts.spelt_out("柱 1") == "[67F1] 1"
    assert not [warning for warning in caught if "Glyph" in str(warning.message)]
    assert "柱" in (tmp_path / "elevation.svg").read_text("utf-8")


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


def test_a_report_gives_no_shares_of_the_drift_if_the_unit_load_finds_no_equilibrium(tmp_path, monkeypatch):
    monkeypatch.setattr("boxjoint.frames._analysis.unit_load._UNBALANCED", 0.0)
    result = bj.run(building(bj.Pushover(max_drift=0.002), storeys=[4000], bays=[6000]))
    assert (result.status, result.drift_parts) == ("completed", {})
    assert "The largest R comes from" not in words_of(result, tmp_path)
