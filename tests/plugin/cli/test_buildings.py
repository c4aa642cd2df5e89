"""A building through the command line, and its saved files."""

import json

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import SMALL_BUILDING
from support import cli, example_file, grid_building, two_components


@pytest.mark.slow
def test_check_shows_each_plane_and_45_degrees(tmp_path):
    path = example_file(tmp_path, "two_way_building")
    text = cli("check", path).stdout
    assert all(words in text for words in ("along x or y", "X2 Y2, along y", "columns/beams ≥ 1 at 45°"))
    joints = {joint["name"]: joint for joint in json.loads(cli("check", path, "--json").stdout)["joints"]}
    inner = joints["floor 1, X2 Y2"]
    assert (len(joints), [each["side"] for each in inner["connections"]]) == (
        45,
        ["x_minus", "x_plus", "y_minus", "y_plus"],
    )
    ratios = [inner[key]["column_to_beam_ratio"] for key in ("at_45", "along_x", "along_y")]
    assert ratios == sorted(ratios) and inner["column_to_beam_ratio"] == ratios[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("analysis", "figures"),
    [
        (
            bj.Pushover(max_drift=0.02, step=0.002, direction=45),
            {"elevation", "deformed", "plan", "directions", "modes"},
        ),
        (bj.Modal(), {"elevation", "modes"}),
        (bj.TimeHistory(record="synthetic", free_vibration=0), {"time", "spectrum", "plan"}),
    ],
)
def test_a_run_is_saved_by_direction_with_its_report(analysis, figures, tmp_path):
    result = bj.run(
        grid_building(analysis, **SMALL_BUILDING), motion=two_components(1) if analysis.type == "time_history" else None
    )
    bj.save(result, tmp_path, units="kip-in")
    stored = bj.load_result(tmp_path)
    assert figures <= {path.stem for path in tmp_path.glob("*.png")}
    assert bj.Model.from_dict(stored.summary["input"]) == result.model
    assert stored.history["floor_1_twist_rad"] == pytest.approx(result.plan.twist[:, 0], abs=1e-8)
    assert stored.history["Q_y_kN"] == pytest.approx(result.plan.shear[:, 1], abs=0.01)
    assert stored.summary["storeys"][0]["peak_corner_drift_rad"] == result.plan.corner_drift.max()
    assert sum(mode["twist"] for mode in stored.summary["mass_participation"]) == pytest.approx(1)
    assert "Columns at 45°" in (tmp_path / "report.html").read_text("utf-8") and "<img" in result._repr_html_()


@pytest.mark.slow
def test_two_components_are_read_from_one_file_or_from_two(tmp_path):
    first, second = (each.acceleration for each in two_components(1))
    times = np.arange(100) / 100
    np.savetxt(
        tmp_path / "both.csv",
        np.c_[times, first, second],
        delimiter=",",
        header="t (s),NS (m/s2),EW (m/s2)",
        comments="",
    )
    np.savetxt(tmp_path / "ew.csv", np.c_[times, second], delimiter=",", header="t (s),a (m/s2)", comments="")
    text = example_file(tmp_path, "two_way_building").read_text().partition("[analysis]")[0]

    def exported(keys):
        (tmp_path / "m.toml").write_text(
            f'{text}[analysis]\ntype = "time_history"\nrecord = "both.csv"\ncolumn = "NS"\n{keys}'
        )
        return bj.export(tmp_path / "m.toml")

    assert exported('column_y = "EW"') == exported('record_y = "ew.csv"') != exported("")
    with pytest.raises(bj.InputError, match=r"analysis\.column_y"):
        exported('column_y = "UD"')
